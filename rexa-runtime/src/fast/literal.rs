//! Tries one short literal at a start, with one comparison.

use crate::{engine::Attempt, table::padded_word};

/// A literal of up to eight bytes, in which the bits outside `mask` may vary, as a letter's case does.
pub struct ShortLiteral {
    pub len: usize,
    pub mask: u64,
    pub value: u64,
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
        let end = start + self.len;
        let is_there =
            end <= haystack.len() && padded_word(haystack, start) & self.mask == self.value;
        if is_there { Ok(end) } else { Err(start) }
    }
}
