//! Skips a DFA state's self-loop with a vector scan for the first byte that leaves it.

use crate::{
    dfa::Accelerate,
    simd::{Truffle, first_member},
    table::u8_or_zero,
};

pub struct Accelerator {
    /// For each state, one more than its index in `exits`, or zero.
    pub by_state: &'static [u8],
    pub exits: &'static [Truffle],
}

impl Accelerate for Accelerator {
    fn skip(&self, state: usize, haystack: &[u8], at: usize) -> usize {
        match self.exits.get(usize::from(u8_or_zero(self.by_state, state)).wrapping_sub(1)) {
            Some(exit) if !exit.set.contains(u8_or_zero(haystack, at)) => {
                first_member(exit, haystack, at, haystack.len())
            }
            _ => at,
        }
    }
}
