//! Rules a haystack out before any automaton is set up: by its length, by a few bytes at its ends, or for want
//! of a literal that every match holds. Most calls are on a short line that does not match, and end here.
//!
//! A literal is looked for only up to its first occurrence. If there is a match, that lies before the
//! match's end, so a search reads no further for it, and iteration stays linear.

use super::{Prefilter, Scan};
use crate::{
    captures::{Capture, Slots},
    engine::{Find, FindEnd, Span, Test},
    simd::{SearchCache, Truffle, first_byte},
};
use rexa_contract::thresholds::{PAYING_SKIP, SHORTEST_SCANNED_FOR_BYTES};

/// A literal, or a choice of a few, that every match holds.
pub struct Factor {
    pub scanner: &'static dyn Scan,
    /// The fewest bytes of a match before it, and from its start on.
    pub before: usize,
    pub tail: usize,
}

/// It is inlined into each call, where its fields are constants, so a check that does not apply costs nothing.
pub struct Screen<F: ?Sized + 'static> {
    /// The fewest bytes that a match takes.
    pub shortest: usize,
    /// The most, if it must also be the entire haystack.
    pub longest: Option<usize>,
    /// The bytes that must stand at some offsets from the haystack's first byte, and back from its last.
    pub first_bytes: &'static [Truffle],
    pub last_bytes: &'static [Truffle],
    /// Bytes that every match holds. In a long haystack a scan for one is the quickest there is, so it goes first.
    pub bytes: &'static [u8],
    /// The search's own, which is likely the rarest literal.
    pub prefilter: Option<&'static Prefilter>,
    pub factors: &'static [Factor],
    /// A longer haystack is not scanned for `factors`.
    pub longest_scanned: Option<usize>,
    pub search: &'static F,
}

impl<F: ?Sized> Screen<F> {
    /// Where the search is to start, or `None` if there is no match from `at` on.
    #[inline(always)]
    fn admit(&self, haystack: &[u8], at: usize, cache: &mut SearchCache) -> Option<usize> {
        let len = haystack.len();
        if len - at < self.shortest || self.longest.is_some_and(|longest| len > longest) {
            return None;
        }
        let holds =
            |probe: &Truffle, at| haystack.get(at).is_some_and(|&byte| probe.set.contains(byte));
        for probe in self.first_bytes {
            if !holds(probe, usize::from(probe.offset)) {
                return None;
            }
        }
        for probe in self.last_bytes {
            if !holds(probe, len.wrapping_sub(1 + usize::from(probe.offset))) {
                return None;
            }
        }
        // Once a scan has left its hits in the cache, an earlier search of this haystack has made the others.
        if !cache.is_empty() {
            return Some(at);
        }
        if !self.bytes.is_empty()
            && len - at >= SHORTEST_SCANNED_FOR_BYTES
            && !holds_all(self.bytes, haystack, at)
        {
            return None;
        }
        if let Some(prefilter) = self.prefilter {
            let hit = prefilter.scan(haystack, at + prefilter.prefix.shortest, cache)?;
            // Each further scan could take as long as the whole search.
            if hit - at >= PAYING_SKIP {
                return Some(prefilter.first_start(haystack, at, hit));
            }
        }
        if self.longest_scanned.is_none_or(|longest| len <= longest) && !self.factors.is_empty() {
            all_occur(self.factors, haystack, at)?;
        }
        Some(at)
    }
}

fn holds_all(bytes: &[u8], haystack: &[u8], at: usize) -> bool {
    bytes.iter().all(|&byte| first_byte(byte, haystack, at).is_some())
}

#[inline]
fn all_occur(factors: &[Factor], haystack: &[u8], at: usize) -> Option<()> {
    for Factor { scanner, before, tail } in factors {
        let limit = (haystack.len() + 1).checked_sub(*tail).filter(|&limit| at + before < limit)?;
        scanner.scan(haystack, at + before, limit).first()?;
    }
    Some(())
}

impl Test for Screen<dyn Test> {
    #[inline(always)]
    fn test(&self, haystack: &[u8], at: usize) -> bool {
        self.admit(haystack, at, &mut SearchCache::default())
            .is_some_and(|at| self.search.test(haystack, at))
    }
}

impl FindEnd for Screen<dyn FindEnd> {
    #[inline(always)]
    fn end(&self, haystack: &[u8], at: usize, earliest: bool, reach: &mut usize) -> Option<usize> {
        let at = self.admit(haystack, at, &mut SearchCache::default())?;
        self.search.end(haystack, at, earliest, reach)
    }
}

impl Find for Screen<dyn Find> {
    #[inline(always)]
    fn find(&self, haystack: &[u8], at: usize, cache: &mut SearchCache) -> Option<Span> {
        let at = self.admit(haystack, at, cache)?;
        self.search.find(haystack, at, cache)
    }
}

impl Capture for Screen<dyn Capture> {
    #[inline(always)]
    fn seldom_matches(&self) -> bool {
        self.prefilter.is_some() || !self.factors.is_empty() && self.longest_scanned.is_none()
    }

    #[inline(always)]
    fn may_match(&self, haystack: &[u8], at: usize, cache: &mut SearchCache) -> bool {
        self.admit(haystack, at, cache).is_some()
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
