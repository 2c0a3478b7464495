//! Rules a haystack out before any automaton is set up: by its length, by a few bytes at its ends, or for want
//! of a literal that every match holds. Most calls are on a short line that does not match, and end here.
//!
//! A literal is looked for only up to its first occurrence. If there is a match, that lies before the
//! match's end, so a search reads no further for it, and iteration stays linear.

use super::{Factor, Prefilter};
use crate::{
    engine::{Capture, Find, FindEnd, Slots, Span, Test},
    simd::{SearchCache, Truffle},
};
use rexa_contract::thresholds::{BYTES_PER_SCREENING_SCAN, LONG_HAYSTACK};

/// It is inlined into each call, where its fields are constants, so a check that does not apply costs nothing.
pub struct Screen<F: ?Sized + 'static> {
    /// The fewest bytes that a match takes, with its look-ahead.
    pub shortest: usize,
    /// The most, if it must also be the entire haystack.
    pub longest: Option<usize>,
    /// The bytes that must stand at some offsets from the haystack's first byte, and back from its last.
    pub first_bytes: &'static [Truffle],
    pub last_bytes: &'static [Truffle],
    /// The search's own, which is likely the rarest literal.
    pub prefilter: Option<&'static Prefilter>,
    /// The rarest first.
    pub factors: &'static [Factor],
    /// If not, a long haystack is left to the search: it is anchored, or it scans for these literals itself.
    pub scans_long: bool,
    pub search: &'static F,
}

impl<F: ?Sized> Screen<F> {
    /// If not, there is no match from `at` on.
    #[inline(always)]
    fn admits(&self, haystack: &[u8], at: usize, cache: &mut SearchCache) -> bool {
        let len = haystack.len();
        if len - at < self.shortest || self.longest.is_some_and(|longest| len > longest) {
            return false;
        }
        for probe in self.first_bytes {
            if !probe.holds_at(haystack, probe.offset.into()) {
                return false;
            }
        }
        for probe in self.last_bytes {
            if !probe.holds_before(haystack, len) {
                return false;
            }
        }
        // Hits in the cache show that this is an iterator's later search, whose haystack has been screened.
        if !cache.is_empty() || !self.scans_long && len - at > LONG_HAYSTACK {
            return true;
        }
        let mut scans = 1 + (len - at) / BYTES_PER_SCREENING_SCAN;
        if let Some(prefilter @ Prefilter { factor, .. }) = self.prefilter {
            let from = at + factor.prefix.shortest;
            if prefilter.scan(haystack, from, factor.limit(haystack), cache).is_none() {
                return false;
            }
            scans = scans.max(2) - 1;
        }
        self.factors.is_empty() || all_occur(self.factors, scans, haystack, at)
    }
}

#[inline]
fn all_occur(factors: &[Factor], most: usize, haystack: &[u8], at: usize) -> bool {
    factors.iter().take(most).all(|factor| factor.first(haystack, at).is_some())
}

impl Test for Screen<dyn Test> {
    #[inline(always)]
    fn test(&self, haystack: &[u8], at: usize, cache: &mut SearchCache) -> bool {
        self.admits(haystack, at, cache) && self.search.test(haystack, at, cache)
    }
}

impl FindEnd for Screen<dyn FindEnd> {
    #[inline(always)]
    fn end(
        &self,
        haystack: &[u8],
        at: usize,
        earliest: bool,
        cache: &mut SearchCache,
    ) -> Option<usize> {
        if self.admits(haystack, at, cache) {
            self.search.end(haystack, at, earliest, cache)
        } else {
            None
        }
    }
}

impl Find for Screen<dyn Find> {
    #[inline(always)]
    fn find(&self, haystack: &[u8], at: usize, cache: &mut SearchCache) -> Option<Span> {
        if self.admits(haystack, at, cache) { self.search.find(haystack, at, cache) } else { None }
    }
}

impl Capture for Screen<dyn Capture> {
    #[inline(always)]
    fn seldom_matches(&self) -> bool {
        self.prefilter.is_some() || !self.factors.is_empty() && self.scans_long
    }

    #[inline(always)]
    fn may_match(&self, haystack: &[u8], at: usize, cache: &mut SearchCache) -> bool {
        self.admits(haystack, at, cache)
    }

    #[inline(always)]
    fn capture(
        &self,
        haystack: &[u8],
        at: usize,
        cache: &mut SearchCache,
        groups: &mut Slots,
    ) -> Option<Span> {
        self.search.capture(haystack, at, cache, groups)
    }
}
