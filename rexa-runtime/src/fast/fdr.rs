//! A shift-or filter on the first four pairs of bytes of many factors, in eight buckets.
//!
//! The table has 32 bits for each pair, keyed by the low five bits of both bytes. Byte `3 - i` of an
//! entry has a bit set for each bucket that cannot have that pair at offset `i`.

use crate::{
    simd::Hits,
    table::{entry, padded_word},
};

/// The buckets ruled out by the first four pairs of `word`, a byte for each position from three
/// before it.
#[inline(always)]
fn ruled_out(table: &[u8; 4096], word: u64) -> u64 {
    let keys = |word: u64| (word & 0x001F_001F) | (word >> 3 & 0x03E0_03E0);
    let look_up = |key: u64| u64::from(u32::from_le_bytes(entry(table, (key & 0x3FF) as usize)));
    let (even, odd) = (keys(word), keys(word >> 8));
    look_up(even) | look_up(odd) << 8 | look_up(even >> 16) << 16 | look_up(odd >> 16) << 24
}

/// The first position in `from..limit` to pass, alone.
#[inline(never)]
pub(crate) fn scan(table: &[u8; 4096], haystack: &[u8], from: usize, limit: usize) -> Hits {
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
