//! Searches for a pattern whose look-around reaches more than a unit outside its match.
//!
//! Its NFA starts with a lazy loop over everything, and may read on past the match to settle a look-ahead. So
//! the match is a group of that NFA's, the first, and the pattern's own follow.

use super::{History, Program};
use crate::{
    captures::{Capture, PikeGroups, Slots, span_of},
    dfa::Automaton,
    engine::{Find, Span, Test},
    simd::SearchCache,
    table::entry,
};

pub struct Marked {
    /// Its program's start is for the match at offset 0.
    pub vm: PikeGroups,
    pub history: Option<History>,
    /// For each history, the 32-bit node at which a search from any start begins.
    pub entries: &'static [u8],
}

impl Marked {
    #[inline]
    pub(super) fn entry(&self, history: usize) -> usize {
        u32::from_le_bytes(entry(self.entries, history)) as usize
    }
}

pub struct LookAround {
    pub marked: &'static Marked,
    /// It looks at offset 0 alone.
    pub at_start: bool,
}

impl LookAround {
    fn search(
        &self,
        haystack: &[u8],
        at: usize,
        groups: &mut Slots,
        reach: &mut usize,
    ) -> Option<Span> {
        let Marked { vm, history, .. } = self.marked;
        let (start, read_back) = if self.at_start {
            (Some(vm.program.start).filter(|_| at == 0)?, 0)
        } else {
            let (history, read_back) =
                history.as_ref().map_or((0, 0), |history| history.at(haystack, at));
            (self.marked.entry(history), read_back)
        };
        let (program, mut whole) = (Program { start, ..*vm.program }, [[0; 2]]);
        let settled = vm.run(
            &program,
            haystack,
            at,
            None,
            &mut Slots { first: 1, marks: &mut whole },
            reach,
        )?;
        if !groups.marks.is_empty() {
            let groups = &mut Slots { first: groups.first + 1, marks: groups.marks };
            vm.run(&program, haystack, at, Some(settled), groups, reach);
        }
        // What it read back counts as an overrun.
        *reach = reach.saturating_add(read_back);
        span_of(whole[0])
    }
}

impl Test for LookAround {
    fn test(&self, haystack: &[u8], at: usize, _: &mut SearchCache) -> bool {
        self.search(haystack, at, &mut Slots::none(), &mut 0).is_some()
    }
}

impl Find for LookAround {
    fn find(&self, haystack: &[u8], at: usize, cache: &mut SearchCache) -> Option<Span> {
        self.search(haystack, at, &mut Slots::none(), &mut cache.reach)
    }
}

impl Capture for LookAround {
    fn capture(
        &self,
        haystack: &[u8],
        at: usize,
        cache: &mut SearchCache,
        groups: &mut Slots,
    ) -> Option<Span> {
        self.search(haystack, at, groups, &mut cache.reach)
    }
}

/// A DFA that follows the look-behinds from the haystack's edge, and so serves no later start.
pub struct FromEdge<D: 'static> {
    pub dfa: &'static D,
    pub otherwise: &'static dyn Test,
}

impl<D: Automaton> Test for FromEdge<D> {
    #[inline(always)]
    fn test(&self, haystack: &[u8], at: usize, cache: &mut SearchCache) -> bool {
        if at == 0 {
            self.dfa.walk(haystack, 0, true, None).end.is_some()
        } else {
            self.otherwise.test(haystack, at, cache)
        }
    }
}
