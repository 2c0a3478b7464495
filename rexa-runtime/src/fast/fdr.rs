//! A scalar form of Hyperscan's FDR: a shift-or filter on the first pairs of bytes of many factors.

use crate::{
    simd::Hits,
    table::{entry, padded_word},
};
use rexa_contract::scan::fdr::{self, TABLE_BYTES};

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

/// The first position in `from..limit` to pass, alone.
#[inline(never)]
pub(crate) fn scan(table: &[u8; TABLE_BYTES], haystack: &[u8], from: usize, limit: usize) -> Hits {
    // Rules out the three positions before `from`.
    let mut carried = 0x00FF_FFFF;
    let mut at = from;
    while at < limit + 3 {
        let state = carried | ruled_out(table, padded_word(haystack, at));
        let open = !state as u32;
        if open != 0 {
            let start = at + open.trailing_zeros() as usize / 8 - 3;
            return Hits { start, bits: (start < limit).into() };
        }
        carried = state >> 32;
        at += 4;
    }
    Hits::default()
}
