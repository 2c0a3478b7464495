//! A Thompson NFA as a table of nodes, and the scratch space that Pike's VM needs to run it.

/// The ceiling on a simulation's scratch space: 512 KiB on a 64-bit target. A 16-bit target cannot
/// name an array so large.
pub const fn most_scratch_words(word_bits: u32) -> usize {
    1 << if word_bits > 16 { 16 } else { 13 }
}

/// The ceiling on the target that this crate is built for.
pub const MOST_SCRATCH_WORDS: usize = most_scratch_words(usize::BITS);

/// A `bitmap` is an offset into the program's bitmaps.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Node {
    Match,
    /// The bitmap has a bit for each class.
    Consume {
        bitmap: usize,
        next: usize,
    },
    /// Both ways, preferring `first`.
    Split {
        first: usize,
        second: usize,
    },
    /// The bitmap has a bit for each pair of contexts.
    Look {
        bitmap: usize,
        next: usize,
    },
    Save {
        slot: usize,
        next: usize,
    },
    /// Goes on if the call with this index holds.
    Call {
        index: usize,
        next: usize,
    },
    /// Goes to `first` plus the class ahead, if there is one.
    Dispatch {
        first: usize,
        at_edge: usize,
    },
}

const MATCH: u32 = 0;
const CONSUME: u32 = 1;
const SPLIT: u32 = 2;
const LOOK: u32 = 3;
const SAVE: u32 = 4;
const DISPATCH: u32 = 5;
const CALL: u32 = 6;
const OPCODE_BITS: u32 = 3;
/// In a narrow node, the bits of the opcode and of the node above it. The operand has the rest.
const NARROW_HEAD_BITS: u32 = 13;

impl Node {
    pub const WIDE_BYTES: usize = 8;
    pub const NARROW_BYTES: usize = 3;

    /// A node's number above the opcode, and an operand.
    const fn head_and_operand(self) -> (u32, u32) {
        let (opcode, next, operand) = match self {
            Self::Match => (MATCH, 0, 0),
            Self::Consume { bitmap, next } => (CONSUME, next, bitmap),
            Self::Split { first, second } => (SPLIT, first, second),
            Self::Look { bitmap, next } => (LOOK, next, bitmap),
            Self::Save { slot, next } => (SAVE, next, slot),
            Self::Call { index, next } => (CALL, next, index),
            Self::Dispatch { first, at_edge } => (DISPATCH, at_edge, first),
        };
        ((next as u32) << OPCODE_BITS | opcode, operand as u32)
    }

    #[inline(always)]
    pub const fn decode((head, operand): (u32, usize)) -> Self {
        let next = (head >> OPCODE_BITS) as usize;
        match head & ((1 << OPCODE_BITS) - 1) {
            CONSUME => Self::Consume { bitmap: operand, next },
            SPLIT => Self::Split { first: next, second: operand },
            LOOK => Self::Look { bitmap: operand, next },
            SAVE => Self::Save { slot: operand, next },
            CALL => Self::Call { index: operand, next },
            DISPATCH => Self::Dispatch { first: operand, at_edge: next },
            opcode => {
                debug_assert!(opcode == MATCH);
                Self::Match
            }
        }
    }

    pub const fn wide(self) -> [u8; Self::WIDE_BYTES] {
        let (head, operand) = self.head_and_operand();
        ((operand as u64) << 32 | head as u64).to_le_bytes()
    }

    /// What [`Self::decode`] takes.
    #[inline(always)]
    pub const fn split_wide(bytes: [u8; Self::WIDE_BYTES]) -> (u32, usize) {
        let bits = u64::from_le_bytes(bytes);
        (bits as u32, (bits >> 32) as usize)
    }

    /// `None` if its numbers do not fit.
    pub const fn narrow(self) -> Option<[u8; Self::NARROW_BYTES]> {
        let (head, operand) = self.head_and_operand();
        let bits = (operand as u64) << NARROW_HEAD_BITS | head as u64;
        match bits.to_le_bytes() {
            [low, middle, high, 0, 0, 0, 0, 0] if head >> NARROW_HEAD_BITS == 0 => {
                Some([low, middle, high])
            }
            _ => None,
        }
    }

    #[inline(always)]
    pub const fn split_narrow([low, middle, high]: [u8; Self::NARROW_BYTES]) -> (u32, usize) {
        let bits = u32::from_le_bytes([low, middle, high, 0]);
        (bits & ((1 << NARROW_HEAD_BITS) - 1), (bits >> NARROW_HEAD_BITS) as usize)
    }
}

/// How a program's nodes are stored.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NodeLayout {
    Wide,
    Narrow,
    /// In 64-bit words: the count of [`Stretch`]es, those in order, and then wide nodes.
    Folded,
}

/// A range of nodes in which each differs from the one a `period` before it as that differs from its own predecessor, as
/// in the copies of `x{1,512}`. Only the first two periods are stored. A period of 0 means that all its nodes are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Stretch {
    pub first_node: u32,
    /// The word of the table at which its nodes start.
    pub word: u32,
    pub period: u8,
}

impl Stretch {
    /// Of `first_node` and of `word`.
    const FIELD_BITS: u32 = 28;

    pub const fn encode(self) -> u64 {
        ((self.period as u64) << Self::FIELD_BITS | self.word as u64) << Self::FIELD_BITS
            | self.first_node as u64
    }

    pub const fn decode(bits: u64) -> Self {
        let mask = (1 << Self::FIELD_BITS) - 1;
        Self {
            first_node: bits as u32 & mask,
            word: (bits >> Self::FIELD_BITS) as u32 & mask,
            period: (bits >> (2 * Self::FIELD_BITS)) as u8,
        }
    }
}

/// What a program's scratch space follows from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Bounds {
    pub nodes: usize,
    /// The most threads that can be alive at once.
    pub threads: usize,
    /// The most words that following one thread's ε-edges can leave on the stack.
    pub pending: usize,
}

/// The words of each buffer of Pike's VM.
#[derive(Clone, Copy)]
pub struct Buffers {
    /// There are two: a bit for each node, and a list of the words of that to clear.
    pub bitmap: usize,
    pub pending: usize,
    pub slots: usize,
    /// There are two: the threads at this position, and at the next.
    pub threads: usize,
}

impl Bounds {
    /// For threads that each carry `slots` slots.
    #[inline(always)]
    pub const fn buffers(self, slots: usize, word_bits: usize) -> Buffers {
        let (bitmap, threads) = (self.nodes.div_ceil(word_bits), self.threads * (1 + slots));
        Buffers { bitmap, pending: self.pending, slots, threads }
    }
}

impl Buffers {
    #[inline(always)]
    pub const fn words(self) -> usize {
        2 * self.bitmap + self.pending + self.slots + 2 * self.threads
    }
}

/// What a called automaton is, which says what sets of its nodes are kept from one position to the next.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BodyKind {
    /// A look-behind: those of its threads.
    Behind,
    /// A look-ahead that reads only so far: none.
    Bounded,
    /// A look-ahead in which each node has one successor for each unit: the doomed ones and the sure ones.
    Deterministic,
    /// Any other: the doomed ones, and the threads of each of the last few runs that were to succeed.
    Unbounded,
}

impl BodyKind {
    /// The sets that settling a call takes for a while, beside a copy of its record.
    pub const SPARE_SETS: usize = 3;

    pub const fn has_fates(self) -> bool {
        matches!(self, Self::Deterministic | Self::Unbounded)
    }

    /// The words of a record up to those of the bodies that it calls: one for its position, and then its sets.
    #[inline(always)]
    pub const fn record_words(self, set_words: usize) -> usize {
        1 + set_words
            * match self {
                Self::Bounded => 0,
                Self::Behind => 1,
                Self::Deterministic => 2,
                Self::Unbounded => 5,
            }
    }

    pub const fn name(self) -> &'static str {
        match self {
            Self::Behind => "BodyKind::Behind",
            Self::Bounded => "BodyKind::Bounded",
            Self::Deterministic => "BodyKind::Deterministic",
            Self::Unbounded => "BodyKind::Unbounded",
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_node_reads_back_as_it_was_written() {
        for (next, operand, fits) in
            [(0, 0, true), (1023, 2047, true), (1024, 0, false), (0, 2048, false)]
        {
            for node in [
                Node::Consume { bitmap: operand, next },
                Node::Split { first: next, second: operand },
                Node::Look { bitmap: operand, next },
                Node::Save { slot: operand, next },
                Node::Call { index: operand, next },
                Node::Dispatch { first: operand, at_edge: next },
            ] {
                assert_eq!(Node::decode(Node::split_wide(node.wide())), node);
                let narrow = node.narrow().map(|bytes| Node::decode(Node::split_narrow(bytes)));
                assert_eq!(narrow, fits.then_some(node));
            }
        }
    }
}
