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
//! | [`look_around`] | the NFA of a pattern with look-around or atomic groups |
//! | [`backtrack`] | the instructions of the backtracker |
//! | [`captures`] | the automata that find a match's groups |
//! | [`predictive`] | plain code, for a pattern in which the next byte settles each choice |
//! | [`tables`], [`code`] | automata as the bytes that the runtime reads, or as statements |
//! | [`plan`] | the choice of an engine for each method, described as a [`part`] |
//! | [`witness`], [`compare`] | a shortest input that leads to a verdict, or tells two patterns apart |
//! | [`sieve`] | what names the few of many patterns that are worth trying |
//! | [`arms`] | the patterns of a list that earlier ones hide |
//!
//! [`set`], [`lexer`] and [`stream`] take several patterns through the same stages. A [`list`] plans each on its own.
//!
//! Cargo runs this crate unoptimised, even for a release build. So its hot loops are `while` loops
//! over slices, where an iterator or a `Vec` would cost several calls a step. Every user
//! builds it too, so it has maps and sorts with little generic code, in [`sorted`].
#![forbid(unsafe_code)]

pub mod alphabet;
pub mod analysis;
pub mod arms;
pub mod backtrack;
pub mod captures;
pub mod code;
pub mod compare;
pub mod dfa;
mod error;
pub mod expr;
pub mod hopcroft;
mod intern;
pub mod lexer;
pub mod list;
pub mod look_around;
pub mod nfa;
mod options;
pub mod part;
pub mod plan;
pub mod predictive;
pub mod set;
pub mod sieve;
pub mod sorted;
pub mod stream;
pub mod subset;
pub mod syntax;
pub mod tables;
mod target;
pub mod thompson;
pub mod witness;

pub use error::{Error, Fault, nearest};
pub use intern::intern;
pub use options::{Engine, Optimize, Options};
pub use target::{Target, Vectors};

/// Compiles one pattern. The planner builds each DFA that it wants, and does without those that
/// do not fit.
pub fn compile(text: &str, mode: syntax::Mode, options: Options) -> Result<plan::Plan, Error> {
    compile_parsed(&syntax::parse(text, mode)?, options)
}

/// As [`compile`], for a pattern that has been parsed.
pub fn compile_parsed(pattern: &syntax::Pattern, options: Options) -> Result<plan::Plan, Error> {
    let facts = plan::Facts::new(expr::lower(&[pattern])?, options);
    facts
        .and_then(|facts| plan::Plan::new(pattern, &facts))
        .map_err(|error| pattern.blame_repetition(error))
}
