//! A prefilter counts back in bytes, so it may land inside the character that an assertion must see.

mod common;

use common::on_every_engine;

#[test]
fn an_assertion_sees_the_whole_character_before_a_match() {
    let regexes = [
        on_every_engine!(rexa::regex_dfa, r"a?\b{start-half}b*[A-Z]-[a-k]"),
        on_every_engine!(rexa::regex_dfa, r"\B[-a]{1,3}QZ"),
        on_every_engine!(rexa::regex_dfa, r"\b[-a]{1,3}QZ"),
    ];
    for (engine, regex) in regexes.iter().flatten() {
        let oracle = regex::Regex::new(regex.as_str()).unwrap();
        for before in ["é", "\u{A0}", "中", "☃", "𝛃", "💩"] {
            for after in ["Z-a", "-QZ", "aQZ"] {
                let haystack = format!("some text {before}{after}");
                let expected = oracle.find(&haystack).map(|found| found.range());
                let found =
                    (regex.find(&haystack).map(|found| found.range()), regex.is_match(&haystack));
                assert_eq!(
                    found,
                    (expected.clone(), expected.is_some()),
                    "{regex}, {engine}, {haystack:?}"
                );
            }
        }
    }
}

/// The attempt at the snowman is so costly that the search changes engine one byte later.
#[test]
fn a_search_that_gives_up_on_its_prefilter_resumes_at_a_character() {
    let haystack = format!("☃{}", "Q".repeat(5000));
    for (engine, regex) in
        on_every_engine!(rexa::regex_dfa, r"☃QQQ[A-Z]*[a-z ]|\b{start-half}QQQQQQ")
    {
        assert_eq!(regex.find(&haystack).map(|found| found.range()), Some(3..9), "{engine}");
        assert!(regex.is_match(&haystack), "{engine}");
    }
}
