//! What a derived lexer runs: a table walk, or code of its own that calls the pieces in `direct`.

mod direct;
mod outcome;
mod table;

pub use direct::{END_OF_INPUT, Run, holds, kind_behind, peek, unit_at};
pub use outcome::{Outcome, call_back};
pub use table::scan_table;

/// The labels that are not the index of a rule. A scanner never returns `SKIP`.
pub const SKIP: usize = 0xFFFF;
pub const NO_MATCH: usize = 0xFFFE;
pub const FINISHED: usize = 0xFFFD;

/// The next token that is not skipped. For [`NO_MATCH`] and [`FINISHED`], it is empty.
#[derive(Clone, Copy)]
pub struct Scanned {
    pub label: usize,
    pub start: usize,
    pub end: usize,
}
