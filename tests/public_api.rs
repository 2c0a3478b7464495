//! Uses every public item, with its type spelt out. Programs like this one must keep compiling, so
//! add to this file and change nothing in it.

use rexa::{CaptureLocations, FromRegex, Lex, LexError, Lexer, ParseError, SpannedIter};
use rexa::{Status, Stream};
use std::{
    fmt::{Debug, Display},
    hash::Hash,
    iter::FusedIterator,
    ops::Range,
    panic::{RefUnwindSafe, UnwindSafe},
};

/// What every public type is.
trait Plain: Clone + Debug + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe {}
impl<T: Clone + Debug + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe> Plain for T {}

macro_rules! implements {
    ($type:ty: $($bounds:tt)*) => {
        const _: () = {
            const fn check<T: $($bounds)*>() {}
            check::<$type>()
        };
    };
}

implements!(CaptureLocations<2>: Plain + Default);
implements!(ParseError: Plain + Copy + Eq + Hash + core::error::Error);
implements!(LexError: Plain + Copy + Eq + Hash + Default + core::error::Error);
implements!(Stream: Plain);
implements!(Status: Plain + Copy + Eq + Hash);
implements!(Lexer<Token>: Plain + FusedIterator<Item = Result<Token<'static>, LexError>>);
implements!(SpannedIter<Token>: Plain + FusedIterator);

/// The items that `rexa` and `rexa::bytes` both have. `$text` makes a `$haystack` of a `str`.
macro_rules! twins {
    ($name:ident, $($module:ident)::+, $haystack:ty, $owned:ty, $as_haystack:ident, $text:expr) => {
        mod $name {
            use super::*;
            use $($module)::+::{
                CaptureLocations, CaptureMatches, CaptureNames, Captures, Match, Matches, Regex,
                RegexSet, SetMatches, SetMatchesIntoIter, SetMatchesIter, Split, SplitN,
                SubCaptureMatches, regex_dfa, regex_set,
            };

            implements!(Regex: Plain + Display);
            implements!(Match: Plain + Copy + Eq + Into<Range<usize>> + Into<&'static $haystack>);
            implements!(Matches: Plain + FusedIterator);
            implements!(Split: Plain + FusedIterator);
            implements!(SplitN: Plain + FusedIterator);
            implements!(Captures: Plain);
            implements!(CaptureMatches: Plain + FusedIterator);
            implements!(CaptureNames: Plain + FusedIterator + ExactSizeIterator);
            implements!(SubCaptureMatches: Plain + FusedIterator + ExactSizeIterator);
            implements!(RegexSet<2>: Plain);
            implements!(SetMatches<2>: Plain + Eq);
            implements!(SetMatchesIter: Plain + FusedIterator + DoubleEndedIterator);
            implements!(SetMatchesIntoIter<2>: Plain + FusedIterator + DoubleEndedIterator);

            const fn text(text: &'static str) -> &'static $haystack {
                $text(text)
            }

            const LINE: &$haystack = text("a=1 b=2");
            static PAIR: Regex = regex_dfa!("(?<key>[a-z])=([0-9])");

            #[test]
            fn searching() {
                const _: () = assert!(PAIR.const_is_match(LINE) && !PAIR.const_is_full_match(LINE));
                assert!(PAIR.is_match(LINE) && !PAIR.is_match_at(LINE, 5));
                assert!(!PAIR.is_full_match(LINE));
                assert_eq!(PAIR.to_string(), PAIR.as_str());

                // A match outlives the regex that found it.
                let found: Match<'static> = PAIR.clone().find_at(LINE, 1).unwrap();
                assert_eq!((found.start(), found.end(), found.range()), (4, 7, 4..7));
                assert_eq!((found.len(), found.is_empty()), (3, false));
                assert_eq!(found.$as_haystack(), text("b=2"));
                assert_eq!(PAIR.find(LINE), PAIR.find_prefix(LINE));

                let matches: Matches<'_, 'static> = PAIR.find_iter(LINE);
                let parts: Split<'_, 'static> = PAIR.split(LINE);
                let two_parts: SplitN<'_, 'static> = PAIR.splitn(LINE, 2);
                assert_eq!(matches.last(), Some(found));
                assert!(parts.eq(["", " ", ""].map(text)) && two_parts.eq(["", " b=2"].map(text)));
            }

            #[test]
            fn options() {
                const ALL: [Regex; 4] = [
                    regex_dfa!(concat!("[a-z]", "="), engine = auto, optimize = speed),
                    regex_dfa!("[a-z]=", engine = table, optimize = size),
                    regex_dfa!("[a-z]=", engine = direct, max_states = 100),
                    regex_dfa!("[a-z]=", engine = nfa,),
                ];
                assert!(ALL.iter().all(|regex| regex.find_iter(LINE).count() == 2));
            }

            #[test]
            fn groups() {
                let found: Captures<'static> = PAIR.clone().captures(LINE).unwrap();
                assert_eq!((found.len(), PAIR.captures_len()), (3, 3));
                assert_eq!((found.get(0), found.get(1)), (Some(found.get_match()), found.name("key")));
                assert_eq!((&found["key"], &found[2]), (text("a"), text("1")));
                assert_eq!(found.extract(), (text("a=1"), ["a", "1"].map(text)));
                assert_eq!(&PAIR.captures_at(LINE, 1).unwrap()[1], text("b"));

                let groups: SubCaptureMatches<'_, 'static> = found.iter();
                let all: CaptureMatches<'_, 'static> = PAIR.captures_iter(LINE);
                let names: CaptureNames<'_> = PAIR.capture_names();
                assert_eq!((groups.flatten().count(), all.count()), (3, 2));
                assert!(names.eq([None, Some("key"), None]));

                let mut locations: rexa::CaptureLocations<2> = const { CaptureLocations::new() };
                assert_eq!(PAIR.captures_read(&mut locations, LINE), found.get(0));
                assert!(PAIR.captures_read_at(&mut locations, LINE, 1).is_some());
                assert_eq!((locations.get(1), locations.get(2)), (Some((4, 5)), None));
            }

            #[test]
            #[cfg(feature = "alloc")]
            fn replacing() {
                use std::borrow::Cow;
                use $($module)::+::{NoExpand, Replacer, ReplacerRef};

                implements!(NoExpand: Plain + Replacer);
                implements!(ReplacerRef<NoExpand>: Debug + Replacer);
                implements!($owned: Replacer);
                implements!(&$owned: Replacer);
                implements!(Cow<$haystack>: Replacer);
                implements!(&Cow<$haystack>: Replacer);

                struct Key;
                impl Replacer for Key {
                    fn replace_append(&mut self, groups: &Captures<'_>, out: &mut $owned) {
                        groups.expand(text("$key"), out);
                    }
                }

                let replaced: Cow<'static, $haystack> = PAIR.replace(LINE, text("$2"));
                assert_eq!(replaced, text("1 b=2"));
                assert_eq!(PAIR.replace_all(LINE, Key.by_ref()), text("a b"));
                assert_eq!(PAIR.replacen(LINE, 2, NoExpand(text("$"))), text("$ $"));
                assert_eq!(PAIR.replace_all(LINE, |groups: &Captures| groups[2].to_owned()), text("1 2"));
                assert_eq!(Key.no_expansion(), None);
            }

            #[test]
            fn sets() {
                static SET: RegexSet<2> = regex_set!["x", "[0-9]"];
                assert!(SET.is_match(LINE) && !SET.is_empty());
                assert_eq!((SET.len(), SET.patterns()), (2, &["x", "[0-9]"][..]));

                let matches: SetMatches<2> = SET.matches(LINE);
                assert!(matches.matched(1) && matches.matched_any() && !matches.matched_all());
                assert_eq!(matches.len(), 2);
                let borrowed: [SetMatchesIter<'_>; 2] = [matches.iter(), (&matches).into_iter()];
                let owned: SetMatchesIntoIter<2> = matches.clone().into_iter();
                assert!(borrowed.into_iter().flatten().eq([1, 1]) && owned.eq([1]));
            }
        }
    };
}

twins!(text, rexa, str, String, as_str, std::convert::identity);
twins!(bytes, rexa::bytes, [u8], Vec<u8>, as_bytes, str::as_bytes);

rexa::assert_equivalent!("a+", "aa*");
rexa::assert_subset!("[0-9]+", r"\w+");
rexa::assert_disjoint!("0x[0-9a-f]+", "[0-9]+", max_states = 100);

#[test]
fn byte_literals_make_the_types_for_bytes() {
    static FRAME: rexa::bytes::Regex = rexa::regex_dfa!(br"^\x7E.*\x7E$");
    static KINDS: rexa::bytes::RegexSet<1> = rexa::regex_set![br"\xFF"];
    assert!(FRAME.is_match(b"\x7E\xFF\x7E") && KINDS.is_match(b"\xFF"));
}

#[test]
fn replacing_without_an_allocator() {
    let (mut text, mut bytes) = (String::new(), Vec::new());
    let written: std::fmt::Result = rexa::regex_dfa!("b").replace_all_into("ab", "$0$0", &mut text);
    let write = |piece: &[u8]| std::io::Write::write_all(&mut bytes, piece);
    rexa::regex_dfa!(b"b").replace_all_into(b"ab", b"$0$0", write).unwrap();
    assert_eq!((written, &text[..], &bytes[..]), (Ok(()), "abb", &b"abb"[..]));
}

#[test]
fn streams() {
    let mut reply: Stream = const { rexa::regex_stream!(br"OK\r\n") };
    // `Status` will never grow, so a `match` needs no wildcard.
    let end: Option<u64> = match reply.feed(b"OK\r\n") {
        Status::Matched { end } => Some(end),
        Status::Pending | Status::Failed => None,
    };
    reply.reset();
    assert_eq!((end, reply.finish()), (Some(4), Status::Failed));
}

#[derive(FromRegex, Debug, PartialEq)]
#[rexa(crate = rexa)]
enum Command<'a> {
    #[regex(r"AT\+BAUD=(?<rate>[0-9]+)")]
    Baud { rate: u8 },
    #[regex(r"AT\+KEY=([0-9A-F]{4})(?:,(.*))?", optimize = size)]
    Key(#[rexa(radix = 16)] u16, Option<&'a str>),
}

#[derive(FromRegex, Debug, PartialEq)]
#[regex(br"\x02(.*)\x03")]
struct Frame<'a>(&'a [u8]);

#[test]
fn parsing() {
    assert_eq!(Command::from_regex("AT+BAUD=96"), Ok(Command::Baud { rate: 96 }));
    assert_eq!(Command::from_regex("AT+KEY=00FF,x"), Ok(Command::Key(255, Some("x"))));
    assert_eq!(Command::from_regex("AT+BAUD=960"), Err(ParseError::Field { name: "rate" }));
    assert_eq!(Command::from_regex("AT"), Err(ParseError::NoMatch));
    assert_eq!(Frame::from_regex(b"\x02\xFF\x03"), Ok(Frame(b"\xFF")));
}

#[derive(Lex, Debug, PartialEq)]
#[rexa(skip = " +")]
enum Token<'s> {
    #[token("fn")]
    Fn,
    #[regex("[a-z]+")]
    Name(&'s str),
    #[regex("[0-9]+", |lexer| lexer.slice().parse().ok())]
    Int(u8),
}

#[derive(Lex, Debug, PartialEq)]
#[rexa(crate = rexa, optimize = size, max_states = 100)]
enum Rest {
    #[regex(".+", |lexer| Ok::<_, ()>(lexer.slice().len()))]
    Length(usize),
}

#[test]
fn lexers() {
    fn start<'s, T: Lex<'s, Source = str>>(source: &'s str) -> Lexer<'s, T> {
        T::lexer(source)
    }
    let tokens = [Ok(Token::Fn), Ok(Token::Name("f")), Ok(Token::Int(1)), Err(LexError)];
    assert!(start::<Token>("fn f 1 ?").eq(tokens));

    let mut spanned: SpannedIter<'_, Token> = Token::lexer("fn main").spanned();
    assert_eq!(spanned.next(), Some((Ok(Token::Fn), 0..2)));
    spanned.bump(1);
    let lexer: Lexer<'_, Token> = Lexer::clone(&spanned);
    assert_eq!((lexer.span(), lexer.slice(), lexer.remainder()), (0..3, "fn ", "main"));
    assert_eq!(lexer.morph::<Rest>().next(), Some(Ok(Rest::Length(4))));
}

#[test]
fn earliest_ends_and_later_starts() {
    let (text, bytes) = (rexa::regex_dfa!("(a+)"), rexa::regex_dfa!(b"(a+)|b"));
    let ends: [Option<usize>; 4] = [
        text.shortest_match("baa"),
        text.shortest_match_at("baa", 2),
        bytes.shortest_match(b"baa"),
        bytes.shortest_match_at(b"baa", 4),
    ];
    assert_eq!(ends, [Some(2), Some(3), Some(1), None]);
    assert_eq!([text.static_captures_len(), bytes.static_captures_len()], [Some(2), None]);

    let (text, bytes) = (rexa::regex_set!(["a", "b"]), rexa::regex_set![b"a", b"b"]);
    let found: [rexa::SetMatches<2>; 2] = [text.matches_at("ab", 1), bytes.matches_at(b"ab", 1)];
    assert!(found.iter().all(|found| found.iter().eq([1])));
    assert!(text.is_match_at("ab", 1) && !bytes.is_match_at(b"ab", 2));
}

rexa::patterns! {
    pub numbers { digits = "[0-9]+" }
}

#[derive(FromRegex, Debug, PartialEq)]
#[rexa(from_str, using = numbers, define(unit = "ms"))]
#[regex("((?&digits))(?&unit)")]
struct Delay(#[rexa(with = str::parse)] u8);

#[derive(Lex, Debug, PartialEq)]
#[rexa(skip("[ 0]", priority = 1), using = numbers)]
enum Ranked {
    #[regex("(?&digits)", priority = 0)]
    Number,
}

#[test]
fn named_patterns_and_matching_on_text() {
    assert_eq!("20ms".parse(), Ok(Delay(20)));
    let mut lexer: Lexer<'_, Ranked> = Lexer::new("0 1");
    assert_eq!(
        (lexer.next(), lexer.span(), lexer.source()),
        (Some(Ok(Ranked::Number)), 2..3, "0 1")
    );
    let groups: (&str, Option<&str>) = rexa::regex_match!("7", {
        "(?<n>(?&digits))(?<unit>k)?" => (n, unit),
        _ => ("", None),
    }, using = numbers);
    assert_eq!(groups, ("7", None));
}

mod logos_front_end {
    use rexa::logos::{
        Filter, FilterResult, Lexer, Logos, Skip, Source, Span, SpannedIter, skip, source::Chunk,
    };

    #[derive(Logos, Debug, PartialEq)]
    #[logos(extras = u8, error = u16)]
    enum Token {
        #[token("a", |_| Filter::Emit(()))]
        #[token("b", |_| FilterResult::<(), u8>::Error(7))]
        #[token("c", |_| Skip)]
        #[token(" ", skip)]
        Letter,
    }

    #[test]
    fn lexers() {
        let lexers: [Lexer<'_, Token>; 6] = [
            Token::lexer("c ab"),
            Token::lexer_with_extras("c ab", 0),
            Lexer::new("c ab"),
            Lexer::with_extras("c ab", 0),
            Lexer::new_partial("c ab"),
            Lexer::partial_with_extras("c ab", 0),
        ];
        for lexer in lexers {
            let lexer = lexer
                .morph::<Token>()
                .morph_with_extras::<Token>(1)
                .morph_default_extras::<Token>();
            let mut tokens: SpannedIter<'_, Token> =
                lexer.morph_map_extras(|extras| extras + 1).spanned();
            let first: Option<(Result<Token, u16>, Span)> = tokens.next();
            assert_eq!(first, Some((Ok(Token::Letter), 2..3)));
            assert_eq!(Token::lex(&mut tokens.clone()), Some(Err(7)));
            tokens.bump(0);
            assert_eq!((tokens.span(), tokens.slice(), tokens.remainder()), (2..3, "a", "b"));
            assert_eq!((tokens.source(), tokens.extras), ("c ab", 1));
        }
    }

    #[test]
    fn sources() {
        fn check<S: Source + ?Sized>(source: &S, inside: usize) {
            let slice: Option<S::Slice<'_>> = source.slice(0..source.len());
            assert!(
                slice.is_some() && source.is_boundary(inside) && source.find_boundary(1) == inside
            );
            assert_eq!((source.read(0), source.read(0)), (Some(0xC3_u8), Some(b"\xC3\xA9")));
        }
        check("é", 2);
        check("é".as_bytes(), 1);
        assert_eq!((u8::SIZE, u8::from_slice(b"a")), (1, Some(b'a')));
    }
}

mod logos_attributes {
    use super::Plain;
    use rexa::logos::{self as front_end, Filter, FilterResult, Logos, Skip, source::Chunk};

    #[derive(Logos, Clone, Debug, PartialEq)]
    #[logos(crate = front_end, utf8 = false, export_dir = "unused", lifetime = 'a, type T = u8)]
    #[logos(skip " ", skip("_", priority = 9), subpattern digit = "[0-9]")]
    #[logos(error(usize, |lexer| lexer.span().start))]
    enum Token<'a, T> {
        #[regex("(?&digit)", |lexer| lexer.slice()[0] - b'0')]
        #[regex("a", callback = |_| Some(1), priority = 5)]
        #[token("b", |_| Ok::<u8, usize>(2), ignore(case))]
        #[token("c", |_| Filter::<u8>::Skip)]
        #[token("d", |_| FilterResult::<u8, usize>::Skip)]
        #[token("e", |_| FilterResult::<u8, usize>::Emit(3))]
        Number(T),
        #[token("f", |_| true)]
        #[token("g", |_| Token::Number(4))]
        Plain,
        #[regex("#.*", allow_greedy = true)]
        Comment(&'a [u8]),
    }

    type Bytes = Token<'static, u8>;
    implements!(Bytes: Logos<'static, Extras = (), Source = [u8], Error = usize>);
    implements!(Skip: Plain + Copy + Eq);
    implements!(Filter<u8>: Plain + Copy + Eq);
    implements!(FilterResult<u8, u8>: Plain + Copy + Eq);
    implements!(front_end::Lexer<'static, Bytes>: Plain);
    implements!(front_end::SpannedIter<'static, Bytes>: Clone + Send + Sync + Unpin);

    #[test]
    fn settings_and_callbacks() {
        let numbers = [7, 1, 2, 3, 4].map(|number| Ok(Token::Number(number)));
        let others = [Ok(Token::Plain), Err(10), Ok(Token::Comment(&b"#!"[..]))];
        assert!(Token::lexer(b"7 _aBcdegf?#!").eq(numbers.into_iter().chain(others)));
        assert_eq!((<&[u8; 2]>::SIZE, <&[u8; 2]>::from_slice(b"abc")), (2, Some(b"ab")));
        assert_eq!(front_end::source::Source::len("ab"), 2);
    }
}

rexa::patterns! {
    letters { letter = "[a-z]" }
    words { word = "(?&letter)+" }, using = letters
}

rexa::assert_equivalent!("(?&word)", "(?&one)+", using = words, define(one = "[a-z]"));

#[derive(FromRegex, Debug, PartialEq)]
#[regex("(.+)")]
struct Initial(#[rexa(with = initial)] char);

fn initial(text: &str) -> Option<char> {
    text.chars().next()
}

#[test]
fn names_in_every_macro() {
    let regex = rexa::regex_dfa!(
        "(?&word)(?&digits)(?&end)",
        using = words,
        using = numbers,
        define(end = ";")
    );
    let set = rexa::regex_set!(&["(?&word)", "(?&end)"], using = words, define(end = ";"));
    let mut stream = rexa::regex_stream!("(?&word)(?&end)", using = words, define(end = ";"));
    assert!(regex.is_match("a1;") && set.matches("a;").matched_all());
    assert_eq!(stream.feed(b"ab;"), Status::Matched { end: 3 });
    let rest: &[u8] = rexa::regex_match!(b"ab", {
        b"(?<all>.*)" if all.is_empty() => all,
        b"a(?<rest>.*)" => rest,
        _ => b"",
    });
    assert_eq!((rest, Initial::from_regex("ab")), (&b"b"[..], Ok(Initial('a'))));
}

/// Clippy warns a user of an error of 128 bytes, and of a variant of over 200.
#[test]
fn types_are_small_enough_for_clippy() {
    #[derive(Lex)]
    enum Remembering {
        #[regex("a*b|a")]
        Run,
    }
    assert!(size_of::<Lexer<Remembering>>().max(size_of::<rexa::Regex>()) < 128);
    assert!(size_of::<rexa::SplitN>().max(size_of::<rexa::CaptureMatches>()) <= 200);
}

#[test]
fn look_around() {
    #[derive(rexa::FromRegex)]
    #[rexa(possessive = true)]
    #[regex("(?!0)([0-9]++)")]
    struct Count(u32);

    #[derive(rexa::Lex)]
    #[rexa(possessive = true)]
    enum Token {
        #[regex(r"[0-9]++(?=\.\.)")]
        Bound,
    }

    let regex: rexa::Regex =
        rexa::regex_dfa!("(?<=a)(?<!ba)(?>b|bc)c*+(?=d)(?!de)", possessive = true);
    assert_eq!(regex.find("abcd").map(|found| found.range()), Some(1..3));
    assert!(rexa::regex_set!["a++a", "a+", possessive = false].matches("aa").matched(0));
    assert!(Count::from_regex("12").is_ok_and(|Count(count)| count == 12));
    assert!(matches!(Token::lexer("1..").next(), Some(Ok(Token::Bound))));
}

#[test]
fn streams_on_readers() {
    const REPLY: Stream = rexa::regex_stream!(b"OK");
    const MATCHED: Status = Status::Matched { end: 2 };

    fn blocking<R: embedded_io::BufRead + ?Sized>(reader: &mut R) -> Result<Status, R::Error> {
        { REPLY }.feed_from(reader)
    }
    async fn waiting<R: embedded_io_async::BufRead + ?Sized>(
        reader: &mut R,
    ) -> Result<Status, R::Error> {
        { REPLY }.feed_from_async(reader).await
    }
    fn standard<R: std::io::BufRead + ?Sized>(reader: &mut R) -> std::io::Result<Status> {
        { REPLY }.feed_from_io(reader)
    }
    fn poll<T>(future: impl Future<Output = T> + Send) -> std::task::Poll<T> {
        std::pin::pin!(future).poll(&mut std::task::Context::from_waker(std::task::Waker::noop()))
    }

    let mut reader: &[u8] = b"OKOKOK!";
    assert_eq!(blocking(&mut reader), Ok(MATCHED));
    assert_eq!(poll(waiting(&mut reader)), Ok(MATCHED).into());
    assert_eq!(standard(&mut reader).ok(), Some(MATCHED));
    assert_eq!(reader, b"!");
}

#[cfg(feature = "defmt")]
mod logging {
    implements!(rexa::Status: defmt::Format);
    implements!(rexa::ParseError: defmt::Format);
    implements!(rexa::LexError: defmt::Format);
    implements!(rexa::Match: defmt::Format);
    implements!(rexa::bytes::Match: defmt::Format);
}

macro_rules! list_twins {
    ($name:ident, $($module:ident)::+, $text:expr) => {
        #[test]
        fn $name() {
            use $($module)::+::{Captures, Match, Regex, RegexList, regex_list};

            implements!(RegexList: Plain + std::ops::Index<usize, Output = Regex>);
            fn all<T>(items: impl FusedIterator<Item = T> + Clone + Send + Sync) -> Vec<T> {
                items.collect()
            }

            static LIST: RegexList = regex_list!["(b)", "a", optimize = speed];
            const LINES: RegexList = regex_list!(lines = "a\nb\n");
            const COUNTS: (usize, bool) = (LINES.len(), LINES.is_empty());
            let first: Option<(usize, Captures)> = LIST.first_captures($text);
            let found: Vec<(usize, Match)> = all(LIST.find_iter($text));
            let groups: Vec<(usize, Captures)> = all(LIST.captures_iter($text));
            let matching: Vec<usize> = all(LIST.matching($text));
            let rules: [Option<&Regex>; 2] = [LIST.get(0), Some(&LIST[1])];
            assert!(LIST.is_match($text) && rules.iter().all(Option::is_some) && first.unwrap().0 == 0);
            assert_eq!((found[0].0, groups[1].0, matching, COUNTS), (1, 0, vec![0, 1], (2, false)));
        }
    };
}

list_twins!(lists_on_str, rexa, "ab");
list_twins!(lists_on_bytes, rexa::bytes, b"ab");

#[test]
fn streams_of_several_patterns() {
    let mut reply: Stream = rexa::regex_stream!([b"OK", "ERROR"], optimize = size);
    assert_eq!(reply.feed(b"ERROR"), Status::Matched { end: 5 });
    let pattern: Option<usize> = reply.matched_pattern();
    assert_eq!(pattern, Some(1));
}

#[test]
fn a_pattern_is_a_constant() {
    const PATTERNS: [&str; 2] = [rexa::regex_dfa!("a").as_str(), rexa::regex_dfa!(b"b").as_str()];
    assert_eq!(PATTERNS, ["a", "b"]);
}

#[test]
fn a_trait_may_give_a_regex_a_new() {
    trait Preset {
        fn new(kind: u8) -> Self;
    }
    impl Preset for rexa::Regex {
        fn new(_: u8) -> Self {
            rexa::regex_dfa!("a")
        }
    }
    assert!(rexa::Regex::new(1).is_match("a"));
}

#[test]
fn typed_searches() {
    #[derive(FromRegex, Debug, PartialEq)]
    #[rexa(search)]
    #[regex("([0-9])")]
    struct Digit(u8);

    let first: Result<Digit, ParseError> = Digit::find_in("a1");
    let all: Vec<Result<Digit, ParseError>> = Digit::find_all_in("a1").collect();
    let prefix: Result<(Digit, &str), ParseError> = Digit::from_prefix("1a");
    assert_eq!((all, prefix), (vec![first], Ok((Digit(1), "a"))));
}

#[test]
fn the_front_end_for_lazy_regex() {
    use rexa::compat::lazy_regex::*;
    use std::borrow::Cow;

    static LAZY: (Lazy<Regex>, Lazy<BytesRegex>) = (lazy_regex!("a"), bytes_lazy_regex!("a"));
    let kept: (&'static rexa::Regex, &'static rexa::bytes::Regex) =
        (regex!("a"), bytes_regex!("a"));
    assert!(LAZY.0.as_str() == kept.1.as_str() && LAZY.1.as_str() == kept.0.as_str());
    assert!(regex_is_match!("a", "a") && bytes_regex_is_match!("a", b"a"));
    let all: Vec<Captures> = regex_captures_iter!("a", "a").collect();
    let texts: [Option<&str>; 4] = [
        regex_find!("a", "a"),
        regex_captures!("a", "a"),
        regex_if!("(?<a>a)", "a", a),
        regex_switch!("a", "(?<a>a)" => a),
    ];
    let bytes: [Option<&[u8]>; 4] = [
        bytes_regex_find!("a", b"a"),
        bytes_regex_captures!("a", b"a"),
        bytes_regex_if!("(?<a>a)", b"a", a),
        bytes_regex_switch!(b"a", "(?<a>a)" => a),
    ];
    assert_eq!((texts, bytes), ([Some(&all[0][0]); 4], [Some(&b"a"[..]); 4]));
    let texts: [Cow<str>; 4] = [
        regex_replace!("a", "ab", ""),
        regex_replace_all!("a", "ab", |_| ""),
        regex_remove!("a", "ab"),
        regex_remove_all!("a", "ab"),
    ];
    let bytes: [Cow<[u8]>; 4] = [
        bytes_regex_replace!("a", b"ab", b""),
        bytes_regex_replace_all!("a", b"ab", |_| b""),
        bytes_regex_remove!("a", b"ab"),
        bytes_regex_remove_all!("a", b"ab"),
    ];
    assert!(texts.iter().all(|it| it == "b") && bytes.iter().all(|it| **it == *b"b"));
}
