//! Tries for a match at each start that a prefilter proposes, which needs no reverse pass.
//!
//! Failed attempts may read the same bytes again and again. So they are counted, and once they
//! outweigh the search's progress the rest is left to a linear engine.

use super::Prefilter;
use crate::{
    engine::{Attempt, Find, Propose, Span, Test},
    reader::utf8,
    simd::{Positions, SearchCache},
};
use rexa_contract::thresholds::{
    FAILED_AT_ONCE, HIT_STEPS, LONG_HAYSTACK, SCAN_ALLOWANCE, SIMULATION_STEPS,
};

pub struct Candidates<A: ?Sized + 'static, F: ?Sized + 'static> {
    pub prefilter: &'static Prefilter,
    pub attempt: &'static A,
    /// `None` where no attempt reads more than a few bytes.
    pub fallback: Option<&'static F>,
    pub fallback_is_dfa: bool,
}

enum Tried<F> {
    Done(Option<Span>),
    /// No match starts before this offset, and the fallback is to go on from it.
    GaveUp(F, usize),
}

impl<A: Attempt + ?Sized, F: ?Sized> Candidates<A, F> {
    #[inline(always)]
    fn run(
        &self,
        haystack: &[u8],
        at: usize,
        earliest: bool,
        cache: &mut SearchCache,
    ) -> Tried<&F> {
        let (mut start, mut wasted) = (at, 0_usize);
        while let Some(candidate) = self.prefilter.propose(haystack, start, cache) {
            (start, wasted) = (candidate.from, wasted.saturating_add(candidate.wasted));
            while start <= candidate.last {
                let reached =
                    match self.attempt.attempt(haystack, start, earliest, &mut cache.reach) {
                        Ok(end) => return Tried::Done(Some(Span { start, end })),
                        Err(reached) => reached,
                    };
                wasted = wasted.saturating_add(reached - start + HIT_STEPS);
                start = self.prefilter.next_start(haystack, start + 1, candidate.last);
                let steps_per_byte = if self.fallback_is_dfa { 1 } else { SIMULATION_STEPS };
                // The DFA would have had to read as far.
                let progress = start.max(reached) - at;
                let is_wasteful =
                    wasted.saturating_sub(SCAN_ALLOWANCE) > progress.saturating_mul(steps_per_byte);
                // The other starts of this hit would read the same bytes again, and a DFA tries them all in one pass.
                // So would those of the next hits, after an attempt that has read far.
                let overlap = if start <= candidate.last { FAILED_AT_ONCE } else { LONG_HAYSTACK };
                let would_reread = reached.saturating_sub(start) >= overlap;
                if (is_wasteful || self.fallback_is_dfa && would_reread)
                    && start <= haystack.len()
                    && let Some(fallback) = self.fallback
                {
                    return Tried::GaveUp(fallback, utf8::back_to_char(haystack, start, at));
                }
            }
        }
        Tried::Done(None)
    }
}

impl<A: Attempt + ?Sized> Test for Candidates<A, dyn Test> {
    #[inline]
    fn test(&self, haystack: &[u8], at: usize, cache: &mut SearchCache) -> bool {
        match self.run(haystack, at, true, cache) {
            Tried::Done(span) => span.is_some(),
            Tried::GaveUp(fallback, at) => fallback.test(haystack, at, cache),
        }
    }
}

impl<A: Attempt + ?Sized> Find for Candidates<A, dyn Find> {
    #[inline]
    fn find(&self, haystack: &[u8], at: usize, cache: &mut SearchCache) -> Option<Span> {
        match self.run(haystack, at, false, cache) {
            Tried::Done(span) => span,
            Tried::GaveUp(fallback, at) => fallback.find(haystack, at, cache),
        }
    }
}

/// Serves a pattern that matches nearly anywhere, as a line or a lexer's token does. Its next match
/// is likely to start at once, where an attempt finds it with no reverse pass.
pub struct Nearby<A: ?Sized + 'static> {
    pub attempt: &'static A,
    pub fallback: &'static dyn Find,
}

impl<A: Attempt + ?Sized> Find for Nearby<A> {
    #[inline]
    fn find(&self, haystack: &[u8], at: usize, cache: &mut SearchCache) -> Option<Span> {
        let may_step = haystack.get(at).is_some_and(u8::is_ascii);
        let (start, outcome) = match self.attempt.attempt(haystack, at, false, &mut cache.reach) {
            // One separator often lies between two matches.
            Err(reached) if reached <= at + 1 && may_step => {
                (at + 1, self.attempt.attempt(haystack, at + 1, false, &mut cache.reach))
            }
            outcome => (at, outcome),
        };
        outcome.map_or_else(
            |_| self.fallback.find(haystack, start, cache),
            |end| Some(Span { start, end }),
        )
    }
}

/// A literal, or any pattern that is one set of bytes after another.
impl Attempt for Positions {
    #[inline]
    fn attempt(
        &self,
        haystack: &[u8],
        start: usize,
        _: bool,
        _: &mut usize,
    ) -> Result<usize, usize> {
        match self.strip(haystack.get(start..).unwrap_or_default()) {
            Some(_) => Ok(start + self.len),
            // A vector checks 16 bytes in about the time that a DFA takes for one.
            None => Err(start + self.len / 16),
        }
    }
}
