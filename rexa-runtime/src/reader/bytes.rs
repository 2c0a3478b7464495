//! Reads a byte at a time.

use super::{ByteRuns, CharReader, CharRuns, Unit, utf8};
use rexa_contract::reader::HIGH_VARIANTS;

#[derive(Clone, Copy)]
pub struct ByteReader {
    pub classes: &'static [u8; 256],
}

impl ByteReader {
    #[inline(always)]
    pub(crate) const fn after(&self, haystack: &[u8], at: usize) -> Option<Unit> {
        if at >= haystack.len() {
            return None;
        }
        Some(Unit { class: self.classes[haystack[at] as usize] as usize, width: 1 })
    }

    #[inline(always)]
    pub(crate) const fn before(&self, haystack: &[u8], at: usize) -> Option<Unit> {
        self.after(haystack, at.wrapping_sub(1))
    }
}

/// Reads bytes for a pattern that also asserts something about characters.
///
/// Each class from `first_high` up, those of the bytes beyond ASCII, stands for three: by whether
/// the character that the byte starts or ends is a word character, another one, or none.
#[derive(Clone, Copy)]
pub struct ContextReader<B = ByteReader, C = CharReader> {
    pub bytes: B,
    pub first_high: usize,
    /// Numbers those three cases.
    pub chars: C,
}

pub type ContextRuns = ContextReader<ByteRuns, CharRuns>;

/// A `const fn` cannot be generic in the readers that it calls.
macro_rules! read_in_context {
    ($($reader:ty),*) => {$(
        impl $reader {
            #[inline]
            pub(crate) const fn after(&self, haystack: &[u8], at: usize) -> Option<Unit> {
                let Some(unit) = self.bytes.after(haystack, at) else { return None };
                if unit.class < self.first_high {
                    return Some(unit);
                }
                let around = if utf8::is_continuation(haystack[at]) {
                    self.chars.before(haystack, at + 1)
                } else {
                    self.chars.after(haystack, at)
                };
                let Some(around) = around else { return None };
                let class = self.first_high + (unit.class - self.first_high) * HIGH_VARIANTS + around.class;
                Some(Unit { class, width: 1 })
            }

            #[inline]
            pub(crate) const fn before(&self, haystack: &[u8], at: usize) -> Option<Unit> {
                self.after(haystack, at.wrapping_sub(1))
            }
        }
    )*};
}

read_in_context!(ContextReader, ContextRuns);
