//! The reads that a lexer's own code is made of.

use crate::{
    reader::{Contexts, Reader, Unit},
    simd::Ranges,
};

/// What [`peek`] gives in place of a byte.
pub const END_OF_INPUT: usize = 256;

#[inline(always)]
pub fn peek(source: &[u8], at: usize) -> usize {
    if at < source.len() { source[at] as usize } else { END_OF_INPUT }
}

/// `set` is nonzero at each of its bytes.
#[inline(always)]
pub fn holds(set: &[u8; 256], peeked: usize) -> bool {
    peeked < END_OF_INPUT && set[peeked] != 0
}

#[inline(always)]
pub fn sees<const N: usize>(source: &[u8], at: usize, text: &[u8; N]) -> bool {
    source.get(at..).and_then(<[u8]>::first_chunk).is_some_and(|ahead| ahead == text)
}

/// For an `at` before the end.
#[inline]
pub fn unit_at(reader: &impl Reader, source: &[u8], at: usize) -> Unit {
    reader.after(source, at).unwrap_or(Unit { class: 0, width: 1 })
}

/// As [`unit_at`], for the many states that read a character beyond ASCII at most once a token.
#[cold]
#[inline(never)]
pub fn rare_unit_at(reader: &impl Reader, source: &[u8], at: usize) -> Unit {
    unit_at(reader, source, at)
}

/// A call here costs a keyword more than its letters do, but a debug build or a microcontroller needs the space.
#[cfg_attr(any(debug_assertions, target_os = "none"), inline)]
#[cfg_attr(not(any(debug_assertions, target_os = "none")), inline(always))]
pub fn context_behind(reader: &impl Reader, contexts: Contexts, source: &[u8], at: usize) -> u8 {
    #[cold]
    #[inline(never)]
    fn rare_unit_before(reader: &impl Reader, source: &[u8], at: usize) -> Option<Unit> {
        reader.before(source, at)
    }
    match peek(source, at.wrapping_sub(1)) {
        ascii @ ..0x80 => contexts.before(reader.after(&[ascii as u8], 0)),
        _ => contexts.before(rare_unit_before(reader, source, at)),
    }
}

/// The bytes on which a state loops.
pub struct Run {
    pub set: &'static [u8; 256],
    /// The same bytes, or with `negated` all others. Empty if they would be too many for vectors to pay.
    pub ranges: Ranges,
    pub negated: bool,
}

impl Run {
    /// The first offset from `at` on that holds none of them.
    #[inline(always)]
    pub fn end(&self, source: &[u8], mut at: usize) -> usize {
        while let Some((count, is_last)) = self.ranges.leading(self.negated, source, at) {
            at += count;
            if is_last {
                return at;
            }
        }
        while holds(self.set, peek(source, at)) {
            at += 1;
        }
        at
    }
}
