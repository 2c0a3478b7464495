//! Searches with Pike's VM, and the stack space that they run in.

use super::{
    Settler,
    pike::{Query, Vm},
    program::{Anchor, Program},
};
use crate::{
    engine::{Find, FindEnd, Propose, Span, Stop, Test, with_prefilter},
    reader::utf8,
    simd::SearchCache,
};
use rexa_contract::program::MOST_SCRATCH_WORDS;

/// Calls its argument with zeroed scratch space.
pub type Scratch = fn(&mut dyn Work);

/// A closure. As a `dyn FnMut` it would be linked twice, the second time as `FnOnce`.
pub trait Work {
    fn run(&mut self, scratch: &mut [usize]);
}

impl<F: FnMut(&mut [usize])> Work for F {
    fn run(&mut self, scratch: &mut [usize]) {
        self(scratch);
    }
}

/// The [`Scratch`] of `WORDS` words. Never inlined, so that only a running simulation holds them.
#[inline(never)]
pub fn on_stack<const WORDS: usize>(work: &mut dyn Work) {
    work.run(&mut [0; WORDS]);
}

/// Without `SKIPS`, no code for `prefilter` is linked. Without `CALLS`, none for look-around is.
pub struct Pike<const SKIPS: bool, const CALLS: bool> {
    pub program: &'static Program,
    pub anchor: Anchor,
    pub prefilter: Option<&'static dyn Propose>,
    pub scratch: Scratch,
}

impl<const SKIPS: bool, const CALLS: bool> Pike<SKIPS, CALLS> {
    /// Finds a match's end and fills `slots`. With `earliest`, it is the first end of any match.
    fn search(
        &self,
        haystack: &[u8],
        at: usize,
        earliest: bool,
        slots: &mut [usize],
        cache: &mut SearchCache,
    ) -> Option<usize> {
        if at > 0 && self.anchor != Anchor::Nowhere {
            return None;
        }
        // Most haystacks hold no candidate, and need not pay for zeroing the scratch space.
        let at = match self.prefilter.filter(|_| SKIPS) {
            Some(prefilter) => {
                let candidate = prefilter.propose(haystack, at, cache)?;
                utf8::back_to_char(haystack, candidate.from, at)
            }
            None => at,
        };
        let query = Query { anchor: self.anchor, earliest, first_slot: 0 };
        let mut end = None;
        (self.scratch)(&mut |scratch: &mut [usize]| {
            let (mut settler, scratch) =
                Settler::if_wanted::<CALLS>(self.program, haystack, scratch);
            let mut vm = Vm::new(self.program, query, slots.len(), scratch);
            end = with_prefilter(
                self.prefilter.filter(|_| SKIPS),
                haystack,
                at,
                cache,
                |from, idle_from| vm.run::<CALLS>(&mut settler, haystack, from, idle_from, slots),
            );
            cache.reach = Settler::reach(&settler, vm.reach).max(cache.reach);
        });
        end
    }
}

impl<const SKIPS: bool, const CALLS: bool> Test for Pike<SKIPS, CALLS> {
    fn test(&self, haystack: &[u8], at: usize, cache: &mut SearchCache) -> bool {
        self.search(haystack, at, true, &mut [], cache).is_some()
    }
}

impl<const SKIPS: bool, const CALLS: bool> FindEnd for Pike<SKIPS, CALLS> {
    fn end(
        &self,
        haystack: &[u8],
        at: usize,
        earliest: bool,
        cache: &mut SearchCache,
    ) -> Option<usize> {
        self.search(haystack, at, earliest, &mut [], cache)
    }
}

impl<const SKIPS: bool, const CALLS: bool> Find for Pike<SKIPS, CALLS> {
    fn find(&self, haystack: &[u8], at: usize, cache: &mut SearchCache) -> Option<Span> {
        let mut start = [0];
        let end = self.search(haystack, at, false, &mut start, cache)?;
        Some(Span { start: start[0], end })
    }
}

impl Program {
    /// A `const fn` cannot call a [`Scratch`], so this picks among a few sizes.
    #[inline(always)]
    pub(crate) const fn const_test(&self, haystack: &[u8], anchor: Anchor) -> bool {
        match Vm::scratch_len(self, 0) {
            0..=128 => self.test_in::<128>(haystack, anchor),
            129..=1024 => self.test_in::<1024>(haystack, anchor),
            1025..=8192 => self.test_in::<8192>(haystack, anchor),
            _ => self.test_in::<MOST_SCRATCH_WORDS>(haystack, anchor),
        }
    }

    #[inline(never)]
    const fn test_in<const WORDS: usize>(&self, haystack: &[u8], anchor: Anchor) -> bool {
        let query = Query { anchor, earliest: true, first_slot: 0 };
        let scratch = &mut [0; WORDS];
        let (mut settler, scratch) = Settler::new(self, haystack, scratch);
        let swept = Vm::new(self, query, 0, scratch).const_run::<true>(
            &mut settler,
            haystack,
            0,
            None,
            &mut [],
        );
        matches!(swept, Stop::Done(Some(_)))
    }
}
