//! The search methods of `Regex` and `bytes::Regex`, and the places where a regex can stand.

mod common;

use common::on_every_engine;
use rexa::{Regex, bytes, regex_dfa};
use std::fmt::{Debug, Display};

/// The same tests for both types. `text` turns a `&str` into the type's haystack.
macro_rules! shared_tests {
    () => {
        #[test]
        fn find_gives_the_leftmost_match() {
            for (engine, regex) in on_every_engine!(api::regex_dfa, r"\d+") {
                let found = regex.find(text("né 12٣, 4")).unwrap();
                assert_eq!((found.start(), found.end(), found.range()), (4, 8, 4..8), "{engine}");
                assert_eq!(
                    (found.len(), found.is_empty(), matched(found)),
                    (4, false, text("12٣")),
                    "{engine}"
                );
                assert!(regex.is_match(text("né 12")), "{engine}");
                assert!(
                    regex.find(text("none")).is_none() && !regex.is_match(text("none")),
                    "{engine}"
                );
                assert!(regex.find(text("")).is_none() && !regex.is_match(text("")), "{engine}");
            }
        }

        #[test]
        fn the_first_branch_and_laziness_choose_among_matches() {
            for (engine, regex) in on_every_engine!(api::regex_dfa, "sam|samwise|<.+?>") {
                let found: Vec<_> = regex.find_iter(text("samwise <a><b>")).map(matched).collect();
                assert_eq!(found, ["sam", "<a>", "<b>"].map(text), "{engine}");
            }
        }

        #[test]
        fn an_empty_match_never_touches_the_match_before_it() {
            for (engine, regex) in on_every_engine!(api::regex_dfa, "a*") {
                let mut matches = regex.find_iter(text("baab"));
                let first = matches.next().unwrap();
                assert_eq!(
                    (first.range(), first.len(), first.is_empty()),
                    (0..0, 0, true),
                    "{engine}"
                );
                assert_eq!(
                    matches.by_ref().map(|found| found.range()).collect::<Vec<_>>(),
                    [1..3, 4..4],
                    "{engine}"
                );
                assert!(matches.next().is_none(), "{engine}: an ended iterator stays ended");
            }
        }

        #[test]
        fn assertions_see_the_text_before_the_start() {
            for (engine, regex) in on_every_engine!(api::regex_dfa, r"\bchew\b|^s") {
                assert!(regex.find_at(text("eschew"), 1).is_none(), "{engine}");
                assert!(!regex.is_match_at(text("eschew"), 2), "{engine}");
                assert_eq!(regex.find_at(text("s chew"), 1).unwrap().range(), 2..6, "{engine}");
                assert!(regex.is_match_at(text("s chew"), 2), "{engine}");
            }
        }

        #[test]
        fn a_start_past_the_end_finds_nothing() {
            let regexes = [
                on_every_engine!(api::regex_dfa, ""),
                on_every_engine!(api::regex_dfa, "ab"),
                on_every_engine!(api::regex_dfa, "[a-z]*$"),
                on_every_engine!(api::regex_dfa, "^[a-z]{2}$"),
            ];
            for (engine, regex) in regexes.iter().flatten() {
                for (haystack, start) in [("", 1), ("ab", 3), ("ab", 100), ("ab", usize::MAX)] {
                    assert!(
                        regex.find_at(text(haystack), start).is_none(),
                        "{regex}, {engine}, {start}"
                    );
                    assert!(
                        !regex.is_match_at(text(haystack), start),
                        "{regex}, {engine}, {start}"
                    );
                }
            }
        }

        #[test]
        fn any_start_up_to_the_end_gives_the_regex_crates_answer() {
            let regexes = [
                on_every_engine!(api::regex_dfa, ""),
                on_every_engine!(api::regex_dfa, "."),
                on_every_engine!(api::regex_dfa, "[^a]*"),
                on_every_engine!(api::regex_dfa, r"\b"),
                on_every_engine!(api::regex_dfa, r"\B"),
                on_every_engine!(api::regex_dfa, r"\b\w+"),
                on_every_engine!(api::regex_dfa, "中|$"),
            ];
            // Most of these starts lie inside a character.
            let haystack = text("aé中 ☃𝛃a𝛃");
            for (engine, regex) in regexes.iter().flatten() {
                let oracle = oracle::Regex::new(regex.as_str()).unwrap();
                for start in 0..=haystack.len() {
                    let expected = oracle.find_at(haystack, start).map(|found| found.range());
                    let found = regex.find_at(haystack, start).map(|found| found.range());
                    assert_eq!(found, expected, "{regex}, {engine}, {start}");
                    assert_eq!(
                        regex.is_match_at(haystack, start),
                        expected.is_some(),
                        "{regex}, {engine}, {start}"
                    );
                }
            }
        }

        #[test]
        fn a_full_match_ignores_preference() {
            for (engine, regex) in on_every_engine!(api::regex_dfa, "a|ab|c+?") {
                for (haystack, expected) in [
                    ("a", true),
                    ("ab", true),
                    ("ccc", true),
                    ("", false),
                    ("abb", false),
                    ("xa", false),
                    ("a\n", false),
                ] {
                    assert_eq!(
                        regex.is_full_match(text(haystack)),
                        expected,
                        "{engine}, {haystack:?}"
                    );
                    assert_eq!(
                        regex.const_is_full_match(text(haystack)),
                        expected,
                        "{engine}, {haystack:?}"
                    );
                }
            }
        }

        #[test]
        fn find_prefix_matches_at_offset_zero_only() {
            for (engine, regex) in on_every_engine!(api::regex_dfa, r"a|ab|[0-9]+\b|$") {
                let prefix =
                    |haystack| regex.find_prefix(text(haystack)).map(|found| found.range());
                assert_eq!(
                    ["ab", "12 3", ""].map(prefix),
                    [Some(0..1), Some(0..2), Some(0..0)],
                    "{engine}"
                );
                assert_eq!([" a", "12a"].map(prefix), [None, None], "{engine}");
            }
        }

        #[test]
        fn split_and_splitn_give_the_regex_crates_pieces() {
            let regexes = [
                on_every_engine!(api::regex_dfa, ","),
                on_every_engine!(api::regex_dfa, ""),
                on_every_engine!(api::regex_dfa, ",*"),
                on_every_engine!(api::regex_dfa, r"\b"),
            ];
            for (engine, regex) in regexes.iter().flatten() {
                let oracle = oracle::Regex::new(regex.as_str()).unwrap();
                for haystack in ["", ",", "a", "a,b", ",a,,b,", "é,☃ b"].map(text) {
                    let context = format!("{regex}, {engine}, {haystack:?}");
                    assert_eq!(
                        Vec::from_iter(regex.split(haystack)),
                        Vec::from_iter(oracle.split(haystack)),
                        "{context}"
                    );
                    for limit in 0..12 {
                        let expected = Vec::from_iter(oracle.splitn(haystack, limit));
                        assert_eq!(
                            Vec::from_iter(regex.splitn(haystack, limit)),
                            expected,
                            "{context}, {limit}"
                        );
                    }
                    assert!(
                        regex.splitn(haystack, usize::MAX).eq(oracle.split(haystack)),
                        "{context}"
                    );
                }
            }
        }

        #[test]
        fn a_match_outlives_its_regex_and_is_a_plain_value() {
            let haystack = text("a a");
            let (first, second): (api::Match<'static>, api::Match<'static>) = {
                let regex = api::regex_dfa!("a");
                (regex.find(haystack).unwrap(), regex.find_at(haystack, 1).unwrap())
            };
            let copy = first;
            assert_eq!(first, copy);
            assert_ne!(first, second);
            assert_eq!(std::ops::Range::from(second), 2..3);
        }

        #[test]
        fn a_regex_shows_its_pattern() {
            let regex = api::regex_dfa!(r#"(?i)é\d+""#);
            let oracle = oracle::Regex::new(r#"(?i)é\d+""#).unwrap();
            assert_eq!(regex.as_str(), oracle.as_str());
            assert_eq!(regex.to_string(), oracle.to_string());
            assert_eq!(format!("{regex:?}"), format!("{oracle:?}"));
        }

        #[test]
        fn a_clone_matches_on_another_thread() {
            static WORD: api::Regex = api::regex_dfa!("[a-z]+");
            let clone = shareable_clone(&WORD);
            let other = std::thread::spawn(move || {
                [&clone, &WORD].map(|regex| regex.find_iter(text("a bc d")).count())
            });
            assert_eq!(other.join().unwrap(), [3, 3]);
        }
    };
}

fn shareable_clone<T: Send + Sync + Clone + Debug + Display>(value: &T) -> T {
    value.clone()
}

mod on_str {
    use super::{on_every_engine, shareable_clone};
    use {regex as oracle, rexa as api};

    fn text(text: &str) -> &str {
        text
    }

    fn matched(found: api::Match<'_>) -> &str {
        found.as_str()
    }

    shared_tests!();

    #[test]
    fn no_match_splits_a_character() {
        for (engine, regex) in on_every_engine!(api::regex_dfa, r"(?-u:\B)") {
            assert_eq!(
                Vec::from_iter(regex.find_iter("☃𝛃").map(|found| found.start())),
                [0, 3, 7],
                "{engine}"
            );
            assert!(!regex.is_match("aéa") && !regex.const_is_match("aéa"), "{engine}");
        }
    }
}

mod on_bytes {
    use super::{on_every_engine, shareable_clone};
    use {regex::bytes as oracle, rexa::bytes as api};

    fn text(text: &str) -> &[u8] {
        text.as_bytes()
    }

    fn matched(found: api::Match<'_>) -> &[u8] {
        found.as_bytes()
    }

    shared_tests!();

    #[test]
    fn an_empty_match_may_split_a_character() {
        for (engine, regex) in on_every_engine!(api::regex_dfa, "") {
            assert_eq!(
                Vec::from_iter(regex.find_iter(text("☃")).map(|found| found.start())),
                [0, 1, 2, 3],
                "{engine}"
            );
        }
    }

    #[test]
    fn a_string_literal_keeps_unicode_on() {
        for (engine, regex) in on_every_engine!(api::regex_dfa, r"Ж.|(?-u:\xFF)") {
            let found =
                Vec::from_iter(regex.find_iter(b"\xD0\x96\xFF\xD0\x96\xD0\xB0\xD0").map(matched));
            assert_eq!(found, [b"\xFF", text("Жа")], "{engine}");
        }
    }

    #[test]
    fn a_byte_literal_turns_unicode_off() {
        for (engine, frame) in on_every_engine!(rexa::regex_dfa, br"^\x7E.\w\xFF$") {
            assert!(frame.is_match(b"\x7E\x80a\xFF"), "{engine}");
            assert!(
                !frame.is_match(b"\x7E\xC3\xA9a\xFF") && !frame.is_match(b"\x7E-\xC3\xA9\xFF"),
                "{engine}"
            );
        }
    }
}

#[test]
fn a_regex_stands_wherever_a_value_can() {
    struct Rule {
        name: &'static str,
        regex: Regex,
    }
    static STATIC: Regex = regex_dfa!("a+");
    const CONST: Regex = regex_dfa!("b+");
    static ARRAY: [Regex; 2] = [regex_dfa!("c+"), regex_dfa!("d+", engine = nfa)];
    static FIELD: Rule = Rule { name: "e", regex: regex_dfa!("e+") };
    fn generic<const N: usize>() -> Regex {
        regex_dfa!("f+")
    }
    let local = regex_dfa!("g+");

    let haystack = "abcdefgh";
    let regexes = [
        &STATIC,
        &CONST,
        &ARRAY[0],
        &ARRAY[1],
        &FIELD.regex,
        &generic::<1>(),
        &local,
        &regex_dfa!("h+"),
    ];
    assert_eq!(
        regexes.map(|regex| regex.find(haystack).unwrap().start()),
        [0, 1, 2, 3, 4, 5, 6, 7]
    );
    assert!(FIELD.regex.is_full_match(FIELD.name));
    assert_eq!(regex_dfa!("[aeiou]").split(haystack).collect::<Vec<_>>(), ["", "bcd", "fgh"]);
}

#[test]
fn the_const_methods_run_while_compiling() {
    static DATES: [(&str, Regex); 6] = on_every_engine!(regex_dfa, r"\b\d{4}-\d{2}-\d{2}\b");
    const FRAME: bytes::Regex = regex_dfa!(br"\x7E.*\xFF");
    // No DFA of reasonable size tells where the last 40 letters began.
    const NO_DFA: Regex = regex_dfa!("[ab]*a[ab]{40}c?");

    const fn answers(regex: &Regex) -> [bool; 4] {
        [
            regex.const_is_match("le 2026-12-18."),
            regex.const_is_match("é2026-12-18"),
            regex.const_is_full_match("2026-12-1٣"),
            regex.const_is_full_match("2026-12-18."),
        ]
    }
    const ANSWERS: [[bool; 4]; 6] = [
        answers(&DATES[0].1),
        answers(&DATES[1].1),
        answers(&DATES[2].1),
        answers(&DATES[3].1),
        answers(&DATES[4].1),
        answers(&DATES[5].1),
    ];
    assert_eq!(ANSWERS, [[true, false, true, false]; 6]);
    assert_eq!(
        const { [FRAME.const_is_match(b"-\x7E\x80\xFF"), FRAME.const_is_full_match(b"-\x7E\xFF")] },
        [true, false]
    );
    const LONG: &str = "babbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbb";
    assert_eq!(
        const { [NO_DFA.const_is_full_match(LONG), NO_DFA.const_is_match("ab")] },
        [true, false]
    );
}
