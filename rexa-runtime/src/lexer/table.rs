//! Scans for tokens with a DFA's table.

use super::{FindToken, NO_TOKEN, SKIP, Scanned};
use crate::{
    dfa::{Dfa, Labels, Transitions},
    reader::Reader,
};

pub struct LexerTable<D: 'static> {
    pub dfa: &'static D,
    pub labels: Labels,
}

impl<R: Reader, T: Transitions> LexerTable<Dfa<R, T>> {
    /// The next token from `start` on.
    #[inline(always)]
    pub fn scan(&self, source: &[u8], mut start: usize) -> Scanned {
        let mut reach = 0;
        while start < source.len() {
            let mut token = Scanned { label: NO_TOKEN, start, end: start, reach };
            let mut cursor = self.dfa.cursor(source, start);
            self.dfa.advance(source, &mut cursor, None, |state, ahead, end| {
                (token.label, token.end) = (self.labels.get(state, ahead), end);
                false
            });
            reach = reach.max(cursor.at);
            if token.label != SKIP {
                return Scanned { reach, ..token };
            }
            start = token.end;
        }
        Scanned { label: NO_TOKEN, start, end: start, reach }
    }
}

impl<R: Reader, T: Transitions> FindToken for LexerTable<Dfa<R, T>> {
    fn next_token(&self, source: &[u8], start: usize) -> Scanned {
        self.scan(source, start)
    }
}
