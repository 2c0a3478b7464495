//! Engines that read no text themselves: each fills one role by calling engines of another.

use super::{Find, FindEnd, Span, Test};
use crate::{shared::Shared, simd::SearchCache};

/// Looks for a match at offset 0 alone.
pub struct Anchored<E> {
    pub attempt: E,
}

impl<E: FindEnd> Test for Anchored<E> {
    #[inline]
    fn test(&self, haystack: &[u8], at: usize, cache: &mut SearchCache) -> bool {
        at == 0 && self.attempt.end(haystack, 0, true, cache).is_some()
    }
}

impl<E: FindEnd> FindEnd for Anchored<E> {
    #[inline]
    fn end(
        &self,
        haystack: &[u8],
        at: usize,
        earliest: bool,
        cache: &mut SearchCache,
    ) -> Option<usize> {
        if at == 0 { self.attempt.end(haystack, 0, earliest, cache) } else { None }
    }
}

impl<E: FindEnd> Find for Anchored<E> {
    #[inline]
    fn find(&self, haystack: &[u8], at: usize, _: &mut SearchCache) -> Option<Span> {
        if at > 0 {
            return None;
        }
        self.attempt
            .end(haystack, 0, false, &mut SearchCache::default())
            .map(|end| Span { start: 0, end })
    }
}

/// Serves a pattern that can only match the entire haystack.
pub struct Entire {
    pub test: &'static dyn Test,
}

impl Find for Entire {
    #[inline]
    fn find(&self, haystack: &[u8], at: usize, cache: &mut SearchCache) -> Option<Span> {
        self.test.test(haystack, at, cache).then_some(Span { start: 0, end: haystack.len() })
    }
}

/// Serves a pattern whose matches all end with the haystack.
pub struct EndOfHaystack {
    pub test: &'static dyn Test,
}

impl FindEnd for EndOfHaystack {
    #[inline]
    fn end(&self, haystack: &[u8], at: usize, _: bool, cache: &mut SearchCache) -> Option<usize> {
        self.test.test(haystack, at, cache).then_some(haystack.len())
    }
}

/// Serves a pattern whose leftmost match is also the first to end.
pub struct EndOfMatch {
    pub find: &'static dyn Find,
}

impl FindEnd for EndOfMatch {
    #[inline]
    fn end(&self, haystack: &[u8], at: usize, _: bool, cache: &mut SearchCache) -> Option<usize> {
        self.find.find(haystack, at, cache).map(|span| span.end)
    }
}

/// Runs a slow search only once a quick test has seen that it will succeed.
pub struct Gated<F: ?Sized + 'static> {
    pub gate: &'static dyn Test,
    pub search: &'static F,
}

impl<F: ?Sized> Gated<F> {
    #[inline]
    fn is_open(&self, haystack: &[u8], at: usize) -> bool {
        // The search will start again from `at`, so the gate's later hits are of no use to it.
        self.gate.test(haystack, at, &mut SearchCache::default())
    }
}

impl Find for Gated<dyn Find> {
    #[inline]
    fn find(&self, haystack: &[u8], at: usize, cache: &mut SearchCache) -> Option<Span> {
        self.is_open(haystack, at).then(|| self.search.find(haystack, at, cache))?
    }
}

impl FindEnd for Gated<dyn FindEnd> {
    #[inline]
    fn end(
        &self,
        haystack: &[u8],
        at: usize,
        earliest: bool,
        cache: &mut SearchCache,
    ) -> Option<usize> {
        self.is_open(haystack, at).then(|| self.search.end(haystack, at, earliest, cache))?
    }
}

/// A test that follows the look-behinds from the haystack's edge, and so serves no later start.
pub struct FromEdge {
    pub test: &'static dyn Test,
    pub otherwise: &'static dyn Test,
}

impl Test for FromEdge {
    #[inline(always)]
    fn test(&self, haystack: &[u8], at: usize, cache: &mut SearchCache) -> bool {
        if at == 0 {
            self.test.test(haystack, 0, cache)
        } else {
            self.otherwise.test(haystack, at, cache)
        }
    }
}

/// Tries a quick check of the haystack from offset 0, which may decline to answer.
///
/// `decide` is a closure of the expansion's own, so that its tables fold into its code.
pub struct Shortcut<F> {
    pub decide: F,
    pub otherwise: &'static dyn Test,
}

impl<F: Fn(&[u8]) -> Option<bool> + Shared> Test for Shortcut<F> {
    #[inline]
    fn test(&self, haystack: &[u8], at: usize, cache: &mut SearchCache) -> bool {
        let verdict = if at == 0 { (self.decide)(haystack) } else { None };
        verdict.unwrap_or_else(|| self.otherwise.test(haystack, at, cache))
    }
}
