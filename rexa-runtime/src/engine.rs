//! What the public types ask of an engine, and the engines that only combine others.
//!
//! Each operation is a trait of its own, so that the linker keeps only those that a program calls.
//! Callers pass an `at` that is no greater than the haystack's length.

use crate::captures::{Capture, Groups, Slots};
use crate::{nfa::Program, overrun::Linear, simd::SearchCache};
use core::panic::RefUnwindSafe;

/// What every part of an engine is, so that a `Regex` is too.
pub trait Part: Sync + RefUnwindSafe {}

impl<T: Sync + RefUnwindSafe + ?Sized> Part for T {}

/// Where a match lies, in bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Span {
    pub start: usize,
    pub end: usize,
}

/// Says whether a match starts at or after `at`.
pub trait Test: Part {
    /// `cache` is as for [`Find::find`].
    fn test(&self, haystack: &[u8], at: usize, cache: &mut SearchCache) -> bool;
}

/// Finds the leftmost-first match that starts at or after `at`.
pub trait Find: Part {
    /// `cache` carries a scan's unused hits and the time of its next leap from the screen to the search, and on to the
    /// next search of that haystack. It also tells an iterator of an overrun. Engines that do not scan with the same
    /// prefilter must not share one.
    fn find(&self, haystack: &[u8], at: usize, cache: &mut SearchCache) -> Option<Span>;
}

/// Finds where a match ends. Whether it must start at `at` is the engine's to say.
pub trait FindEnd: Part {
    /// With `earliest`, any match's end will do. `cache` is as for [`Find::find`].
    fn end(
        &self,
        haystack: &[u8],
        at: usize,
        earliest: bool,
        cache: &mut SearchCache,
    ) -> Option<usize>;
}

impl<A: Attempt + ?Sized> FindEnd for &'static A {
    #[inline(always)]
    fn end(
        &self,
        haystack: &[u8],
        at: usize,
        earliest: bool,
        cache: &mut SearchCache,
    ) -> Option<usize> {
        self.attempt(haystack, at, earliest, &mut cache.reach).ok()
    }
}

/// Tries for a match that starts exactly at `start`.
pub trait Attempt: Part {
    /// The match's end, or else how far the attempt read. With `earliest`, any match's end will do. It raises
    /// `reach` to where it stopped reading.
    fn attempt(
        &self,
        haystack: &[u8],
        start: usize,
        earliest: bool,
        reach: &mut usize,
    ) -> Result<usize, usize>;
}

/// One pattern's engines.
#[derive(Clone, Copy)]
pub struct Compiled {
    pub pattern: &'static str,
    pub is_match: &'static dyn Test,
    pub is_full_match: &'static dyn Test,
    pub find: &'static dyn Find,
    pub find_prefix: &'static dyn Find,
    pub captures: &'static dyn Capture,
    pub groups: &'static Groups,
    /// What iterators fall back on, unless they are proven to be linear without.
    pub linear: Option<&'static Linear>,
    pub rare: &'static RareEngines,
}

impl Compiled {
    /// A search for groups on its own, which fills no more of `groups` than the pattern has.
    #[inline]
    pub(crate) fn capture(&self, haystack: &[u8], at: usize, groups: &mut Slots) -> Option<Span> {
        let groups = &mut groups.cut_to(self.groups);
        let cache = &mut SearchCache::default();
        self.captures
            .may_match(haystack, at, cache)
            .then(|| self.captures.capture(haystack, at, cache, groups))?
    }
}

/// The engines of the methods that few programs call. They share a pointer, since clippy warns of a user's types
/// from 128 bytes on.
pub struct RareEngines {
    pub shortest_match: &'static dyn FindEnd,
    /// What the `const` methods run, since they can call no trait.
    pub program: &'static Program,
}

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

impl<F: Fn(&[u8]) -> Option<bool> + Part> Test for Shortcut<F> {
    #[inline]
    fn test(&self, haystack: &[u8], at: usize, cache: &mut SearchCache) -> bool {
        let verdict = if at == 0 { (self.decide)(haystack) } else { None };
        verdict.unwrap_or_else(|| self.otherwise.test(haystack, at, cache))
    }
}
