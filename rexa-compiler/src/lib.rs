//! The pattern compiler behind [rexa](https://docs.rs/rexa). It is internal and promises nothing.
//!
//! | Stage | Makes |
//! | --- | --- |
//! | [`syntax`] | syntax trees, from a pattern's text |
//! | [`expr`] | an expression over sets of bytes or of code points |
//! | [`alphabet`] | the classes of those units that the pattern tells apart |
//! | [`thompson`] | an [`nfa::Nfa`] on those classes |
//! | [`subset`] | a [`dfa::Dfa`], within a budget |
//! | [`hopcroft`] | the minimal DFA |
//! | [`analysis`] | the properties of the expression that fast paths rest on |
//! | [`plan`] | the choice of an engine for each method, as plain data |
//! | [`captures`] | the same for the groups of a match |
//! | [`tables`] | the bytes that those engines read |
//! | [`witness`], [`compare`] | a shortest input that leads to a verdict, or tells two patterns apart |
//!
//! [`set`] and [`lexer`] take several patterns through the same stages, and [`stream`] takes one.
//!
//! Cargo runs this crate unoptimised, even for a release build. So its hot loops are `while` loops
//! over slices, where an iterator or a `Vec` would cost several calls a step.
#![forbid(unsafe_code)]

pub mod alphabet;
pub mod analysis;
pub mod captures;
pub mod compare;
pub mod dfa;
mod error;
pub mod expr;
pub mod hopcroft;
mod intern;
pub mod lexer;
pub mod nfa;
mod options;
pub mod plan;
pub mod set;
pub mod stream;
pub mod subset;
pub mod syntax;
pub mod tables;
pub mod thompson;
pub mod witness;

pub use error::{Error, Fault};
pub use intern::intern;
pub use options::{Engine, Optimize, Options};

/// Compiles one pattern. The planner builds each DFA that it wants, and does without those that
/// do not fit.
pub fn compile(text: &str, mode: syntax::Mode, options: Options) -> Result<plan::Plan, Error> {
    compile_parsed(&syntax::parse(text, mode)?, options, captures::Method::Offsets)
}

/// As [`compile`], with no engine for groups that is cheaper than `cheapest`.
pub fn compile_parsed(
    pattern: &syntax::Pattern,
    options: Options,
    cheapest: captures::Method,
) -> Result<plan::Plan, Error> {
    let lowered = expr::lower(&[pattern])?;
    let expr = lowered.exprs[0].without_groups();
    let nfa = thompson::build(&[&expr], &lowered.alphabet, nfa::Direction::Forward)
        .map_err(|error| pattern.blame_repetition(error))?;
    let plan = plan::choose(pattern, &lowered, &expr, &nfa, options)?;
    let captures = captures::choose(pattern, &lowered, &plan, options, cheapest)
        .map_err(|error| pattern.blame_repetition(error))?;
    Ok(plan::Plan { captures, ..plan })
}
