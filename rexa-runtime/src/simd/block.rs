//! What a scan gives: a bit for each of up to 64 positions.

pub(super) const BLOCK: usize = 64;

/// What a scan learnt of the positions `start..end`: bit `i` is set if `start + i` passed.
#[derive(Clone, Copy, Debug, Default)]
pub struct Block {
    pub(crate) start: usize,
    pub(crate) end: usize,
    pub(crate) bits: u64,
}

impl Block {
    /// The bits from position `at` on, if this block covers it.
    #[inline(always)]
    pub(crate) fn bits_from(&self, at: usize) -> Option<u64> {
        (self.start <= at && at < self.end).then(|| self.bits >> ((at - self.start) % BLOCK))
    }

    /// The first position that passed.
    #[inline(always)]
    pub(crate) fn first(&self) -> Option<usize> {
        (self.bits != 0).then(|| self.start + self.bits.trailing_zeros() as usize)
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
