//! The public types. Each is written once, as a macro that `text` and `bytes` both call.

#[macro_use]
mod found;
#[macro_use]
mod iterators;
#[macro_use]
mod regex;
mod haystack;
mod searcher;

/// Defines every public type for `$haystack`. The strings adapt the docs' examples.
macro_rules! define_api {
    ($haystack:ty, $as_haystack:ident, $field:literal, $module:literal, $b:literal) => {
        define_regex!($haystack, $module, $b);
        define_match!($haystack, $as_haystack, $field, $module, $b);
        define_iterators!($haystack, $module, $b);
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
    define_api!(str, as_str, "string", "rexa", "");

    const fn as_bytes(haystack: &str) -> &[u8] {
        haystack.as_bytes()
    }
}

/// Searching `&[u8]`.
pub mod bytes {
    define_api!([u8], as_bytes, "bytes", "rexa::bytes", "b");

    const fn as_bytes(haystack: &[u8]) -> &[u8] {
        haystack
    }
}
