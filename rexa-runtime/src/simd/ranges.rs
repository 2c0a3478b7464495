//! Checks all the bytes of a slice against byte ranges at once.
//!
//! These use the vectors that the target always has. With no CPU to detect they inline, and their
//! tables fold into the caller's code.

use super::{
    cpu::BASELINE,
    vector::{Narrow, Simd, load_ends, low_bits},
};

const LANES: usize = {
    const fn of<V: Simd>(_: V) -> usize {
        V::LANES
    }
    of(BASELINE)
};

/// What each lane of a vector must be within.
trait Expected {
    /// `load` gives the part of a table that lies where `bytes` lay in the input.
    fn answers<V: Narrow>(
        &self,
        simd: V,
        bytes: V::Vector,
        load: impl Fn(&[u8]) -> V::Vector,
    ) -> V::Vector;
}

#[inline(always)]
fn all_expected<V: Narrow>(simd: V, expected: &impl Expected, bytes: &[u8]) -> bool {
    let Some(last) = bytes.len().checked_sub(V::LANES) else {
        if bytes.is_empty() {
            return true;
        }
        let (ends, half) = load_ends(simd, bytes);
        let answers = expected.answers(simd, ends, |table| load_ends(simd, table).0);
        return !simd.bits(answers) & low_bits(2 * half) == 0;
    };
    let passes = |at: usize| {
        let load = |table: &[u8]| simd.load(table.get(at..).unwrap_or_default());
        simd.bits(expected.answers(simd, load(bytes), load)) == low_bits(V::LANES)
    };
    let mut at = 0;
    while at < last {
        if !passes(at) {
            return false;
        }
        at += V::LANES;
    }
    passes(last)
}

/// A few byte ranges, the same for every position: each one's lowest byte, then its width less one.
#[derive(Clone, Copy)]
pub struct Ranges(pub &'static [u8]);

impl Expected for Ranges {
    #[inline(always)]
    fn answers<V: Narrow>(
        &self,
        simd: V,
        bytes: V::Vector,
        _: impl Fn(&[u8]) -> V::Vector,
    ) -> V::Vector {
        let mut answers = simd.splat(0);
        for &[low, width] in self.0.as_chunks().0 {
            answers = simd.or(answers, simd.within(bytes, simd.splat(low), simd.splat(width)));
        }
        answers
    }
}

impl Ranges {
    #[inline(always)]
    pub(crate) fn contain(&self, byte: u8) -> bool {
        let mut inside = false;
        for &[low, width] in self.0.as_chunks().0 {
            inside |= byte.wrapping_sub(low) <= width;
        }
        inside
    }

    /// A bit for each byte of the vector at `at` that is `inside` the ranges, or is not. The vector moves
    /// back if it would pass the end. `None` with no vectors, or a haystack that is shorter than one.
    #[inline(always)]
    fn bits(&self, inside: bool, haystack: &[u8], at: usize) -> Option<u64> {
        let place = haystack.len().checked_sub(LANES).filter(|_| LANES >= 16)?.min(at);
        let vector = BASELINE.load(haystack.get(place..)?);
        let bits = BASELINE.bits(self.answers(BASELINE, vector, |_| vector));
        Some(if inside { bits } else { bits ^ low_bits(LANES) } >> ((at - place) % 64))
    }

    /// The first offset in `from..to` whose byte is `inside` the ranges or is not, or else `to`.
    #[inline(always)]
    pub(crate) fn first(
        &self,
        inside: bool,
        haystack: &[u8],
        mut from: usize,
        to: usize,
    ) -> Option<usize> {
        while from < to {
            let bits = self.bits(inside, haystack, from)?;
            if bits != 0 {
                return Some(to.min(from + bits.trailing_zeros() as usize));
            }
            from += LANES;
        }
        Some(to)
    }

    /// The last such offset, if there is one.
    #[inline(always)]
    pub(crate) fn last(
        &self,
        inside: bool,
        haystack: &[u8],
        from: usize,
        mut to: usize,
    ) -> Option<Option<usize>> {
        while from < to {
            let at = to.saturating_sub(LANES).max(from);
            if let Some(index) =
                (self.bits(inside, haystack, at)? & low_bits(to - at)).checked_ilog2()
            {
                return Some(Some(at + index as usize));
            }
            to = at;
        }
        Some(None)
    }

    /// How many bytes of the vector at `at` come before one outside the ranges, or with `negated`
    /// inside them, and whether there is such a byte. `None` with no ranges, or no whole vector.
    #[inline(always)]
    pub(crate) fn leading(&self, negated: bool, bytes: &[u8], at: usize) -> Option<(usize, bool)> {
        let lanes = LANES;
        // A word tests ranges no faster than a table does.
        if lanes < 16 || self.0.is_empty() || bytes.len() - at < lanes {
            return None;
        }
        let vector = BASELINE.load(bytes.get(at..)?);
        let inside = BASELINE.bits(self.answers(BASELINE, vector, |_| vector));
        let stops = if negated { inside } else { inside ^ low_bits(lanes) };
        Some(if stops == 0 { (lanes, false) } else { (stops.trailing_zeros() as usize, true) })
    }

    #[inline(always)]
    pub(crate) fn hold(&self, bytes: &[u8]) -> bool {
        all_expected(BASELINE, self, bytes)
    }
}

/// A few byte ranges for each position of a fixed-length text.
#[derive(Clone, Copy)]
pub struct Positions {
    pub len: usize,
    /// For each range: its lowest byte at every position, then its width less one at every position.
    pub planes: &'static [u8],
}

impl Expected for Positions {
    #[inline(always)]
    fn answers<V: Narrow>(
        &self,
        simd: V,
        bytes: V::Vector,
        load: impl Fn(&[u8]) -> V::Vector,
    ) -> V::Vector {
        let (mut answers, mut planes) = (simd.splat(0), self.planes);
        while self.len > 0
            && let Some((lows, rest)) = planes.split_at_checked(self.len)
            && let Some((widths, rest)) = rest.split_at_checked(self.len)
        {
            answers = simd.or(answers, simd.within(bytes, load(lows), load(widths)));
            planes = rest;
        }
        answers
    }
}

impl Positions {
    /// What follows these positions, if `bytes` starts with them.
    #[inline(always)]
    pub(crate) fn strip<'b>(&self, bytes: &'b [u8]) -> Option<&'b [u8]> {
        let (front, rest) = bytes.split_at_checked(self.len)?;
        all_expected(BASELINE, self, front).then_some(rest)
    }
}
