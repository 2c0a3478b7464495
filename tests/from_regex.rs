//! `#[derive(FromRegex)]`.

use rexa::{FromRegex, ParseError};
use std::net::Ipv4Addr;

fn bad<T>(name: &'static str) -> Result<T, ParseError> {
    Err(ParseError::Field { name })
}

#[derive(FromRegex, Debug, PartialEq)]
enum Command<'a> {
    #[regex("AT|ATZ")]
    Ping,
    #[regex(r"AT\+BAUD=(?<rate>[0-9]+)")]
    Baud { rate: u32 },
    #[regex(r"AT\+KEY=([0-9A-F]{4})(?:,(.*))?")]
    Key(#[rexa(radix = 16)] u16, Option<&'a str>),
    #[regex(r"AT\+(.*?)", engine = nfa)]
    Other(&'a str),
}

#[test]
fn the_first_variant_that_matches_the_whole_input_is_taken() {
    assert_eq!(Command::from_regex("ATZ"), Ok(Command::Ping));
    assert_eq!(Command::from_regex("AT+BAUD=9600"), Ok(Command::Baud { rate: 9600 }));
    assert_eq!(Command::from_regex("AT+BAUD=9600;"), Ok(Command::Other("BAUD=9600;")));
    assert_eq!(Command::from_regex("AT+KEY=BEEF"), Ok(Command::Key(0xBEEF, None)));
    assert_eq!(Command::from_regex("AT+KEY=0001,"), Ok(Command::Key(1, Some(""))));
    for input in ["", " AT", "AT\n"] {
        assert_eq!(Command::from_regex(input), Err(ParseError::NoMatch));
    }
}

#[test]
fn a_value_that_does_not_fit_names_its_field_and_tries_no_later_variant() {
    let error = Command::from_regex("AT+BAUD=4294967296");
    assert_eq!(error, bad("rate"));
    assert_eq!(error.unwrap_err().to_string(), "the field `rate` has a value that does not parse");
}

#[test]
fn fields_are_any_type_that_parses() {
    #[derive(FromRegex, Debug, PartialEq)]
    #[regex(r"(?x) (?<type>\w+) \ (?<host>[0-9.]+) (:(?<port>[0-9]+))? \ (?<load>\S+) # a comment")]
    struct Peer<T> {
        load: T,
        r#type: String,
        host: Ipv4Addr,
        port: core::option::Option<u8>,
    }
    let peer =
        Peer { load: 0.5, r#type: "узел".into(), host: Ipv4Addr::LOCALHOST, port: Some(80) };
    assert_eq!(Peer::from_regex("узел 127.0.0.1:80 0.5"), Ok(peer));
    assert_eq!(Peer::<f32>::from_regex("a 127.0.0.1:300 1"), bad("port"));
    assert_eq!(Peer::<f32>::from_regex("a 127.0.0 1"), bad("host"));
    assert_eq!(Peer::<bool>::from_regex("a 127.0.0.1 1"), bad("load"));
}

#[test]
fn byte_patterns_take_bytes() {
    #[derive(FromRegex, Debug, PartialEq)]
    #[regex(br"\x7E([^,]*),([^,]*),([^,]*)", optimize = size)]
    struct Frame<'a, 'b>(&'a [u8], &'b str, f32);
    assert_eq!(Frame::from_regex(b"~\xFF,ok,1.5"), Ok(Frame(b"\xFF", "ok", 1.5)));
    assert_eq!(Frame::from_regex(b"~,\xFF,1"), bad("1"));
    assert_eq!(Frame::from_regex(b"~,,\xFF"), bad("2"));
}

#[test]
fn integers_parse_as_the_standard_library_has_them() {
    macro_rules! check {
        ($($integer:ty: $radix:literal),*) => {$({
            #[derive(FromRegex)]
            #[regex("(.*)")]
            struct Number(#[rexa(radix = $radix)] $integer);
            let symbols = ["", "+", "-", "0", "1", "2", "5", "7", "8", "9", "f", "G", "z", "Z", "[", "`", "@", "/", ":", "٣"];
            for index in 0..symbols.len().pow(4) {
                let text: String = (0..4).map(|place| symbols[index / symbols.len().pow(place) % symbols.len()]).collect();
                let parsed = Number::from_regex(&text).ok().map(|number| number.0);
                assert_eq!(parsed, <$integer>::from_str_radix(&text, $radix).ok(), "{text:?}");
            }
        })*};
    }
    check!(i8: 8, u8: 16, i16: 36);
}

#[test]
fn rexa_may_go_by_another_name() {
    mod vendor {
        pub use rexa as patterns;
    }
    macro_rules! wrapper {
        ($name:ident, $pattern:expr, $field:ty) => {
            #[derive(FromRegex)]
            #[rexa(crate = vendor::patterns)]
            #[regex($pattern)]
            struct $name<'a>($field, core::option::Option<&'a str>);
        };
    }
    wrapper!(Pair, concat!("([0-9])?", "(x)?"), Option<u8>);
    let Pair(digit, letter) = Pair::from_regex("x").unwrap();
    assert_eq!((digit, letter), (None, Some("x")));
}

#[test]
fn from_str_parses_as_from_regex_does() {
    #[derive(FromRegex, Debug, PartialEq)]
    #[rexa(from_str)]
    #[regex(r"(.+)\.\.(.+)")]
    struct Range<T: Copy>(T, T);

    #[derive(FromRegex, Debug, PartialEq)]
    #[rexa(from_str)]
    #[regex(br"\[(.+)\]")]
    struct Bracketed(Range<u8>);

    assert_eq!("[1..2]".parse(), Ok(Bracketed(Range(1, 2))));
    assert_eq!("1..x".parse::<Range<f32>>(), Err(ParseError::Field { name: "1" }));
    assert_eq!("1".parse::<Range<f32>>(), Err(ParseError::NoMatch));
}

#[test]
fn a_function_may_convert_a_group() {
    fn words(text: &str) -> Option<Vec<&str>> {
        text.contains(' ').then(|| text.split(' ').collect())
    }
    #[derive(FromRegex, Debug, PartialEq)]
    #[regex("(?<input>[a-z ]+)(?:/(?<count>.+))?")]
    struct Line<'a> {
        #[rexa(with = words)]
        input: Vec<&'a str>,
        #[rexa(with = str::parse::<u8>)]
        count: Option<u8>,
    }
    assert_eq!(Line::from_regex("a b/3"), Ok(Line { input: vec!["a", "b"], count: Some(3) }));
    assert_eq!(Line::from_regex("a b").unwrap().count, None);
    assert_eq!(Line::from_regex("a"), Err(ParseError::Field { name: "input" }));
    assert_eq!(Line::from_regex("a b/x"), Err(ParseError::Field { name: "count" }));

    #[derive(FromRegex, Debug, PartialEq)]
    #[regex(b"#(.*)")]
    struct Pair(#[rexa(with = <[u8; 2]>::try_from)] [u8; 2]);
    assert_eq!(Pair::from_regex(b"#\xFF0"), Ok(Pair([0xFF, b'0'])));
}
