//! Scans for tokens with a DFA's table.

use super::{NO_TOKEN, SKIP, Scanned};
use crate::{
    dfa::{DEAD, Dfa, Labels, Transitions},
    reader::Reader,
};

/// The next token from `start` on.
#[inline(always)]
pub fn scan_table<R: Reader, T: Transitions>(
    dfa: &Dfa<R, T>,
    labels: &Labels,
    source: &[u8],
    mut start: usize,
) -> Scanned {
    while start < source.len() {
        let mut token = Scanned { label: NO_TOKEN, start, end: start };
        let (mut state, mut at) = (dfa.start_at(source, start), start);
        while state != DEAD {
            let unit = dfa.reader.after(source, at);
            let context = dfa.contexts.after(unit);
            if dfa.accepts(state, context) {
                (token.label, token.end) = (labels.get(state, context), at);
            }
            let Some(unit) = unit else { break };
            state = dfa.transitions.next(state, unit.class);
            at += unit.width;
        }
        if token.label != SKIP {
            return token;
        }
        start = token.end;
    }
    Scanned { label: NO_TOKEN, start, end: start }
}
