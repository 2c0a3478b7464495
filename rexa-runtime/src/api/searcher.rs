//! Steps from one match to the next.

use super::{cursor::Cursor, haystack::Haystack};
use crate::{
    engine::{Capture, Find, Slots, Span},
    overrun::{Linear, Overruns},
    simd::SearchCache,
};
use core::{fmt, mem::take};

/// Holds the one engine that it needs and not the whole `Regex`, so that no other gets linked.
pub(crate) struct Searcher<E: ?Sized + 'static = dyn Find> {
    pub(crate) engine: &'static E,
    cursor: Cursor,
    cache: SearchCache,
    linear: Option<&'static Linear>,
    overruns: Overruns,
}

impl Searcher {
    #[inline(always)]
    pub(crate) fn next<H: Haystack + ?Sized>(&mut self, haystack: &H) -> Option<Span> {
        let engine = self.engine;
        self.next_by(
            haystack,
            &mut Slots::none(),
            #[inline(always)]
            |at, cache, _| engine.find(haystack.as_ref(), at, cache),
        )
    }
}

impl Searcher<dyn Capture> {
    #[inline(always)]
    pub(crate) fn next<H: Haystack + ?Sized>(
        &mut self,
        haystack: &H,
        groups: &mut Slots,
    ) -> Option<Span> {
        let engine = self.engine;
        self.next_by(
            haystack,
            groups,
            #[inline(always)]
            |at, cache, groups| engine.capture(haystack.as_ref(), at, cache, groups),
        )
    }

    /// If not, there is no further match.
    #[inline(always)]
    pub(crate) fn may_match(&mut self, haystack: &[u8]) -> bool {
        if self.cursor.at > haystack.len()
            || !self.engine.may_match(haystack, self.cursor.at, &mut self.cache)
        {
            self.cursor.at = usize::MAX;
        }
        self.cursor.at != usize::MAX
    }
}

impl<E: ?Sized> Searcher<E> {
    #[inline(always)]
    pub(crate) fn new(engine: &'static E, linear: Option<&'static Linear>) -> Self {
        Self {
            engine,
            cursor: Cursor::default(),
            cache: SearchCache::default(),
            linear,
            overruns: Overruns::default(),
        }
    }

    #[inline(always)]
    fn search(
        &mut self,
        haystack: &[u8],
        groups: &mut Slots,
        quick: impl FnOnce(usize, &mut SearchCache, &mut Slots) -> Option<Span>,
    ) -> Option<Span> {
        let (at, overruns) = (self.cursor.at, &mut self.overruns);
        let span = match self.linear {
            Some(linear) if overruns.must_remember(at) => linear.search.search(
                haystack,
                [at, usize::MAX],
                &mut overruns.memo,
                groups,
                &mut self.cache.reach,
            ),
            _ => quick(at, &mut self.cache, groups),
        }?;
        if let Some(linear) = self.linear {
            overruns.count(
                linear.patience,
                haystack.len(),
                [at, span.end, take(&mut self.cache.reach)],
            );
        }
        Some(span)
    }

    #[inline(always)]
    fn next_by<H: Haystack + ?Sized>(
        &mut self,
        haystack: &H,
        groups: &mut Slots,
        quick: impl Copy + FnOnce(usize, &mut SearchCache, &mut Slots) -> Option<Span>,
    ) -> Option<Span> {
        while self.cursor.at <= haystack.as_ref().len()
            && let Some(span) = self.search(haystack.as_ref(), groups, quick)
        {
            if self.cursor.pass(span, haystack) {
                return Some(span);
            }
        }
        self.cursor.at = usize::MAX;
        None
    }
}

impl<E: ?Sized> Clone for Searcher<E> {
    fn clone(&self) -> Self {
        Self { ..*self }
    }
}

impl<E: ?Sized> fmt::Debug for Searcher<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Searcher").field("at", &self.cursor.at).finish_non_exhaustive()
    }
}
