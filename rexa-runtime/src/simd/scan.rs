//! Scans a haystack, 64 positions at a time, for those that pass some probes.

use super::{
    cpu,
    probe::{Buckets, Masked, Member, Probe, VectorProbe},
    vector::{Kernel, Shuffle, Simd, load_ends, low_bits},
};
use crate::table::u8_at;

const BLOCK: usize = 64;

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

/// The first block from `from` on in which a position before `limit` passes, or one with no bits.
/// Every probe of such a position must fall inside the haystack.
#[inline(always)]
pub(crate) fn scan_for<'a, P, const N: usize>(
    probes: &'a [P; N],
    haystack: &'a [u8],
    from: usize,
    limit: usize,
) -> Block
where
    Scan<'a, P, AnyHit, N>: Kernel<Output = Block>,
{
    cpu::run(Scan { probes, haystack, from, limit, goal: AnyHit })
}

/// The first block of `member`'s answers that holds `length` hits in a row, for `length` up to 32.
#[inline(always)]
pub(crate) fn scan_for_run(member: &Member, length: usize, haystack: &[u8], from: usize) -> Block {
    let probes = core::array::from_ref(member);
    cpu::run(Scan { probes, haystack, from, limit: haystack.len(), goal: HitsInARow(length) })
}

/// What makes a scan stop at a block.
pub(crate) trait Goal: Copy {
    /// How many hits in a row.
    fn length(self) -> usize;
}

#[derive(Clone, Copy)]
pub(crate) struct AnyHit;

impl Goal for AnyHit {
    #[inline(always)]
    fn length(self) -> usize {
        1
    }
}

#[derive(Clone, Copy)]
struct HitsInARow(usize);

impl Goal for HitsInARow {
    #[inline(always)]
    fn length(self) -> usize {
        self.0
    }
}

pub(crate) struct Scan<'a, P, G, const N: usize> {
    probes: &'a [P; N],
    haystack: &'a [u8],
    from: usize,
    limit: usize,
    goal: G,
}

impl<P: Probe, G: Goal, const N: usize> Scan<'_, P, G, N> {
    #[inline(always)]
    fn vectors<V: Simd>(self, simd: V) -> Block
    where
        P: VectorProbe<V>,
    {
        let Self { probes, limit, from: mut at, .. } = self;
        let length = self.goal.length();
        // Views of one length, so that the loop's own test covers every load.
        let mut views: [&[u8]; N] = [&[]; N];
        for (view, probe) in views.iter_mut().zip(probes) {
            let shifted = self.haystack.get(probe.offset()..).unwrap_or_default();
            let Some(shifted) = shifted.get(..limit) else { return Block::default() };
            *view = shifted;
        }
        if let Some(last_block) = limit.checked_sub(BLOCK) {
            while at <= last_block {
                let mut bits = 0;
                for part in 0..BLOCK / V::LANES {
                    let lane = part * V::LANES;
                    bits |= Self::full_vector(simd, probes, &views, at + lane) << lane;
                }
                if run_starts(bits, length) != 0 {
                    return Block { start: at, end: at + BLOCK, bits };
                }
                at += BLOCK + 1 - length;
            }
        }
        if at >= limit {
            return Block::default();
        }
        let bits = Self::last_block(simd, probes, &views, at, limit);
        let found = run_starts(bits, length) != 0;
        Block { start: at, end: limit, bits: if found { bits } else { 0 } }
    }

    /// The bits of the fewer than 64 positions `start..limit`.
    #[inline(always)]
    fn last_block<V: Simd>(
        simd: V,
        probes: &[P; N],
        views: &[&[u8]; N],
        start: usize,
        limit: usize,
    ) -> u64
    where
        P: VectorProbe<V>,
    {
        if let Some(last_vector) = limit.checked_sub(V::LANES) {
            let (mut at, mut bits) = (start, 0);
            while at < last_vector {
                bits |= Self::full_vector(simd, probes, views, at) << (at - start);
                at += V::LANES;
            }
            let overlapping = Self::full_vector(simd, probes, views, last_vector);
            return bits | overlapping >> (at - last_vector) << (at - start);
        }
        let (mut shared, mut half) = (simd.splat(0xFF), 1);
        for (probe, view) in probes.iter().zip(views) {
            let bytes;
            (bytes, half) = load_ends(simd, view);
            shared = simd.and(shared, probe.lanes(simd, bytes));
        }
        let ends = simd.bits(P::answers(simd, shared));
        (ends & low_bits(half) | (ends >> half & low_bits(half)) << (limit - half)) >> start
    }

    #[inline(always)]
    fn full_vector<V: Simd>(simd: V, probes: &[P; N], views: &[&[u8]; N], at: usize) -> u64
    where
        P: VectorProbe<V>,
    {
        let mut shared = simd.splat(0xFF);
        for (probe, view) in probes.iter().zip(views) {
            let bytes = simd.load(view.get(at..).unwrap_or_default());
            shared = simd.and(shared, probe.lanes(simd, bytes));
        }
        simd.bits(P::answers(simd, shared))
    }

    /// The plain twin of `vectors`. Its blocks are as short as the goal allows.
    fn bytes(self) -> Block {
        let length = self.goal.length();
        let mut in_a_row = 0;
        for at in self.from..self.limit {
            let shared = self.probes.iter().fold(0xFF, |shared, probe| {
                shared & probe.byte(u8_at(self.haystack, at + probe.offset()))
            });
            in_a_row = if shared == 0 { 0 } else { in_a_row + 1 };
            if in_a_row == length {
                return Block { start: at + 1 - length, end: at + 1, bits: low_bits(length) };
            }
        }
        Block::default()
    }
}

impl<G: Goal, const N: usize> Kernel for Scan<'_, Masked, G, N> {
    type Output = Block;

    #[inline(always)]
    fn with_shuffles<V: Shuffle>(self, simd: V) -> Block {
        self.vectors(simd)
    }

    #[inline(always)]
    fn without_shuffles<V: Simd>(self, simd: V) -> Block {
        self.vectors(simd)
    }
}

macro_rules! needs_shuffles {
    ($($probe:ty),*) => {$(
        impl<G: Goal, const N: usize> Kernel for Scan<'_, $probe, G, N> {
            type Output = Block;

            #[inline(always)]
            fn with_shuffles<V: Shuffle>(self, simd: V) -> Block {
                self.vectors(simd)
            }

            #[inline(always)]
            fn without_shuffles<V: Simd>(self, _: V) -> Block {
                self.bytes()
            }
        }
    )*};
}

needs_shuffles!(Member, Buckets);
