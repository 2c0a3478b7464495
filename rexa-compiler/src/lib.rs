//! The pattern compiler behind [rexa](https://docs.rs/rexa). It is internal and promises nothing.
//!
//! Its modules form a stack. Each uses only those of its own row or above, and no two use each other.
//!
//! | Layer | Module | Makes |
//! | --- | --- | --- |
//! | Syntax | [`syntax`] | syntax trees, from a pattern's text |
//! | | [`expr`], [`byte_set`] | expressions over sets of bytes or of code points |
//! | | [`alphabet`] | the classes of those units that the pattern tells apart |
//! | | [`lower`] | an expression and its alphabet, from a syntax tree |
//! | Automata | [`nfa`], [`dfa`] | the two types |
//! | | [`hopcroft`], [`witness`] | the minimal DFA; a shortest input that leads to a verdict |
//! | | [`thompson`], [`look_around`], [`construct`] | an NFA: for a plain pattern, for one with look-around, and for either |
//! | | [`subset`] | a DFA, within a budget |
//! | Engines | [`part`] | the description of an engine, which the macros print |
//! | | [`analysis`] | the properties of an expression that fast paths rest on |
//! | | [`captures`] | the automata that find a match's groups |
//! | | [`tables`], [`code`] | automata as the bytes that the runtime reads, or as statements |
//! | | [`predictive`], [`backtrack`] | plain code, where the next byte settles each choice; the backtracker's instructions |
//! | | [`sieve`] | what names the few of many patterns that are worth trying |
//! | Plans | [`plan`] | the choice of an engine for each method |
//! | Front ends | [`set`], [`list`], [`lexer`], [`stream`] | the plans for several patterns |
//! | | [`arms`], [`compare`] | the arms that earlier ones hide; an input that tells two patterns apart |
//!
//! Cargo runs this crate unoptimised, even for a release build. So its hot loops are `while` loops
//! over slices, where an iterator or a `Vec` would cost several calls a step. Every user
//! builds it too, so it has maps and sorts with little generic code, in [`sorted`].
#![forbid(unsafe_code)]

// Helpers and settings.
mod error;
pub mod sorted;
mod target;

mod intern;
mod options;

// Syntax and expressions.
pub mod expr;
pub mod syntax;

pub mod alphabet;
pub mod byte_set;

pub mod lower;

// Automata.
pub mod dfa;
pub mod nfa;

pub mod hopcroft;
pub mod thompson;
pub mod witness;

pub mod look_around;

pub mod construct;
pub mod subset;

// What is made of them.
pub mod part;

pub mod analysis;
pub mod captures;
pub mod code;
pub mod predictive;

pub mod backtrack;
pub mod sieve;
pub mod tables;

// The choice of engines for one pattern.
pub mod plan;

// The front ends, one for each kind of macro.
pub mod arms;
pub mod compare;
pub mod lexer;
pub mod list;
pub mod set;
pub mod stream;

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
    let facts = plan::Facts::new(lower::lower(&[pattern])?, options);
    facts
        .and_then(|facts| plan::Plan::new(pattern, &facts))
        .map_err(|error| pattern.blame_repetition(error))
}
