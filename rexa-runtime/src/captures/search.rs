//! The ways to bring an engine to the match that it is to take apart.

use crate::{
    engine::{Capture, Extract, Find, Slots, Span},
    simd::SearchCache,
};

/// Serves a pattern that matches at offset 0 alone, in one pass.
pub struct AtStart<D> {
    pub engine: D,
}

impl<D: Extract> Capture for AtStart<D> {
    #[inline]
    fn capture(
        &self,
        haystack: &[u8],
        at: usize,
        _: &mut SearchCache,
        groups: &mut Slots,
    ) -> Option<Span> {
        if at > 0 {
            return None;
        }
        Some(Span { start: 0, end: self.engine.extract(haystack, 0, None, groups)? })
    }
}

/// Runs the engine only on what the pattern's `find` has found.
pub struct Located<D> {
    pub find: &'static dyn Find,
    pub engine: D,
}

impl<D: Extract> Capture for Located<D> {
    #[inline(always)]
    fn capture(
        &self,
        haystack: &[u8],
        at: usize,
        cache: &mut SearchCache,
        groups: &mut Slots,
    ) -> Option<Span> {
        let span = self.find.find(haystack, at, cache)?;
        self.engine.extract(haystack, span.start, Some(span.end), groups)?;
        Some(span)
    }
}
