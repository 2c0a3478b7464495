//! Walks in text of short characters, with each kind of byte in their way, against the regex crate.

use rexa_compiler::{Options, compile, syntax::Mode};
use rexa_test_loader::{
    oracle::{Either, Subject},
    type_at,
};

/// Both sides of each bound that UTF-8 puts on a first byte, and on a later one.
const FIRSTS: &[u8] = b" a\x7F\x80\xBF\xC0\xC1\xC2\xD0\xDF\xE0\xE1\xE8\xEC\xED\xEE\xEF\xF0\xFF";
const LATERS: &[u8] = b"a\x7F\x80\x9F\xA0\xB0\xBF\xC0\xC2";

const TOKENIZER: &str = r" ?\p{Lo}+|\p{L}+|\p{N}|[^\p{L}\p{N}]+";

fn compare(pattern: &str, haystacks: impl Iterator<Item = Vec<u8>>) {
    let Ok(Either::Bytes(regex)) = Subject::new(pattern, true, Options::default()) else {
        panic!("{pattern:?} is refused");
    };
    let oracle = regex::bytes::Regex::new(pattern).unwrap();
    for haystack in haystacks {
        let ours = Vec::from_iter(regex.find_iter(&haystack).map(|found| found.range()));
        let theirs = Vec::from_iter(oracle.find_iter(&haystack).map(|found| found.range()));
        assert_eq!(ours, theirs, "{pattern:?} on \"{}\"", haystack.escape_ascii());
    }
}

fn pairs() -> impl Iterator<Item = Vec<u8>> {
    FIRSTS.iter().flat_map(|&first| LATERS.iter().map(move |&second| vec![first, second]))
}

#[test]
fn any_bytes_may_interrupt_characters_of_two() {
    // The first runs forward and back over the interruption, and the others accept or wait on the way.
    for pattern in [r"\w[\p{Ll}\p{Cc} ]+\w", r"(?:\p{Ll}{2}\W?)+$", r"\b\w+\b \p{Lu}", TOKENIZER] {
        let others = ["—", "語", "𝒶", ""].map(|text| text.as_bytes().to_vec());
        let haystacks = pairs().chain(others).flat_map(|interruption| {
            // These put it on either side of the end of a walk's first stride.
            (0..6).map(move |spaces| {
                let head = format!("слова{}{}да", " ".repeat(spaces), "и да ".repeat(6));
                [head.as_bytes(), &interruption, "или Нет да".as_bytes()].concat()
            })
        });
        compare(pattern, haystacks);
    }
}

#[test]
fn any_bytes_may_interrupt_a_tokenizer_among_characters_of_three() {
    let plan = compile(TOKENIZER, Mode::Bytes, Options::default()).unwrap().describe();
    assert_eq!(type_at(&plan, "find"), Some("Tiles"));
    let triples =
        pairs().flat_map(|pair| LATERS.iter().map(move |&third| [&pair[..], &[third]].concat()));
    let haystacks = triples.flat_map(|triple| {
        ["語。", ""].map(|tail| ["一 二，三4五".as_bytes(), &triple, tail.as_bytes()].concat())
    });
    compare(TOKENIZER, haystacks);
}
