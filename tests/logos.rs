//! `rexa::logos`. `.ci/steps/80-logos` holds it against logos itself.
#![expect(dead_code, reason = "the fields of tokens are read through `Debug`")]

use rexa::logos::{self, Filter, FilterResult, Lexer, Logos, Skip, Span};
use std::{fmt::Debug, num::ParseIntError};

/// Each token or error with its span, and the span that is left at the end.
fn show<'s, T: Logos<'s> + Debug>(mut lexer: Lexer<'s, T>) -> String {
    let mut shown = String::new();
    while let Some(token) = lexer.next() {
        let token = token.map_or_else(|error| format!("!{error:?}"), |token| format!("{token:?}"));
        shown += &format!("{token}@{:?} ", lexer.span());
    }
    shown + &format!("{:?}", lexer.span())
}

#[test]
fn the_more_specific_rule_wins_a_tie_wherever_it_stands() {
    #[derive(Logos, Debug)]
    #[logos(skip " +")]
    enum Token {
        #[regex(r"[^ ]+")]
        Word,
        #[regex(r"[a-z]+://[^ ]+")]
        Url,
        #[regex("[0-9]{4}-[0-9]{2}")]
        Month,
        #[token("select", ignore(case))]
        Select,
        #[token("ignored", priority = 1)]
        NeverWins,
        // A token counts its bytes, and a pattern its characters.
        #[regex("é[a-z]")]
        Pattern,
        #[token("éa")]
        Exact,
    }
    assert_eq!(
        show(Token::lexer("ftp://a 2026-12 SeLeCt ignored éa éb")),
        "Url@0..7 Month@8..15 Select@16..22 Word@23..30 Exact@31..34 Pattern@35..38 38..38"
    );
}

#[test]
fn a_lazy_repetition_matches_as_much_as_it_can() {
    #[derive(Logos, Debug)]
    #[logos(skip r"//[^\n]*?", skip "\n", skip r"\s")]
    enum Token {
        #[regex("<.*?>", allow_greedy = true)]
        Tag,
    }
    assert_eq!(show(Token::lexer("// note\n<a><b>")), "Tag@8..14 14..14");
}

#[derive(Clone, Debug, Default, PartialEq)]
enum Fault {
    #[default]
    Unknown,
    At(Span),
    Number,
}

impl From<ParseIntError> for Fault {
    fn from(_: ParseIntError) -> Self {
        Self::Number
    }
}

#[test]
fn a_callback_for_a_field_may_return_each_kind_of_result() {
    fn even(lexer: &Lexer<Token>) -> Filter<u8> {
        let length = lexer.slice().len() as u8;
        if length.is_multiple_of(2) { Filter::Emit(length) } else { Filter::Skip }
    }
    fn nonzero<const RADIX: u32, E: From<ParseIntError>>(
        lexer: &mut Lexer<Token>,
    ) -> FilterResult<u8, E> {
        match u8::from_str_radix(&lexer.slice()[1..], RADIX) {
            Ok(0) => FilterResult::Skip,
            Ok(number) => FilterResult::Emit(number),
            Err(error) => FilterResult::Error(error.into()),
        }
    }
    #[derive(Logos, Debug)]
    #[logos(error = Fault, skip " ")]
    enum Token {
        #[token("v", |_| 1)]
        #[regex("o[0-9]+", |lexer| lexer.slice()[1..].parse().ok())]
        #[regex("r[0-9]+", priority = 9, callback = |lexer| lexer.slice()[1..].parse())]
        #[regex("f+", even)]
        #[regex("x[0-9]+", nonzero::<16, Fault>, priority = 9)]
        N(u8),
    }
    assert_eq!(
        show(Token::lexer("v o2 o300 r3 r300 f ff x0 x10 x100")),
        "N(1)@0..1 N(2)@2..4 !Unknown@5..9 N(3)@10..12 !Number@13..17 N(2)@20..22 N(16)@26..29 \
         !Number@30..34 34..34"
    );
}

#[test]
fn a_callback_for_a_unit_may_also_skip_or_give_another_token() {
    #[derive(Logos, Debug)]
    #[logos(error(Fault, callback = |lexer| Fault::At(lexer.span())), extras = u8)]
    #[logos(skip("1", |lexer| lexer.extras += 1), skip("2", |_| Skip))]
    #[logos(skip("3", |_| "x".parse::<u8>().map(drop)), skip("4", |_| Ok::<_, Fault>(Skip)))]
    enum Token {
        #[token("a", |_| ())]
        #[token("b", |lexer| lexer.extras > 0)]
        #[token("c", logos::skip)]
        #[token("d", |_| Ok::<_, Fault>(Skip))]
        #[token("e", |_| Token::Error)]
        #[token("f", |_| Ok::<_, Fault>(Token::Error))]
        #[token("g", |_| Filter::Emit(Token::Error))]
        #[token("h", |_| FilterResult::<_, Fault>::Emit(Token::Error))]
        #[token("i", |_| None::<()>)]
        Unit,
        Error,
    }
    assert_eq!(
        show(Token::lexer("ab1b234cdefghi?")),
        "Unit@0..1 !At(1..2)@1..2 Unit@3..4 !Number@5..6 Error@9..10 Error@10..11 Error@11..12 \
         Error@12..13 !At(13..14)@13..14 !At(14..15)@14..15 15..15"
    );
}

#[test]
fn skipping_by_callback_takes_no_stack() {
    #[derive(Logos)]
    enum Token {
        #[token(" ", logos::skip)]
        Space,
    }
    assert_eq!(Token::lexer(&" ".repeat(200_000)).count(), 0);
}

#[test]
fn a_subpattern_keeps_its_own_kind_of_literal() {
    #[derive(Logos, Debug)]
    #[logos(utf8 = false, subpattern character = ".", subpattern byte = b".")]
    #[logos(subpattern letter = "a|b")]
    enum Token {
        #[regex(b"c(?&character)")]
        Character,
        #[regex("y(?&byte)")]
        Byte,
        #[regex("l(?&letter)", ignore(case))]
        Letter,
    }
    let lexer = Token::lexer(b"c\xC3\xA9y\xFFLB");
    assert_eq!(show(lexer), "Character@0..3 Byte@3..5 Letter@5..7 7..7");
}

#[test]
fn lifetimes_and_type_parameters_are_set_as_in_logos() {
    #[derive(Logos, Debug)]
    #[logos(type Text = &str, type Pair = (u8, Result<u8, ()>), extras = Vec<&'s str>)]
    #[logos(error(Option<&'a str>, |lexer| lexer.slice()))]
    enum Implicit<'a, Text: Debug, Pair> {
        #[token("a")]
        Own(&'a str),
        #[token("b", |lexer| { lexer.extras.push(lexer.slice()); lexer.slice() })]
        Text(Text),
        #[token("c", |_| (1, Ok(2)))]
        Pair(Pair),
    }
    let source = String::from("abc?");
    let shown = r#"Own("a")@0..1 Text("b")@1..2 Pair((1, Ok(2)))@2..3 !Some("?")@3..4 4..4"#;
    assert_eq!(show(Implicit::lexer(&source)), shown);

    #[derive(Logos, Debug, PartialEq)]
    #[logos(lifetime = none, extras = &'s str)]
    enum Outliving<'s> {
        #[token("a", |lexer| lexer.extras)]
        Extras(&'s str),
    }
    let token = Outliving::lexer_with_extras(&String::from("a"), "kept").next();
    assert_eq!(token, Some(Ok(Outliving::Extras("kept"))));

    #[derive(Logos, Debug)]
    #[logos(lifetime = 'text)]
    enum Chosen<'other, 'text: 'other> {
        #[token("a", |_| "other")]
        Other(&'other str),
        #[token("b")]
        Text(&'text str),
    }
    assert_eq!(show(Chosen::lexer("ab")), r#"Other("other")@0..1 Text("b")@1..2 2..2"#);
}

#[derive(Logos, Debug, PartialEq)]
#[logos(crate = rexa::logos, extras = u8, skip " +")]
enum Outer {
    #[regex("[a-z]+")]
    Word,
    #[token("=")]
    Assign,
    #[token("===")]
    Same,
    #[token("+")]
    Plus,
    #[token("<<é語")]
    Arrow,
    #[regex(r"!$")]
    Last,
}

#[test]
fn morphing_keeps_the_place_and_converts_the_extras() {
    #[derive(Logos, Debug)]
    #[logos(extras = u32)]
    enum Inner {
        #[regex(".+")]
        Rest,
    }
    let mut outer = Lexer::<Outer>::partial_with_extras("a b\n", 7);
    outer.next();
    assert_eq!(format!("{outer:?}"), r#"Lexer { source: "a b\n", extras: 7, .. }"#);
    assert_eq!(outer.clone().morph::<Inner>().extras, 7);
    assert_eq!(outer.clone().morph_with_extras::<Inner>(9).extras, 9);
    assert_eq!(outer.clone().morph_default_extras::<Inner>().extras, 0);
    let inner = outer.morph_map_extras::<Inner, _>(|extras| u32::from(extras) * 2);
    assert_eq!((inner.extras, inner.slice(), inner.source()), (14, "a", "a b\n"));
    assert_eq!(show(inner), "Rest@1..3 !()@3..4 4..4");
}

#[test]
#[should_panic = "Invalid Lexer bump"]
fn a_bump_into_a_character_panics() {
    Outer::lexer("é").bump(1);
}

#[test]
fn an_error_covers_what_could_still_have_become_a_token() {
    for (source, expected) in [
        ("?é", "!()@0..1 !()@1..3 3..3"),
        ("<<a", "!()@0..2 Word@2..3 3..3"),
        ("<<", "!()@0..2 2..2"),
        ("==+", "Assign@0..1 Assign@1..2 Plus@2..3 3..3"),
        // The first byte of `è` is that of `é`, and the first of `ж` is not.
        ("<<è", "!()@0..4 4..4"),
        ("<<ж", "!()@0..2 !()@2..4 4..4"),
        ("!!", "!()@0..1 Last@1..2 2..2"),
    ] {
        assert_eq!(show(Outer::lexer(source)), expected, "{source}");
    }
}

#[test]
fn a_partial_lexer_stops_at_the_first_token_that_more_input_could_change() {
    for (source, expected) in [
        ("a b", "Word@0..1 2..2"),
        ("a  ", "Word@0..1 1..1"),
        ("a +", "Word@0..1 Plus@2..3 3..3"),
        ("a ==", "Word@0..1 2..2"),
        ("===", "Same@0..3 3..3"),
        ("?<<é", "!()@0..1 1..1"),
        ("+!", "Plus@0..1 1..1"),
    ] {
        assert_eq!(show(Lexer::<Outer>::new_partial(source)), expected, "{source}");
    }
}

#[test]
fn bytes_are_judged_one_at_a_time_inside_a_character() {
    #[derive(Logos, Debug)]
    #[logos(utf8 = false)]
    #[rexa(optimize = size)]
    enum Token {
        #[regex(r"\p{Han}+")]
        Han,
        #[regex("[a-z]+")]
        Word,
    }
    assert_eq!(
        show(Token::lexer(b"\xE8\xAAa\xF0\x9F")),
        "!()@0..2 Word@2..3 !()@3..4 !()@4..5 5..5"
    );
    assert_eq!(show(Lexer::<Token>::new_partial(b"\xE8\xAA\x9E\xE8\xAA")), "0..0");
    assert_eq!(show(Lexer::<Token>::new_partial(b"ab\xE8")), "Word@0..2 2..2");
}

#[test]
fn an_enum_with_no_rules_gives_only_errors() {
    #[derive(Logos, Debug)]
    enum Nothing {}
    assert_eq!(show(Nothing::lexer("aé")), "!()@0..1 !()@1..3 3..3");
}

#[test]
fn a_partial_source_is_judged_alike_once_overruns_are_remembered() {
    #[derive(Logos, Debug, PartialEq)]
    enum Token {
        #[regex("a|a*b|c")]
        Any,
    }
    let settled = "a".repeat(20_000) + "c";
    let source = settled.clone() + &"a".repeat(500);
    assert_eq!(Lexer::<Token>::new_partial(&settled).count(), settled.len());
    let mut lexer = Lexer::<Token>::new_partial(&source);
    assert_eq!(lexer.by_ref().count(), settled.len());
    assert_eq!((lexer.next(), lexer.span().start), (None, settled.len()));
}

#[test]
fn errors_and_open_skips_keep_their_spans_once_overruns_are_remembered() {
    #[derive(Logos, Debug, PartialEq)]

    enum Token {
        #[regex("a|a[a-z ]*b")]
        Run,
        #[token("xyz")]
        Word,
    }
    let run = "a".repeat(2000);
    let source = format!("{run}xyaa");
    let spans =
        Token::lexer(&source).spanned().filter_map(|(token, span)| token.is_err().then_some(span));
    assert!(spans.eq(std::iter::once(2000..2002)));

    #[derive(Logos, Debug, PartialEq)]
    #[logos(skip "-|-[a-z]*!")]
    enum Short {
        #[regex("[a-z]")]
        Letter,
    }
    assert_eq!(show(Lexer::<Short>::new_partial("a-aaaaaaaaaa")), "Letter@0..1 1..1");
}

#[test]
fn an_error_may_borrow_from_the_extras() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(extras = String, error = String)]
    enum Token {
        #[regex("[a-z]+", |lexer| lexer.extras.find(lexer.slice()).ok_or(lexer.extras.as_str()))]
        Place(usize),
    }
    assert_eq!(Token::lexer_with_extras("b", "ab".into()).next(), Some(Ok(Token::Place(1))));
    assert_eq!(Token::lexer_with_extras("x", "ab".into()).next(), Some(Err("ab".into())));
}

mod with_no_import {
    #[derive(rexa::logos::Logos, Debug, PartialEq)]
    enum Word {
        #[regex("[a-z]+", |lexer| <Letter as Logos>::lexer(lexer.slice()).count())]
        Length(usize),
    }

    /// The user's own type of the trait's name.
    struct Logos(usize);

    #[derive(rexa::logos::Logos)]
    enum Letter {
        #[regex("[a-z]", |_| Logos(1).0 == 1)]
        Any,
    }

    #[test]
    fn a_callback_may_name_the_trait() {
        assert_eq!(rexa::logos::Lexer::new("ab").next(), Some(Ok(Word::Length(2))));
    }
}
