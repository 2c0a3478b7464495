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

struct Place {
    row: usize,
    at: usize,
}

impl<R: Reader> Tiles<R> {
    /// Apart from `find`, so that the other matches of a block save no registers.
    #[inline(never)]
    fn find_anew(&self, haystack: &[u8], at: usize, cache: &mut SearchCache) -> Option<Span> {
        // The first search may be the only one. A later one that finds the cache in use is an iterator's.
        let (bits, last) = if cache.is_empty() { (0, 0) } else { self.bounds(haystack, at) };
        (cache.hits, cache.end) = (Hits { start: at, bits }, last.max(1));
        match known_end(cache, at) {
            Some(end) => Some(Span { start: at, end }),
            None => cache.apart(|cache| self.otherwise.find(haystack, at, cache)),
        }
    }

    /// A bit for `at`, and for the end of each match that follows on from there within a block. Then the
    /// first end past that block, or 0.
    #[inline(always)]
    fn bounds(&self, haystack: &[u8], at: usize) -> (u64, usize) {
        let mut place = Place { row: self.start, at };
        let block_end = haystack.len().min(at + BLOCK);
        let mut ends = 0;
        if let Some(reader) =
            [0, 8].into_iter().find_map(|offset| self.reader.for_mixed_text(haystack, at + offset))
        {
            ends = self.ends(
                #[inline(always)]
                |at| reader.narrow_after(haystack, at),
                &mut place,
                block_end,
            );
        }
        ends |= self.ends(
            #[inline(always)]
            |at| self.reader.quick_after(haystack, at),
            &mut place,
            block_end,
        );
        let bounds = ends.rotate_right((at % BLOCK) as u32) | 1;
        while place.row != tile::STOP
            && place.at < at + FURTHEST
            && let Some(unit) = self.reader.quick_after(haystack, place.at)
        {
            if self.step(&mut place.row, unit) {
                return (bounds, place.at);
            }
            place.at += unit.width;
        }
        (bounds, 0)
    }

    /// A bit for each end before `limit`, by its offset modulo 64. It stops where `unit_after` gives none.
    #[inline(always)]
    fn ends(
        &self,
        unit_after: impl Fn(usize) -> Option<Unit>,
        Place { row, at }: &mut Place,
        limit: usize,
    ) -> u64 {
        let mut ends = 0;
        while *row != tile::STOP
            && *at < limit
            && let Some(unit) = unit_after(*at)
        {
            ends |= u64::from(self.step(row, unit)) << (*at % BLOCK);
            *at += unit.width;
        }
        ends
    }

    /// Says whether a match ends before `unit`.
    #[inline(always)]
    fn step(&self, row: &mut usize, unit: Unit) -> bool {
        let is_end;
        (*row, is_end) = tile::decode(u16_at(self.cells, *row + unit.class));
        is_end
    }
}

/// The end of the match at `at`, if the cache has it.
#[inline(always)]
fn known_end(cache: &SearchCache, at: usize) -> Option<usize> {
    let Hits { start, bits } = cache.hits;
    let bounds = bits >> at.checked_sub(start).filter(|&offset| offset < BLOCK)?;
    match bounds >> 1 {
        _ if bounds & 1 == 0 => None,
        0 => Some(cache.end).filter(|&end| end >= start + BLOCK),
        ends => Some(at + 1 + ends.trailing_zeros() as usize),
    }
}

impl<R: Reader> Find for Tiles<R> {
    #[inline(always)]
    fn find(&self, haystack: &[u8], at: usize, cache: &mut SearchCache) -> Option<Span> {
        match known_end(cache, at) {
            Some(end) => Some(Span { start: at, end }),
            None => self.find_anew(haystack, at, cache),
        }
    }
}
