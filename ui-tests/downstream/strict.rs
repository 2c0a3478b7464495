//! Expansions draw no lint in the strictest of crates, where rexa goes by other names.
//!
//! `.ci/steps/40-downstream` builds this on each edition, with rexa renamed to `renamed`, and
//! re-exported by `facade`.
#![no_std]
#![no_implicit_prelude]
#![forbid(unsafe_code)]
#![deny(warnings, missing_docs, unused, unused_qualifications, unused_results, rust_2018_idioms)]
#![deny(clippy::all, clippy::pedantic, clippy::nursery)]

/// A spread of patterns, so that each kind of matcher and fast path is emitted.
macro_rules! patterns {
    ($module:ident, $rexa:ident, $($options:tt)*) => {
        /// The patterns under one choice of options.
        pub mod $module {
            /// Patterns over text.
            pub static TEXT: [::$rexa::Regex; 15] = [
                ::$rexa::regex_dfa!("", $($options)*),
                ::$rexa::regex_dfa!("[a&&b]", $($options)*),
                ::$rexa::regex_dfa!("Holmes", $($options)*),
                ::$rexa::regex_dfa!("(?i)holmes|watson|adler", $($options)*),
                ::$rexa::regex_dfa!("^[0-9a-f]{8}-[0-9a-f]{4}$", $($options)*),
                ::$rexa::regex_dfa!("[a-z]+", $($options)*),
                ::$rexa::regex_dfa!("[a-z]+ing", $($options)*),
                ::$rexa::regex_dfa!(r#""[^"]*""#, $($options)*),
                ::$rexa::regex_dfa!(r"^\w{3,16}$", $($options)*),
                ::$rexa::regex_dfa!(r"\b\p{Greek}+\b", $($options)*),
                ::$rexa::regex_dfa!(r"(?mR)^(?<key>\w+)=(.*?)$", $($options)*),
                ::$rexa::regex_dfa!(r"(?-u)\w{30}a", $($options)*),
                ::$rexa::regex_dfa!("^(?:ab){0,3}(?:cd){1,3}(?:ef){2,}(g|hi)?j", $($options)*),
                ::$rexa::regex_dfa!(concat!(env!("CARGO_PKG_NAME"), "+"), $($options)*),
                ::$rexa::regex_dfa!(include_str!("pattern.txt"), $($options)*),
            ];

            /// Patterns over bytes.
            pub const BYTES: [::$rexa::bytes::Regex; 2] = [
                ::$rexa::regex_dfa!(br"(?s)^\x7E.*\x7E$", $($options)*),
                ::$rexa::bytes::regex_dfa!(r"Жан|(?-u:\xFF)", $($options)*),
            ];

            const _: () = ::core::assert!(TEXT[2].const_is_full_match("Holmes"));
        }
    };
}

patterns!(auto_speed, renamed, engine = auto, optimize = speed);
patterns!(auto_size, facade, engine = auto, optimize = size);
patterns!(table_speed, facade, engine = table, optimize = speed);
patterns!(table_size, renamed, engine = table, optimize = size);
patterns!(direct_speed, renamed, engine = direct, optimize = speed);
patterns!(direct_size, facade, engine = direct, optimize = size);
patterns!(nfa_speed, facade, engine = nfa, optimize = speed);
patterns!(nfa_size, renamed, engine = nfa, optimize = size);

/// A joint DFA, and a pattern that is tested alone.
pub static SET: ::facade::RegexSet<3> = ::facade::regex_set!["one", r"\d+", "left.{0,90}right"];

/// Inline in a function, on a pattern whose DFA does not fit.
#[must_use]
pub fn inline(text: &str) -> bool {
    ::renamed::regex_dfa!("[ab]*a[ab]{30}").is_match(text)
}

::renamed::patterns! {
    /// A table that builds on one from another crate.
    pub local { pair = "(?<left>(?&digits)),(?&digits)" }, using = ::facade::shared

    unused { nothing = "" }
}

/// A table's definitions come along with it.
#[must_use]
pub fn left(text: &str) -> usize {
    ::facade::regex_match!(text, {
        "(?&pair)" if text.len() > 3 => left.len(),
        "(?<unused>a)" => 1,
        _ => { 0 }
    }, using = crate::local)
}

/// Parsed by `FromStr`.
#[derive(::renamed::FromRegex)]
#[rexa(crate = ::facade, from_str, using = ::facade::shared)]
#[regex("((?&digits))(k)?")]
pub struct Level(#[rexa(with = str::parse)] pub u8, pub ::core::option::Option<char>);

/// logos's attributes.
#[derive(::facade::logos::Logos)]
#[logos(crate = ::renamed::logos, extras = usize, error(usize, |lexer| lexer.extras))]
#[logos(skip("\n", |lexer| lexer.extras += 1))]
pub enum Moved<'s> {
    /// A slice.
    #[regex(r"\w+")]
    Word(&'s str),
    /// A function.
    #[token(" ", ::renamed::logos::skip)]
    Space,
}

/// The user's own names do not capture those of an expansion.
#[allow(dead_code, non_camel_case_types, unused_macros)]
pub mod shadowed {
    mod core {}
    mod rexa {}
    struct Option;
    struct Some;
    struct None;
    struct bool;
    struct str;
    struct u8;
    struct u16;
    struct u32;
    struct u64;
    struct usize;
    macro_rules! assert {
        () => {};
    }

    /// A lexer as code.
    #[derive(::renamed::Lex)]
    #[rexa(crate = ::facade, skip = r"\s+")]
    pub enum Token<'s> {
        /// A slice.
        #[regex(r"\b\w+")]
        Word(&'s ::core::primitive::str),
        /// A callback.
        #[regex(r"\.(?:\.\.)*", |lexer| lexer.slice().len() < 9)]
        Dots,
    }

    /// A lexer as a table.
    #[derive(::facade::Lex)]
    #[rexa(crate = ::renamed, optimize = size)]
    pub enum Frame {
        /// A byte.
        #[token(b"\x7E")]
        Flag,
    }

    /// One pattern on each engine.
    pub static ALL: [::renamed::Regex; 4] = [
        ::renamed::regex_dfa!(include_str!("pattern.txt")),
        ::renamed::regex_dfa!(r"\w+@\w+", engine = table),
        ::renamed::regex_dfa!(r"\w+@\w+", engine = direct),
        ::renamed::regex_dfa!(r"\w+@\w+", engine = nfa),
    ];
}

/// Found within a text.
#[derive(::renamed::FromRegex)]
#[rexa(crate = ::facade, search)]
pub enum Found<'t> {
    /// With a field.
    #[regex("([a-z]+)")]
    Word(&'t str),
    /// With none.
    #[regex("[0-9]")]
    Digit,
}

/// Likewise, by one pattern.
#[derive(::facade::FromRegex)]
#[rexa(crate = ::renamed, search)]
#[regex("([0-9]+)")]
pub struct Number(pub u8);

/// lazy-regex's macros.
#[must_use]
pub fn moved(text: &str) -> [::core::option::Option<&str>; 4] {
    use ::facade::compat::lazy_regex::{regex_captures, regex_find, regex_if, regex_switch};
    [
        regex_find!("a"i, text),
        regex_captures!("(a)b", text).map(|(_, first)| first),
        regex_if!("(?<first>a)(?<unused>b)", text, { first }),
        regex_switch!(text, "a" => { text } "(?<all>b)" => all),
    ]
}
