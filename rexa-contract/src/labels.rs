//! What the accepting states of a lexer or of a set stand for.

/// A lexer's labels are the indices of its rules, and these.
pub const SKIP: u16 = 0xFFFF;
pub const NO_TOKEN: u16 = 0xFFFE;
/// A scanner that knows no keywords has met what may be one, and is not ASCII.
pub const RESCAN: u16 = 0xFFFD;
pub const MOST_RULES: usize = 65_000;
const _: () = assert!(MOST_RULES <= RESCAN as usize);

/// A set, or a stream, numbers its patterns in 16 bits.
pub const MOST_PATTERNS: usize = u16::MAX as usize;

/// The label of a state in a lexer's DFA of viable prefixes: these flags, and above them the index of
/// its list of blocks.
pub mod prefix {
    /// A token ends here.
    pub const TOKEN: u16 = 1;
    /// Skipped text ends here.
    pub const SKIPPED: u16 = 2;
    /// More input could change what the lexer does.
    pub const OPEN: u16 = 4;
    /// So could the rest of any unfinished character.
    pub const OPEN_TO_ANY_CHARACTER: u16 = 8;
    pub const FLAG_BITS: u32 = 4;

    /// A block is the code points that differ only in the last byte of their UTF-8. A list holds those
    /// that lead on from a state: sorted ranges, each a first and a last block of 16 bits.
    pub const BLOCK_BITS: u32 = 6;
}
