//! The few ways in which `str` and `[u8]` differ.

use crate::reader::utf8;
use core::{fmt, ops::Range};

pub(crate) trait Haystack: AsRef<[u8]> {
    const IS_STR: bool;
    /// The first offset from `at` on at which a match may start, if `at` is not past the end.
    fn boundary_from(&self, at: usize) -> Option<usize>;
    fn part(&self, range: Range<usize>) -> &Self;
    fn debug(&self) -> impl fmt::Debug;
}

impl Haystack for str {
    const IS_STR: bool = true;
    #[inline(always)]
    fn boundary_from(&self, at: usize) -> Option<usize> {
        Some(utf8::boundary_from(self.as_bytes(), at)).filter(|&at| at <= self.len())
    }

    #[inline(always)]
    fn part(&self, range: Range<usize>) -> &Self {
        self.get(range).unwrap_or_default()
    }

    fn debug(&self) -> impl fmt::Debug {
        self
    }
}

impl Haystack for [u8] {
    const IS_STR: bool = false;
    #[inline(always)]
    fn boundary_from(&self, at: usize) -> Option<usize> {
        (at <= self.len()).then_some(at)
    }

    #[inline(always)]
    fn part(&self, range: Range<usize>) -> &Self {
        self.get(range).unwrap_or_default()
    }

    fn debug(&self) -> impl fmt::Debug {
        super::debug::from_fn(|f| {
            f.write_str("\"")?;
            for chunk in self.utf8_chunks() {
                write!(f, "{}{}", chunk.valid().escape_debug(), chunk.invalid().escape_ascii())?;
            }
            f.write_str("\"")
        })
    }
}
