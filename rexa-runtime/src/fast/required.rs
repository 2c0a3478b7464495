//! Rules a haystack out before any automaton is set up: by its length, or for want of a literal factor.
//! Most calls are on a short line that does not match, and end here.
//!
//! A factor that every match holds is looked for only up to its first occurrence. If there is a match,
//! that lies before the match's end, so a search reads no further for it, and iteration stays linear.

use super::{Prefilter, Scan};
use crate::{
    captures::{Capture, Slots},
    engine::{Find, Span, Test},
    simd::SearchCache,
};

/// A literal factor that every match holds.
pub struct Factor {
    pub scanner: &'static dyn Scan,
    /// The fewest bytes of a match before it, and from its start on.
    pub before: usize,
    pub tail: usize,
}

pub struct Required<F: ?Sized + 'static> {
    /// The search's own, which is likely the rarest and goes first.
    pub prefilter: Option<&'static Prefilter>,
    pub factors: &'static [Factor],
    pub search: &'static F,
}

impl<F: ?Sized> Required<F> {
    /// `None` if there is no match. Once a scan has left its hits in `cache`, all has been checked.
    #[inline(always)]
    fn admit(&self, haystack: &[u8], at: usize, cache: &mut SearchCache) -> Option<()> {
        if !cache.is_empty() {
            return Some(());
        }
        if let Some(prefilter) = self.prefilter {
            prefilter.scan(haystack, at + prefilter.prefix.shortest, cache)?;
        }
        if self.factors.is_empty() { Some(()) } else { all_occur(self.factors, haystack, at) }
    }
}

#[inline]
fn all_occur(factors: &[Factor], haystack: &[u8], at: usize) -> Option<()> {
    for Factor { scanner, before, tail } in factors {
        let limit = (haystack.len() + 1).checked_sub(*tail).filter(|&limit| at + before < limit)?;
        scanner.scan(haystack, at + before, limit).first()?;
    }
    Some(())
}

impl Test for Required<dyn Test> {
    #[inline(always)]
    fn test(&self, haystack: &[u8], at: usize) -> bool {
        self.admit(haystack, at, &mut SearchCache::default()).is_some()
            && self.search.test(haystack, at)
    }
}

impl Find for Required<dyn Find> {
    #[inline(always)]
    fn find(&self, haystack: &[u8], at: usize, cache: &mut SearchCache) -> Option<Span> {
        self.admit(haystack, at, cache)?;
        self.search.find(haystack, at, cache)
    }
}

impl Capture for Required<dyn Capture> {
    #[inline(always)]
    fn is_guarded(&self) -> bool {
        true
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
        self.admit(haystack, at, cache)?;
        self.search.capture(haystack, at, cache, groups)
    }
}

/// For a pattern that must match the entire haystack, and has a greatest length.
pub struct WithinLength {
    pub longest: usize,
    pub test: &'static dyn Test,
}

impl Test for WithinLength {
    #[inline]
    fn test(&self, haystack: &[u8], at: usize) -> bool {
        haystack.len() <= self.longest && self.test.test(haystack, at)
    }
}
