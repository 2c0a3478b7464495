//! What the regex-automata probes share.
#![no_std]

use regex_automata::{
    Anchored, Input,
    dfa::{Automaton, sparse::DFA},
};

/// Skips validation, which would cost more flash.
#[inline(always)]
pub fn sparse_is_match(table: &'static [u8], input: &str) -> bool {
    // SAFETY: the build script serialised `table` with the same crate.
    let Ok((dfa, _)) = (unsafe { DFA::from_bytes_unchecked(table) }) else { return false };
    matches!(dfa.try_search_fwd(&Input::new(input).anchored(Anchored::Yes)), Ok(Some(_)))
}
