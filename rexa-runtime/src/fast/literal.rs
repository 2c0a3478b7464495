//! Finds a pattern that is one short literal. A hit costs one comparison, so there is nothing to count and
//! no fallback, and the search is small enough to be inlined.

use super::Prefilter;
use crate::{
    engine::{Attempt, Find, Span, Test},
    simd::SearchCache,
    table::padded_word,
};

/// A literal of up to eight bytes, in which the bits outside `mask` may vary, as a letter's case does.
pub struct ShortLiteral {
    pub len: usize,
    pub mask: u64,
    pub value: u64,
}

impl ShortLiteral {
    #[inline(always)]
    fn lies_at(&self, haystack: &[u8], start: usize) -> bool {
        start + self.len <= haystack.len() && padded_word(haystack, start) & self.mask == self.value
    }
}

impl Attempt for ShortLiteral {
    #[inline]
    fn attempt(
        &self,
        haystack: &[u8],
        start: usize,
        _: bool,
        _: &mut usize,
    ) -> Result<usize, usize> {
        if self.lies_at(haystack, start) { Ok(start + self.len) } else { Err(start) }
    }
}

pub struct LiteralSearch {
    /// Its prefix has one length.
    pub prefilter: &'static Prefilter,
    pub literal: ShortLiteral,
}

impl Find for LiteralSearch {
    #[inline(always)]
    fn find(&self, haystack: &[u8], at: usize, cache: &mut SearchCache) -> Option<Span> {
        let offset = self.prefilter.factor.prefix.shortest;
        let mut from = at + offset;
        loop {
            let hit = self.prefilter.next_hit(haystack, at, from, cache)?.position;
            let start = hit - offset;
            if self.literal.lies_at(haystack, start) {
                return Some(Span { start, end: start + self.literal.len });
            }
            from = hit + 1;
        }
    }
}

impl Test for LiteralSearch {
    #[inline(always)]
    fn test(&self, haystack: &[u8], at: usize, cache: &mut SearchCache) -> bool {
        self.find(haystack, at, cache).is_some()
    }
}
