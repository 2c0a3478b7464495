//! A DFA that the expansion holds as code, for `engine = direct`.

use crate::{
    dfa::{NO_TOKEN, Scanned},
    engine::{FindEnd, Test},
    shared::Shared,
    simd::SearchCache,
};

/// The function is a lexer's with one rule. One that serves a test returns at its first accept.
pub struct Direct<F>(pub F);

impl<F: Fn(&[u8], usize) -> Scanned + Shared> FindEnd for Direct<F> {
    #[inline(always)]
    fn end(&self, haystack: &[u8], at: usize, _: bool, cache: &mut SearchCache) -> Option<usize> {
        let found = self.0(haystack, at);
        cache.reach = found.reach.max(cache.reach);
        (found.label != NO_TOKEN).then_some(found.end)
    }
}

impl<F: Fn(&[u8], usize) -> Scanned + Shared> Test for Direct<F> {
    #[inline]
    fn test(&self, haystack: &[u8], at: usize, cache: &mut SearchCache) -> bool {
        self.end(haystack, at, true, cache).is_some()
    }
}
