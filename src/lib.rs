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
#![forbid(unsafe_code)]
#![warn(missing_docs)]

mod checks;
pub mod compat;
mod macros;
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
