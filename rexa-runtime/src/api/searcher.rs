//! Steps from one match to the next, with the regex crate's rule for empty matches.

use super::haystack::Haystack;
use crate::{
    engine::{Find, Span},
    simd::Block,
};
use core::fmt;

/// Holds the one engine that it needs and not the whole `Regex`, so that no other gets linked.
#[derive(Clone)]
pub(crate) struct Searcher {
    engine: &'static dyn Find,
    /// Past the haystack's end once the matches have run out.
    at: usize,
    /// A match ended at `at`, so an empty one there does not count.
    follows_match: bool,
    scanned: Block,
}

impl Searcher {
    #[inline(always)]
    pub(crate) fn new(engine: &'static dyn Find) -> Self {
        Self { engine, at: 0, follows_match: false, scanned: Block::default() }
    }

    #[inline(always)]
    pub(crate) fn next<H: Haystack + ?Sized>(&mut self, haystack: &H) -> Option<Span> {
        let bytes = haystack.as_ref();
        while self.at <= bytes.len()
            && let Some(span) = self.engine.find(bytes, self.at, &mut self.scanned)
        {
            if span.end > self.at || !self.follows_match {
                (self.at, self.follows_match) = (span.end, true);
                return Some(span);
            }
            self.at = haystack.boundary_from(self.at + 1).unwrap_or(usize::MAX);
            self.follows_match = false;
        }
        self.at = usize::MAX;
        None
    }
}

impl fmt::Debug for Searcher {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Searcher").field("at", &self.at).finish_non_exhaustive()
    }
}
