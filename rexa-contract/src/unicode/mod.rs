//! The tables for `\w`, `\d` and `\s`. As statics, every linker keeps one copy of each, and only if a pattern needs it.
//!
//! A plan names one only where the compiler has worked out the same bytes, so a regex-syntax with other Unicode data costs
//! space and never an answer. `REXA_BLESS=1 cargo test -p rexa-compiler unicode` writes them again.

macro_rules! tables {
    ($($name:ident)*) => {
        $(pub static $name: [u8; include_bytes!(concat!(stringify!($name), ".bin")).len()] =
            *include_bytes!(concat!(stringify!($name), ".bin"));)*

        pub static TABLES: &[(&str, &[u8])] = &[$((stringify!($name), &$name)),*];
    };
}

tables! {
    // The trie that tells all three apart, and the one for `\d` and `\s` alone.
    WORD_TOP WORD_MIDDLE WORD_LEAVES DIGIT_TOP DIGIT_MIDDLE DIGIT_LEAVES
    // Each as run lengths, for `optimize = size`.
    WORD_INDEX WORD_LENGTHS DIGIT_INDEX DIGIT_LENGTHS SPACE_INDEX SPACE_LENGTHS
}
