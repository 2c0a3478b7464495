//! The tables that take a character to its class.

/// A trie has three levels. Each of the lower two is indexed by this many bits of a code point.
pub const TRIE_BITS: u32 = 6;
pub const TRIE_BLOCK: usize = 1 << TRIE_BITS;
/// An entry of the top level covers a page of code points.
pub const PAGE_BITS: u32 = 2 * TRIE_BITS;
/// The middle blocks of this many pages come first and in order, so most text takes two lookups.
pub const DIRECT_PAGES: u16 = 16;

/// The code points below this take at most two bytes. Their leaves come first and in order, after one that is not
/// used, so such a character takes one lookup.
pub const TWO_BYTE_CODES: usize = 0x800;

/// Where bytes are read in context, each class beyond ASCII stands for this many: by whether the
/// byte's character is no word character, is one, or is invalid.
pub const HIGH_VARIANTS: usize = 3;

/// A trie that patterns share tells fewer classes than this apart.
pub const SHARED_CLASSES: usize = 16;

/// Added to the number of a trie's block, so that its high byte is not zero. A linker keeps one copy of a table
/// that has no zero but its last byte, as it does of a C string.
pub const BLOCK_BIAS: u16 = 0x100;

/// An entry of a sorted index: a first code point, above a small number.
pub mod index {
    const VALUE_BITS: u32 = 11;
    pub const MOST_VALUE: usize = (1 << VALUE_BITS) - 1;

    pub const fn encode(code_point: u32, value: usize) -> [u8; 4] {
        assert!(value <= MOST_VALUE);
        (code_point << VALUE_BITS | value as u32).to_le_bytes()
    }

    #[inline(always)]
    pub const fn decode(entry: [u8; 4]) -> (u32, usize) {
        let bits = u32::from_le_bytes(entry);
        (bits >> VALUE_BITS, bits as usize & MOST_VALUE)
    }
}
