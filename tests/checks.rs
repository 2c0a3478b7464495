//! Checks on languages that hold. Those that fail are in ui-tests.

use rexa::{assert_disjoint, assert_equivalent, assert_subset};

assert_equivalent!("a+", "aa*");
assert_equivalent!("a|ab", "ab??",);
assert_equivalent!(r"^(?<word>\w+)$", r"\b\w+\b");
assert_equivalent!("(?i)k", "[kK\u{212A}]");
assert_equivalent!(concat!("[0-9]", "{2}"), br"\d\d");
assert_equivalent!("é", b"\xC3\xA9");
assert_equivalent!("a^b", "[a&&b]");
assert_subset!(r"[0-9]+", r"\w+");
assert_subset!("(?s).*", b"(?s).*");
assert_subset!("[ab]*a[ab]{12}", "[ab]+", max_states = 10_000);
assert_disjoint!(r"0x[0-9a-f]+", r"[0-9]+");
assert_disjoint!("(?s).*", b"\xFF");

macro_rules! exclusive {
    ($first:expr, $($rest:literal),*) => { $(assert_disjoint!($first, $rest);)* };
}
exclusive!("[0-9]+", "[a-z]+", " +");

#[test]
fn a_check_stands_among_statements() {
    assert_subset!("ab", "a|ab");
    assert!(rexa::regex_dfa!("a|ab").is_full_match("ab"));
}
