//! The procedural macros behind [rexa](https://docs.rs/rexa). Depend on that crate instead.
//!
//! Each macro reads its input (`input`), calls the compiler, and writes the plan out (`emit`).
#![forbid(unsafe_code)]

mod arms;
mod check;
mod derive;
mod emit;
mod errors;
mod hygiene;
mod input;
mod invocation;
mod lazy_regex;
mod list;
mod manual;
mod matching;
mod patterns;
mod regex;
mod set;
mod stream;

use proc_macro::TokenStream;

#[doc(hidden)]
#[proc_macro]
pub fn check(input: TokenStream) -> TokenStream {
    invocation::expand("check", input.into(), check::expand).into()
}

#[doc(hidden)]
#[proc_macro]
pub fn regex(input: TokenStream) -> TokenStream {
    invocation::expand_expression("regex", input.into(), regex::expand).into()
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
/// | `#[rexa(with = path)]` | a field | A function from the group's text to a `Result` or an `Option`. |
/// | `#[rexa(from_str)]` | a type that borrows nothing | Implements `FromStr` too. |
/// | `#[rexa(search)]` | the struct or enum | Adds `find_in`, `find_all_in` and `from_prefix`, for values within a longer text. |
/// | `#[rexa(using = table)]`, `#[rexa(define(..))]` | the struct or enum | Named patterns, as for `regex_dfa!`. |
/// | `#[rexa(crate = path)]` | the struct or enum | Where rexa is, if not at `::rexa`. |
///
/// A field with no group, a named group with no field, and an optional group in a field that is no
/// `Option` are compile errors.
#[proc_macro_derive(FromRegex, attributes(regex, rexa))]
pub fn derive_from_regex(item: TokenStream) -> TokenStream {
    derive::hand_on("from_regex", item.into(), derive::crate_path).into()
}

#[doc(hidden)]
#[proc_macro]
pub fn from_regex(input: TokenStream) -> TokenStream {
    invocation::expand("from_regex", input.into(), derive::from_regex::expand).into()
}

#[doc(hidden)]
#[proc_macro]
pub fn lazy_regex(input: TokenStream) -> TokenStream {
    invocation::expand_expression("lazy_regex", input.into(), lazy_regex::expand).into()
}

#[doc(hidden)]
#[proc_macro]
pub fn manual_page(input: TokenStream) -> TokenStream {
    manual::expand(input.into()).unwrap_or_else(syn::Error::into_compile_error).into()
}

#[doc(hidden)]
#[proc_macro]
pub fn patterns(input: TokenStream) -> TokenStream {
    invocation::expand("patterns", input.into(), patterns::expand).into()
}

#[doc(hidden)]
#[proc_macro]
pub fn regex_list(input: TokenStream) -> TokenStream {
    invocation::expand_expression("regex_list", input.into(), list::expand).into()
}

#[doc(hidden)]
#[proc_macro]
pub fn regex_match(input: TokenStream) -> TokenStream {
    invocation::expand_expression("regex_match", input.into(), matching::expand).into()
}

#[doc(hidden)]
#[proc_macro]
pub fn regex_set(input: TokenStream) -> TokenStream {
    invocation::expand_expression("regex_set", input.into(), set::expand).into()
}

#[doc(hidden)]
#[proc_macro]
pub fn stream(input: TokenStream) -> TokenStream {
    invocation::expand_expression("stream", input.into(), stream::expand).into()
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
/// | `priority = N` | either of those | Its rank in a tie. The default is 0. |
/// | `#[rexa(skip = pattern)]`, `#[rexa(skip(pattern, priority = N))]` | the enum | Text that makes no token. |
/// | `#[rexa(using = table)]`, `#[rexa(define(..))]` | the enum | Named patterns, as for `regex_dfa!`. |
/// | `#[rexa(optimize = size)]`, `#[rexa(max_states = N)]` | the enum | As for `regex_dfa!`. |
/// | `#[rexa(crate = path)]` | the enum | Where rexa is, if not at `::rexa`. |
///
/// The longest match wins. In a tie the higher priority wins, then `#[token]`, then the rule declared
/// first. A rule with a lazy repetition ends where `find_prefix` would. Where no rule matches, the
/// lexer yields an error for one character, and goes on.
/// If any rule is a byte literal, the source is `&[u8]`.
///
/// A variant's one field is the token's text, or what its callback returns: a value, or an `Option`
/// or a `Result` of one. A rule that matches the empty string, or can never win, is a compile error.
#[proc_macro_derive(Lex, attributes(regex, rexa, token))]
pub fn derive_lex(item: TokenStream) -> TokenStream {
    derive::hand_on("lex", item.into(), derive::crate_path).into()
}

#[doc(hidden)]
#[proc_macro]
pub fn lex(input: TokenStream) -> TokenStream {
    invocation::expand("lex", input.into(), derive::lex::expand).into()
}

/// Implements the trait `Logos` for an enum of tokens, from the attributes that logos 0.16 takes.
///
/// ```
/// use rexa::logos::Logos;
///
/// #[derive(Logos, Debug, PartialEq)]
/// #[logos(extras = u32, skip " +", skip("\n", |lexer| lexer.extras += 1))]
/// #[logos(subpattern digit = "[0-9]")]
/// enum Token {
///     #[token("let", ignore(case))]
///     Let,
///     #[regex("(?&digit)+", |lexer| lexer.extras)]
///     NumberOnLine(u32),
/// }
///
/// let tokens: Result<Vec<_>, _> = Token::lexer("LET\n\n7").collect();
/// assert_eq!(tokens, Ok(vec![Token::Let, Token::NumberOnLine(2)]));
/// ```
///
/// | Attribute | Meaning |
/// | --- | --- |
/// | `#[token(text, ..)]`, `#[regex(pattern, ..)]` | A rule for a variant. A callback, `callback = ..`, `priority = N` and `ignore(case)` may follow. |
/// | `#[logos(skip pattern)]`, `#[logos(skip(pattern, ..))]` | A rule that makes no token. |
/// | `#[logos(extras = Type)]` | The type of the lexer's field `extras`. |
/// | `#[logos(error = Type)]`, `#[logos(error(Type, callback))]` | The type of errors, and what makes one in place of `Default`. |
/// | `#[logos(subpattern name = pattern)]` | What `(?&name)` stands for. |
/// | `#[logos(utf8 = false)]` | The source is `&[u8]`. |
/// | `#[logos(type T = Type)]` | What a type parameter stands for. |
/// | `#[logos(lifetime = 'a)]`, `#[logos(lifetime = none)]` | Which of the enum's lifetimes is the source's. |
/// | `#[logos(crate = path)]` | Where this module is, if not at `::rexa::logos`. |
/// | `#[rexa(..)]` | `optimize`, `max_states`, `using` and `define`, as for `Lex`. |
///
/// The longest match wins, then the highest priority. By default that is 2 for each byte of a
/// `#[token]`, and 2 for each character that a `#[regex]` must match. A tie that this leaves open is
/// a compile error. As in logos, a lazy repetition matches as much as a greedy one.
#[proc_macro_derive(Logos, attributes(end, extras, logos, regex, rexa, token))]
pub fn derive_logos(item: TokenStream) -> TokenStream {
    derive::hand_on("logos", item.into(), derive::logos::crate_path).into()
}

#[doc(hidden)]
#[proc_macro]
pub fn logos(input: TokenStream) -> TokenStream {
    invocation::expand("logos", input.into(), derive::logos::expand).into()
}
