//! What a scan gives: a bit for each of up to 64 positions.

use super::BLOCK;

/// Bit `i` is set if position `start + i` passed. Two words, so that it is returned in registers.
#[derive(Clone, Copy, Debug, Default)]
pub struct Hits {
    pub(crate) start: usize,
    pub(crate) bits: u64,
}

impl Hits {
    /// The first position that passed.
    #[inline(always)]
    pub(crate) fn first(self) -> Option<usize> {
        (self.bits != 0).then(|| self.start + self.bits.trailing_zeros() as usize)
    }

    /// These hits, as all that there are among the first `len` positions.
    #[inline(always)]
    pub(crate) fn among(self, len: usize) -> ScanCache {
        ScanCache { hits: self, end: self.start + len }
    }
}

/// What a scan has learnt of the positions up to `end`.
#[derive(Clone, Copy, Debug, Default)]
pub struct ScanCache {
    pub(crate) hits: Hits,
    pub(crate) end: usize,
}

impl ScanCache {
    /// Whether it knows of no position.
    #[inline(always)]
    pub(crate) fn is_empty(&self) -> bool {
        self.end == 0
    }

    /// The bits from position `at` on, if this block covers it.
    #[inline(always)]
    pub(crate) fn bits_from(&self, at: usize) -> Option<u64> {
        let Hits { start, bits } = self.hits;
        (start <= at && at < self.end).then(|| bits >> ((at - start) % BLOCK))
    }
}

/// The positions in `bits` at which `length` set bits in a row begin.
#[inline(always)]
pub(crate) fn run_starts(mut bits: u64, length: usize) -> u64 {
    let mut covered = 1;
    while covered < length {
        let step = covered.min(length - covered);
        bits &= bits >> (step % BLOCK);
        covered += step;
    }
    bits
}
