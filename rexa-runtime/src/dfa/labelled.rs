//! What the states of a DFA of several patterns accept.

use crate::table::u16_at;
use rexa_contract::context::SLOTS;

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
