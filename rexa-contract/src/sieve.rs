//! The tables of a *sieve*, which names the few rules of a list that a haystack is worth trying for.

/// A set of rules is a bit for each, in words of 64. A longer list has a sieve for each so many rules.
pub const RULES_PER_SIEVE: usize = 1024;
pub const RULE_WORDS: usize = RULES_PER_SIEVE / 64;
pub const MOST_LISTED_RULES: usize = 16 * RULES_PER_SIEVE;

/// How many *clauses* a rule may have. Each is a choice of atoms, of which every match holds one.
pub const CLAUSES: usize = 2;

/// Bits to set in one word of a set.
#[derive(Clone, Copy)]
pub struct Bits {
    pub word: u8,
    pub bits: u64,
}

const _: () = assert!(CLAUSES * RULE_WORDS <= 256, "a word's index has 8 bits");

impl Bits {
    pub const BYTES: usize = 9;

    pub const fn encode(self) -> [u8; Self::BYTES] {
        let [a, b, c, d, e, f, g, h] = self.bits.to_le_bytes();
        [self.word, a, b, c, d, e, f, g, h]
    }

    #[inline(always)]
    pub const fn decode([word, bits @ ..]: [u8; Self::BYTES]) -> Self {
        Self { word, bits: u64::from_le_bytes(bits) }
    }
}

/// Set in every byte of an atom and of the text, so that the two cases of an ASCII letter are one.
pub const FOLD: u8 = 0x20;

/// An atom is found by its *key*: four of its bytes, or two if it has no four.
pub const KEY_BYTES: usize = 4;
pub const SHORT_KEY_BYTES: usize = 2;
pub const LONGEST_ATOM: usize = 8;

pub const SLOTS: u32 = 1 << 17;

/// A hash of a key, below [`SLOTS`].
#[inline(always)]
pub const fn slot(key: u32) -> u32 {
    key.wrapping_mul(0x9E37_79B1) >> (u32::BITS - SLOTS.trailing_zeros())
}

/// A short literal.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Atom {
    /// Folded, with zeros after them.
    pub bytes: u64,
    pub len: u8,
    /// Where among them its key starts.
    pub key_offset: u8,
}

impl Atom {
    pub const BYTES: usize = 10;

    pub const fn encode(self) -> [u8; Self::BYTES] {
        let [a, b, c, d, e, f, g, h] = self.bytes.to_le_bytes();
        [self.len, self.key_offset, a, b, c, d, e, f, g, h]
    }

    #[inline(always)]
    pub const fn decode([len, key_offset, bytes @ ..]: [u8; Self::BYTES]) -> Self {
        Self { bytes: u64::from_le_bytes(bytes), len, key_offset }
    }

    pub const fn key(self) -> u32 {
        let key = (self.bytes >> (8 * self.key_offset)) as u32;
        if (self.len as usize) < KEY_BYTES { key as u16 as u32 } else { key }
    }

    /// Whether `word`, which is eight bytes of text, starts with it.
    #[inline(always)]
    pub const fn starts(self, word: u64) -> bool {
        let differences = (word | u64::from_le_bytes([FOLD; 8])) ^ self.bytes;
        differences.trailing_zeros() >= 8 * self.len as u32
    }
}

/// The table of the DFA of anchored rules. Its rows overlap, as in yacc's row displacement.
///
/// A state is the index of its row's first cell. A cell has a *target* above eight bits that say which column it is in.
/// So if the cell at `state + class` is not in column `class`, it is another row's, and the row's default applies.
pub mod prefixes {
    /// The columns before those of the classes. The second is only in the row of a state that [`NAMES`] rules, and its
    /// target is the index of their set.
    pub const DEFAULT_COLUMN: u8 = 0;
    pub const NAMES_COLUMN: u8 = 1;
    pub const FIRST_CLASS: u8 = 2;

    /// Flags above the state in a target. One that `ENDS` the walk has no row, and holds the index of a set in its place.
    pub const NAMES: u32 = 1 << 22;
    pub const ENDS: u32 = 1 << 23;

    #[inline(always)]
    pub const fn cell(column: u8, target: u32) -> u32 {
        target << u8::BITS | column as u32
    }

    /// The column and the target.
    #[inline(always)]
    pub const fn split(cell: u32) -> (u8, u32) {
        (cell as u8, cell >> u8::BITS)
    }
}
