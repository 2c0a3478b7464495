//! Scans for tokens where look-around reaches more than a unit outside them.
//!
//! The look-behinds that are under way at a token's start choose a table, which settles the look-aheads.

use super::ScanToken;
use crate::{
    dfa::{NO_TOKEN, Scanned},
    nfa::History,
    table::u8_at,
};

pub struct LookAroundLexer {
    pub history: Option<History>,
    /// For each history, its index in `tables`.
    pub by_history: &'static [u8],
    /// Each is a [`TrailingTable`](super::TrailingTable).
    pub tables: &'static [&'static dyn ScanToken],
}

impl LookAroundLexer {
    /// The token or the skipped text at `start`.
    #[inline]
    pub fn scan(&self, source: &[u8], start: usize) -> Scanned {
        let (history, read_back) =
            self.history.as_ref().map_or((0, 0), |history| history.at(source, start));
        let found = match self.tables.get(self.table_for(history)) {
            Some(table) => table.token(source, start),
            None => Scanned { label: NO_TOKEN, start, end: start, reach: start },
        };
        // What it read back counts as an overrun.
        Scanned { reach: found.reach.saturating_add(read_back), ..found }
    }

    #[inline(always)]
    pub(crate) fn table_for(&self, history: usize) -> usize {
        u8_at(self.by_history, history).into()
    }
}
