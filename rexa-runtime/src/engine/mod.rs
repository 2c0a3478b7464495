//! The roles that an engine can have, as traits. The other modules implement them, and the public types call them.
//!
//! Each operation is a trait of its own, so that the linker keeps only those that a program calls.
//! Callers pass an `at` that is no greater than the haystack's length.

mod adapters;
mod groups;
mod propose;

use crate::{shared::Shared, simd::SearchCache};
pub use adapters::{Anchored, EndOfHaystack, EndOfMatch, Entire, FromEdge, Gated, Shortcut};
pub use groups::{Capture, Extract, Groups, Marks, Slots};
pub(crate) use groups::{read_groups, span_of};
pub use propose::{Candidate, Propose};
pub(crate) use propose::{Stop, with_prefilter};

/// Where a match lies, in bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Span {
    pub start: usize,
    pub end: usize,
}

/// Says whether a match starts at or after `at`.
pub trait Test: Shared {
    /// `cache` is as for [`Find::find`].
    fn test(&self, haystack: &[u8], at: usize, cache: &mut SearchCache) -> bool;
}

/// Finds the leftmost-first match that starts at or after `at`.
pub trait Find: Shared {
    /// `cache` carries a scan's unused hits and the time of its next leap from the screen to the search, and on to the
    /// next search of that haystack. It also tells an iterator of an overrun. Engines that do not scan with the same
    /// prefilter must not share one.
    fn find(&self, haystack: &[u8], at: usize, cache: &mut SearchCache) -> Option<Span>;
}

/// Finds where a match ends. Whether it must start at `at` is the engine's to say.
pub trait FindEnd: Shared {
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
pub trait Attempt: Shared {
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
