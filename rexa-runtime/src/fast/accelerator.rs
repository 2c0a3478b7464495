//! Skips a DFA state's self-loop with a vector scan for the first byte that leaves it.

use crate::{
    dfa::Accelerate,
    reader::utf8,
    simd::{Truffle, first_member, last_member},
    table::u8_or_zero,
};

pub struct Accelerator {
    /// For each state, one more than its index in `exits`, or zero.
    pub by_state: &'static [u8],
    pub exits: &'static [Truffle],
}

impl Accelerator {
    /// The bytes that leave `state`, unless the one at `next` does.
    #[inline(always)]
    fn exit(&self, state: usize, haystack: &[u8], next: usize) -> Option<&Truffle> {
        let exit = self.exits.get(usize::from(u8_or_zero(self.by_state, state)).wrapping_sub(1))?;
        haystack.get(next).filter(|&&byte| !exit.set.contains(byte)).map(|_| exit)
    }
}

impl Accelerate for Accelerator {
    fn skip(&self, state: usize, haystack: &[u8], at: usize) -> usize {
        self.exit(state, haystack, at)
            .map_or(at, |exit| first_member(exit, haystack, at, haystack.len()))
    }

    fn skip_back(&self, state: usize, haystack: &[u8], floor: usize, at: usize) -> usize {
        let Some(exit) = self.exit(state, haystack, at.wrapping_sub(1)) else { return at };
        match last_member(&exit.set, haystack, floor, at) {
            Some(last) => last + 1,
            // The floor may lie inside a character, which the walk must then see whole.
            None => (floor..at)
                .find(|&offset| !utf8::is_continuation(u8_or_zero(haystack, offset)))
                .unwrap_or(at),
        }
    }
}
