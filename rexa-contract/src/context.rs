//! Look-around contexts: all that an assertion such as `\b` can know of the unit on either side.

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Context {
    /// Beyond either end of the haystack.
    Edge,
    /// Any unit that no assertion of the pattern singles out.
    Other,
    LineFeed,
    CarriageReturn,
    AsciiWord,
    /// A word character to Unicode assertions only.
    Word,
    /// No character starts, or ends, here.
    Invalid,
}

impl Context {
    pub const COUNT: usize = 7;
    pub const ALL: [Self; Self::COUNT] = [
        Self::Edge,
        Self::Other,
        Self::LineFeed,
        Self::CarriageReturn,
        Self::AsciiWord,
        Self::Word,
        Self::Invalid,
    ];
}

/// The entries of a table that is indexed by context. A set of contexts is thus a byte, and a set of
/// pairs a `u64`.
pub const SLOTS: usize = 8;
const MASK: u8 = SLOTS as u8 - 1;
const _: () = assert!(Context::COUNT <= SLOTS && SLOTS == u8::BITS as usize);

/// The number of a position between units of these contexts.
#[inline(always)]
pub const fn pair(behind: u8, ahead: u8) -> u8 {
    behind * SLOTS as u8 + ahead
}

/// A class's entry in the table of contexts: its context before a position, and after one.
pub const fn entry(before: Context, after: Context) -> u8 {
    (after as u8) << 4 | before as u8
}

#[inline(always)]
pub const fn before(entry: u8) -> u8 {
    entry & MASK
}

#[inline(always)]
pub const fn after(entry: u8) -> u8 {
    entry >> 4 & MASK
}
