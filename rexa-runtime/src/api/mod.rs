//! The public types. Each is written once, as a macro that `text` and `bytes` both call.

#[macro_use]
mod captures;
#[macro_use]
mod capturing;
#[macro_use]
mod found;
#[macro_use]
mod iterators;
#[macro_use]
mod list;
#[macro_use]
mod regex;
#[macro_use]
mod replace;
#[macro_use]
mod set;
#[allow(missing_docs, reason = "only expansions name it")]
pub(crate) mod arms;
#[allow(missing_docs, reason = "only expansions name them")]
pub(crate) mod constructors;
mod cursor;
mod debug;
#[cfg(feature = "defmt")]
mod defmt;
pub(crate) mod fields;
mod haystack;
pub(crate) mod lexer;
mod list_searcher;
pub(crate) mod locations;
pub mod logos;
mod match_groups;
#[allow(missing_docs, reason = "only expansions name them")]
pub(crate) mod outcome;
mod searcher;
mod set_matches;
pub(crate) mod stream;
#[cfg(any(feature = "embedded-io", feature = "embedded-io-async", feature = "std"))]
mod stream_io;
#[allow(missing_docs, reason = "only expansions name it")]
pub(crate) mod subject;
mod template;

/// Defines every public type for `$haystack`. The strings adapt the docs' examples.
macro_rules! define_api {
    ($haystack:ty, $as_haystack:ident, $field:literal, $module:literal, $b:literal) => {
        define_regex!($haystack, $module, $b);
        define_match!($haystack, $as_haystack, $field, $module, $b);
        define_set!($haystack, $module, $b);
        define_list!($haystack, $module, $b);
        define_iterators!($haystack, $module, $b);
        define_captures!($haystack, $as_haystack, $module, $b);
        define_capturing!($haystack, $module, $b);
        define_templates!($haystack);
    };
}

/// A doc test that has `regex_dfa!` in scope. Its lines are the rest, joined as they are.
macro_rules! example {
    ($module:literal: $($piece:literal)*) => {
        concat!("```\n# use ", $module, "::regex_dfa;\n", $($piece,)* "\n```")
    };
}

/// Searching `&str`.
pub mod text {
    pub use super::set_matches::*;

    define_api!(str, as_str, "string", "rexa", "");
    #[cfg(feature = "alloc")]
    define_replace!(str, alloc::string::String, push_str, "rexa", "");

    impl Regex {
        /// Writes `haystack` to `out` with every match replaced by `template`, in which `$1`,
        /// `$name` and `${name}` stand for groups and `$$` for `$`. It needs no allocator.
        ///
        /// # Errors
        ///
        /// The first that `out` gives, after which nothing more is written.
        ///
        /// ```
        /// let mut out = String::new();
        /// rexa::regex_dfa!(r"(\w+)=\w+").replace_all_into("pin=1234 ok", "$1=*", &mut out).unwrap();
        /// assert_eq!(out, "pin=* ok");
        /// ```
        #[inline(always)]
        pub fn replace_all_into(
            &self,
            haystack: &str,
            template: &str,
            out: &mut (impl core::fmt::Write + ?Sized),
        ) -> core::fmt::Result {
            self.captures_iter(haystack).write_replaced(template, |text| out.write_str(text))
        }
    }

    const fn as_bytes(haystack: &str) -> &[u8] {
        haystack.as_bytes()
    }
}

/// Searching `&[u8]`.
pub mod bytes {
    pub use super::set_matches::*;

    define_api!([u8], as_bytes, "bytes", "rexa::bytes", "b");
    #[cfg(feature = "alloc")]
    define_replace!([u8], alloc::vec::Vec<u8>, extend_from_slice, "rexa::bytes", "b");
    #[cfg(feature = "alloc")]
    templates_are_replacers!([u8], alloc::vec::Vec<u8>: [const N: usize] [u8; N], [const N: usize] &[u8; N]);

    impl Regex {
        /// Hands `write` the pieces of `haystack` with every match replaced by `template`, in which
        /// `$1`, `$name` and `${name}` stand for groups and `$$` for `$`. It needs no allocator.
        ///
        /// # Errors
        ///
        /// The first that `write` gives, after which it is not called again.
        ///
        /// ```
        /// use std::io::Write;
        ///
        /// let mut out = Vec::new();
        /// let escaped = rexa::regex_dfa!(br"\x7D(.)");
        /// escaped.replace_all_into(b"a\x7D\xFF", b"$1", |piece| out.write_all(piece)).unwrap();
        /// assert_eq!(out, b"a\xFF");
        /// ```
        #[inline(always)]
        pub fn replace_all_into<E>(
            &self,
            haystack: &[u8],
            template: &[u8],
            write: impl FnMut(&[u8]) -> Result<(), E>,
        ) -> Result<(), E> {
            self.captures_iter(haystack).write_replaced(template, write)
        }
    }

    const fn as_bytes(haystack: &[u8]) -> &[u8] {
        haystack
    }
}
