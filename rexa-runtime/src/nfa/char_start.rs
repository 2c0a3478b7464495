//! On bytes, a search may start inside a character. An automaton on characters would take the rest of it for
//! invalid bytes, and a look-behind would then miss that character. No match starts there, so this moves on.

use crate::{
    engine::{Capture, Find, FindEnd, Slots, Span, Test},
    overrun::{Memo, Remember},
    reader::utf8,
    simd::SearchCache,
};

pub struct FromCharStart<F: ?Sized + 'static>(pub &'static F);

#[inline(always)]
fn past_char(haystack: &[u8], at: usize) -> usize {
    let lead = utf8::back_to_lead(haystack, at);
    utf8::decode(haystack, lead).filter(|_| lead < at).map_or(at, |(_, width)| at.max(lead + width))
}

impl Test for FromCharStart<dyn Test> {
    #[inline(always)]
    fn test(&self, haystack: &[u8], at: usize, cache: &mut SearchCache) -> bool {
        self.0.test(haystack, past_char(haystack, at), cache)
    }
}

impl FindEnd for FromCharStart<dyn FindEnd> {
    #[inline(always)]
    fn end(
        &self,
        haystack: &[u8],
        at: usize,
        earliest: bool,
        cache: &mut SearchCache,
    ) -> Option<usize> {
        self.0.end(haystack, past_char(haystack, at), earliest, cache)
    }
}

impl Find for FromCharStart<dyn Find> {
    #[inline(always)]
    fn find(&self, haystack: &[u8], at: usize, cache: &mut SearchCache) -> Option<Span> {
        self.0.find(haystack, past_char(haystack, at), cache)
    }
}

impl Capture for FromCharStart<dyn Capture> {
    #[inline(always)]
    fn capture(
        &self,
        haystack: &[u8],
        at: usize,
        cache: &mut SearchCache,
        groups: &mut Slots,
    ) -> Option<Span> {
        self.0.capture(haystack, past_char(haystack, at), cache, groups)
    }
}

impl Remember for FromCharStart<dyn Remember> {
    fn search(
        &self,
        haystack: &[u8],
        [at, last]: [usize; 2],
        memo: &mut Option<Memo>,
        groups: &mut Slots,
        reach: &mut usize,
    ) -> Option<Span> {
        self.0.search(haystack, [past_char(haystack, at), last], memo, groups, reach)
    }
}
