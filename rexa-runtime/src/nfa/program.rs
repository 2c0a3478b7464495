//! A Thompson NFA as a table.

use super::Calls;
use crate::{
    reader::{AnyReader, Contexts, Reader},
    table::{IS_MICROCONTROLLER, entry, odd_entry, u8_at, u64_at},
};
use rexa_contract::program::{Bounds, Node, NodeLayout, Stretch};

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
    pub nodes: &'static [u8],
    pub layout: NodeLayout,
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
        Node::decode(match self.layout {
            NodeLayout::Narrow => Node::split_narrow(odd_entry(self.nodes, id)),
            NodeLayout::Folded if !IS_MICROCONTROLLER => {
                Node::split_wide(unfold(self.nodes, id).to_le_bytes())
            }
            _ => Node::split_wide(entry(self.nodes, id)),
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

/// The bits of node `id` of a [folded](NodeLayout::Folded) table.
#[inline(never)]
const fn unfold(table: &[u8], id: usize) -> u64 {
    // The last stretch that starts at or before `id` lies in `low..high`.
    let (mut low, mut high) = (1, 1 + u64_at(table, 0) as usize);
    while high - low > 1 {
        let middle = low.midpoint(high);
        if Stretch::decode(u64_at(table, middle)).first_node as usize <= id {
            low = middle;
        } else {
            high = middle;
        }
    }
    let Stretch { first_node, word, period } = Stretch::decode(u64_at(table, low));
    let (offset, word, period) = (id - first_node as usize, word as usize, period as usize);
    let Some(copy) = offset.checked_div(period) else { return u64_at(table, word + offset) };
    let first = u64_at(table, word + offset % period);
    let step = u64_at(table, word + offset % period + period).wrapping_sub(first);
    first.wrapping_add(step.wrapping_mul(copy as u64))
}
