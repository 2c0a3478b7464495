//! Scans for tokens with a DFA's table.

use crate::{
    dfa::{DEAD, Dfa, Labels, NO_TOKEN, Scanned, Transitions},
    reader::Reader,
    shared::Shared,
};

/// A lexer's DFA, to run a transition at a time. It takes little code, and so suits rare paths.
pub trait TokenDfa: Shared {
    fn state_count(&self) -> usize;
    fn start(&self, source: &[u8], at: usize) -> usize;
    fn transition(&self, state: usize, source: &[u8], at: usize) -> Transition;
}

/// One that can also run for a whole token, which is faster.
pub trait ScanToken: TokenDfa {
    /// The token or the skipped text at `start`.
    fn token(&self, source: &[u8], start: usize) -> Scanned;
}

/// What a state does at one offset.
pub struct Transition {
    /// Or `NO_TOKEN`, if it does not accept.
    pub(crate) label: usize,
    /// The state after the unit ahead, and that unit's width.
    pub(crate) next: usize,
    pub(crate) width: usize,
}

pub struct LexerTable<D: 'static> {
    pub dfa: &'static D,
    pub labels: Labels,
    pub states: usize,
}

impl<R: Reader, T: Transitions> LexerTable<Dfa<R, T>> {
    /// [`ScanToken::token`], for an expansion, which has no trait in scope.
    #[inline(always)]
    pub fn scan(&self, source: &[u8], start: usize) -> Scanned {
        let (mut label, mut end, mut cursor) = (NO_TOKEN, start, self.dfa.cursor(source, start));
        self.dfa.advance(source, &mut cursor, None, |state, ahead, at| {
            (label, end) = (self.labels.get(state, ahead), at);
            false
        });
        Scanned { label, start, end, reach: cursor.at }
    }
}

impl<R: Reader, T: Transitions> ScanToken for LexerTable<Dfa<R, T>> {
    fn token(&self, source: &[u8], start: usize) -> Scanned {
        self.scan(source, start)
    }
}

impl<R: Reader, T: Transitions> TokenDfa for LexerTable<Dfa<R, T>> {
    fn state_count(&self) -> usize {
        self.states
    }

    fn start(&self, source: &[u8], at: usize) -> usize {
        self.dfa.start_at(source, at)
    }

    fn transition(&self, state: usize, source: &[u8], at: usize) -> Transition {
        let unit = self.dfa.reader.after(source, at);
        let ahead = self.dfa.contexts.after(unit);
        let label =
            if self.dfa.accepts(state, ahead) { self.labels.get(state, ahead) } else { NO_TOKEN };
        let (next, width) = unit
            .map_or((DEAD, 0), |unit| (self.dfa.transitions.next(state, unit.class), unit.width));
        Transition { label, next, width }
    }
}
