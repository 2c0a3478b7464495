//! A Thompson NFA as a table.

use crate::{
    reader::{AnyReader, Contexts, Reader},
    table::{odd_entry, u8_at, u64_at},
};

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
    /// Two 32-bit words a node: the next node above a 3-bit opcode, then an operand.
    pub nodes: &'static [u8],
    /// The two words take 13 bits and 11, so that a node has three bytes.
    pub narrow: bool,
    pub node_count: usize,
    pub start: usize,
    /// Bitmaps that operands point into: a bit for each class, or for each pair of contexts.
    pub bitmaps: &'static [u8],
    /// The most threads that can be alive at once.
    pub most_threads: usize,
    /// The most words that following one thread's ε-edges can leave on the stack.
    pub most_pending: usize,
}

pub(crate) enum Node {
    Match,
    Consume {
        bitmap: usize,
        next: usize,
    },
    Split {
        first: usize,
        second: usize,
    },
    Look {
        bitmap: usize,
        next: usize,
    },
    Save {
        slot: usize,
        next: usize,
    },
    /// Goes to `first` plus the class ahead, if there is one.
    Dispatch {
        first: usize,
        at_edge: usize,
    },
}

impl Program {
    #[inline(always)]
    pub(crate) const fn node(&self, id: usize) -> Node {
        let (first, operand) = if self.narrow {
            let [low, middle, high] = odd_entry(self.nodes, id);
            let bits = u32::from_le_bytes([low, middle, high, 0]);
            (bits & 0x1FFF, (bits >> 13) as usize)
        } else {
            let words = u64_at(self.nodes, id);
            (words as u32, (words >> 32) as usize)
        };
        let next = (first >> 3) as usize;
        match first & 7 {
            1 => Node::Consume { bitmap: operand, next },
            2 => Node::Split { first: next, second: operand },
            3 => Node::Look { bitmap: operand, next },
            4 => Node::Save { slot: operand, next },
            5 => Node::Dispatch { first: operand, at_edge: next },
            _ => Node::Match,
        }
    }

    #[inline(always)]
    pub(crate) const fn holds(&self, bitmap: usize, bit: usize) -> bool {
        u8_at(self.bitmaps, bitmap + bit / 8) >> (bit % 8) & 1 != 0
    }
}
