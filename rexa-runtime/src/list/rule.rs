//! What a list asks of one of its patterns.

use crate::{
    compiled::Compiled,
    engine::{Capture, Groups, Slots, Span, Test},
    overrun::Remember,
    simd::SearchCache,
};

/// A `Compact` plan. As a trait object, its code stays out of a program whose lists have none.
pub trait CompactRule: Test + Capture + Remember {
    fn groups(&self) -> &'static Groups;

    /// As `Capture::capture`, but it fills no more of `groups` than the pattern has.
    fn capture_own(&self, haystack: &[u8], at: usize, groups: &mut Slots) -> Option<Span>;

    /// As `Find::find`, for a match that starts no later than `last`. It reads past that only to settle such starts.
    fn find_up_to(
        &self,
        haystack: &[u8],
        at: usize,
        last: usize,
        cache: &mut SearchCache,
    ) -> Option<Span>;
}

#[derive(Clone, Copy)]
pub enum Rule {
    Compact(&'static dyn CompactRule),
    /// The plan of a pattern on its own, for one that can have no compact plan.
    Full(&'static Compiled),
}

impl Rule {
    #[inline]
    pub(crate) fn is_match(self, haystack: &[u8]) -> bool {
        let cache = &mut SearchCache::default();
        match self {
            Self::Compact(compact) => compact.test(haystack, 0, cache),
            Self::Full(full) => full.is_match.test(haystack, 0, cache),
        }
    }

    /// The first match from `at` on. It fills no more of `groups` than the pattern has.
    #[inline]
    pub(crate) fn capture(self, haystack: &[u8], at: usize, groups: &mut Slots) -> Option<Span> {
        match self {
            Self::Compact(compact) => compact.capture_own(haystack, at, groups),
            Self::Full(full) => full.capture(haystack, at, groups),
        }
    }

    /// The first match that starts in `at..=last`. It leaves in `cache` how far it has read.
    pub(super) fn find_up_to(
        self,
        haystack: &[u8],
        at: usize,
        last: usize,
        cache: &mut SearchCache,
    ) -> Option<Span> {
        match self {
            Self::Compact(compact) => compact.find_up_to(haystack, at, last, cache),
            // A full plan cannot stop at `last`.
            Self::Full(full) => {
                let found = full.find.find(haystack, at, cache);
                cache.reach = found.map_or(haystack.len(), |span| span.end.max(cache.reach));
                found.filter(|span| span.start <= last)
            }
        }
    }

    /// Its groups, and the engine that finds them again.
    #[inline]
    pub(crate) fn groups(self) -> (&'static Groups, &'static dyn Capture) {
        match self {
            Self::Compact(compact) => (compact.groups(), compact),
            Self::Full(full) => (full.groups, full.captures),
        }
    }

    /// Its search with a memo, unless the pattern is too large for one.
    pub(super) fn memoised(self) -> Option<&'static dyn Remember> {
        match self {
            Self::Compact(compact) => Some(compact),
            Self::Full(full) => full.linear.map(|it| it.search),
        }
    }
}
