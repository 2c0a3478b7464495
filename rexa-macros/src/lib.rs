//! The procedural macros behind [rexa](https://docs.rs/rexa). Depend on that crate instead.
//!
//! Each macro reads its input (`input`), calls the compiler, and writes the plan out (`emit`).
#![forbid(unsafe_code)]

mod call;
mod check;
mod derive;
mod emit;
mod input;
mod regex;
mod set;
mod stream;

use proc_macro::TokenStream;

#[doc(hidden)]
#[proc_macro]
pub fn check(input: TokenStream) -> TokenStream {
    call::expand(input.into(), check::expand).into()
}

#[doc(hidden)]
#[proc_macro]
pub fn regex(input: TokenStream) -> TokenStream {
    call::expand(input.into(), regex::expand).into()
}

/// Gives a struct or an enum `from_regex(input) -> Result<Self, ParseError>`, which fills its fields
/// from a pattern's groups.
///
/// ```
/// #[derive(rexa::FromRegex, Debug, PartialEq)]
/// enum Command<'a> {
///     #[regex(r"AT\+BAUD=(?<rate>[0-9]+)")]
///     Baud { rate: u32 },
///     #[regex(r"AT\+KEY=([0-9A-F]{4})(?:,(.*))?")]
///     Key(#[rexa(radix = 16)] u16, Option<&'a str>),
/// }
///
/// assert_eq!(Command::from_regex("AT+BAUD=9600"), Ok(Command::Baud { rate: 9600 }));
/// assert_eq!(Command::from_regex("AT+KEY=00FF"), Ok(Command::Key(255, None)));
/// ```
///
/// The whole input must match, and the first variant that matches is taken. A named field takes the
/// group of its name; a tuple's fields take the groups in order. A field is `&str`, `&[u8]`, any
/// `FromStr` type, or an `Option` of one. With byte literals for patterns, the input is `&[u8]`.
///
/// | Attribute | On | Meaning |
/// | --- | --- | --- |
/// | `#[regex(pattern, options)]` | a struct or a variant | As the input of `regex_dfa!`. |
/// | `#[rexa(radix = N)]` | an integer field | Its digits are in base `N`, from 2 to 36. |
/// | `#[rexa(crate = path)]` | the struct or enum | Where rexa is, if not at `::rexa`. |
///
/// A field with no group, a named group with no field, and an optional group in a field that is no
/// `Option` are compile errors.
#[proc_macro_derive(FromRegex, attributes(regex, rexa))]
pub fn derive_from_regex(item: TokenStream) -> TokenStream {
    derive::hand_on("from_regex", item.into()).into()
}

#[doc(hidden)]
#[proc_macro]
pub fn from_regex(input: TokenStream) -> TokenStream {
    call::expand(input.into(), derive::from_regex::expand).into()
}

#[doc(hidden)]
#[proc_macro]
pub fn regex_set(input: TokenStream) -> TokenStream {
    call::expand(input.into(), set::expand).into()
}

#[doc(hidden)]
#[proc_macro]
pub fn stream(input: TokenStream) -> TokenStream {
    call::expand(input.into(), stream::expand).into()
}

/// Gives an enum `lexer(source)`, an iterator that cuts a source into that enum's tokens.
///
/// ```
/// #[derive(rexa::Lex, Debug, PartialEq)]
/// #[rexa(skip = r"[ \t\n]+")]
/// enum Token<'s> {
///     #[token("fn")]
///     Fn,
///     #[regex(r"\p{XID_Start}\p{XID_Continue}*")]
///     Name(&'s str),
///     #[regex("[0-9]+", |lexer| lexer.slice().parse().ok())]
///     Int(u64),
/// }
///
/// let tokens: Result<Vec<_>, _> = Token::lexer("fn main 42").collect();
/// assert_eq!(tokens, Ok(vec![Token::Fn, Token::Name("main"), Token::Int(42)]));
/// ```
///
/// | Attribute | On | Meaning |
/// | --- | --- | --- |
/// | `#[token(text)]`, `#[token(text, callback)]` | a variant | It is exactly this text. |
/// | `#[regex(pattern)]`, `#[regex(pattern, callback)]` | a variant | It matches this pattern. |
/// | `#[rexa(skip = pattern)]` | the enum | Text that makes no token. |
/// | `#[rexa(optimize = size)]`, `#[rexa(max_states = N)]` | the enum | As for `regex_dfa!`. |
/// | `#[rexa(crate = path)]` | the enum | Where rexa is, if not at `::rexa`. |
///
/// The longest match wins. In a tie `#[token]` wins, then the rule declared first. A rule with a
/// lazy repetition ends where `find_prefix` would. Where no rule matches, the lexer yields an error
/// for one character, and goes on. If any rule is a byte literal, the source is `&[u8]`.
///
/// A variant's one field is the token's text, or what its callback returns: a value, or an `Option`
/// or a `Result` of one. A rule that matches the empty string, or can never win, is a compile error.
#[proc_macro_derive(Lex, attributes(regex, rexa, token))]
pub fn derive_lex(item: TokenStream) -> TokenStream {
    derive::hand_on("lex", item.into()).into()
}

#[doc(hidden)]
#[proc_macro]
pub fn lex(input: TokenStream) -> TokenStream {
    call::expand(input.into(), derive::lex::expand).into()
}
