//! Replacement, beside the regex crate.
#![cfg(feature = "alloc")]

use rexa::{Captures, NoExpand, Regex, regex_dfa};
use std::{borrow::Cow, fmt};

static PAIR: Regex = regex_dfa!(r"(?<a>\w)=(?<é>\d)?|\b");
static BYTE_PAIR: rexa::bytes::Regex = rexa::bytes::regex_dfa!(r"(?<a>\w)=(?<é>\d)?|\b");
const HAYSTACK: &str = "x=1, я=; end";

fn templates<'a>(pieces: &'a [&[u8]]) -> impl Iterator<Item = Vec<u8>> + 'a {
    let mut rng = fastrand::Rng::with_seed(4);
    (0..3000).map(move |_| {
        Vec::from_iter((0..rng.usize(..7)).map(|_| pieces[rng.usize(..pieces.len())])).concat()
    })
}

#[test]
fn templates_mean_what_they_do_to_the_regex_crate() {
    let oracle = regex::Regex::new(PAIR.as_str()).unwrap();
    let pieces =
        ["$", "$", "${", "}", "0", "1", "2", "a", "é", "_", "+", " ", "99999999999999999999"];
    for (index, template) in templates(&pieces.map(str::as_bytes)).enumerate() {
        let (template, limit) = (String::from_utf8(template).unwrap(), index % 3);
        let expected = oracle.replacen(HAYSTACK, limit, &template);
        assert_eq!(PAIR.replacen(HAYSTACK, limit, &template), expected, "{template:?}");
        let mut written = String::new();
        PAIR.replace_all_into(HAYSTACK, &template, &mut written).unwrap();
        assert_eq!(written, oracle.replace_all(HAYSTACK, &template), "{template:?}");
    }
}

#[test]
fn byte_templates_mean_what_they_do_to_the_regex_crate() {
    let (oracle, haystack) = (regex::bytes::Regex::new(PAIR.as_str()).unwrap(), b"x=1\xFFy=");
    for template in templates(&[b"$", b"${", b"}", b"1", b"a", b"\xFF"]) {
        let expected = oracle.replace_all(haystack, &template);
        assert_eq!(BYTE_PAIR.replace_all(haystack, &template), expected, "{template:?}");
        let mut written = Vec::new();
        let write = |piece: &[u8]| std::io::Write::write_all(&mut written, piece);
        BYTE_PAIR.replace_all_into(haystack, &template, write).unwrap();
        assert_eq!(written, *expected, "{template:?}");
    }
}

#[test]
fn every_kind_of_replacer_serves() {
    let number = regex_dfa!("([0-9])");
    let mut count = 0;
    let numbered = |found: &Captures| {
        count += 1;
        format!("{count}:{}", &found[1])
    };
    assert_eq!(number.replace_all("7 8", numbered), "1:7 2:8");
    assert_eq!(number.replace("7 8", NoExpand("$1")), "$1 8");
    assert_eq!(number.replace("7 8", String::from("$1$1")), "77 8");
    assert_eq!(number.replace("7 8", Cow::from("$1$1")), "77 8");
    assert_eq!(*regex_dfa!(b"(7)").replace(b"7 8", *b"$1$1"), *b"77 8");
}

#[test]
fn a_haystack_with_no_match_is_borrowed() {
    assert!(matches!(regex_dfa!("(a)").replace_all("b", "$1"), Cow::Borrowed("b")));
    assert!(matches!(regex_dfa!("(a)").replace_all("b", "c"), Cow::Borrowed("b")));
}

#[test]
fn writing_stops_at_the_first_error() {
    struct Full(usize);
    impl fmt::Write for Full {
        fn write_str(&mut self, _: &str) -> fmt::Result {
            self.0 += 1;
            Err(fmt::Error)
        }
    }
    let mut full = Full(0);
    assert_eq!((PAIR.replace_all_into(HAYSTACK, "$1", &mut full), full.0), (Err(fmt::Error), 1));
}
