//! A small DFA with a row for each byte, so that a step needs no class and no bounds check.
//!
//! It only says whether there is a match. The dead state is 0, and a match settles the next one.

use crate::table::{u8_at, u64_at};
use rexa_contract::dfa::byte_rows::{MOST_STATES, STATE_MASK};

/// A search that matches at all often does so at once, and a validator that fails does too.
const FIRST_STRIDE: usize = 4;
/// How many bytes then pass between checks for an answer that cannot change.
const STRIDE: usize = 8;
/// The last so many have no check. In a short input, a second loop would add a mispredicted branch.
const UNCHECKED: usize = 32;

pub trait Rows: Copy {
    /// Only the bits of a state that are in `STATE_MASK` count.
    fn step(self, state: u64, byte: u8) -> u64;
}

/// A shift DFA: every state's successor in one word.
#[derive(Clone, Copy)]
pub struct ShiftRows(pub &'static [u8; 256 * 8]);

impl Rows for ShiftRows {
    #[inline(always)]
    fn step(self, state: u64, byte: u8) -> u64 {
        u64_at(self.0, byte.into()) >> (state & STATE_MASK)
    }
}

/// A byte for each state.
#[derive(Clone, Copy)]
pub struct ByteRows(pub &'static [u8; 256 * MOST_STATES]);

impl Rows for ByteRows {
    #[inline(always)]
    fn step(self, state: u64, byte: u8) -> u64 {
        u8_at(&self.0[usize::from(byte) * MOST_STATES..], state as usize % MOST_STATES).into()
    }
}

#[derive(Clone, Copy)]
pub struct ByteDfa<R> {
    pub rows: R,
    pub start: u8,
    /// The highest state that no input leaves.
    pub settled: u8,
    /// A bit for each state that accepts at the end.
    pub accepting: u64,
    /// Bytes beyond ASCII lead to the dead state, whatever the pattern says of them.
    pub ascii_only: bool,
}

impl<R: Rows> ByteDfa<R> {
    #[inline(always)]
    pub fn decide(&self, haystack: &[u8]) -> Option<bool> {
        if self.ascii_only && haystack.first().is_some_and(|byte| !byte.is_ascii()) {
            return None;
        }
        let step = |state, &byte: &u8| self.rows.step(state, byte);
        let is_settled = |state| state & STATE_MASK <= self.settled.into();
        let (mut state, mut rest) = (u64::from(self.start), haystack);
        'read: {
            if let Some((first, later)) = rest.split_first_chunk::<FIRST_STRIDE>() {
                (state, rest) = (first.iter().fold(state, step), later);
                if is_settled(state) {
                    break 'read;
                }
            }
            while rest.len() > UNCHECKED
                && let Some((stride, later)) = rest.split_first_chunk::<STRIDE>()
            {
                (state, rest) = (stride.iter().fold(state, step), later);
                if is_settled(state) {
                    break 'read;
                }
            }
            (state, rest) = (rest.iter().fold(state, step), &[]);
        }
        state &= STATE_MASK;
        let may_be_wrong =
            self.ascii_only && state == 0 && !haystack[..haystack.len() - rest.len()].is_ascii();
        (!may_be_wrong).then_some(self.accepting >> state & 1 != 0)
    }
}
