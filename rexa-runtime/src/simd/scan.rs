//! Scans a haystack, 64 positions at a time, for those that pass some probes.

use super::{
    block::{Hits, run_starts},
    cpu,
    level::Level,
    probe::{Masked, Probe, Teddy, Truffle, VectorProbe},
    vector::{Kernel, Narrow, Permute, Shuffle, Simd, load_ends, low_bits},
};
use crate::table::{cold_path, u8_at};
use rexa_contract::scan::{BLOCK, LONGEST_RUN, REACH};

/// Probes that see every block, and more for the blocks that pass them. Those cost nothing where
/// the lead probes are rare, and keep the scan going in text where they are not.
pub struct Probes<P: 'static, const LEAD: usize> {
    pub lead: [P; LEAD],
    pub rest: &'static [P],
}

/// With no more positions than this, masked loads beat setting up the loop for a long haystack.
const NEAR: usize = 4 * BLOCK;

/// The first block from `from` on in which a position before `limit` passes, or one with no bits.
/// Every probe of such a position must fall inside the haystack.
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

/// The first position in `from..limit` that holds a member, or `limit`.
pub(crate) fn first_member(member: &Truffle, haystack: &[u8], from: usize, limit: usize) -> usize {
    scan_for(&Probes { lead: [*member], rest: &[] }, haystack, from, limit).first().unwrap_or(limit)
}

/// The first block of `member`'s answers that holds `length` hits in a row.
pub(crate) fn scan_for_run(member: &Truffle, length: usize, haystack: &[u8], from: usize) -> Hits {
    debug_assert!((1..=LONGEST_RUN).contains(&length));
    cpu::run(member, haystack, (from, HitsInARow(length)))
}

/// What makes a scan stop at a block.
pub(crate) trait Wanted: Copy {
    /// How many hits in a row.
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

pub(crate) struct Pass<'a, P, G, const N: usize> {
    lead: &'a [P; N],
    rest: &'a [P],
    haystack: &'a [u8],
    from: usize,
    limit: usize,
    goal: G,
}

/// The lanes of one block, or of its first vectors. Only words need all eight.
struct Lanes<V: Simd, const MOST_PARTS: usize>(V, [V::Vector; 8]);

impl<V: Simd, const MOST_PARTS: usize> Lanes<V, MOST_PARTS> {
    const PARTS: usize = if BLOCK / V::LANES < MOST_PARTS { BLOCK / V::LANES } else { MOST_PARTS };

    /// `bytes_at` gives what the probe sees in each part.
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

    #[inline(always)]
    fn narrow<P: VectorProbe<V>>(&mut self, probes: &[P], bytes: &[u8; BLOCK + REACH]) {
        for probe in probes {
            self.narrow_by(probe, |index| bytes.get(probe.offset() % REACH + index * V::LANES..));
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

/// `ahead` from the first few blocks on in which `probe` has a hit, or which are its last.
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
    #[inline(always)]
    fn vectors<V: Simd, T: Narrow>(self, simd: V, narrow: T) -> Hits
    where
        P: VectorProbe<V> + VectorProbe<T>,
    {
        let (length, mut at) = (self.goal.length(), self.from);
        let whole_blocks =
            &self.haystack[..self.haystack.len().min(self.limit.saturating_add(REACH))];
        // A copy, which nothing can change, so that its vectors are made once.
        let lead = *self.lead;
        let mut ahead = whole_blocks.get(at..).unwrap_or_default();
        // The first step brings the first probe's loads to the start of a cache line.
        let mut overlap = if length == 1 {
            (ahead.as_ptr().addr() + lead[0].offset()) % BLOCK
        } else {
            (length - 1) % REACH
        };
        // A lone probe is so quick that the loop's own branches would bound it.
        let mut may_hurry = N == 1 && length == 1 && V::LANES >= 32 && self.rest.is_empty();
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

    /// Goes on from `start` with loads that stop at the haystack's end.
    #[inline(always)]
    fn masked<V: Simd>(&self, simd: V, mut start: usize) -> Hits
    where
        P: VectorProbe<V>,
    {
        let length = self.goal.length();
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

    /// The bits of `start..end`, too near the haystack's end for whole loads. At least one vector lies before `end`,
    /// and `MOST_PARTS` of them cover the range.
    #[inline(always)]
    fn late_block<V: Simd, const MOST_PARTS: usize>(&self, simd: V, start: usize, end: usize) -> u64
    where
        P: VectorProbe<V>,
    {
        let last = end - V::LANES;
        // Vectors that would pass the end move back over the others, so no branch depends on the length.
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
        for (index, &place) in places[..Lanes::<V, MOST_PARTS>::PARTS].iter().enumerate() {
            let lane = index * V::LANES;
            bits |= simd.bits(P::answers(simd, lanes.1[index])) >> ((start + lane - place) % BLOCK)
                << lane;
        }
        bits
    }

    /// The bits of the first `count` positions, fewer than a vector's.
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

    /// What `probe` looks at for the first `count` positions.
    #[inline(always)]
    fn bytes_for(&self, probe: &P, count: usize) -> Option<&[u8]> {
        self.haystack.get(probe.offset()..)?.get(..count)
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

/// The scan of a long haystack. It is a kernel of its own, so that a short line's saves no registers for it.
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
