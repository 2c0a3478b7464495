//! Any pattern in any configuration compiles or is refused, and parses as it does in regex-syntax.
#![no_main]

use rexa_compiler::{
    compare::{Comparison, Region},
    syntax::{self, Mode},
};
use rexa_fuzz::Case;

rexa_fuzz::target!(run, patterns = 2);

fn run(mut case: Case) -> Option<()> {
    let options = case.options;
    let mode = if case.bytes && case.rng.bool() { Mode::ByteLiteral } else { case.mode() };
    let [text, other, _] = case.patterns;
    let pattern = parse(text, mode);
    match (pattern, case.rng.u8(..8)) {
        (None, _) => {}
        (_, 0) => drop(rexa_compiler::stream::compile(text, mode, options)),
        (Some(pattern), 1) => {
            let product =
                Comparison::new([&pattern, &parse(other, mode)?], options.max_states).ok()?;
            product.literal(&product.witness(&[Region::OnlyFirst, Region::OnlySecond])?.0);
        }
        _ => drop(rexa_compiler::compile(text, mode, options)),
    }
    Some(())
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
