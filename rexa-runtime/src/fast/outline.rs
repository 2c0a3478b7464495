//! Proposes starts for a pattern with look-around, by searching for its *outline*: a plain pattern that matches from
//! each start that the pattern does. For `(?<!un)do(?=\s*;)` that is `do\s*;`.
//!
//! The leftmost match of the outline thus skips no start. A candidate covers all that the search for it has read, so
//! the next search reads none of that again.

use super::Prefix;
use crate::{
    engine::{Candidate, Find, Propose},
    reader::utf8,
    simd::SearchCache,
};
use core::mem::{replace, take};

pub struct Outline {
    pub find: &'static dyn Find,
    /// If the outline starts where a look-behind does: what that may take before the pattern's own start.
    pub behind: Option<Prefix>,
}

impl Propose for Outline {
    #[inline]
    fn propose(&self, haystack: &[u8], at: usize, cache: &mut SearchCache) -> Option<Candidate> {
        let earliest =
            |taken: &Prefix| utf8::back_to_lead(haystack, taken.earliest(haystack, 0, at));
        let from = self.behind.as_ref().map_or(at, earliest);
        let reach = take(&mut cache.reach);
        let found = self.find.find(haystack, from, cache);
        let read = replace(&mut cache.reach, reach);
        let (span, read) = found.map(|span| (span, span.end.max(read)))?;
        cache.reach = reach.max(read + (at - from));
        let (first, last) = match &self.behind {
            None => (span.start, read.saturating_sub(1)),
            // The next search goes back as well, so it must come as much later as this one went back.
            Some(taken) => (at.max(span.start + taken.shortest), read.max(at + (at - from))),
        };
        Some(Candidate { from: first, last: last.min(haystack.len()).max(first), wasted: 0 })
    }
}
