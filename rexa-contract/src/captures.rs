//! The layouts of the engines that find groups.

use core::ops::Range;

/// No edge of a tagged DFA sets this register, so as an action it means none. Copies find the
/// position in it, and a final read finds the match's end.
pub const POSITION: usize = 0;

/// A walk starts by zeroing its registers. There are few sizes, so that patterns share their code.
pub const REGISTER_FILES: [usize; 3] = [16, 64, 256];

/// The sizes of the bounded backtracker's scratch space. It is zeroed for each match, so the least that will do is taken.
/// A narrower target has a smaller stack.
pub const BACKTRACKER_BYTES: [usize; 3] =
    [1 << 10, size_of::<usize>() << 10, size_of::<usize>() << 12];

/// The registers that a group's bounds are read from, once a match has ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct FinalRead {
    pub group: u16,
    pub start: u8,
    pub end: u8,
}

impl FinalRead {
    pub const fn encode(self) -> [u8; 4] {
        let [low, high] = self.group.to_le_bytes();
        [low, high, self.start, self.end]
    }

    #[inline(always)]
    pub const fn decode([low, high, start, end]: [u8; 4]) -> Self {
        Self { group: u16::from_le_bytes([low, high]), start, end }
    }
}

/// `None` if it does not fit 16 bits.
pub fn encode_range(range: Range<usize>) -> Option<[u8; 4]> {
    let (start, end) = (u16::try_from(range.start).ok()?, u16::try_from(range.end).ok()?);
    Some((u32::from(end) << 16 | u32::from(start)).to_le_bytes())
}

#[inline(always)]
pub fn decode_range([a, b, c, d]: [u8; 4]) -> Range<usize> {
    u16::from_le_bytes([a, b]).into()..u16::from_le_bytes([c, d]).into()
}

/// Where a group's bound lies, if that is the same in every match.
#[derive(Clone, Copy)]
pub enum Distance {
    AfterStart(i16),
    BeforeEnd(i16),
}

impl Distance {
    pub const fn encode(self) -> [u8; 2] {
        match self {
            Self::AfterStart(bytes) => bytes.to_le_bytes(),
            Self::BeforeEnd(bytes) => (!bytes).to_le_bytes(),
        }
    }

    #[inline(always)]
    pub const fn decode(bytes: [u8; 2]) -> Self {
        match i16::from_le_bytes(bytes) {
            bytes @ 0.. => Self::AfterStart(bytes),
            inverted => Self::BeforeEnd(!inverted),
        }
    }
}

/// A word with a bit for each class of unit that may come next. Classes may share a bit, which only lets more through.
pub mod guard {
    /// It stands for the match's end.
    pub const END_CLASS: usize = 63;
    pub const ANY: u64 = u64::MAX;

    #[inline(always)]
    pub const fn of_class(class: usize) -> u64 {
        1 << (class % 64)
    }
}
