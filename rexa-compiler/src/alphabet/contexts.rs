//! Assertions, as conditions on the contexts of the two units around a position.

use crate::expr::Look;
pub use rexa_contract::context::Context;
use rexa_contract::context::pair;

/// A class's context on either side of a position. They differ only for parts of characters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Sides {
    pub before: Context,
    pub after: Context,
}

impl Sides {
    pub fn both(context: Context) -> Self {
        Self { before: context, after: context }
    }
}

/// A bit for each pair of contexts between which the assertion holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Condition(pub u64);

impl Condition {
    pub const ALWAYS: Self = Self(u64::MAX);

    /// It holds wherever the haystack ends.
    pub(crate) const AT_END: Self = Self(0x0101_0101_0101_0101 << Context::Edge as u8);

    /// No pair of contexts has a bit in the top byte.
    const CALL: u64 = 1 << 63;

    /// Stands for one of an NFA's calls.
    pub(crate) fn call(index: usize) -> Self {
        Self(Self::CALL | index as u64)
    }

    pub(crate) fn as_call(self) -> Option<usize> {
        (self.0 >> 32 << 32 == Self::CALL).then_some(self.0 as u32 as usize)
    }

    /// For a walk from the haystack's end to its start.
    pub(crate) fn reversed(self) -> Self {
        Self::from_fn(|behind, ahead| self.holds(ahead, behind))
    }

    pub fn from_fn(holds: impl Fn(Context, Context) -> bool) -> Self {
        let mut bits = 0;
        for behind in Context::ALL {
            for ahead in Context::ALL {
                bits |= u64::from(holds(behind, ahead)) << pair(behind as u8, ahead as u8);
            }
        }
        Self(bits)
    }

    pub fn holds(self, behind: Context, ahead: Context) -> bool {
        self.0 >> pair(behind as u8, ahead as u8) & 1 != 0
    }
}

pub(super) fn look_holds(look: Look, before: Context, after: Context) -> bool {
    use Context::{AsciiWord, CarriageReturn, Edge, Invalid, LineFeed, Word};
    let ascii = (before == AsciiWord, after == AsciiWord);
    let unicode = (matches!(before, AsciiWord | Word), matches!(after, AsciiWord | Word));
    let inside_crlf = before == CarriageReturn && after == LineFeed;
    match look {
        Look::Start => before == Edge,
        Look::End => after == Edge,
        Look::StartLF => matches!(before, Edge | LineFeed),
        Look::EndLF => matches!(after, Edge | LineFeed),
        Look::StartCRLF => matches!(before, Edge | LineFeed | CarriageReturn) && !inside_crlf,
        Look::EndCRLF => matches!(after, Edge | LineFeed | CarriageReturn) && !inside_crlf,
        Look::WordAscii => ascii.0 != ascii.1,
        Look::WordAsciiNegate => ascii.0 == ascii.1,
        Look::WordStartAscii => ascii == (false, true),
        Look::WordEndAscii => ascii == (true, false),
        Look::WordStartHalfAscii => !ascii.0,
        Look::WordEndHalfAscii => !ascii.1,
        Look::WordUnicode => unicode.0 != unicode.1,
        Look::WordUnicodeNegate => unicode.0 == unicode.1 && before != Invalid && after != Invalid,
        Look::WordStartUnicode => unicode == (false, true),
        Look::WordEndUnicode => unicode == (true, false),
        Look::WordStartHalfUnicode => !unicode.0 && before != Invalid,
        Look::WordEndHalfUnicode => !unicode.1 && after != Invalid,
    }
}
