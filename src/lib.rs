//! Regular expressions compiled to automata while your crate builds.
//!
//! ```
//! use rexa::{Regex, regex_dfa};
//!
//! static DATE: Regex = regex_dfa!(r"\d{4}-\d{2}-\d{2}");
//!
//! assert_eq!(DATE.find("due on 2026-12-18").unwrap().as_str(), "2026-12-18");
//! const _: () = assert!(DATE.const_is_full_match("2026-12-18"));
//! ```
//!
//! The syntax and the answers are those of the [`regex`](https://docs.rs/regex) crate. A bad pattern
//! is a compile error. A search allocates nothing, never panics, and is linear in its input.
//!
//! The pattern must be known at build time. [The manual](manual) has [the syntax](manual::syntax), [the limits](manual::limits),
//! and [a guide for users of regex, lazy-regex, fancy-regex and logos](manual::moving).
//!
//! # A tour
//!
//! ## Searching, groups and replacement
//!
//! [`Regex`] has the regex crate's methods, and [`bytes::Regex`] has them for `&[u8]`. See [captures](manual::captures).
//!
//! ```
//! let pair = rexa::regex_dfa!(r"(?<key>\w+)=(\d+)");
//!
//! assert_eq!(pair.find_iter("a=1 b=2").count(), 2);
//! assert_eq!(&pair.captures("set width=80").unwrap()["key"], "width");
//! # #[cfg(feature = "alloc")]
//! assert_eq!(pair.replace_all("a=1 b=2", "$2:$key"), "1:a 2:b");
//! ```
//!
//! ## Look-around
//!
//! [Look-ahead, look-behind and atomic groups](manual::look_around) work, and a search stays linear.
//!
//! ```
//! let price = rexa::regex_dfa!(r"(?<=\$)[0-9]+(?![0-9]*%)");
//!
//! assert_eq!(price.find("3 for $12").unwrap().as_str(), "12");
//! ```
//!
//! ## Named patterns
//!
//! [`patterns!`] makes [a table of pieces](manual::named_patterns) that any pattern can use.
//!
//! ```
//! rexa::patterns! { net { octet = "25[0-5]|2[0-4][0-9]|1?[0-9]?[0-9]" } }
//!
//! assert!(rexa::regex_dfa!(r"(?&octet)(?:\.(?&octet)){3}", using = net).is_full_match("10.0.0.7"));
//! ```
//!
//! ## Matching and parsing
//!
//! [`regex_match!`] is [a `match` on text](manual::regex_match), whose named groups are variables.
//! [`FromRegex`] [fills a struct or an enum](manual::from_regex) from the groups.
//!
//! ```
//! let path = rexa::regex_match!("GET /index", {
//!     r"GET (?<path>\S+)" => Some(path),
//!     _ => None,
//! });
//! assert_eq!(path, Some("/index"));
//!
//! #[derive(rexa::FromRegex, Debug, PartialEq)]
//! #[regex("([0-9]+)x([0-9]+)")]
//! struct Size(u16, u16);
//!
//! assert_eq!(Size::from_regex("80x24"), Ok(Size(80, 24)));
//! ```
//!
//! ## Many patterns at once
//!
//! [`regex_set!`] says which patterns match. [`regex_list!`] also says where, and with what groups. See [sets and lists](manual::sets).
//!
//! ```
//! assert!(rexa::regex_set!["^GET ", "[0-9]{3}", "error"].matches("GET /error").iter().eq([0, 2]));
//!
//! static AGENTS: rexa::RegexList = rexa::regex_list![r"Firefox/(\d+)", r"curl/(\S+)"];
//!
//! let (rule, groups) = AGENTS.first_captures("curl/8.5.0").unwrap();
//! assert_eq!((rule, &groups[1]), (1, "8.5.0"));
//! ```
//!
//! ## Streams
//!
//! [`regex_stream!`] searches [input that arrives in pieces](manual::streams), and keeps none of it.
//!
//! ```
//! let mut reply = rexa::regex_stream!(br"\r\n(?:OK|ERROR)\r\n");
//!
//! assert_eq!(reply.feed(b"AT\r\nO"), rexa::Status::Pending);
//! assert_eq!(reply.feed(b"K\r\n"), rexa::Status::Matched { end: 8 });
//! ```
//!
//! ## Lexers
//!
//! [`Lex`](derive@Lex) [cuts a source into tokens](manual::lexers). The module [`logos`] does so with that crate's interface.
//!
//! ```
//! #[derive(rexa::Lex, Debug, PartialEq)]
//! #[rexa(skip = " +")]
//! enum Token<'s> {
//!     #[token("fn")]
//!     Fn,
//!     #[regex(r"\w+")]
//!     Name(&'s str),
//! }
//!
//! assert!(Token::lexer("fn main").eq([Ok(Token::Fn), Ok(Token::Name("main"))]));
//! ```
//!
//! ## Checks on languages
//!
//! [These](manual::checks) fail the build, and show a string that proves them wrong.
//!
//! ```
//! rexa::assert_equivalent!("a+", "aa*");
//! rexa::assert_subset!("[0-9]+", r"\w+");
//! rexa::assert_disjoint!("0x[0-9a-f]+", "[0-9]+");
//! ```
//!
//! ## And more
//!
//! - [`compat::lazy_regex`] has lazy-regex's macros.
//! - All of the above runs [in firmware](manual::firmware), but for replacement, which needs an allocator.
//! - [The `rexa` command](manual::cli) explains and draws a pattern.
//!
//! # Cargo features
//!
//! | Feature | Default | Gives |
//! | --- | --- | --- |
//! | `std` | yes | `alloc`, `Stream::feed_from_io`, the CPU's best vectors, detected at run time, and static memory for DFAs that are built while searching |
//! | `alloc` | by `std` | `replace` and the other items that make owned text, each of which says so |
//! | `simd` | yes | vector instructions on x86 with SSE2, x86-64, AArch64, and WebAssembly with `simd128` |
//! | `embedded-io` | no | `Stream::feed_from`, on an `embedded_io::BufRead` of version 0.7 |
//! | `embedded-io-async` | no | `Stream::feed_from_async`, on an `embedded_io_async::BufRead` of version 0.7 |
//! | `defmt` | no | `defmt::Format` for [`Status`], [`ParseError`], [`LexError`], [`Match`] and [`bytes::Match`] |
//!
//! With `default-features = false`, rexa needs `core` alone, uses no atomics, and holds no `unsafe`.
//!
//! # Licences
//!
//! rexa is under the MIT or the Apache 2.0 licence, as you choose. A pattern with Unicode classes, case
//! folding or word boundaries compiles to tables derived from the Unicode Character Database. The
//! notice that Unicode, Inc. asks to have kept with its data is in the package, as `LICENSE-UNICODE`.
#![no_std]
#![cfg_attr(docsrs, feature(doc_cfg))]
#![forbid(unsafe_code)]
#![warn(missing_docs)]

mod checks;
pub mod compat;
mod macros;
// `tests/docs` and `tests/recipes` run its examples.
#[cfg(all(doc, not(doctest)))]
#[cfg_attr(docsrs, doc(auto_cfg = false))]
pub mod manual;
mod target;

pub use rexa_macros::{FromRegex, Lex};
pub use rexa_runtime::{
    CaptureLocations, CaptureMatches, CaptureNames, Captures, ParseError, SubCaptureMatches,
};
pub use rexa_runtime::{Lex, LexError, Lexer, SpannedIter};
pub use rexa_runtime::{Match, Matches, Regex, Split, SplitN};
#[cfg(feature = "alloc")]
pub use rexa_runtime::{NoExpand, Replacer, ReplacerRef};
pub use rexa_runtime::{RegexList, RegexSet, SetMatches, SetMatchesIntoIter, SetMatchesIter};
pub use rexa_runtime::{Status, Stream};

/// Searching `&[u8]`, which need not be valid UTF-8.
///
/// ```
/// static FRAME: rexa::bytes::Regex = rexa::regex_dfa!(br"^\x7E.*\x7E$");
///
/// assert!(FRAME.is_match(b"\x7E\x00\xFF\x7E"));
/// ```
pub mod bytes {
    #[doc(inline)]
    pub use crate::__bytes_regex_dfa as regex_dfa;
    #[doc(inline)]
    pub use crate::__bytes_regex_list as regex_list;
    #[doc(inline)]
    pub use crate::__bytes_regex_set as regex_set;
    pub use rexa_runtime::{CaptureLocations, bytes::*};
}

/// The interface of [logos](https://docs.rs/logos/0.16) 0.16, on rexa's compiler.
///
/// To move a crate over, replace `logos::` by `rexa::logos::`. The [derive](derive@logos::Logos) lists
/// the attributes.
///
/// ```
/// use rexa::logos::Logos;
///
/// #[derive(Logos, Debug, PartialEq)]
/// #[logos(skip " +")]
/// enum Token<'s> {
///     #[regex("[a-z]+")]
///     Name(&'s str),
///     #[token("fn")]
///     Fn,
/// }
///
/// assert!(Token::lexer("fn main").eq([Ok(Token::Fn), Ok(Token::Name("main"))]));
/// ```
pub mod logos {
    // The derive looks for it here when `#[logos(crate = ..)]` names this module.
    #[doc(hidden)]
    pub use crate::target::call as __call;
    pub use rexa_macros::Logos;
    pub use rexa_runtime::logos::{
        Filter, FilterResult, Lexer, Logos, Skip, Source, Span, SpannedIter, skip, source,
    };
}

/// What expansions name. It changes with any release.
#[doc(hidden)]
pub mod __private {
    pub use crate::target::{PLANNED_GOAL, PLANNED_VECTORS};
    pub use rexa_macros::*;
    pub use rexa_runtime::parts::*;
}
