//! What the states of a DFA of several patterns accept.

use crate::table::u16_at;
use rexa_contract::context::SLOTS;
use rexa_contract::labels;

/// A label means a list of patterns to a set, and a rule to a lexer.
pub struct Labels {
    /// 16 bits for each accepting state, or with `by_context` for each of its contexts ahead.
    pub table: &'static [u8],
    pub by_context: bool,
}

impl Labels {
    /// For a `state` that accepts before `context`.
    #[inline(always)]
    pub(crate) fn get(&self, state: usize, context: u8) -> usize {
        u16_at(
            self.table,
            if self.by_context { state * SLOTS + usize::from(context) } else { state },
        )
        .into()
    }
}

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
