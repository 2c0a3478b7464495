//! What the states of a DFA of several patterns accept.

use crate::table::u16_at;

/// A label means a list of patterns to a set, and a rule to a lexer.
pub struct Labels {
    /// 16 bits for each accepting state, or with `by_kind` for each of its eight kinds ahead.
    pub table: &'static [u8],
    pub by_kind: bool,
}

impl Labels {
    /// For a `state` that accepts before `kind`.
    #[inline(always)]
    pub(crate) fn get(&self, state: usize, kind: u8) -> usize {
        u16_at(self.table, if self.by_kind { state * 8 + usize::from(kind) } else { state }).into()
    }
}
