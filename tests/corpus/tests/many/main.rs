//! Sets and lexers: the outside suites' cases for them, and seeded random lexers.
#![allow(clippy::duplicated_attributes, reason = "clippy takes any two byte strings for the same")]

mod lexers;
mod sets;

/// `is_match`, and the patterns that match.
type Set = fn(&[u8]) -> (bool, Vec<usize>);
type Lexer = fn(&[u8]) -> Vec<rexa_test_support::grammars::Token>;

fn text(bytes: &[u8]) -> &str {
    str::from_utf8(bytes).expect("a haystack for `str` is UTF-8")
}

include!(concat!(env!("OUT_DIR"), "/many.rs"));
