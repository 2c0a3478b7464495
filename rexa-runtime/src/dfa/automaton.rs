//! What the searches ask of a DFA, whether it is a table or is built lazily.

use crate::{engine::Attempt, shared::Shared};

/// Where a walk stopped.
#[derive(Clone, Copy)]
pub struct Walk {
    pub(crate) at: usize,
    /// The end of the best match, or its start if the walk went back.
    pub(crate) end: Option<usize>,
    /// The walk stopped only because it was back in its start state.
    pub(crate) idle: bool,
}

pub trait Automaton: Shared {
    /// Walks from `at` until the match is settled, or until idle at or after `idle_from`. With `earliest`,
    /// the first end of any match will do.
    fn walk(&self, haystack: &[u8], at: usize, earliest: bool, idle_from: Option<usize>) -> Walk;

    /// Walks a reversed pattern's DFA back from `at`, to the leftmost start from `floor` on.
    fn walk_back(&self, haystack: &[u8], floor: usize, at: usize, earliest: bool) -> Walk;

    /// A constant. Where it holds, searches leave out the code that skips ahead.
    #[inline(always)]
    fn favors_size(&self) -> bool {
        false
    }
}

impl<D: Automaton> Attempt for D {
    #[inline]
    fn attempt(
        &self,
        haystack: &[u8],
        start: usize,
        earliest: bool,
        reach: &mut usize,
    ) -> Result<usize, usize> {
        let walk = self.walk(haystack, start, earliest, None);
        *reach = walk.at.max(*reach);
        walk.end.ok_or(walk.at)
    }
}
