//! Where an iterator's next search starts, by the regex crate's rule for empty matches.

use super::haystack::Haystack;
use crate::engine::Span;

#[derive(Clone, Copy, Default)]
pub(crate) struct Cursor {
    /// Past the haystack's end once the matches have run out.
    pub(crate) at: usize,
    /// A match ended at `at`, so an empty one there does not count.
    follows_match: bool,
}

impl Cursor {
    /// Moves past the match that a search from here has found, and says whether that counts.
    #[inline(always)]
    pub(crate) fn pass<H: Haystack + ?Sized>(&mut self, span: Span, haystack: &H) -> bool {
        let counts = span.end > self.at || !self.follows_match;
        (self.at, self.follows_match) = (span.end, span.start != span.end);
        if !self.follows_match {
            // A search from there would only find this match again.
            self.at = haystack.boundary_from(span.end + 1).unwrap_or(usize::MAX);
        }
        counts
    }
}
