//! The reads that a lexer's own code is made of.

use crate::{
    reader::{Kinds, Reader, Unit},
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

/// For an `at` before the end.
#[inline]
pub fn unit_at(reader: &impl Reader, source: &[u8], at: usize) -> Unit {
    reader.after(source, at).unwrap_or(Unit { class: 0, width: 1 })
}

#[inline]
pub fn kind_behind(reader: &impl Reader, kinds: Kinds, source: &[u8], at: usize) -> u8 {
    kinds.before(reader.before(source, at))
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
        if !holds(self.set, peek(source, at)) {
            return at;
        }
        at += 1;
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
