//! Writes a plan out as Rust: the runtime's parts, under the name `rt`, filled with its tables.
//!
//! Expansions are data. The code is the runtime's, generic in a few types, so patterns of one
//! shape share one copy of it and each hands LLVM next to nothing. Tables are byte strings, which
//! are one token each, and are held in statics, so that no use copies them.

pub(crate) mod automata;
mod captures;
pub(crate) mod lexer;
mod prefilter;
mod search;
pub(crate) mod set;

use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{ToTokens, quote};
use rexa_compiler::plan::Plan;

/// The items that a plan's searches need.
fn searches(plan: &Plan) -> TokenStream {
    let mut items = automata::reader(&plan.reader, &plan.contexts);
    items.extend(automata::program(&plan.program, &plan.reader));
    for (index, table) in plan.dfas.iter().enumerate() {
        items.extend(automata::dfa(&name("DFA", index), table, &plan.reader));
    }
    items.extend(plan.prefilter.as_ref().map(prefilter::prefilter));
    items.extend(search::searches(plan));
    items
}

/// The items that a plan needs, and the `rt::Compiled` expression that names them.
pub(crate) fn plan(plan: &Plan) -> (TokenStream, TokenStream) {
    let mut items = searches(plan);
    let pattern = &plan.pattern;
    let [is_match, is_full_match, find, find_prefix] =
        [plan.is_match, plan.is_full_match, plan.find, plan.find_prefix].map(search::search_name);
    let (captures, groups) = (captures::search(plan), captures::groups(&plan.captures.groups));
    items.extend(quote!(const CAPTURE: &dyn rt::Capture = #captures;));
    let compiled = quote!(rt::Compiled {
        pattern: #pattern,
        is_match: #is_match,
        is_full_match: #is_full_match,
        find: #find,
        find_prefix: #find_prefix,
        captures: CAPTURE,
        groups: #groups,
        program: &PROGRAM,
    });
    (items, compiled)
}

fn name(stem: &str, index: usize) -> Ident {
    Ident::new(&format!("{stem}{index}"), Span::call_site())
}

fn bytes(table: &[u8]) -> TokenStream {
    let literal = Literal::byte_string(table);
    if i16::try_from(table.len()).is_ok() {
        return literal.into_token_stream();
    }
    // rustc crashes on a literal that is too long for the target's `usize`.
    let refusal = "a table of this pattern passes 32 KiB, the most that a 16-bit target can hold\n\
                   help: use `optimize = size`, lower `max_states`, or split the pattern";
    quote!(::core::cfg_select! {
        target_pointer_width = "16" => { ::core::compile_error!(#refusal) }
        _ => { #literal }
    })
}

fn number(value: usize) -> Literal {
    Literal::usize_unsuffixed(value)
}

fn option(value: Option<impl ToTokens>) -> TokenStream {
    value.map_or_else(|| quote!(rt::None), |value| quote!(rt::Some(#value)))
}
