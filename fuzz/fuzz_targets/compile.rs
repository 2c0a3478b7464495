//! Any pattern with any options compiles or is refused, and parses as it does in regex-syntax.
#![no_main]

// A procedural macro's crate cannot be linked to.
#[path = "../../rexa-macros/src/input/options.rs"]
mod options;

/// What `options` needs from its neighbours.
mod evaluate {
    pub fn refusal(span: proc_macro2::Span, cause: &str, help: &str) -> syn::Error {
        syn::Error::new(span, format!("{cause}\nhelp: {help}"))
    }
}

/// The macros' own reads files, so here no option can name a pattern.
struct Scope;

impl Scope {
    fn read_option(&self, word: &str, span: proc_macro2::Span, _: ParseStream) -> syn::Result<()> {
        Err(syn::Error::new(span, word))
    }

    fn check(&self) -> syn::Result<()> {
        Ok(())
    }
}

use rexa_compiler::{
    Options,
    compare::{Product, Region},
    syntax::{self, Definition, Definitions, Mode},
};
use rexa_fuzz::Case;
use syn::parse::{ParseStream, Parser};

rexa_fuzz::target!(run, patterns = 2);

fn run(mut case: Case) -> Option<()> {
    let read = |input: ParseStream| options::parse_options(input, case.options, &mut Scope);
    let options = read.parse_str(case.template).unwrap_or(case.options);
    assert!(options.max_states.is_none_or(|most| (1..=Options::MOST_STATES).contains(&most)));

    let mode = if case.bytes && case.rng.bool() { Mode::ByteLiteral } else { case.mode() };
    let [text, other, _] = case.patterns;
    splice(text, other, mode);
    let pattern = parse(text, mode);
    match (pattern, case.rng.u8(..8)) {
        (None, _) => {}
        (_, 0) => drop(rexa_compiler::stream::compile(text, mode, options)),
        (Some(pattern), 1) => {
            let product =
                Product::new([&pattern, &parse(other, mode)?], options.max_states).ok()?;
            product.literal(&product.witness(&[Region::OnlyFirst, Region::OnlySecond])?.0);
        }
        _ => drop(rexa_compiler::compile(text, mode, options)),
    }
    Some(())
}

/// Takes both texts as definitions, which may use each other, and uses them.
fn splice(first: &str, second: &str, mode: Mode) {
    let define =
        |(name, text): (&str, &str)| (name.into(), Definition { text: text.into(), unicode: None });
    let mut definitions =
        Definitions { own: [("a", first), ("b", second)].map(define).into(), imported: Vec::new() };
    definitions.replace_faulty();
    drop(syntax::parse_with("(?&a)(?ix:(?&b))", mode, syntax::Style::default(), &definitions));
}

fn parse(text: &str, mode: Mode) -> Option<syntax::Pattern> {
    let mut parser = regex_syntax::ParserBuilder::new();
    parser.utf8(mode == Mode::Str).unicode(mode != Mode::ByteLiteral);
    match syntax::parse(text, mode) {
        Ok(pattern) if pattern.has_look_around() => {
            assert!(parser.build().parse(text).is_err(), "{text:?} has changed its meaning");
            Some(pattern)
        }
        Ok(pattern) => {
            assert_eq!(Ok(&pattern.hir), parser.build().parse(text).as_ref(), "{text:?}, {mode:?}");
            Some(pattern)
        }
        Err(error) => {
            let is_too_large = error.to_string().contains("work limit");
            assert!(is_too_large || parser.build().parse(text).is_err(), "{mode:?}: {error}");
            None
        }
    }
}
