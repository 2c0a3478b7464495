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
}

/// What one search of a haystack leaves for the next: what a scan has learnt of the positions up to `end`.
#[derive(Clone, Copy, Debug, Default)]
pub struct SearchCache {
    pub(crate) hits: Hits,
    pub(crate) end: usize,
    /// How far the search read, if it may have read well past its match.
    pub reach: usize,
    pub(crate) schedule: Schedule,
}

/// When a prefilter is next to leap. Its numbers have 32 bits to keep iterators small, and to cut one short only costs time.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Schedule {
    left: u32,
    interval: u32,
}

impl Schedule {
    #[inline(always)]
    pub(crate) fn new(left: usize, interval: usize) -> Self {
        let [left, interval] = [left, interval].map(|bytes| bytes.try_into().unwrap_or(u32::MAX));
        Self { left, interval }
    }

    /// The time until then, in bytes of the prefilter's own scan.
    #[inline(always)]
    pub(crate) fn left(self) -> usize {
        self.left as usize
    }

    /// The time that the last leap set.
    #[inline(always)]
    pub(crate) fn interval(self) -> usize {
        self.interval as usize
    }

    #[inline(always)]
    pub(crate) fn spend(&mut self, bytes: usize) {
        self.left = self.left().saturating_sub(bytes) as u32;
    }
}

impl SearchCache {
    /// Keeps `hits`, as all that there are among the first `len` positions.
    #[inline(always)]
    pub(crate) fn keep(&mut self, hits: Hits, len: usize) {
        (self.hits, self.end) = (hits, hits.start + len);
    }

    /// Runs a search that may keep other things in a cache than this one holds.
    #[inline(always)]
    pub(crate) fn apart<T>(&mut self, search: impl FnOnce(&mut Self) -> T) -> T {
        let mut own = Self { reach: self.reach, ..Self::default() };
        let found = search(&mut own);
        self.reach = own.reach;
        found
    }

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
