//! Serves a tokenizer's pattern, whose matches tile the haystack. A search for one match ends in a branch that
//! cannot be predicted, so this finds the ends of all in a block with no such branch.
//!
//! Its table is the anchored DFA's, but where that would accept and then die, this notes an end and starts
//! anew. Anything else is left to `otherwise`. A search reads at most two blocks more than that would.

use crate::{
    engine::{Find, Span},
    reader::{Reader, Unit},
    simd::{BLOCK, Hits, SearchCache},
    table::u16_at,
};
use rexa_contract::dfa::tile;

/// A match that goes on so far past its block is left to `otherwise`.
const FURTHEST: usize = 2 * BLOCK;

pub struct Tiles<R> {
    pub reader: R,
    /// A row of 16-bit cells for each state.
    pub cells: &'static [u8],
    /// Where the start state's row lies.
    pub start: usize,
    pub otherwise: &'static dyn Find,
}

impl<R: Reader> Tiles<R> {
    /// A bit for `at`, and for the end of each match that follows on from there within a block. Then the
    /// first end past that block, or 0.
    #[inline(never)]
    fn bounds(&self, haystack: &[u8], at: usize) -> (u64, usize) {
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
    fn bounds_by(&self, unit_after: impl Fn(usize) -> Option<Unit>, start: usize) -> (u64, usize) {
        let (cells, mut row, mut at, mut ends) = (self.cells, self.start, start, 0_u64);
        let mut last = 0;
        while row != tile::STOP
            && at < start + FURTHEST
            && let Some(unit) = unit_after(at)
        {
            let is_end;
            (row, is_end) = tile::decode(u16_at(cells, row + unit.class));
            if at < start + BLOCK {
                ends |= u64::from(is_end) << (at % BLOCK);
            } else if is_end {
                last = at;
                break;
            }
            at += unit.width;
        }
        (ends.rotate_right((start % BLOCK) as u32) | 1, last)
    }
}

impl<R: Reader> Find for Tiles<R> {
    #[inline(always)]
    fn find(&self, haystack: &[u8], at: usize, cache: &mut SearchCache) -> Option<Span> {
        // The end of the match at `at`, if the cache has it.
        let known = |cache: &SearchCache| {
            let Hits { start, bits } = cache.hits;
            let bounds = bits >> at.checked_sub(start).filter(|&offset| offset < BLOCK)?;
            match bounds >> 1 {
                _ if bounds & 1 == 0 => None,
                0 => Some(cache.end).filter(|&end| end >= start + BLOCK),
                ends => Some(at + 1 + ends.trailing_zeros() as usize),
            }
        };
        let end = known(cache).or_else(|| {
            // The first search may be the only one. A later one that finds the cache in use is an iterator's.
            let (bits, last) = if cache.is_empty() { (0, 0) } else { self.bounds(haystack, at) };
            (cache.hits, cache.end) = (Hits { start: at, bits }, last.max(1));
            known(cache)
        });
        match end {
            Some(end) => Some(Span { start: at, end }),
            None => cache.apart(|cache| self.otherwise.find(haystack, at, cache)),
        }
    }
}
