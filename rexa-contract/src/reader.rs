//! The tables that take a character to its class.

/// A trie has three levels. Each of the lower two is indexed by this many bits of a code point.
pub const TRIE_BITS: u32 = 6;
pub const TRIE_BLOCK: usize = 1 << TRIE_BITS;
/// An entry of the top level covers a page of code points.
pub const PAGE_BITS: u32 = 2 * TRIE_BITS;
/// The middle blocks of this many pages come first and in order, so most text takes two lookups.
pub const DIRECT_PAGES: u16 = 16;

/// Where bytes are read in context, each class beyond ASCII stands for this many: by whether the
/// byte's character is no word character, is one, or is invalid.
pub const HIGH_VARIANTS: usize = 3;

/// A place from which a list of run lengths can be read.
#[derive(Clone, Copy)]
pub struct Checkpoint {
    pub code_point: u32,
    pub offset: u16,
}

impl Checkpoint {
    pub const BYTES: usize = 5;

    pub const fn encode(self) -> [u8; Self::BYTES] {
        let ([a, b, c, _], [low, high]) =
            (self.code_point.to_le_bytes(), self.offset.to_le_bytes());
        [a, b, c, low, high]
    }

    #[inline(always)]
    pub const fn decode([a, b, c, low, high]: [u8; Self::BYTES]) -> Self {
        Self {
            code_point: u32::from_le_bytes([a, b, c, 0]),
            offset: u16::from_le_bytes([low, high]),
        }
    }
}
