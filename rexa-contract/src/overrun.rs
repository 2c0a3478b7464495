//! How many doomed states an iterator can remember.

/// Of a larger automaton, so many at a time, in 16 bits each.
/// More would make a user's `Lexer` and iterators large enough for clippy to warn of them.
pub const MOST_LISTED: usize = 30;
/// Of an automaton with no more states than this, all.
pub const MOST_MAPPED: usize = MOST_LISTED * u16::BITS as usize;

/// A list's iterator holds the next match of so many rules, and a memo for so many.
pub const HELD_MATCHES: usize = 16;
pub const REMEMBERING_RULES: usize = 4;
