//! A DFA that the expansion holds as code, for `engine = direct`.

use crate::{
    engine::{FindEnd, Part, Test},
    lexer::{NO_TOKEN, Scanned},
    simd::SearchCache,
};

/// The function is a lexer's with one rule. One that serves a test returns at its first accept.
pub struct Direct<F>(pub F);

impl<F: Fn(&[u8], usize) -> Scanned + Part> FindEnd for Direct<F> {
    #[inline(always)]
    fn end(&self, haystack: &[u8], at: usize, _: bool, cache: &mut SearchCache) -> Option<usize> {
        let found = self.0(haystack, at);
        cache.reach = found.reach.max(cache.reach);
        (found.label != NO_TOKEN).then_some(found.end)
    }
}

impl<F: Fn(&[u8], usize) -> Scanned + Part> Test for Direct<F> {
    #[inline]
    fn test(&self, haystack: &[u8], at: usize, cache: &mut SearchCache) -> bool {
        self.end(haystack, at, true, cache).is_some()
    }
}
