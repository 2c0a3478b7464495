//! After Hyperscan's FDR: a shift-or filter on the first pairs of bytes of many factors.

use super::{
    BLOCK, Hits, cpu,
    vector::{Kernel, Narrow, Permute, Shuffle, low_bits},
};
use crate::table::{entry, padded_word};
use rexa_contract::{
    scan::fdr::{self, OFFSETS, SETTLED, TABLE_BYTES},
    thresholds::FEW_FOR_FDR_VECTORS,
};

/// For more factors than Teddy's buckets can tell apart.
pub struct Fdr {
    pub table: &'static [u8; TABLE_BYTES],
    /// The same bytes for vectors, where the CPU may have them: those for each offset lie together.
    pub planes: Option<&'static [u8; TABLE_BYTES]>,
}

impl Fdr {
    /// The first hits in `from..limit`.
    #[inline(always)]
    pub(crate) fn first(&self, haystack: &[u8], from: usize, limit: usize) -> Hits {
        cpu::run(self, haystack, (from, limit))
    }
}

impl Kernel for &Fdr {
    type Input = (usize, usize);
    type Output = Hits;

    #[inline(always)]
    fn with_permutes<V: Permute, N>(
        self,
        simd: V,
        _: N,
        haystack: &[u8],
        (from, limit): Self::Input,
    ) -> Hits {
        match self.planes {
            Some(planes) if limit > from + FEW_FOR_FDR_VECTORS => {
                by_vectors(simd, planes, haystack, from, limit)
            }
            _ => by_words(self.table, haystack, from, limit),
        }
    }

    #[inline(always)]
    fn with_shuffles<V: Shuffle, N: Narrow>(
        self,
        _: V,
        narrow: N,
        haystack: &[u8],
        range: Self::Input,
    ) -> Hits {
        self.without_shuffles(narrow, haystack, range)
    }

    #[inline(always)]
    fn without_shuffles<V>(self, _: V, haystack: &[u8], (from, limit): Self::Input) -> Hits {
        by_words(self.table, haystack, from, limit)
    }
}

/// A permute takes seven bits of a pair's entry, and the other three choose its part of the plane.
#[inline(always)]
fn by_vectors<V: Permute>(
    simd: V,
    planes: &[u8; TABLE_BYTES],
    haystack: &[u8],
    mut at: usize,
    limit: usize,
) -> Hits {
    const PARTS: usize = TABLE_BYTES / OFFSETS / (2 * BLOCK);
    const TWO_BITS_RAISED: [u8; 16] = [0, 32, 64, 96, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0];
    while at < limit {
        // If LLVM sees that the table stays the same, it copies all of it to the stack before the loop.
        let planes = core::hint::black_box(planes);
        let ahead = haystack.get(at..).unwrap_or_default();
        let (firsts, seconds) = match ahead.first_chunk::<{ BLOCK + 1 }>() {
            Some(bytes) => (simd.load(bytes), simd.load(&bytes[1..])),
            None => (simd.load_prefix(ahead), simd.load_prefix(ahead.get(1..).unwrap_or_default())),
        };
        let raised = simd.lookup(&TWO_BITS_RAISED, simd.and(seconds, simd.splat(3)));
        let mut ruled_out = [simd.or(simd.and(firsts, simd.splat(0x1F)), raised); OFFSETS];
        for part in 0..PARTS {
            let lanes = simd
                .bits(simd.equal(simd.and(seconds, simd.splat(0x1C)), simd.splat(4 * part as u8)));
            for (offset, entries) in ruled_out.iter_mut().enumerate() {
                let table = &planes[fdr::plane_cell(2 * BLOCK * part, offset)..];
                *entries = simd.permute_some(
                    [simd.load(table), simd.load(&table[BLOCK..])],
                    *entries,
                    lanes,
                );
            }
        }
        let mut all = ruled_out[0];
        for (offset, &entries) in ruled_out.iter().enumerate().skip(1) {
            all = simd.or(all, simd.permute([entries; 2], simd.lanes_from(offset)));
        }
        let bits = !simd.bits(simd.equal(all, simd.splat(0xFF))) & low_bits(SETTLED);
        if bits != 0 {
            return Hits { start: at, bits: bits & low_bits(SETTLED.min(limit - at)) };
        }
        at += SETTLED;
    }
    Hits::default()
}

// `ruled_out` works out two entries at once, and shifts them into a word.
const _: () = assert!(fdr::entry(0x1F, 0) == 0x1F && fdr::entry(0, 0x1F) == 0x3E0);
const _: () = assert!(fdr::OFFSETS == 4 && fdr::cell(0, 0) == 3);

/// The buckets ruled out by the first four pairs of `word`, a byte for each position from three
/// before it.
#[inline(always)]
fn ruled_out(table: &[u8; TABLE_BYTES], word: u64) -> u64 {
    let keys = |word: u64| (word & 0x001F_001F) | (word >> 3 & 0x03E0_03E0);
    let look_up = |key: u64| u64::from(u32::from_le_bytes(entry(table, (key & 0x3FF) as usize)));
    let (even, odd) = (keys(word), keys(word >> 8));
    look_up(even) | look_up(odd) << 8 | look_up(even >> 16) << 16 | look_up(odd >> 16) << 24
}

#[inline(never)]
fn by_words(table: &[u8; TABLE_BYTES], haystack: &[u8], from: usize, mut limit: usize) -> Hits {
    // Rules out the three positions before `from`.
    let mut carried = 0x00FF_FFFF;
    let (mut at, mut hits) = (from, Hits::default());
    while at < limit + 3 {
        let state = carried | ruled_out(table, padded_word(haystack, at));
        let mut open = !state as u32;
        while open != 0 {
            let lane = open.trailing_zeros() as usize / 8;
            let position = at + lane - 3;
            if hits.bits == 0 {
                (hits.start, limit) = (position, limit.min(position + SETTLED));
            }
            hits.bits |= u64::from(position < limit) << ((position - hits.start) % BLOCK);
            open &= !(0xFF << (8 * lane));
        }
        carried = state >> 32;
        at += 4;
    }
    hits
}
