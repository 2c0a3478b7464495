//! A Thompson NFA as a table.

use super::Calls;
use crate::{
    reader::{AnyReader, Contexts, Reader},
    table::{entry, odd_entry, u8_at},
};
use rexa_contract::program::{Bounds, Node};

/// Where a match may lie.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Anchor {
    Nowhere,
    /// It starts where the search does.
    Start,
    /// It also ends with the haystack.
    Both,
}

pub struct Program {
    pub reader: AnyReader,
    /// The same reader, for all but the `const` methods.
    pub own_reader: &'static dyn Reader,
    pub contexts: Contexts,
    /// Wide [`Node`]s, or narrow ones.
    pub nodes: &'static [u8],
    pub narrow: bool,
    pub start: usize,
    /// Bitmaps that operands point into: a bit for each class, or for each pair of contexts.
    pub bitmaps: &'static [u8],
    /// Its look-arounds, unless they are multiplied into its nodes.
    pub calls: Option<&'static Calls>,
    pub bounds: Bounds,
}

impl Program {
    #[inline(always)]
    pub(crate) const fn node(&self, id: usize) -> Node {
        Node::decode(if self.narrow {
            Node::split_narrow(odd_entry(self.nodes, id))
        } else {
            Node::split_wide(entry(self.nodes, id))
        })
    }

    #[inline(always)]
    pub(crate) const fn holds(&self, bitmap: usize, bit: usize) -> bool {
        holds(self.bitmaps, bitmap, bit)
    }
}

#[inline(always)]
pub(super) const fn holds(bitmaps: &[u8], bitmap: usize, bit: usize) -> bool {
    u8_at(bitmaps, bitmap + bit / 8) >> (bit % 8) & 1 != 0
}
