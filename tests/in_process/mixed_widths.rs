//! Walks in text of one- and two-byte characters, with each kind of byte in their way, against the regex crate.

use rexa_compiler::Options;
use rexa_test_loader::oracle::{Either, Subject};

/// Both sides of each bound that UTF-8 puts on the bytes of a short character.
const BYTES: &[u8] = b" a\x7F\x80\x90\xB0\xBF\xC0\xC1\xC2\xD0\xDF\xE0\xE2\xFF";

#[test]
fn any_bytes_may_interrupt_mixed_text() {
    // The first runs forward and back over the interruption, and the others accept or wait on the way.
    for pattern in [r"\w[\p{Ll}\p{Cc} ]+\w", r"(?:\p{Ll}{2}\W?)+$", r"\b\w+\b \p{Lu}"] {
        let Ok(Either::Bytes(regex)) = Subject::new(pattern, true, Options::default()) else {
            panic!("{pattern:?} is refused");
        };
        let oracle = regex::bytes::Regex::new(pattern).unwrap();
        let pairs =
            BYTES.iter().flat_map(|&first| BYTES.iter().map(move |&second| [first, second]));
        let others = ["—", "語", "𝒶", ""].map(|text| text.as_bytes().to_vec());
        for interruption in pairs.map(Vec::from).chain(others) {
            // These put it on either side of the end of a walk's first stride.
            for spaces in 0..6 {
                let head = format!("слова{}{}", " ".repeat(spaces), "и да ".repeat(6) + "да");
                let haystack = [head.as_bytes(), &interruption, "или Нет да".as_bytes()].concat();
                let ours = Vec::from_iter(regex.find_iter(&haystack).map(|found| found.range()));
                let theirs = Vec::from_iter(oracle.find_iter(&haystack).map(|found| found.range()));
                assert_eq!(ours, theirs, "{pattern:?} on \"{}\"", haystack.escape_ascii());
            }
        }
    }
}
