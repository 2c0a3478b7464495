//! Serves a tokenizer's pattern, whose matches tile the haystack. A search for one match ends in a branch that
//! cannot be predicted, so this finds the ends of all in a block with no such branch.
//!
//! Its table is the anchored DFA's, but where that would accept and then die, this notes an end and starts
//! anew. Anything else is left to `otherwise`. A search reads at most one block more than that would.

use crate::{
    engine::{Find, Span},
    reader::{Reader, Unit},
    simd::{BLOCK, Hits, ScanCache},
    table::u16_at,
};
use rexa_contract::dfa::tile;

pub struct Tiles<R> {
    pub reader: R,
    /// A row of 16-bit cells for each state.
    pub cells: &'static [u8],
    /// Where the start state's row lies.
    pub start: usize,
    pub otherwise: &'static dyn Find,
}

impl<R: Reader> Tiles<R> {
    /// A bit for `at`, and for the end of each match that follows on from there.
    #[inline(never)]
    fn bounds(&self, haystack: &[u8], at: usize) -> u64 {
        match [0, 8]
            .into_iter()
            .find_map(|offset| self.reader.for_mixed_text(haystack, at + offset))
        {
            Some(reader) => self.bounds_by(
                #[inline(always)]
                |at| reader.after(haystack, at),
                at,
            ),
            None => self.bounds_by(
                #[inline(always)]
                |at| self.reader.after(haystack, at),
                at,
            ),
        }
    }

    #[inline(always)]
    fn bounds_by(&self, unit_after: impl Fn(usize) -> Option<Unit>, start: usize) -> u64 {
        let (cells, mut row, mut at, mut ends) = (self.cells, self.start, start, 0_u64);
        while at < start + BLOCK
            && row != tile::STOP
            && let Some(unit) = unit_after(at)
        {
            let is_end;
            (row, is_end) = tile::decode(u16_at(cells, row + unit.class));
            ends |= u64::from(is_end) << (at % BLOCK);
            at += unit.width;
        }
        ends.rotate_right((start % BLOCK) as u32) | 1
    }
}

impl<R: Reader> Find for Tiles<R> {
    #[inline(always)]
    fn find(&self, haystack: &[u8], at: usize, cache: &mut ScanCache) -> Option<Span> {
        let mut bounds = cache.bits_from(at).unwrap_or(0);
        if cache.is_empty() {
            // This may be the only search. A later one that sees this mark is an iterator's.
            *cache = Hits { start: at, bits: 0 }.among(1);
        } else if bounds & 1 == 0 || bounds == 1 {
            bounds = self.bounds(haystack, at);
            *cache = Hits { start: at, bits: bounds }.among(BLOCK);
        }
        match bounds >> 1 {
            0 => self.otherwise.find(haystack, at, &mut ScanCache::default()),
            ends => Some(Span { start: at, end: at + 1 + ends.trailing_zeros() as usize }),
        }
    }
}
