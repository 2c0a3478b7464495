//! Scans a haystack with vectors for the positions that pass a few probes, one *block* of 64 positions at a time.
//!
//! A *probe* tests the byte at a fixed offset from a position. Each probe yields a byte, and the position is a *hit* if
//! all those bytes share a bit. A `Teddy` probe has a bit for each bucket of literals, so its hits agree on a bucket.
//! A scan returns the first block that has a hit, as a bitmap. Two probes for `fox`:
//!
//! ```text
//! haystack           a fix, a fox
//! `f` at offset 0    001000000100
//! `x` at offset 2    001000000100
//! hits               001000000100    the caller rejects `fix`
//! ```
//!
//! A *run scan* has one probe, and stops only at a block with `length` hits in a row.
//!
//! No hit is missed, because the blocks leave no gaps. In a run scan they overlap by `length - 1` positions, so each such
//! run lies wholly in some block. A scan is linear, because a block costs a bounded number of loads for each probe, and
//! every step but the first and the last advances by more than half a block.
//!
//! No load passes the haystack's end. The last positions are read by masked loads (`masked`), by vectors that are moved
//! back (`late_block`), or, if the haystack has fewer positions than a vector has lanes, in two halves (`short_block`).

use super::{
    block::{Hits, run_starts},
    cpu,
    level::Level,
    probe::{Masked, Probe, Teddy, Truffle, VectorProbe},
    vector::{Kernel, Narrow, Permute, Shuffle, Simd, load_ends, low_bits},
};
use crate::table::{cold_path, u8_at};
use rexa_contract::scan::{BLOCK, LONGEST_RUN, REACH};

/// The probes that a position must all pass, in two stages.
pub struct Probes<P: 'static, const LEAD: usize> {
    /// The probes that test every block.
    pub lead: [P; LEAD],
    /// The probes that test only blocks in which some position passed `lead`. They cost nothing while such blocks are
    /// rare, and spare the caller false hits in text where such blocks are common.
    pub rest: &'static [P],
}

/// With AVX-512, a scan of at most this many positions uses masked loads only: the main loop would not repay its set-up.
const NEAR: usize = 4 * BLOCK;

/// The first block with a hit in `from..limit`. No bit is set if there is no hit.
/// For every position before `limit`, the byte that each probe tests must lie inside the haystack.
#[inline(always)]
pub(crate) fn scan_for<P: Probe, const N: usize>(
    probes: &Probes<P, N>,
    haystack: &[u8],
    from: usize,
    limit: usize,
) -> Hits
where
    for<'a> &'a Probes<P, N>: Kernel<Input = (usize, usize), Output = Hits>,
    for<'a> Far<'a, P, N>: Kernel<Input = (usize, usize), Output = Hits>,
{
    debug_assert!(
        probes
            .lead
            .iter()
            .chain(probes.rest)
            .all(|probe| probe.offset() < REACH && limit + probe.offset() <= haystack.len()),
        "a probe reaches too far"
    );
    if limit > from + NEAR && matches!(Level::known(), None | Some(Level::Widest)) {
        return cpu::run(Far(probes), haystack, (from, limit));
    }
    cpu::run(probes, haystack, (from, limit))
}

/// The first position in `from..limit` that passes the probe `member`, or `limit` if none does.
pub(crate) fn first_member(member: &Truffle, haystack: &[u8], from: usize, limit: usize) -> usize {
    scan_for(&Probes { lead: [*member], rest: &[] }, haystack, from, limit).first().unwrap_or(limit)
}

/// The first block from `from` on in which `length` positions in a row pass `member`, whose offset must be 0.
/// The bitmap has every hit of that block, and not only the starts of runs.
pub(crate) fn scan_for_run(member: &Truffle, length: usize, haystack: &[u8], from: usize) -> Hits {
    debug_assert!((1..=LONGEST_RUN).contains(&length));
    cpu::run(member, haystack, (from, HitsInARow(length)))
}

/// The condition for stopping at a block. It is a type so that an ordinary scan compiles with the constant length 1.
pub(crate) trait Wanted: Copy {
    /// How many hits in a row the block must have.
    fn length(self) -> usize;
}

#[derive(Clone, Copy)]
pub(crate) struct AnyHit;

impl Wanted for AnyHit {
    #[inline(always)]
    fn length(self) -> usize {
        1
    }
}

#[derive(Clone, Copy)]
pub(crate) struct HitsInARow(usize);

impl Wanted for HitsInARow {
    #[inline(always)]
    fn length(self) -> usize {
        self.0
    }
}

/// The arguments of one scan. `N` is the number of lead probes.
pub(crate) struct Pass<'a, P, G, const N: usize> {
    /// The probes that test every block.
    lead: &'a [P; N],
    /// The probes that test only blocks in which some position passed `lead`.
    rest: &'a [P],
    haystack: &'a [u8],
    /// The first position to test.
    from: usize,
    /// One past the last position to test.
    limit: usize,
    /// Which blocks stop the scan.
    goal: G,
}

/// The `and` of the probes' results so far, with a lane for each position of a block. A lane's encoding is the probe
/// type's own, and `VectorProbe::answers` turns it into pass or fail.
///
/// A *part* is one vector of the block, and at most `MOST_PARTS` are in use. The array has eight, because the
/// smallest vector is a 64-bit word with eight lanes.
struct Lanes<V: Simd, const MOST_PARTS: usize>(V, [V::Vector; 8]);

impl<V: Simd, const MOST_PARTS: usize> Lanes<V, MOST_PARTS> {
    const PARTS: usize = if BLOCK / V::LANES < MOST_PARTS { BLOCK / V::LANES } else { MOST_PARTS };

    /// Rules out the positions that fail `probe`. `bytes_at(i)` must give at least a vector of bytes to test for part `i`.
    #[inline(always)]
    fn narrow_by<'b>(
        &mut self,
        probe: &impl VectorProbe<V>,
        bytes_at: impl Fn(usize) -> Option<&'b [u8]>,
    ) {
        let Self(simd, parts) = self;
        for (index, part) in parts[..Self::PARTS].iter_mut().enumerate() {
            let Some(bytes) = bytes_at(index).filter(|bytes| bytes.len() >= V::LANES) else {
                return cold_path();
            };
            *part = simd.and(*part, probe.lanes(*simd, simd.load(bytes)));
        }
    }

    /// Applies `probes` to the block that starts at `bytes[0]`. An offset is below `REACH`, so `% REACH` changes no
    /// value; it lets the compiler drop the bounds checks.
    #[inline(always)]
    fn narrow<P: VectorProbe<V>>(&mut self, probes: &[P], bytes: &[u8; BLOCK + REACH]) {
        for probe in probes {
            self.narrow_by(probe, |index| bytes.get(probe.offset() % REACH + index * V::LANES..));
        }
    }

    /// Whether some position has passed every probe so far. It extracts one bitmap, where `bits` extracts one for each part.
    #[inline(always)]
    fn any<P: VectorProbe<V>>(&self) -> bool {
        let Self(simd, parts) = self;
        let mut any = parts[0];
        for &part in &parts[1..Self::PARTS] {
            any = simd.or(any, part);
        }
        simd.bits(P::answers(*simd, any)) != 0
    }

    /// A bit for each position that has passed every probe so far.
    #[inline(always)]
    fn bits<P: VectorProbe<V>>(&self) -> u64 {
        let Self(simd, parts) = self;
        let mut bits = simd.bits(P::answers(*simd, parts[0]));
        for (index, &part) in parts[..Self::PARTS].iter().enumerate().skip(1) {
            // Without `black_box`, LLVM joins the vectors a byte at a time instead of joining their bitmaps.
            bits |= core::hint::black_box(simd.bits(P::answers(*simd, part))) << (index * V::LANES);
        }
        bits
    }
}

/// Drops four blocks at a time from the front of `ahead`, until the next four have a hit of `probe` or too few bytes remain.
#[inline(always)]
fn past_empty_blocks<'h, V: Simd, P: VectorProbe<V>>(
    simd: V,
    probe: &P,
    mut ahead: &'h [u8],
) -> &'h [u8] {
    const STEP: usize = 4 * BLOCK;
    while let Some(bytes) = ahead.first_chunk::<{ STEP + REACH }>() {
        let mut any = simd.splat(0);
        for vector in bytes[probe.offset() % REACH..][..STEP].chunks_exact(V::LANES) {
            any = simd.or(any, P::answers(simd, probe.lanes(simd, simd.load(vector))));
        }
        if simd.bits(any) != 0 {
            break;
        }
        ahead = &ahead[STEP..];
    }
    ahead
}

impl<P: Probe, G: Wanted, const N: usize> Pass<'_, P, G, N> {
    /// The main scan: whole blocks while their loads fit, and then the remaining positions.
    /// `narrow` has at most 16 lanes, for a haystack that is too short for `simd`.
    #[inline(always)]
    fn vectors<V: Simd, T: Narrow>(self, simd: V, narrow: T) -> Hits
    where
        P: VectorProbe<V> + VectorProbe<T>,
    {
        let (length, mut at) = (self.goal.length(), self.from);
        // A block needs `BLOCK + REACH` bytes of this slice, so all its positions lie before `limit`.
        let whole_blocks =
            &self.haystack[..self.haystack.len().min(self.limit.saturating_add(REACH))];
        // A local copy cannot change, so the compiler builds the probes' vectors once, outside the loop.
        let lead = *self.lead;
        let mut ahead = whole_blocks.get(at..).unwrap_or_default();
        // How many positions the next block shares with this one. A run scan always shares `length - 1`. Any other scan
        // overlaps only its first two blocks, by as much as aligns the first probe's loads with cache lines.
        let mut overlap = if length == 1 {
            (ahead.as_ptr().addr() + lead[0].offset()) % BLOCK
        } else {
            (length - 1) % REACH
        };
        // A lone probe costs less than this loop's branches, so after the first block `past_empty_blocks` gets one turn.
        let mut may_hurry = N == 1 && length == 1 && V::LANES >= 32 && self.rest.is_empty();
        // Invariant: `ahead` is a suffix of `whole_blocks`, and no run of `length` hits starts between `from` and `ahead`.
        while let Some(bytes) = ahead.first_chunk() {
            let mut lanes = Lanes::<V, 8>(simd, [simd.splat(0xFF); 8]);
            lanes.narrow(&lead, bytes);
            if lanes.any::<P>() {
                lanes.narrow(self.rest, bytes);
                let bits = lanes.bits::<P>();
                if run_starts(bits, length) != 0 {
                    let start = whole_blocks.len() - ahead.len();
                    return Hits { start, bits };
                }
            }
            ahead = ahead.get(BLOCK - overlap..).unwrap_or_default();
            overlap = (length - 1) % REACH;
            if core::mem::take(&mut may_hurry) {
                ahead = past_empty_blocks(simd, &lead[0], ahead);
            }
        }
        at = at.max(whole_blocks.len() - ahead.len());
        if V::LOADS_PREFIXES {
            return self.masked(simd, at);
        }
        self.block_by_block(
            at,
            #[inline(always)]
            |start, end| match end {
                _ if end >= V::LANES => self.late_block::<V, 8>(simd, start, end),
                _ if end >= T::LANES => self.late_block::<T, 2>(narrow, start, end),
                _ => self.short_block(narrow, end) >> start,
            },
        )
    }

    /// Scans from `start` on with masked loads, which give zeros past the haystack's end. One vector must hold a block.
    #[inline(always)]
    fn masked<V: Simd>(&self, simd: V, mut start: usize) -> Hits
    where
        P: VectorProbe<V>,
    {
        let length = self.goal.length();
        // Invariant: no run of `length` hits starts in `from..start`.
        // Zeros may pass a probe, so bits from `limit` on are cleared.
        while start < self.limit {
            let ahead = self.haystack.get(start..).unwrap_or_default();
            let mut lanes = simd.splat(0xFF);
            for probe in self.lead {
                lanes = simd.and(
                    lanes,
                    probe.lanes(simd, simd.load_prefix(&ahead[probe.offset().min(ahead.len())..])),
                );
            }
            if simd.bits(P::answers(simd, lanes)) != 0 {
                for probe in self.rest {
                    lanes = simd.and(
                        lanes,
                        probe.lanes(
                            simd,
                            simd.load_prefix(&ahead[probe.offset().min(ahead.len())..]),
                        ),
                    );
                }
                let bits = simd.bits(P::answers(simd, lanes))
                    & low_bits((self.limit - start).min(V::LANES));
                if run_starts(bits, length) != 0 {
                    return Hits { start, bits };
                }
            }
            start += V::LANES + 1 - length;
        }
        Hits::default()
    }

    /// Scans from `start` on. `bits_of(start, end)` gives the hits among up to 64 positions, with bit 0 for `start`.
    #[inline(always)]
    fn block_by_block(&self, mut start: usize, bits_of: impl Fn(usize, usize) -> u64) -> Hits {
        let length = self.goal.length();
        // Invariant: no run of `length` hits starts in `from..start`.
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

    /// The hits in `start..end`, a range too near the end for a whole block's loads.
    /// `end` must be at least `V::LANES`, and `MOST_PARTS` vectors must cover the range.
    #[inline(always)]
    fn late_block<V: Simd, const MOST_PARTS: usize>(&self, simd: V, start: usize, end: usize) -> u64
    where
        P: VectorProbe<V>,
    {
        let last = end - V::LANES;
        // A vector that would pass `end` is moved back to finish there, so no branch depends on the range's length.
        // With 16 lanes, `100..120` is loaded at 100 and 104, and any further part at 104 again.
        let places: [usize; 8] = core::array::from_fn(|index| last.min(start + index * V::LANES));
        let mut lanes = Lanes::<V, MOST_PARTS>(simd, [simd.splat(0xFF); 8]);
        for probes in [&self.lead[..], self.rest] {
            for probe in probes {
                let Some(bytes) = self.bytes_for(probe, end) else { return 0 };
                lanes.narrow_by(
                    probe,
                    #[inline(always)]
                    |index| bytes.get(places[index]..),
                );
            }
            if !lanes.any::<P>() {
                return 0;
            }
        }
        let mut bits = 0;
        // The right shift drops the lanes that a vector gained by moving back: 12 of the second vector's, in the example.
        for (index, &place) in places[..Lanes::<V, MOST_PARTS>::PARTS].iter().enumerate() {
            let lane = index * V::LANES;
            bits |= simd.bits(P::answers(simd, lanes.1[index])) >> ((start + lane - place) % BLOCK)
                << lane;
        }
        bits
    }

    /// The hits in `0..count`, where `count` is at least 1 and less than `V::LANES`.
    ///
    /// One vector holds the first `half` positions and then the last `half`. If `count` is 6, those are `0..4` and `2..6`.
    #[inline(always)]
    fn short_block<V: Narrow>(&self, simd: V, count: usize) -> u64
    where
        P: VectorProbe<V>,
    {
        let (mut shared, mut ends, mut half) = (simd.splat(0xFF), 0, 1);
        for probes in [&self.lead[..], self.rest] {
            for probe in probes {
                let Some(bytes) = self.bytes_for(probe, count) else { return 0 };
                let loaded;
                (loaded, half) = load_ends(simd, bytes);
                shared = simd.and(shared, probe.lanes(simd, loaded));
            }
            ends = simd.bits(P::answers(simd, shared));
            if ends == 0 {
                return 0;
            }
        }
        ends & low_bits(half) | (ends >> half & low_bits(half)) << (count - half)
    }

    /// The bytes that `probe` tests for the positions `0..count`.
    #[inline(always)]
    fn bytes_for(&self, probe: &P, count: usize) -> Option<&[u8]> {
        self.haystack.get(probe.offset()..)?.get(..count)
    }

    /// The scalar fallback for `vectors`, where the probes need a shuffle instruction that the CPU lacks.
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

/// The AVX-512 scan of more than `NEAR` positions. As a separate kernel it compiles to a separate function, so the
/// scan of a short line saves no registers for the main loop.
pub(crate) struct Far<'a, P: 'static, const N: usize>(&'a Probes<P, N>);

impl<P, const N: usize> Probes<P, N> {
    #[inline(always)]
    fn scan<'a>(
        &'a self,
        haystack: &'a [u8],
        (from, limit): (usize, usize),
    ) -> Pass<'a, P, AnyHit, N> {
        Pass { lead: &self.lead, rest: self.rest, haystack, from, limit, goal: AnyHit }
    }
}

/// Implements both kernels for each type of probe. The expression is the scan for a CPU without shuffles.
///
/// Only AVX-512 has permutes. `Far` runs on another CPU only while the CPU is still undetected, and then defers to `Probes`.
macro_rules! kernels {
    ($($probe:ty: |$scan:ident, $simd:pat_param| $without_shuffles:expr;)*) => {$(
        impl<const N: usize> Kernel for &Probes<$probe, N> {
            type Input = (usize, usize);
            type Output = Hits;

            #[inline(always)]
            fn with_permutes<V: Permute, T: Shuffle + Narrow>(self, simd: V, _: T, haystack: &[u8], range: (usize, usize)) -> Hits {
                self.scan(haystack, range).masked(simd, range.0)
            }

            #[inline(always)]
            fn with_shuffles<V: Shuffle, T: Shuffle + Narrow>(self, simd: V, narrow: T, haystack: &[u8], range: (usize, usize)) -> Hits {
                self.scan(haystack, range).vectors(simd, narrow)
            }

            #[inline(always)]
            fn without_shuffles<V: Narrow>(self, $simd: V, haystack: &[u8], range: (usize, usize)) -> Hits {
                let $scan = self.scan(haystack, range);
                $without_shuffles
            }
        }

        impl<const N: usize> Kernel for Far<'_, $probe, N> {
            type Input = (usize, usize);
            type Output = Hits;

            #[inline(always)]
            fn with_permutes<V: Permute, T: Shuffle + Narrow>(self, simd: V, narrow: T, haystack: &[u8], range: (usize, usize)) -> Hits {
                self.0.scan(haystack, range).vectors(simd, narrow)
            }

            #[inline(always)]
            fn with_shuffles<V: Shuffle, T: Shuffle + Narrow>(self, _: V, _: T, haystack: &[u8], range: (usize, usize)) -> Hits {
                cpu::run(self.0, haystack, range)
            }

            #[inline(always)]
            fn without_shuffles<V: Narrow>(self, _: V, haystack: &[u8], range: (usize, usize)) -> Hits {
                cpu::run(self.0, haystack, range)
            }
        }
    )*};
}

kernels! {
    Masked: |scan, simd| scan.vectors(simd, simd);
    Truffle: |scan, _| scan.bytes();
    Teddy: |scan, _| scan.bytes();
}

impl Truffle {
    /// A run scan with this probe alone, up to the haystack's end.
    #[inline(always)]
    fn run_scan<'a>(
        &'a self,
        haystack: &'a [u8],
        (from, goal): (usize, HitsInARow),
    ) -> Pass<'a, Self, HitsInARow, 1> {
        Pass {
            lead: core::array::from_ref(self),
            rest: &[],
            haystack,
            from,
            limit: haystack.len(),
            goal,
        }
    }
}

/// The kernel of `scan_for_run`.
impl Kernel for &Truffle {
    type Input = (usize, HitsInARow);
    type Output = Hits;

    #[inline(always)]
    fn with_shuffles<V: Shuffle, T: Shuffle + Narrow>(
        self,
        simd: V,
        narrow: T,
        haystack: &[u8],
        input: Self::Input,
    ) -> Hits {
        self.run_scan(haystack, input).vectors(simd, narrow)
    }

    #[inline(always)]
    fn without_shuffles<V: Narrow>(self, _: V, haystack: &[u8], input: Self::Input) -> Hits {
        self.run_scan(haystack, input).bytes()
    }
}
