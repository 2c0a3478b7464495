//! Scans a haystack, 64 positions at a time, for those that pass some probes.

use super::{
    block::{BLOCK, Hits, run_starts},
    cpu,
    probe::{Buckets, Masked, Member, Probe, VectorProbe},
    vector::{Kernel, Shuffle, Simd, load_ends, low_bits},
};
use crate::table::u8_at;

/// Offsets are below this, so one bounds check covers every load for a block.
const REACH: usize = 32;

/// The first block from `from` on in which a position before `limit` passes, or one with no bits.
/// Every probe of such a position must fall inside the haystack.
///
/// `rest` are tried only on blocks with a position that passes `lead`. They cost nothing where
/// `lead` is rare, and keep the scan going in text where it is not.
#[inline(always)]
pub(crate) fn scan_for<'a, P, const N: usize>(
    lead: &'a [P; N],
    rest: &'a [P],
    haystack: &'a [u8],
    from: usize,
    limit: usize,
) -> Hits
where
    Scan<'a, P, AnyHit, N>: Kernel<Output = Hits>,
{
    cpu::run(Scan { lead, rest, haystack, from, limit, goal: AnyHit })
}

/// The first position in `from..limit` that holds a member, or `limit`.
pub(crate) fn first_member(member: &Member, haystack: &[u8], from: usize, limit: usize) -> usize {
    scan_for(core::array::from_ref(member), &[], haystack, from, limit).first().unwrap_or(limit)
}

/// The first block of `member`'s answers that holds `length` hits in a row, for `length` up to 32.
pub(crate) fn scan_for_run(member: &Member, length: usize, haystack: &[u8], from: usize) -> Hits {
    let (lead, limit) = (core::array::from_ref(member), haystack.len());
    cpu::run(Scan { lead, rest: &[], haystack, from, limit, goal: HitsInARow(length) })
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
    lead: &'a [P; N],
    rest: &'a [P],
    haystack: &'a [u8],
    from: usize,
    limit: usize,
    goal: G,
}

/// The lanes of one block. Only words need all eight.
struct Lanes<V: Simd>(V, [V::Vector; 8]);

impl<V: Simd> Lanes<V> {
    const PARTS: usize = BLOCK / V::LANES;

    #[inline(always)]
    fn narrow<P: VectorProbe<V>>(&mut self, probes: &[P], bytes: &[u8; BLOCK + REACH]) {
        let Self(simd, parts) = self;
        for probe in probes {
            for (index, part) in parts[..Self::PARTS].iter_mut().enumerate() {
                let loaded = simd.load(&bytes[probe.offset() % REACH + index * V::LANES..]);
                *part = simd.and(*part, probe.lanes(*simd, loaded));
            }
        }
    }

    #[inline(always)]
    fn any<P: VectorProbe<V>>(&self) -> bool {
        let Self(simd, parts) = self;
        let mut any = parts[0];
        for &part in &parts[1..Self::PARTS] {
            any = simd.or(any, part);
        }
        simd.bits(P::answers(*simd, any)) != 0
    }

    #[inline(always)]
    fn bits<P: VectorProbe<V>>(&self) -> u64 {
        let Self(simd, parts) = self;
        let mut bits = simd.bits(P::answers(*simd, parts[0]));
        for (index, &part) in parts[..Self::PARTS].iter().enumerate().skip(1) {
            // If LLVM sees masks being joined, it joins the vectors instead, a byte at a time.
            bits |= core::hint::black_box(simd.bits(P::answers(*simd, part))) << (index * V::LANES);
        }
        bits
    }
}

impl<P: Probe, G: Goal, const N: usize> Scan<'_, P, G, N> {
    #[inline(always)]
    fn vectors<V: Simd>(self, simd: V) -> Hits
    where
        P: VectorProbe<V>,
    {
        let (length, mut at) = (self.goal.length(), self.from);
        let whole_blocks =
            &self.haystack[..self.haystack.len().min(self.limit.saturating_add(REACH))];
        let mut ahead = whole_blocks.get(at..).unwrap_or_default();
        while let Some(bytes) = ahead.first_chunk() {
            let mut lanes = Lanes(simd, [simd.splat(0xFF); 8]);
            lanes.narrow(self.lead, bytes);
            if lanes.any::<P>() {
                lanes.narrow(self.rest, bytes);
                let bits = lanes.bits::<P>();
                if run_starts(bits, length) != 0 {
                    let start = whole_blocks.len() - ahead.len();
                    return Hits { start, bits };
                }
            }
            ahead = &ahead[BLOCK - (length - 1) % REACH..];
        }
        at = at.max(whole_blocks.len() - ahead.len());
        self.block_by_block(
            at,
            #[inline(always)]
            |start, end| self.late_block(simd, start, end),
        )
    }

    /// Goes on from `start`, with `bits_of` to test each range of up to 64 positions.
    #[inline(always)]
    fn block_by_block(&self, mut start: usize, bits_of: impl Fn(usize, usize) -> u64) -> Hits {
        let length = self.goal.length();
        while start < self.limit {
            let end = self.limit.min(start + BLOCK);
            let bits = bits_of(start, end);
            if run_starts(bits, length) != 0 {
                return Hits { start, bits };
            }
            start = if end == self.limit { end } else { end + 1 - length };
        }
        Hits::default()
    }

    /// The bits of `start..end`, too near the haystack's end for whole loads.
    #[inline(always)]
    fn late_block<V: Simd>(&self, simd: V, start: usize, end: usize) -> u64
    where
        P: VectorProbe<V>,
    {
        let Some(last) = end.checked_sub(V::LANES) else {
            let half = load_ends(simd, self.haystack.get(..end).unwrap_or_default()).1;
            let ends = self.answers(
                simd,
                0,
                end,
                #[inline(always)]
                |bytes| load_ends(simd, bytes).0,
            );
            return (ends & low_bits(half) | (ends >> half & low_bits(half)) << (end - half))
                >> start;
        };
        let (mut at, mut bits) = (start, 0);
        while at < end {
            // The last vector overlaps the one before it.
            let from = at.min(last);
            let answers = self.answers(
                simd,
                from,
                V::LANES,
                #[inline(always)]
                |bytes| simd.load(bytes),
            );
            bits |= answers >> (at - from) << (at - start);
            at += V::LANES;
        }
        bits
    }

    /// One vector's answers about the `count` positions from `at`.
    #[inline(always)]
    fn answers<V: Simd>(
        &self,
        simd: V,
        at: usize,
        count: usize,
        load: impl Fn(&[u8]) -> V::Vector,
    ) -> u64
    where
        P: VectorProbe<V>,
    {
        let mut shared = simd.splat(0xFF);
        for probes in [&self.lead[..], self.rest] {
            for probe in probes {
                let from = at + probe.offset();
                let Some(bytes) = self.haystack.get(from..from + count) else { return 0 };
                shared = simd.and(shared, probe.lanes(simd, load(bytes)));
            }
            if simd.bits(P::answers(simd, shared)) == 0 {
                return 0;
            }
        }
        simd.bits(P::answers(simd, shared))
    }

    /// The plain twin of `vectors`.
    fn bytes(self) -> Hits {
        let passes = |at: usize| {
            let narrow =
                |shared, probe: &P| shared & probe.byte(u8_at(self.haystack, at + probe.offset()));
            let shared = self.lead.iter().fold(0xFF, narrow);
            (self.rest.is_empty() || shared != 0) && self.rest.iter().fold(shared, narrow) != 0
        };
        self.block_by_block(self.from, |start, end| {
            (start..end).rev().fold(0, |bits, at| bits << 1 | u64::from(passes(at)))
        })
    }
}

impl<G: Goal, const N: usize> Kernel for Scan<'_, Masked, G, N> {
    type Output = Hits;

    #[inline(always)]
    fn with_shuffles<V: Shuffle>(self, simd: V) -> Hits {
        self.vectors(simd)
    }

    #[inline(always)]
    fn without_shuffles<V: Simd>(self, simd: V) -> Hits {
        self.vectors(simd)
    }
}

macro_rules! needs_shuffles {
    ($($probe:ty),*) => {$(
        impl<G: Goal, const N: usize> Kernel for Scan<'_, $probe, G, N> {
            type Output = Hits;

            #[inline(always)]
            fn with_shuffles<V: Shuffle>(self, simd: V) -> Hits {
                self.vectors(simd)
            }

            #[inline(always)]
            fn without_shuffles<V: Simd>(self, _: V) -> Hits {
                self.bytes()
            }
        }
    )*};
}

needs_shuffles!(Member, Buckets);
