//! A DFA of up to ten states packed in one word for each byte, so that a step is one shift.
//!
//! A state is six times its number. The dead state is 0, and `settled` never leaves acceptance.

use crate::table::u64_at;

/// How many bytes pass between checks for an answer that cannot change.
const STRIDE: usize = 32;

#[derive(Clone, Copy)]
pub struct Shift {
    pub rows: &'static [u8; 2048],
    pub start: u8,
    /// The highest state that no input leaves.
    pub settled: u8,
    /// A bit for each state that accepts at the end.
    pub accepting: u64,
    /// Bytes beyond ASCII lead to the dead state, whatever the pattern says of them.
    pub ascii_only: bool,
}

impl Shift {
    #[inline(always)]
    pub fn decide(&self, haystack: &[u8]) -> Option<bool> {
        let step = |state: u64, &byte: &u8| u64_at(self.rows, byte.into()) >> (state & 63);
        let (mut state, mut rest) = (u64::from(self.start), haystack);
        while let Some((stride, later)) = rest.split_first_chunk::<STRIDE>() {
            state = stride.iter().fold(state, step);
            rest = if state & 63 <= self.settled.into() { &[] } else { later };
        }
        state = rest.iter().fold(state, step) & 63;
        if self.accepting >> state & 1 != 0 {
            return Some(true);
        }
        if self.ascii_only && state == 0 { None } else { Some(false) }
    }
}
