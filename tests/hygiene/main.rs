//! Expansions fit any crate: whatever names are in scope, lints forbidden, or variants deprecated.
//!
//! This file's own names start with `own` or `Own`, so that none is among those in scope.
#![forbid(
    deprecated,
    unreachable_code,
    unsafe_code,
    unused_assignments,
    unused_labels,
    unused_macros
)]
#![forbid(unused_mut, unused_parens, unused_variables, unreachable_patterns, clippy::all)]
#![deny(warnings)]

mod names;

#[allow(unused_imports)]
use names::*;

type OwnText = ::core::primitive::str;
type OwnByte = ::core::primitive::u8;

::rexa::patterns! { own_table { digits = include_str!("digits.txt") } }
::rexa::assert_subset!("(?&digits)", include_str!("digits.txt"), using = own_table);

macro_rules! own_engines {
    ($($own_test:ident: $($own_option:ident = $own_value:ident),*;)*) => {$(
        #[test]
        fn $own_test() {
            let own_regexes = [
                ::rexa::regex_dfa!(include_str!("digits.txt") $(, $own_option = $own_value)*),
                ::rexa::regex_dfa!("^[0-9]{4}$" $(, $own_option = $own_value)*),
                ::rexa::regex_dfa!("^([0-9]{2})([0-9]+)$" $(, $own_option = $own_value)*),
                ::rexa::regex_dfa!(r"\b(\w+?)(6|66)\b" $(, $own_option = $own_value)*),
                ::rexa::regex_dfa!("2026|2027|1999" $(, $own_option = $own_value)*),
            ];
            assert!(own_regexes.iter().all(|own_regex| own_regex.captures("2026").is_some()));
            assert!(::rexa::regex_set!["^a", "2.{0,4}6" $(, $own_option = $own_value)*].is_match("2026"));
            assert!(::rexa::regex_match!("a1", {
                "a(?<own_n>(?&digits))" if !own_n.is_empty() => own_n == "1",
                _ => false,
            }, using = own_table $(, $own_option = $own_value)*));

            #[derive(::rexa::FromRegex)]
            #[rexa(from_str)]
            #[regex("([0-9]+)(-.)?=(.)" $(, $own_option = $own_value)*)]
            struct OwnLevel(OwnByte, #[rexa(with = own_length)] ::core::option::Option<OwnByte>, OwnByte);
            assert!("7-a=1".parse().is_ok_and(|own: OwnLevel| own.0 == 7 && own.1.is_some() && own.2 == 1));
        }
    )*};
}

fn own_length(own_text: &OwnText) -> ::core::option::Option<OwnByte> {
    own_text.len().try_into().ok()
}

own_engines! {
    own_auto_for_speed: engine = auto, optimize = speed;
    own_auto_for_size: engine = auto, optimize = size;
    own_table_engine: engine = table;
    own_direct_for_speed: engine = direct, optimize = speed;
    own_direct_for_size: engine = direct, optimize = size;
    own_nfa: engine = nfa;
}

macro_rules! own_goals {
    ($($own_test:ident: $own_goal:ident;)*) => {$(
        #[test]
        fn $own_test() {
            let mut own_stream = ::rexa::regex_stream!(r"\bok", optimize = $own_goal);
            assert!(own_stream.feed(b"ok") == ::rexa::Status::Matched { end: 2 });

            #[derive(::rexa::Lex)]
            #[rexa(skip = " +", optimize = $own_goal)]
            enum OwnLex<'own> {
                #[regex(r"\b\w+")]
                Word(&'own OwnText),
                #[regex(r"\.(?:\.\.)*", |own_lexer| own_lexer.slice().len() < 9)]
                Dots,
            }
            let own_text = |own| if let OwnLex::Word(own_word) = own { own_word } else { "dots" };
            assert!(OwnLex::lexer("é ...").flatten().map(own_text).eq(["é", "dots"]));

            #[derive(::rexa::logos::Logos)]
            #[logos(skip(" +", |_| ()), error(OwnByte, |_| 1))]
            #[rexa(optimize = $own_goal)]
            enum OwnLogos {
                #[regex(include_str!("digits.txt"), |own_lexer| own_length(own_lexer.slice()))]
                Digits(OwnByte),
            }
            let own_tokens = ::rexa::logos::Lexer::new(" 12?");
            assert!(own_tokens.map(|own| own.map_or_else(|own| own, |OwnLogos::Digits(own)| own)).eq([2, 1]));
        }
    )*};
}

own_goals! {
    own_lexers_and_streams_for_speed: speed;
    own_lexers_and_streams_for_size: size;
}

/// The user's code still sees its own items, even one named as a local is.
#[test]
#[allow(non_upper_case_globals)]
fn own_items_reach_callbacks_and_arms() {
    const __rexa_lexer: OwnByte = 3;
    const __rexa_text: OwnByte = 4;
    const own_group: OwnByte = 5;

    #[derive(::rexa::Lex)]
    enum OwnToken {
        #[token("a", |_| __rexa_lexer)]
        Constant(OwnByte),
    }
    assert!(OwnToken::lexer("a").flatten().map(|OwnToken::Constant(own)| own).eq([3]));
    assert!(::rexa::regex_match!("a", { "a" => __rexa_text, _ => own_group }) == 4);
    assert!(::rexa::regex_match!("a", { "(?<own_group>a)" => own_group == "a", _ => false }));
}

#[test]
fn own_deprecated_variants_and_fields_draw_no_warning() {
    #[derive(::rexa::Lex, ::rexa::logos::Logos)]
    enum OwnToken {
        #[deprecated]
        #[token("<>")]
        Plain,
        #[deprecated]
        #[token("=", |_| true)]
        Called,
        #[deprecated]
        #[token("1", |_| ())]
        Holding(()),
    }
    assert!(OwnToken::lexer("<>=1").flatten().count() == 3);

    #[derive(::rexa::FromRegex)]
    enum OwnMode {
        #[deprecated]
        #[regex("turbo")]
        Turbo,
        #[regex("x(?<_factor>[0-9])(?<_unit>[0-9])?")]
        Scaled {
            #[deprecated]
            _factor: OwnByte,
            #[deprecated]
            _unit: ::core::option::Option<OwnByte>,
        },
    }
    assert!(OwnMode::from_regex("turbo").is_ok() && OwnMode::from_regex("x2").is_ok());
}

/// Nothing here names these, so only their expansions could warn.
pub mod own_deprecated_types {
    #[deprecated]
    #[derive(::rexa::Lex, ::rexa::logos::Logos)]
    pub enum OwnToken {
        #[token("a")]
        Letter,
    }

    #[deprecated]
    #[derive(::rexa::FromRegex)]
    #[rexa(from_str)]
    #[regex("([0-9])")]
    pub struct OwnDigit(pub super::OwnByte);
}

#[test]
fn own_searches_and_front_end() {
    use ::rexa::compat::lazy_regex as own;

    #[derive(::rexa::FromRegex)]
    #[rexa(search)]
    enum OwnPart {
        #[regex("([0-9])")]
        Digit(OwnByte),
        #[regex("-")]
        Dash,
    }
    #[derive(::rexa::FromRegex)]
    #[rexa(search)]
    #[regex("([0-9])")]
    struct OwnDigit(OwnByte);
    assert!(OwnPart::find_in("a7").is_ok_and(|own| if let OwnPart::Digit(own) = own {
        own == 7
    } else {
        false
    }));
    assert!(OwnDigit::from_prefix("7a").is_ok_and(|(own, own_rest)| own.0 == 7 && own_rest == "a"));
    assert!(::rexa::regex_list!["a", "b"].is_match("b"));

    assert!(own::regex_captures!("(a)b", "ab").is_some_and(|own| own.1 == "a"));
    assert!(own::regex_replace!("(a)", "ab", |_, own| own.repeat(2)) == "aab");
    assert!(own::regex_switch!("ab", "(?<own_b>b)" => own_b) == own::regex_find!("b", "ab"));
}
