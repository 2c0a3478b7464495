//! What a derived lexer runs: a table walk, or code of its own that calls the pieces in `direct`.

mod direct;
mod keywords;
mod look_around;
mod outcome;
mod prefixes;
mod table;
mod trailing;

pub use direct::{END_OF_INPUT, Run, context_behind, holds, peek, rare_unit_at, sees, unit_at};
pub use keywords::Keywords;
pub use look_around::LookAroundLexer;
pub use outcome::{BareOutcome, Outcome, bare_call_back, call_back, looked_up};
pub use prefixes::ViablePrefixes;
use rexa_contract::labels;
pub use table::{LexerTable, ScanToken, TokenDfa, Transition};
pub(crate) use trailing::Registers;
pub use trailing::{Actions, TrailingTable};

/// The labels that are not the index of a rule.
pub const SKIP: usize = labels::SKIP as usize;
pub const NO_TOKEN: usize = labels::NO_TOKEN as usize;

/// A token, or skipped text. Where no rule matches or the source ends, it is empty.
#[derive(Clone, Copy)]
pub struct Scanned {
    pub label: usize,
    pub start: usize,
    pub end: usize,
    /// The scan stopped reading at this offset or at `end`, whichever is later, give or take a character.
    pub reach: usize,
}
