//! Prints what the compiler describes as Rust, with the runtime's parts under the name `rt`.
//!
//! Expansions are mostly data. The code is the runtime's, generic in a few types, so patterns of one
//! shape share one copy of it and each hands LLVM next to nothing.
//!
//! It all stands in a module of its own, where none of the user's names can reach it, and is written
//! as text: rustc's lexer is optimised, and this crate is not.

mod backtracker;
mod bit_tables;
mod code;
mod predictive;
mod value;

use crate::invocation::Invocation;
use proc_macro2::TokenStream;
use quote::quote;
use rexa_compiler::{
    lexer::{LexerPlan, Scanner},
    part::Part,
};
use value::Printer;

/// A constant expression whose value is `part`.
pub(crate) fn part(invocation: &Invocation, part: &Part) -> TokenStream {
    module(invocation, quote!(__rexa::EXPORT), |printer| constant(printer, "EXPORT", part))
}

/// An expression whose value is a function from a source, an offset and a lexer's memory to the next token.
/// If the plan has viable prefixes, it is a pair of that function and those.
pub(crate) fn lexer(invocation: &Invocation, plan: &LexerPlan) -> TokenStream {
    let prefixes = plan.prefixes.as_ref();
    let scan = quote!(__rexa::scanner());
    let value = if prefixes.is_some() { quote!((#scan, &__rexa::PREFIXES)) } else { scan };
    module(invocation, value, |printer| {
        let body = match &plan.scanner {
            Scanner::Code(code) => format!("{}(source, at)", printer.code(code)),
            Scanner::Table(table) => {
                format!("(const {{ &{} }}).scan(source, at)", printer.part(table))
            }
            Scanner::WithKeywords(code, keywords) => {
                let (code, keywords) = (printer.code(code), printer.part(keywords));
                format!("(const {{ &{keywords} }}).refine(source, {code}(source, at))")
            }
        };
        let (generics, memory, body) = match &plan.linear {
            Some(linear) => {
                let linear = printer.part(linear);
                let guarded = format!(
                    "(const {{ &{linear} }}).scan(source, at, memory, #[inline(always)] || {body})"
                );
                ("", "rt::Overruns", guarded)
            }
            None => ("<M>", "M", body),
        };
        // A function that is passed by name is called through a shim, which may not be inlined.
        let scan = format!(
            "#[inline(always)]
            pub(super) fn scanner{generics}() -> impl rt::Copy + rt::Fn(&[rt::u8], rt::usize, &mut {memory}) -> rt::Scanned {{
                rt::identity(#[inline(always)] |source: &[rt::u8], at, memory: &mut {memory}| {{
                    rt::next_token(at, #[inline(always)] |at| {body})
                }})
            }}"
        );
        scan + &prefixes.map(|part| constant(printer, "PREFIXES", part)).unwrap_or_default()
    })
}

fn constant(printer: &mut Printer, name: &str, part: &Part) -> String {
    printer.count_uses(&part.into());
    format!("pub(super) const {name}: {} = {};", value::type_of(part), printer.part(part))
}

/// `export` defines the items of `__rexa` that `value` names.
fn module(
    invocation: &Invocation,
    value: TokenStream,
    export: impl FnOnce(&mut Printer) -> String,
) -> TokenStream {
    let mut printer = Printer::new(invocation.defaults.target);
    let export = export(&mut printer);
    let items = (printer.items + &export).parse::<proc_macro::TokenStream>();
    let (rexa, items) =
        (&invocation.rexa, TokenStream::from(items.expect("the printer writes whole tokens")));
    quote!({
        mod __rexa {
            use #rexa::__private as rt;
            #items
        }
        #value
    })
}
