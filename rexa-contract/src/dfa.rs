//! The layouts of a DFA's transitions.

/// Accepts nothing, and leads nowhere else.
pub const DEAD: usize = 0;

/// States are numbered in 16 bits, and one number goes to the dead state.
pub const MOST_STATES: usize = u16::MAX as usize;

/// The index of a cell in a dense table, which has a column for each class. Finding the column does
/// not wait for the state.
#[inline(always)]
pub const fn cell(states: usize, state: usize, class: usize) -> usize {
    class * states + state
}

/// Rows of ranges. An edge is its first class, its last class, and a target of one byte or two.
pub mod packed {
    /// As a target of `width` bytes: the state after this one.
    #[inline(always)]
    pub const fn successor(width: usize) -> usize {
        usize::MAX >> (usize::BITS as usize - 8 * width)
    }

    /// The range of an edge that hands every class to its target's row.
    pub const DEFERRING: (u8, u8) = (1, 0);

    #[inline(always)]
    pub const fn defers(first: usize, last: usize) -> bool {
        first > last
    }

    const _: () = assert!(defers(DEFERRING.0 as usize, DEFERRING.1 as usize));
}

/// A row for each byte.
pub mod byte_rows {
    /// In a shift DFA a row is a `u64`, with this many bits for each state. A state is that many
    /// times its number, so that a step is one shift.
    pub const SHIFT_BITS: u8 = 6;
    pub const MOST_SHIFTED_STATES: usize = (u64::BITS / SHIFT_BITS as u32) as usize;
    pub const STATE_MASK: u64 = (1 << SHIFT_BITS) - 1;

    /// Otherwise a row has a byte for each of this many states.
    pub const MOST_STATES: usize = 32;
    const _: () = assert!(MOST_STATES.is_power_of_two() && MOST_STATES as u64 <= STATE_MASK);
}

/// Masks over an NFA's positions, of 1, 2, 4 or this many 64-bit words.
pub const MOST_MASK_WORDS: usize = 8;

/// A cell of a tokenizer's table: where the next state's row lies, and whether a match ends before the unit.
pub mod tile {
    /// The dead state's row.
    pub const STOP: usize = 0;

    /// `None` if it does not fit 16 bits.
    pub fn encode(row: usize, is_end: bool) -> Option<[u8; 2]> {
        Some(u16::try_from(row << 1 | usize::from(is_end)).ok()?.to_le_bytes())
    }

    #[inline(always)]
    pub const fn decode(cell: u16) -> (usize, bool) {
        (cell as usize >> 1, cell & 1 != 0)
    }
}

/// The static memory of lazy DFAs.
pub mod lazy {
    /// A program has this many caches, and each lazy DFA uses one of them.
    pub const CACHES: usize = 8;

    /// The size of each. A 32-bit target has less address space, and WebAssembly must reserve all of it.
    pub const fn cache_bytes(word_bits: u32) -> u32 {
        if word_bits >= 64 { 4 << 20 } else { 512 << 10 }
    }
}
