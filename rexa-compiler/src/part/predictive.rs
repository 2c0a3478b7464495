//! A matcher that follows the syntax of its pattern, and never goes back.

use crate::byte_set::ByteSet;

/// A function from a haystack and a start to the end of the match there.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Predictive {
    pub items: Vec<Item>,
    /// The groups that a match may leave out.
    pub optional_groups: Vec<u32>,
    /// Bytes are to be tested by their ranges, and never looked up in a table.
    pub is_compact: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Item {
    /// A byte from each set.
    Bytes(Vec<ByteSet>),
    Text(Vec<u8>),
    /// As many members as there are, up to `max`.
    Run {
        set: ByteSet,
        min: u32,
        max: Option<u32>,
    },
    /// Past `min`, a pass is made just where one of `first` lies ahead.
    Repeat {
        body: Vec<Item>,
        first: ByteSet,
        min: u32,
        max: Option<u32>,
    },
    /// The arm of the byte ahead, or else the last.
    Choice(Vec<(ByteSet, Vec<Item>)>, Vec<Item>),
    Save(u32),
    End,
}
