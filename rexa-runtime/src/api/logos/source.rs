//! What a lexer reads: `str` or `[u8]`.

use crate::api::haystack::Haystack;
use core::{fmt::Debug, ops::Range};

/// `str` or `[u8]`.
///
/// ```
/// use rexa::logos::Source;
///
/// assert_eq!("naïve".slice(0..2), Some("na"));
/// assert_eq!("naïve".find_boundary(3), 4);
/// assert_eq!("naïve".read(4), Some(b"ve"));
/// ```
#[expect(private_bounds, reason = "it seals the trait")]
#[expect(clippy::len_without_is_empty, reason = "logos has none")]
pub trait Source: Haystack {
    /// `&str` or `&[u8]`.
    type Slice<'a>: Eq + Debug + Default
    where
        Self: 'a;

    /// The length in bytes.
    #[inline]
    fn len(&self) -> usize {
        self.as_ref().len()
    }

    /// The byte or the array of bytes at `offset`, if the source is that long.
    #[inline]
    fn read<'a, C: Chunk<'a>>(&'a self, offset: usize) -> Option<C> {
        C::from_slice(self.as_ref().get(offset..)?)
    }

    /// The part in `range`, if both of its ends are boundaries.
    fn slice(&self, range: Range<usize>) -> Option<Self::Slice<'_>>;

    /// The first boundary from `index` on. An index past the end stays as it is.
    #[inline]
    fn find_boundary(&self, index: usize) -> usize {
        self.boundary_from(index).unwrap_or(index)
    }

    /// Whether a token can end at `index`: not past the end, nor inside a character of a `str`.
    fn is_boundary(&self, index: usize) -> bool;
}

impl Source for str {
    type Slice<'a> = &'a str;

    #[inline]
    fn slice(&self, range: Range<usize>) -> Option<&str> {
        self.get(range)
    }

    #[inline]
    fn is_boundary(&self, index: usize) -> bool {
        self.is_char_boundary(index)
    }
}

impl Source for [u8] {
    type Slice<'a> = &'a [u8];

    #[inline]
    fn slice(&self, range: Range<usize>) -> Option<&[u8]> {
        self.get(range)
    }

    #[inline]
    fn is_boundary(&self, index: usize) -> bool {
        index <= self.len()
    }
}

/// What [`Source::read`] gives: a `u8`, or a reference to an array of them.
pub trait Chunk<'source>: Copy + Eq {
    /// Its length in bytes.
    const SIZE: usize;

    /// The chunk that `bytes` start with, if they are long enough.
    fn from_slice(bytes: &'source [u8]) -> Option<Self>;
}

impl Chunk<'_> for u8 {
    const SIZE: usize = 1;

    #[inline]
    fn from_slice(bytes: &[u8]) -> Option<Self> {
        bytes.first().copied()
    }
}

impl<'source, const N: usize> Chunk<'source> for &'source [u8; N] {
    const SIZE: usize = N;

    #[inline]
    fn from_slice(bytes: &'source [u8]) -> Option<Self> {
        bytes.first_chunk()
    }
}
