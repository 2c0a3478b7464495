//! The interface of [lazy-regex](https://docs.rs/lazy-regex/3.6) 3.6, on rexa's compiler.
//!
//! To move a crate over, replace `lazy_regex::` by `rexa::compat::lazy_regex::`.
//!
//! ```
//! use rexa::compat::lazy_regex::*;
//!
//! static NAME: Lazy<Regex> = lazy_regex!("^[a-z]+$"i);
//!
//! assert!(NAME.is_match("Ada"));
//! assert_eq!(regex_captures!(r"(\d+)(k)?", "take 48"), Some(("48", "48", "")));
//! assert_eq!(regex_replace_all!(r"(\w)=(\w)", "a=1", |_, key, value| format!("{value}={key}")), "1=a");
//! assert_eq!(regex_switch!("x = 7", "^#" => 0, r"(?<digits>\d+)" => digits.len()), Some(1));
//! ```
//!
//! A pattern's suffix may hold the flags `i`, `m`, `s`, `x` and `U`, and `B` for a pattern on `&[u8]`. The macros that
//! start with `bytes_` need no `B`. A group that took no part is empty. Nothing here builds a pattern at run time.

#[cfg(feature = "alloc")]
pub use super::remove::*;
pub use crate::{Captures, Regex, bytes::Regex as BytesRegex};

#[cfg(feature = "std")]
extern crate std;
/// The type of [`lazy_regex!`]'s value. Needs the `std` feature.
#[cfg(feature = "std")]
pub type Lazy<T, F = fn() -> T> = std::sync::LazyLock<T, F>;

/// Defines each macro, and its twin for bytes. A row has the names that they are exported under, and their public ones.
macro_rules! define_macros {
    (($d:tt) $(#[doc = $doc:literal] $hidden:ident $name:ident $(, $bytes_hidden:ident $bytes_name:ident)?;)*) => {$(
        define_macros! { ($d) #[doc = $doc] $hidden $name => text $name }
        $(define_macros! {
            ($d) #[doc = concat!("As [`", stringify!($name), "!`], on `&[u8]`.")] $bytes_hidden $bytes_name => bytes $name
        })?
    )*};
    (($d:tt) #[$doc:meta] $hidden:ident $name:ident => $haystack:ident regex_switch) => {
        #[$doc]
        #[doc(hidden)]
        #[macro_export]
        macro_rules! $hidden {
            ($d text:expr, $d($d arms:tt)*) => { $crate::__call!(lazy_regex $haystack regex_switch $d text, $d($d arms)*) };
        }
        #[doc(inline)]
        pub use $hidden as $name;
    };
    (($d:tt) #[$doc:meta] $hidden:ident $name:ident => $haystack:ident $kind:ident) => {
        #[$doc]
        #[doc(hidden)]
        #[macro_export]
        macro_rules! $hidden {
            ($d pattern:tt $d(, $d argument:expr)* $d(,)?) => {
                $crate::__call!(lazy_regex $haystack $kind $d pattern $d(, $d argument)*)
            };
            ($d pattern:expr $d(, $d argument:expr)* $d(,)?) => {
                $crate::__call!(lazy_regex $haystack $kind $d pattern $d(, $d argument)*)
            };
        }
        #[doc(inline)]
        pub use $hidden as $name;
    };
}

define_macros! {
    ($)
    /// `regex!(pattern)` is a `&'static Regex`, as is the regex crate's macro of this name.
    __lazy_regex regex, __lazy_bytes_regex bytes_regex;
    /// `lazy_regex!(pattern)` is a `Lazy<Regex>`, for a `static`.
    __lazy_lazy_regex lazy_regex, __lazy_bytes_lazy_regex bytes_lazy_regex;
    /// `regex_is_match!(pattern, text)` says whether the pattern matches anywhere.
    __lazy_regex_is_match regex_is_match, __lazy_bytes_regex_is_match bytes_regex_is_match;
    /// `regex_find!(pattern, text)` is an `Option` of the text of the leftmost match.
    __lazy_regex_find regex_find, __lazy_bytes_regex_find bytes_regex_find;
    /// `regex_captures!(pattern, text)` is an `Option` of a tuple: the match, and each of its groups.
    __lazy_regex_captures regex_captures, __lazy_bytes_regex_captures bytes_regex_captures;
    /// `regex_captures_iter!(pattern, text)` is an iterator of the `Captures` of each match.
    __lazy_regex_captures_iter regex_captures_iter;
    /// `regex_replace!(pattern, text, with)` replaces the first match. A closure takes the match and each group.
    __lazy_regex_replace regex_replace, __lazy_bytes_regex_replace bytes_regex_replace;
    /// `regex_replace_all!(pattern, text, with)` replaces each match. A closure takes the match and each group.
    __lazy_regex_replace_all regex_replace_all, __lazy_bytes_regex_replace_all bytes_regex_replace_all;
    /// `regex_remove!(pattern, text)` is the text without its first match, borrowed if that is one piece.
    __lazy_regex_remove regex_remove, __lazy_bytes_regex_remove bytes_regex_remove;
    /// `regex_remove_all!(pattern, text)` is the text without any match, borrowed if that is one piece.
    __lazy_regex_remove_all regex_remove_all, __lazy_bytes_regex_remove_all bytes_regex_remove_all;
    /// `regex_if!(pattern, text, value)` is `Some(value)` if the pattern matches. Named groups are variables there.
    __lazy_regex_if regex_if, __lazy_bytes_regex_if bytes_regex_if;
    /// `regex_switch!(text, pattern => value, ..)` is `regex_if!` for the first pattern that matches anywhere.
    __lazy_regex_switch regex_switch, __lazy_bytes_regex_switch bytes_regex_switch;
}
