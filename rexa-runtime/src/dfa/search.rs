//! The searches that DFAs make on their own, each linear in the haystack.

use super::{Automaton, DEAD, Dfa, Transitions};
use crate::{
    engine::{Attempt, Find, FindEnd, Propose, Span, Stop, Test, with_prefilter},
    reader::{EDGE, Reader},
    shared::Shared,
    simd::SearchCache,
};

/// Tests the entire haystack against a DFA that accepts at the edge alone. Its loop is its own:
/// with no accept to look for on the way, it takes the least flash.
pub struct Whole<D: 'static> {
    pub dfa: &'static D,
}

impl<R: Reader, T: Transitions> Test for Whole<Dfa<R, T>> {
    #[inline]
    fn test(&self, haystack: &[u8], mut at: usize, _: &mut SearchCache) -> bool {
        if at > 0 {
            return false;
        }
        let mut state = self.dfa.start_for(EDGE);
        while let Some(unit) = self.dfa.reader.after(haystack, at) {
            state = self.dfa.transitions.next(state, unit.class);
            if state == DEAD {
                return false;
            }
            at += unit.width;
        }
        self.dfa.accepts(state, EDGE)
    }
}

/// Finds where a match ends, with a DFA that lets it start anywhere.
pub struct Forward<D: 'static> {
    pub dfa: &'static D,
    pub prefilter: Option<&'static dyn Propose>,
}

impl<D: Automaton> FindEnd for Forward<D> {
    #[inline]
    fn end(
        &self,
        haystack: &[u8],
        at: usize,
        earliest: bool,
        cache: &mut SearchCache,
    ) -> Option<usize> {
        if self.dfa.favors_size() {
            return self.dfa.attempt(haystack, at, earliest, &mut cache.reach).ok();
        }
        let mut reach = 0;
        let end = with_prefilter(self.prefilter, haystack, at, cache, |from, idle_from| {
            let walk = self.dfa.walk(haystack, from, earliest, idle_from);
            reach = walk.at;
            if walk.idle { Stop::Idle(walk.at) } else { Stop::Done(walk.end) }
        });
        cache.reach = reach.max(cache.reach);
        end
    }
}

impl<D: Automaton> Test for Forward<D> {
    #[inline]
    fn test(&self, haystack: &[u8], at: usize, cache: &mut SearchCache) -> bool {
        self.end(haystack, at, true, cache).is_some()
    }
}

/// Finds where the match that ends at `end` starts.
pub trait FindStart: Shared {
    fn start(&self, haystack: &[u8], floor: usize, end: usize) -> Option<usize>;
}

/// Every match is this many bytes long.
pub struct FixedLength(pub usize);

impl FindStart for FixedLength {
    #[inline(always)]
    fn start(&self, _: &[u8], _: usize, end: usize) -> Option<usize> {
        end.checked_sub(self.0)
    }
}

impl<D: Automaton> FindStart for D {
    #[inline]
    fn start(&self, haystack: &[u8], floor: usize, end: usize) -> Option<usize> {
        self.walk_back(haystack, floor, end, false).end
    }
}

/// Finds a match's end, then its start.
pub struct TwoPass<E, S: ?Sized + 'static> {
    pub forward: E,
    pub start: &'static S,
}

impl<E: FindEnd, S: FindStart + ?Sized> Find for TwoPass<E, S> {
    #[inline]
    fn find(&self, haystack: &[u8], at: usize, cache: &mut SearchCache) -> Option<Span> {
        let end = self.forward.end(haystack, at, false, cache)?;
        Some(Span { start: self.start.start(haystack, at, end)?, end })
    }
}

/// Serves a pattern whose matches all end with the haystack, by its reversed DFA alone.
pub struct Backward<D: 'static> {
    pub dfa: &'static D,
}

impl<D: Automaton> Test for Backward<D> {
    #[inline]
    fn test(&self, haystack: &[u8], at: usize, _: &mut SearchCache) -> bool {
        self.dfa.walk_back(haystack, at, haystack.len(), true).end.is_some()
    }
}

impl<D: Automaton> Find for Backward<D> {
    #[inline]
    fn find(&self, haystack: &[u8], at: usize, _: &mut SearchCache) -> Option<Span> {
        let end = haystack.len();
        Some(Span { start: self.dfa.start(haystack, at, end)?, end })
    }
}
