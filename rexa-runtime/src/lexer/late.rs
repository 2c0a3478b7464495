//! Scans for tokens where look-around reaches more than a unit outside them.

use super::{FindToken, NO_TOKEN, SKIP, Scanned};
use crate::{
    nfa::History,
    table::{entry, u8_at},
};
use rexa_contract::labels::LateLabel;

pub struct LateLexer {
    pub history: Option<History>,
    /// For each history, its index in `tables`.
    pub by_history: &'static [u8],
    /// Each reads past a token's end, and gives an index in `labels`.
    pub tables: &'static [&'static dyn FindToken],
    pub labels: &'static [u8],
}

impl LateLexer {
    /// The next token from `start` on.
    pub fn scan(&self, source: &[u8], mut start: usize) -> Scanned {
        let mut reach = 0;
        while let history = self.history.as_ref().map_or(0, |history| history.at(source, start))
            && let Some(table) = self.tables.get(usize::from(u8_at(self.by_history, history)))
            && let found = table.next_token(source, start)
            && found.label != NO_TOKEN
        {
            let LateLabel { label, late } = LateLabel::decode(entry(self.labels, found.label));
            let end = found.end - usize::from(late);
            reach = reach.max(found.reach);
            if usize::from(label) != SKIP {
                return Scanned { label: label.into(), start, end, reach };
            }
            start = end;
        }
        Scanned { label: NO_TOKEN, start, end: start, reach }
    }
}
