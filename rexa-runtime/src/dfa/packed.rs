//! The transition function in the least flash: rows of ranges, shared among states.
//!
//! An edge is its first class, its last class and a target, and the first edge that holds the class
//! is taken. Two things let states share edges. The highest target means "the state after this one",
//! so the states of `[0-9a-f]{32}` have one row between them. And an edge whose range is empty hands
//! the class to its target's row, so a search's states list only how they differ from its start.

use super::{DEAD, Transitions};
use crate::table::entry;
use rexa_contract::dfa::packed::{defers, successor};

/// `CELL` is the width of a target or of an edge's index, 1 or 2. `EDGE` is 2 more.
pub struct Packed<const CELL: usize, const EDGE: usize> {
    /// By state: the index of its first edge. Each row ends in an edge that takes every class.
    pub rows: &'static [u8],
    pub edges: &'static [u8],
}

pub type Packed8 = Packed<1, 3>;
pub type Packed16 = Packed<2, 4>;

impl<const CELL: usize, const EDGE: usize> Packed<CELL, EDGE> {
    /// The number in the last `CELL` bytes.
    #[inline(always)]
    fn cell<const LEN: usize>(bytes: [u8; LEN]) -> usize {
        let last = usize::from(bytes[LEN - 1]);
        if CELL == 1 { last } else { last << 8 | usize::from(bytes[LEN - CELL]) }
    }
}

impl<const CELL: usize, const EDGE: usize> Transitions for Packed<CELL, EDGE> {
    #[inline]
    fn next(&self, mut state: usize, class: usize) -> usize {
        loop {
            let index = Self::cell(entry::<CELL>(self.rows, state));
            let mut edges = self.edges.get(index * EDGE..).unwrap_or_default();
            state = loop {
                debug_assert!(edges.len() >= EDGE, "a row does not end");
                let Some((&edge, rest)) = edges.split_first_chunk::<EDGE>() else { return DEAD };
                let (first, last) = (usize::from(edge[0]), usize::from(edge[1]));
                let target = Self::cell(edge);
                if defers(first, last) {
                    break target;
                }
                if first <= class && class <= last {
                    return if target == successor(CELL) { state + 1 } else { target };
                }
                edges = rest;
            };
        }
    }

    #[inline(always)]
    fn favors_size(&self) -> bool {
        true
    }
}
