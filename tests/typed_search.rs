//! `#[rexa(search)]` on a `FromRegex` type.

use rexa::{FromRegex, ParseError};
use rexa_test_support::haystacks;

#[derive(FromRegex, Debug, PartialEq)]
#[rexa(search)]
#[regex(r"\b(?<key>[a-z]+)=(?<level>[0-9]+)(?<unit>k)?")]
struct Setting<'t> {
    key: &'t str,
    level: u8,
    unit: Option<char>,
}

#[derive(FromRegex, Debug, PartialEq)]
#[rexa(search, from_str)]
enum Part {
    #[regex("(?i)if")]
    Keyword,
    #[regex("([a-z]+)")]
    Word(String),
    #[regex("0x([0-9a-f]+)|0b", optimize = size)]
    Hex(#[rexa(radix = 16)] Option<u8>),
    #[regex("([0-9]+)(?!%)")]
    Number(u8),
}

#[test]
fn a_struct_is_found_anywhere_and_a_bad_field_ends_nothing() {
    let text = "set a=1k, b=300, c=3";
    let found = [
        Ok(Setting { key: "a", level: 1, unit: Some('k') }),
        Err(ParseError::Field { name: "level" }),
        Ok(Setting { key: "c", level: 3, unit: None }),
    ];
    assert_eq!(Setting::find_in(text), found[0]);
    assert_eq!(Setting::find_in(&text[9..]), found[1]);
    assert_eq!(Setting::find_in("Xa=1"), Err(ParseError::NoMatch));
    assert!(Setting::find_all_in(text).eq(found));
    assert_eq!(Setting::from_regex(text), Err(ParseError::NoMatch));
}

#[test]
fn a_prefix_comes_with_the_rest() {
    assert_eq!(
        Setting::from_prefix("a=1, é"),
        Ok((Setting { key: "a", level: 1, unit: None }, ", é"))
    );
    assert_eq!(Setting::from_prefix(" a=1"), Err(ParseError::NoMatch));
    assert_eq!(Setting::from_prefix("a=256"), Err(ParseError::Field { name: "level" }));
    assert_eq!(Part::from_prefix("iffy"), Ok((Part::Keyword, "fy")));
    assert_eq!(Part::from_prefix("0b"), Ok((Part::Hex(None), "")));
    assert_eq!(Part::from_prefix("-0b"), Err(ParseError::NoMatch));
}

#[test]
fn the_leftmost_variant_wins_and_there_the_first() {
    let found = [Part::Number(7), Part::Keyword, Part::Word("fy".into()), Part::Hex(Some(31))];
    assert!(Part::find_all_in("7 IFfy 5% 0x1f").eq(found.map(Ok)));
    assert_eq!(Part::find_in("- 999 if"), Err(ParseError::Field { name: "0" }));
    assert_eq!("iffy".parse(), Ok(Part::Word("iffy".into())));
}

#[test]
fn variants_match_as_their_alternation_does() {
    #[derive(FromRegex)]
    #[rexa(search)]
    enum Piece<'t> {
        #[regex("(a+b?)")]
        First(&'t str),
        #[regex(r"(\bé|ab+c)")]
        Second(&'t str),
        #[regex("(c*)")]
        Third(&'t str),
    }
    let (pattern, rng) = (r"(a+b?)|(\bé|ab+c)|(c*)", &mut fastrand::Rng::with_seed(1));
    let oracle = regex::Regex::new(pattern).unwrap();
    for _ in 0..300 {
        let text =
            String::from_utf8([(); 3].map(|()| haystacks::random(rng, pattern, false)).concat())
                .unwrap();
        let ours = Piece::find_all_in(&text).map(|piece| match piece.unwrap() {
            Piece::First(text) => (1, text),
            Piece::Second(text) => (2, text),
            Piece::Third(text) => (3, text),
        });
        let theirs = oracle
            .captures_iter(&text)
            .map(|it| (1..=3).find_map(|group| Some((group, it.get(group)?.as_str()))).unwrap());
        assert!(ours.eq(theirs), "{text:?}");
    }
}

#[test]
fn bytes_and_type_parameters_are_searched_too() {
    #[derive(FromRegex, Debug, PartialEq)]
    #[rexa(search)]
    #[regex(br"\xFF([0-9]+)")]
    struct Framed<T>(T);

    assert!(Framed::<u16>::find_all_in(b"\x80\xFF300\xFF7").eq([Ok(Framed(300),), Ok(Framed(7))]));
    assert_eq!(Framed::from_prefix(b"\xFF1\x80"), Ok((Framed(1.0), &b"\x80"[..])));
}
