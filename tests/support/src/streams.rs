//! What a stream must answer, and the pieces in which its input arrives.

use crate::pick;
use fastrand::Rng;
use regex_automata::{
    Input,
    nfa::thompson::{
        self,
        pikevm::{Cache, PikeVM},
    },
    util::syntax,
};

/// Finds the smallest offset at which a match ends, by regex-automata's PikeVM.
pub struct EarliestEnd(PikeVM, Cache);

impl EarliestEnd {
    /// # Panics
    /// If the pattern is not valid over bytes.
    pub fn new(pattern: &str) -> Self {
        let mut builder = PikeVM::builder();
        builder.syntax(syntax::Config::new().utf8(false));
        builder.thompson(thompson::Config::new().utf8(false));
        let vm = builder.build(pattern).expect("a valid pattern");
        let cache = vm.create_cache();
        Self(vm, cache)
    }

    pub fn find(&mut self, input: &[u8]) -> Option<usize> {
        Some(self.0.find(&mut self.1, Input::new(input).earliest(true))?.end())
    }
}

/// `input` in random pieces, some of them empty.
pub fn pieces<'a>(rng: &mut Rng, mut input: &'a [u8]) -> Vec<&'a [u8]> {
    let (longest, mut pieces) = (pick(rng, &[1, 3, 20, input.len()]), Vec::new());
    while !input.is_empty() {
        let piece;
        (piece, input) = input.split_at(rng.usize(..=longest.min(input.len())));
        pieces.push(piece);
    }
    pieces
}
