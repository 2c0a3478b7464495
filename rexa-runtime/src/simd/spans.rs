//! Short tests of the bytes around a position, for a kernel that makes many of them in one call.

use super::{
    ByteSet, SetRef, Truffle,
    probe::VectorProbe,
    vector::{Kernel, Narrow, Shuffle, low_bits},
};
use rexa_contract::backtrack::FIXED_LANES;

/// `from..to` must lie in the haystack.
pub(crate) trait Spans: Copy {
    /// The first offset in `from..to` that holds no member, or `to`.
    fn skip(self, set: SetRef, haystack: &[u8], from: usize, to: usize) -> usize;

    /// The last offset in `from..to` that holds a member.
    fn last(self, set: SetRef, haystack: &[u8], from: usize, to: usize) -> Option<usize>;

    /// Whether `rest` starts with `len` bytes that each lie in one of `ranges`.
    fn fits(self, ranges: &[FixedRange], len: usize, rest: &[u8]) -> bool;
}

/// The lowest byte at every position, then the width less one at every position.
pub(crate) type FixedRange = [u8; 2 * FIXED_LANES];

/// A byte at a time: the plain twin of [`Vectors`].
#[derive(Clone, Copy)]
pub(crate) struct Bytes;

impl Spans for Bytes {
    #[inline]
    fn skip(self, set: SetRef, haystack: &[u8], from: usize, to: usize) -> usize {
        let bytes = haystack.get(from..to).unwrap_or_default();
        from + bytes.iter().take_while(|&&byte| set.contains(byte)).count()
    }

    #[inline]
    fn last(self, set: SetRef, haystack: &[u8], from: usize, to: usize) -> Option<usize> {
        Some(from + haystack.get(from..to)?.iter().rposition(|&byte| set.contains(byte))?)
    }

    #[inline]
    fn fits(self, ranges: &[FixedRange], len: usize, rest: &[u8]) -> bool {
        let fits = |(lane, byte): (usize, &u8)| {
            let lane = lane % FIXED_LANES;
            ranges.iter().any(|range| byte.wrapping_sub(range[lane]) <= range[FIXED_LANES + lane])
        };
        rest.get(..len).is_some_and(|bytes| bytes.iter().enumerate().all(fits))
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Vectors<V, N> {
    pub(crate) wide: V,
    pub(crate) narrow: N,
}

/// A bit for each member among the vector's bytes from `at` on. Bits past the haystack's end are
/// anything. `None` if the haystack is too short to load from.
#[inline(always)]
fn members<V: Shuffle>(simd: V, set: SetRef, haystack: &[u8], at: usize) -> Option<u64> {
    let probe = Truffle { offset: 0, set: ByteSet(*set.0) };
    if V::LOADS_PREFIXES {
        return Some(simd.bits(probe.lanes(simd, simd.load_prefix(haystack.get(at..)?))));
    }
    // A vector that would pass the end moves back.
    let place = haystack.len().checked_sub(V::LANES)?.min(at);
    Some(simd.bits(probe.lanes(simd, simd.load(haystack.get(place..)?))) >> ((at - place) % 64))
}

impl<V: Shuffle, N: Shuffle + Narrow> Spans for Vectors<V, N> {
    #[inline(always)]
    fn skip(self, set: SetRef, haystack: &[u8], mut from: usize, to: usize) -> usize {
        while from < to {
            let Some(bits) = members(self.wide, set, haystack, from) else {
                return Bytes.skip(set, haystack, from, to);
            };
            let count = bits.trailing_ones() as usize;
            if count < V::LANES {
                return to.min(from + count);
            }
            from += V::LANES;
        }
        to
    }

    #[inline(always)]
    fn last(self, set: SetRef, haystack: &[u8], from: usize, mut to: usize) -> Option<usize> {
        while from < to {
            let at = to.saturating_sub(V::LANES).max(from);
            let Some(bits) = members(self.wide, set, haystack, at) else {
                return Bytes.last(set, haystack, from, to);
            };
            if let Some(index) = (bits & low_bits(to - at)).checked_ilog2() {
                return Some(at + index as usize);
            }
            to = at;
        }
        None
    }

    #[inline(always)]
    fn fits(self, ranges: &[FixedRange], len: usize, rest: &[u8]) -> bool {
        const { assert!(N::LANES == FIXED_LANES) };
        let simd = self.narrow;
        let bytes = match rest.len() {
            FIXED_LANES.. => simd.load(rest),
            short if short < len => return false,
            _ if N::LOADS_PREFIXES => simd.load_prefix(rest),
            _ => return Bytes.fits(ranges, len, rest),
        };
        // The lanes past `len` take any byte.
        let mut inside = simd.splat(0);
        for range in ranges {
            let (lows, widths) = range.split_at(FIXED_LANES);
            inside = simd.or(inside, simd.within(bytes, simd.load(lows), simd.load(widths)));
        }
        simd.bits(inside) == low_bits(FIXED_LANES)
    }
}

/// The last offset in `from..to` that holds a member.
pub(crate) fn last_member(set: &ByteSet, haystack: &[u8], from: usize, to: usize) -> Option<usize> {
    super::run_kernel(SetRef(&set.0), haystack, (from, to))
}

impl Kernel for SetRef<'_> {
    type Input = (usize, usize);
    type Output = Option<usize>;

    #[inline(always)]
    fn with_shuffles<V: Shuffle, N: Shuffle + Narrow>(
        self,
        wide: V,
        narrow: N,
        haystack: &[u8],
        (from, to): Self::Input,
    ) -> Self::Output {
        Vectors { wide, narrow }.last(self, haystack, from, to)
    }

    #[inline(always)]
    fn without_shuffles<V: Narrow>(
        self,
        _: V,
        haystack: &[u8],
        (from, to): Self::Input,
    ) -> Self::Output {
        Bytes.last(self, haystack, from, to)
    }
}
