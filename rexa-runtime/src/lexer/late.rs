//! Scans for tokens where look-around reaches more than a unit outside them.

use super::{NO_TOKEN, ScanToken, Scanned, TokenDfa, Transition};
use crate::{
    dfa::DEAD,
    nfa::{History, KnownHistory},
    table::{entry, u8_at},
};
use rexa_contract::labels::LateLabel;

pub struct LateLexer {
    pub history: Option<History>,
    /// For each history, its index in `tables`.
    pub by_history: &'static [u8],
    /// Each reads past a token's end, and gives an index in `labels`.
    pub tables: &'static [&'static dyn ScanToken],
    pub labels: &'static [u8],
}

impl LateLexer {
    /// The token or the skipped text at `start`.
    pub fn scan(&self, source: &[u8], start: usize) -> Scanned {
        let (history, read_back) =
            self.history.as_ref().map_or((0, 0), |history| history.at(source, start));
        let nothing = Scanned { label: NO_TOKEN, start, end: start, reach: start };
        let found = self
            .tables
            .get(self.table_for(history))
            .map_or(nothing, |table| table.token(source, start));
        let (label, late) = self.decode(found.label);
        // What it read back counts as an overrun.
        Scanned {
            label,
            start,
            end: found.end - late,
            reach: found.reach.saturating_add(read_back),
        }
    }

    fn table_for(&self, history: usize) -> usize {
        u8_at(self.by_history, history).into()
    }

    /// A rule's label, and how many bytes ago its token ended.
    fn decode(&self, label: usize) -> (usize, usize) {
        if label == NO_TOKEN {
            return (NO_TOKEN, 0);
        }
        let LateLabel { label, late } = LateLabel::decode(entry(self.labels, label));
        (label.into(), late.into())
    }

    /// The states of all the tables are numbered in turn. This is the number of a table's first.
    fn base(&self, table: usize) -> usize {
        self.tables.iter().take(table).map(|table| table.state_count()).sum()
    }
}

impl TokenDfa for LateLexer {
    fn state_count(&self) -> usize {
        self.base(self.tables.len())
    }

    fn start(&self, source: &[u8], at: usize, known: &mut KnownHistory) -> usize {
        let index = self.table_for(
            self.history.as_ref().map_or(0, |history| history.resume(source, at, known)),
        );
        self.tables.get(index).map_or(DEAD, |table| {
            self.base(index) + table.start(source, at, &mut KnownHistory::default())
        })
    }

    fn transition(&self, state: usize, source: &[u8], at: usize) -> Transition {
        let mut base = 0;
        for table in self.tables {
            if state < base + table.state_count() {
                let transition = table.transition(state - base, source, at);
                let (label, late) = self.decode(transition.label);
                let next = if transition.next == DEAD { DEAD } else { base + transition.next };
                return Transition { label, late, next, width: transition.width };
            }
            base += table.state_count();
        }
        Transition { label: NO_TOKEN, late: 0, next: DEAD, width: 0 }
    }
}
