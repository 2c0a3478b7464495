//! `#[derive(Lex)]` and `Lexer`, through the real macro.

use rexa::{Lex, LexError, Lexer};

/// Derives the same lexer as code and as a table, and runs the same tests on each.
macro_rules! in_both_forms {
    ($($item:item)*) => {
        mod code {
            macro_rules! lexer { ($enum:item) => { #[derive(Lex, Debug, PartialEq)] #[rexa(optimize = speed)] $enum }; }
            use super::*;
            $($item)*
        }
        mod table {
            macro_rules! lexer { ($enum:item) => { #[derive(Lex, Debug, PartialEq)] #[rexa(optimize = size)] $enum }; }
            use super::*;
            $($item)*
        }
    };
}

fn all<'s, T: Lex<'s>>(source: &'s T::Source) -> Vec<Option<T>> {
    T::lexer(source).map(Result::ok).collect()
}

in_both_forms! {
    lexer! {
        #[rexa(skip = r"\s+", skip = r"(?s)/\*.*?\*/")]
        enum Token<'s> {
            #[regex(r"\p{XID_Start}\p{XID_Continue}*")]
            Name(&'s str),
            #[token("fn")]
            #[token("func")]
            Fn,
            #[regex("[0-9]+", |lexer| lexer.slice().parse().ok())]
            Int(u8),
            #[regex(r"[0-9]+\.[0-9]+", |lexer| lexer.slice().parse())]
            Real(f64),
            #[regex(r#""(?:[^"\\]|\\.)*""#, |lexer| lexer.span().len())]
            Text(usize),
            #[token(".")]
            Dot,
            #[token("/")]
            Slash,
        }
    }
    use Token::*;

    #[test]
    fn the_longest_match_wins_and_a_token_wins_a_tie() {
        let expected = [Fn, Name("fns"), Fn, Name("fun"), Name("fnß"), Name("имя1")];
        assert_eq!(all("fn fns func fun fnß имя1"), expected.map(Some));
    }

    #[test]
    fn a_failed_longer_match_returns_to_the_last_token() {
        assert_eq!(all("1.x 1.5"), [Int(1), Dot, Name("x"), Real(1.5)].map(Some));
        assert_eq!(all("/* x"), [Some(Slash), None, Some(Name("x"))]);
    }

    #[test]
    fn a_lazy_rule_stops_at_its_first_end() {
        assert_eq!(all("/* a */ b /* c */"), [Some(Name("b"))]);
    }

    #[test]
    fn an_error_is_one_character_or_a_refused_token() {
        let tokens = Vec::from_iter(Token::lexer("€€ 256 \"a").spanned());
        let errors = [0..3, 3..6, 7..10, 11..12].map(|span| (Err(LexError), span));
        assert_eq!(tokens[..4], errors);
        assert_eq!(tokens[4..], [(Ok(Name("a")), 12..13)]);
    }

    #[test]
    fn runs_of_every_length_end_in_the_right_place() {
        for length in 0..70 {
            let (name, text) = (format!("x{}", "a".repeat(length)), "é".repeat(length));
            let source = format!("{name}{}\"{text}\"{name}", " ".repeat(length));
            assert_eq!(all(&*source), [Name(&name), Text(2 * length + 2), Name(&name)].map(Some));
        }
    }

    #[test]
    fn a_long_token_takes_no_more_stack() {
        let source = format!("\"{}\" x{}", r"a\\é".repeat(200_000), "aж".repeat(200_000));
        let lengths = move || Vec::from_iter(Token::lexer(&source).spanned().map(|t| t.1.len()));
        let thread = std::thread::Builder::new().stack_size(64 << 10).spawn(lengths).unwrap();
        assert_eq!(thread.join().unwrap(), [1_000_002, 600_001]);
    }

    #[test]
    fn assertions_see_the_text_around_a_token() {
        lexer! {
            enum Part {
                #[regex("(?m)^#")]
                Heading,
                #[regex(r"\bab\b")]
                Word,
                #[regex("(?s).")]
                Other,
            }
        }
        use Part::*;
        assert_eq!(all("##\n#"), [Heading, Other, Other, Heading].map(Some));
        assert_eq!(all("ab—ab"), [Word, Other, Word].map(Some));
        assert!(all::<Part>("éab abé").iter().all(|part| *part == Some(Other)));
    }

    #[test]
    fn a_byte_literal_makes_a_lexer_over_bytes() {
        lexer! {
            enum Frame<'s> {
                #[token(b"\\\xFF.")]
                Flag,
                #[regex(br"\x02[^\x03]*\x03")]
                Body(&'s [u8]),
                #[regex("[é-ü]")]
                Letter,
            }
        }
        let expected = [Frame::Flag, Frame::Body(b"\x02\x80\x03"), Frame::Letter].map(Some);
        assert_eq!(all(&b"\\\xFF.\x02\x80\x03\xC3\xA9"[..]), expected);
        assert_eq!(all::<Frame>("ж".as_bytes()), [None, None]);
    }

    #[test]
    fn a_loop_may_be_entered_at_two_places() {
        lexer! {
            enum Zigzag {
                #[regex("(?:x|ya)(?:ba)*b?;")]
                One,
                #[regex("p(?:ab)*;|qb(?:ab)*;|r(?:ba)*b;")]
                Two,
            }
        }
        let expected = [Zigzag::One, Zigzag::Two, Zigzag::Two, Zigzag::One, Zigzag::Two];
        assert_eq!(all("xbab;pabab;qbab;yaba;rbabab;"), expected.map(Some));
    }
}

#[derive(Lex, Debug, PartialEq)]
enum Outside {
    #[regex("[a-zé]+")]
    Word,
    #[token("\"")]
    Quote,
}

#[test]
fn a_lexer_knows_where_it_is() {
    let mut lexer = Outside::lexer("ab\"é");
    assert_eq!((lexer.span(), lexer.slice(), lexer.remainder()), (0..0, "", "ab\"é"));
    lexer.next();
    assert_eq!((lexer.span(), lexer.slice(), lexer.remainder()), (0..2, "ab", "\"é"));
    assert_eq!(format!("{lexer:?}"), r#"Lexer { span: 0..2, slice: "ab", .. }"#);
    assert_eq!((lexer.clone().count(), lexer.by_ref().count()), (2, 2));
    assert_eq!((lexer.next(), lexer.span()), (None, 5..5));
}

#[test]
fn bump_stays_on_a_boundary_within_the_source() {
    let mut lexer = Outside::lexer("\"éé");
    lexer.next();
    lexer.bump(1);
    assert_eq!(lexer.slice(), "\"é");
    lexer.bump(usize::MAX);
    assert_eq!((lexer.slice(), lexer.next()), ("\"éé", None));
}

#[test]
fn morph_changes_the_rules_and_keeps_the_place() {
    #[derive(Lex, Debug, PartialEq)]
    enum Inside<'s> {
        #[regex(r#"[^"]+"#)]
        Text(&'s str),
    }
    let mut outside = Outside::lexer("\"1 + 1\"");
    assert_eq!(outside.next(), Some(Ok(Outside::Quote)));
    let mut inside = outside.morph();
    assert_eq!((inside.span(), inside.next()), (0..1, Some(Ok(Inside::Text("1 + 1")))));
    assert!(inside.morph().eq([Ok(Outside::Quote)]));
}

#[test]
fn a_callback_is_any_function_of_the_lexer() {
    /// These names are also those of things in the expansion.
    mod rt {
        pub fn scan<'s, T: rexa::Lex<'s, Source = str>>(lexer: &mut rexa::Lexer<'s, T>) -> &'s str {
            lexer.bump(1);
            &lexer.slice()[1..]
        }
    }
    fn is_short<'s>(lexer: &mut Lexer<'s, Token<'s>>) -> bool {
        lexer.slice().len() < 3
    }
    #[derive(Lex, Debug, PartialEq)]
    enum Token<'s> {
        #[token("\\", rt::scan)]
        Escaped(&'s str),
        #[regex("a+", is_short)]
        #[token("b", |_| ())]
        Short,
        #[regex("[0-9]", |lexer| lexer.slice().parse::<u8>().map(|n| (n, n % 2 == 0)))]
        Digit((u8, bool)),
        #[token("?", |_| Some(None))]
        Maybe(Option<u8>),
    }
    use Token::*;
    let expected = [Escaped("ж"), Short, Short, Digit((4, true)), Maybe(None)].map(Some);
    assert_eq!(all("\\жaab4?"), expected);
    assert_eq!(all::<Token>("aaa"), [None]);
}

#[test]
fn an_enum_may_be_generic_and_name_rexa_by_any_path() {
    use rexa as renamed;
    #[derive(Lex, Debug, PartialEq)]
    #[rexa(crate = renamed)]
    enum Number<T: std::str::FromStr> {
        #[regex(concat!("[0-9]", "+"), |lexer| lexer.slice().parse::<T>())]
        Value(T),
        /// A variant needs no rule.
        End,
    }
    let tokens = Number::lexer("300").chain([Ok(Number::End)]);
    assert!(tokens.eq([Ok(Number::Value(300_u16)), Ok(Number::End)]));
}

#[test]
fn a_rule_too_long_to_nest_as_code_still_works() {
    #[derive(Lex, Debug, PartialEq)]
    enum Long {
        #[regex("a{150}")]
        AsCode,
    }
    #[derive(Lex, Debug, PartialEq)]
    enum Longer {
        #[regex("a{1500}")]
        AsTable,
    }
    assert_eq!(all(&*"a".repeat(151)), [Some(Long::AsCode), None]);
    assert_eq!(all(&*"a".repeat(1501)), [Some(Longer::AsTable), None]);
}

#[test]
fn the_higher_priority_wins_a_tie_and_equal_ones_go_by_the_usual_rule() {
    #[derive(rexa::Lex, Debug, PartialEq)]
    #[rexa(skip = " ", skip = "#[a-z]*", skip("rem", priority = 2))]
    enum Token {
        #[regex("#pragma", priority = 1)]
        Pragma,
        #[regex("[a-z]+", priority = -1, |_| true)]
        Name,
        #[regex("r[a-z]m", |lexer: &mut rexa::Lexer<'_, Token>| lexer.span().end, priority = 1,)]
        Register(usize),
        #[token("rom", priority = 1)]
        Rom,
        #[regex("[a-z]{2}")]
        Short,
    }
    use Token::*;
    let tokens = Token::lexer("ram rom rem #note #pragma #pragmatic if iffy").flatten();
    assert_eq!(Vec::from_iter(tokens), [Register(3), Rom, Pragma, Short, Name]);
}

#[test]
fn a_callback_can_read_the_whole_source() {
    #[derive(rexa::Lex, Debug, PartialEq)]
    #[rexa(skip = r"\s")]
    enum Token {
        #[token("x", |lexer| lexer.source().len() - lexer.span().end)]
        Left(usize),
    }
    assert!(rexa::Lexer::new("x x").eq([Ok(Token::Left(2)), Ok(Token::Left(0))]));
}

#[test]
fn many_keywords_are_told_from_names_in_any_case() {
    #[derive(rexa::Lex, Debug, PartialEq)]
    #[rexa(skip = " ")]
    enum Token<'s> {
        #[regex("(?i)(?:ab|cd|ef|gh|ij|lm|no|pq)(?:ab|cd|ef|gh|ij|lm|no|pq)")]
        Pair,
        #[regex("(?i)select")]
        Select,
        #[regex("(?i)a_very_long_keyword")]
        Long,
        #[token("self")]
        Lower,
        #[token("Self", |lexer| lexer.span().start)]
        Upper(usize),
        #[regex("[A-Za-z_]+")]
        Name(&'s str),
    }
    use Token::*;
    let tokens = Token::lexer("Self self SELF SeLeCt ſelect selects A_very_long_keyword abc NOab");
    let expected =
        [Upper(0), Lower, Name("SELF"), Select, Select, Name("selects"), Long, Name("abc"), Pair];
    assert!(tokens.eq(expected.map(Ok)));
}
