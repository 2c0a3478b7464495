//! `regex_set!` and its types, through the real macro.

use rexa::{RegexSet, bytes, regex_set};

static KINDS: RegexSet<3> = regex_set![r"^GET ", r"\d{3}", r"(?i)error",];

#[test]
fn matches_are_read_as_in_the_regex_crate() {
    let matches = KINDS.matches("GET /ERROR");
    assert!(matches.matched_any() && !matches.matched_all());
    assert_eq!([0, 1, 2, 3].map(|index| matches.matched(index)), [true, false, true, false]);
    assert_eq!((matches.len(), format!("{matches:?}")), (3, "{0, 2}".to_owned()));
    assert!(matches.iter().rev().eq([2, 0]) && matches.into_iter().eq([0, 2]));
    assert!(KINDS.matches("GET error ४०४").matched_all());
    assert!(!KINDS.is_match("a GET 20") && !KINDS.matches("a GET 20").matched_any());
}

#[test]
fn a_set_knows_its_patterns() {
    assert_eq!(KINDS.patterns(), [r"^GET ", r"\d{3}", r"(?i)error"]);
    assert_eq!(format!("{:?}", regex_set![concat!("a", "+")]), r#"RegexSet(["a+"])"#);
}

#[test]
fn an_empty_set_matches_nothing() {
    const NONE: RegexSet<0> = regex_set![];
    assert!(NONE.is_empty() && !NONE.is_match("") && !NONE.matches("a").matched_any());
}

#[test]
fn a_byte_literal_makes_a_set_over_bytes() {
    static MIXED: bytes::RegexSet<2> = regex_set![br"^.$", "^.$"];
    assert!(MIXED.matches(b"\xFF").iter().eq([0]));
    assert!(MIXED.matches("é".as_bytes()).iter().eq([1]));
    assert!(bytes::regex_set!["é", r"(?-u:\xA9)"].matches("é".as_bytes()).matched_all());
}

#[test]
fn every_option_gives_the_same_answers() {
    macro_rules! sets {
        ($($name:ident = $value:tt),*) => {
            [$(regex_set![r"\bcat\b", "left.{0,4}right", "^[0-9]+$", "", $name = $value]),*]
        };
    }
    let sets =
        sets!(engine = table, engine = direct, engine = nfa, optimize = size, max_states = 9);
    for set in sets {
        assert!(set.matches("left, right, cat").iter().eq([0, 1, 3]));
        assert!(set.matches("right, left, cats").iter().eq([3]));
        assert!(set.matches("42").iter().eq([2, 3]));
    }
}

#[test]
fn a_pattern_with_no_dfa_is_still_matched() {
    let set = regex_set!["one", "[ab]*a[ab]{30}c", "left.{0,90}right"];
    assert!(set.matches(&format!("a{}c", "b".repeat(30))).iter().eq([1]));
    assert!(set.matches("left alone, right").iter().eq([0, 2]));
    assert!(!set.is_match(&format!("left{}right", " ".repeat(91))));
}

#[test]
fn a_search_from_an_offset_sees_what_lies_before_it() {
    let set = regex_set![r"\bcat", "cat", "^c", ""];
    assert!(set.matches_at("bobcat", 3).iter().eq([1, 3]));
    assert!(set.matches_at("éc", 1).iter().eq([3]) && set.is_match_at("cat", 3));
    assert!(!set.is_match_at("cat", 4) && !set.matches_at("cat", usize::MAX).matched_any());
}

#[test]
fn patterns_may_stand_in_a_list_of_their_own() {
    assert_eq!(regex_set!(["a", "b",]).patterns(), ["a", "b"]);
    assert_eq!(bytes::regex_set!(&["a"], optimize = size).patterns(), ["a"]);
    assert!(regex_set!([], engine = nfa).is_empty());
}
