//! Finds the first place where any match ends, with no engine of its own.

use super::haystack::Haystack;
use crate::{engine::Compiled, reader::utf8};

const FIRST_WINDOW: usize = 512;

/// `find` leaps to the leftmost match, and Pike's VM goes from there to the earliest end. Both see a
/// window that doubles, so that the time depends on where that end is and not on how far `find` would read.
#[inline(always)]
pub(crate) fn earliest_end<H: Haystack + ?Sized>(
    regex: &Compiled,
    haystack: &H,
    start: usize,
) -> Option<usize> {
    let (at, bytes, mut length) = (haystack.boundary_from(start)?, haystack.as_ref(), FIRST_WINDOW);
    if regex.programs.whole.is_some() {
        return regex.find.find(bytes, at, &mut Default::default()).map(|span| span.end);
    }
    loop {
        let cut = haystack.boundary_from(at.saturating_add(length));
        let window = cut.and_then(|cut| bytes.get(..cut)).unwrap_or(bytes);
        let leftmost = regex.find.find(window, at, &mut Default::default());
        let end = leftmost.and_then(|span| regex.programs.search.earliest_end(window, span.start));
        // An assertion sees one character ahead, so a match that ends further inside cannot tell that the haystack was cut.
        if window.len() == bytes.len()
            || end.is_some_and(|end| end + utf8::MOST_BYTES <= window.len())
        {
            return end;
        }
        length = length.saturating_mul(2);
    }
}
