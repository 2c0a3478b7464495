//! All the methods of one pattern among many, from the least tables: the backtracker's instructions and one NFA.
//!
//! It is the usual ladder. The backtracker has a first try. A lazy DFA of the same NFA says whether there is a match,
//! so that only one which exists is worth more fuel, and at last Pike's VM.

use super::CompactRule;
use crate::{
    backtrack::{Backtracker, Fuel},
    captures::PikeGroups,
    dfa::Automaton,
    engine::{Capture, Find, FindEnd, Groups, Propose, Slots, Span, Test},
    fast::{Factor, Prefilter, UpTo},
    nfa::{Anchor, Pike},
    overrun::{Memo, Remember},
    reader::utf8,
    simd::SearchCache,
};
use core::ops::ControlFlow::{self, Break, Continue};
use rexa_contract::thresholds::LONG_HAYSTACK;

pub struct Compact {
    /// Every match starts with the haystack.
    pub is_anchored: bool,
    /// A literal after a gap, for want of which a short haystack is turned away before the backtracker tries the gap's ends.
    pub required: Option<&'static Factor>,
    pub prefilter: Option<&'static Prefilter>,
    pub backtracker: Option<Backtracker>,
    /// For the backtracker's first try, which is its only one if there is no `dfa`, and for its second.
    pub fuel: [Fuel; 2],
    /// The forward DFA, unless the pattern has too few choices to need one.
    pub dfa: Option<&'static dyn Automaton>,
    pub vm: PikeGroups,
    pub groups: &'static Groups,
}

/// What one search is asked for.
struct Request<'a, 'm> {
    haystack: &'a [u8],
    /// The last offset at which a match may start.
    last: usize,
    cache: &'a mut SearchCache,
    groups: &'a mut Slots<'m>,
}

impl Compact {
    /// The leftmost match that starts in `at..=last`. With `is_test`, any span stands for one.
    #[inline]
    fn search(&self, mut request: Request, at: usize, is_test: bool) -> Option<Span> {
        let is_absent = |it: &Factor| {
            request.haystack.len() - at <= LONG_HAYSTACK && it.first(request.haystack, at).is_none()
        };
        if self.is_anchored && at > 0 || self.required.is_some_and(is_absent) {
            return None;
        }
        match self.backtrack(&mut request, at, self.fuel[0]) {
            Break(found) => found,
            Continue(at) => self.climb(request, at, is_test),
        }
    }

    /// The answer, or the offset from which another engine is to go on.
    #[inline(always)]
    fn backtrack(
        &self,
        Request { haystack, last, cache, groups }: &mut Request,
        at: usize,
        fuel: Fuel,
    ) -> ControlFlow<Option<Span>, usize> {
        let up_to;
        let starts: Option<&dyn Propose> = if *last < haystack.len() && !self.is_anchored {
            up_to = UpTo::new(self.prefilter, haystack, *last);
            Some(&up_to)
        } else {
            self.prefilter.map(|it| it as _)
        };
        let outcome = match (&self.backtracker, starts) {
            (Some(it), _) if self.is_anchored => it.attempt(haystack, false, fuel, groups),
            (Some(it), _) => it.search(fuel, starts, haystack, at, cache, groups),
            (None, None) => Err(at),
            (None, Some(starts)) => starts
                .propose(haystack, at, cache)
                .map_or(Ok(None), |it| Err(utf8::back_to_char(haystack, it.from, at))),
        };
        outcome.map_or_else(Continue, Break)
    }

    /// The rungs after the first try.
    #[inline(never)]
    fn climb(&self, mut request: Request, mut at: usize, is_test: bool) -> Option<Span> {
        let Request { haystack, last, .. } = request;
        if let Some(dfa) = self.dfa {
            let walk = dfa.walk(haystack, at, true, (last < haystack.len()).then_some(last + 1));
            request.cache.reach = walk.at.max(request.cache.reach);
            let end = walk.end?;
            if is_test {
                return Some(Span { start: at, end });
            }
            at = match self.backtrack(&mut request, at, self.fuel[1]) {
                Break(found) => return found,
                Continue(at) => at,
            };
        }
        let starts = [at, if self.is_anchored { 0 } else { last }];
        self.vm.search(haystack, starts, &mut None, request.groups, &mut request.cache.reach)
    }

    fn pike(&self, anchor: Anchor) -> Pike<false, false> {
        Pike { program: self.vm.program, anchor, prefilter: None, scratch: self.vm.scratch }
    }
}

impl CompactRule for Compact {
    fn groups(&self) -> &'static Groups {
        self.groups
    }

    fn capture_own(&self, haystack: &[u8], at: usize, groups: &mut Slots) -> Option<Span> {
        self.capture(haystack, at, &mut SearchCache::default(), &mut groups.cut_to(self.groups))
    }

    fn find_up_to(
        &self,
        haystack: &[u8],
        at: usize,
        last: usize,
        cache: &mut SearchCache,
    ) -> Option<Span> {
        self.search(Request { haystack, last, cache, groups: &mut Slots::none() }, at, false)
    }
}

impl Test for Compact {
    fn test(&self, haystack: &[u8], at: usize, cache: &mut SearchCache) -> bool {
        let (last, groups) = (haystack.len(), &mut Slots::none());
        self.search(Request { haystack, last, cache, groups }, at, true).is_some()
    }
}

impl Find for Compact {
    fn find(&self, haystack: &[u8], at: usize, cache: &mut SearchCache) -> Option<Span> {
        self.find_up_to(haystack, at, haystack.len(), cache)
    }
}

impl Capture for Compact {
    #[inline]
    fn capture(
        &self,
        haystack: &[u8],
        at: usize,
        cache: &mut SearchCache,
        groups: &mut Slots,
    ) -> Option<Span> {
        self.search(Request { haystack, last: haystack.len(), cache, groups }, at, false)
    }
}

impl FindEnd for Compact {
    fn end(
        &self,
        haystack: &[u8],
        at: usize,
        earliest: bool,
        cache: &mut SearchCache,
    ) -> Option<usize> {
        let leftmost = self.find(haystack, at, cache)?;
        self.pike(Anchor::Nowhere).end(haystack, leftmost.start, earliest, cache)
    }
}

impl Remember for Compact {
    fn search(
        &self,
        haystack: &[u8],
        starts: [usize; 2],
        memo: &mut Option<Memo>,
        groups: &mut Slots,
        reach: &mut usize,
    ) -> Option<Span> {
        self.vm.search(haystack, starts, memo, groups, reach)
    }
}

/// Tests the entire haystack, and finds the match at its start.
pub struct CompactAtStart(pub &'static Compact);

impl CompactAtStart {
    fn attempt(&self, haystack: &[u8], anchor: Anchor, cache: &mut SearchCache) -> Option<Span> {
        let Compact { backtracker, fuel: [_, fuel], .. } = self.0;
        let attempt = |it: &Backtracker| {
            it.attempt(haystack, anchor == Anchor::Both, *fuel, &mut Slots::none()).ok()
        };
        backtracker.as_ref().and_then(attempt).unwrap_or_else(|| {
            let end = self.0.pike(anchor).end(haystack, 0, false, cache)?;
            Some(Span { start: 0, end })
        })
    }
}

impl Test for CompactAtStart {
    fn test(&self, haystack: &[u8], at: usize, cache: &mut SearchCache) -> bool {
        at == 0 && self.attempt(haystack, Anchor::Both, cache).is_some()
    }
}

impl Find for CompactAtStart {
    fn find(&self, haystack: &[u8], at: usize, cache: &mut SearchCache) -> Option<Span> {
        (at == 0).then(|| self.attempt(haystack, Anchor::Start, cache))?
    }
}
