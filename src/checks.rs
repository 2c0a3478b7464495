//! The macros that compare two patterns' languages while the crate builds.

/// Fails the build unless two patterns match the same whole strings.
///
/// The error shows a shortest string that only one of them matches. This macro is an item, and adds
/// nothing to the program. Patterns take the forms of [`regex_dfa!`](crate::regex_dfa), and
/// the options `max_states`, `possessive`, `using` and `define` may follow them.
///
/// ```
/// rexa::assert_equivalent!("a+", "aa*");
/// rexa::assert_equivalent!("(a|b)*", "(a*b*)*");
/// ```
///
/// ```text
/// rexa::assert_equivalent!(r"\d", "[0-9]");
/// error: the patterns are not equivalent: only the first matches "٠"
/// ```
#[macro_export]
macro_rules! assert_equivalent {
    ($($input:tt)*) => { $crate::__call! { check text equivalent $($input)* } };
}

/// Fails the build unless the second pattern matches every whole string that the first does.
///
/// The error shows a shortest string that only the first matches. Otherwise it is like
/// [`assert_equivalent!`].
///
/// ```
/// rexa::assert_subset!(r"[0-9]+", r"\w+");
/// ```
///
/// ```text
/// rexa::assert_subset!(r"[0-9]*", r"\w+");
/// error: the first pattern is not a subset of the second: only the first matches ""
/// ```
#[macro_export]
macro_rules! assert_subset {
    ($($input:tt)*) => { $crate::__call! { check text subset $($input)* } };
}

/// Fails the build if two patterns match the same whole string.
///
/// The error shows a shortest such string. Otherwise it is like [`assert_equivalent!`].
///
/// ```
/// rexa::assert_disjoint!(r"0x[0-9a-f]+", r"[0-9]+");
/// ```
///
/// ```text
/// rexa::assert_disjoint!("if|else", "[a-z]+");
/// error: the patterns are not disjoint: both match "if"
/// ```
#[macro_export]
macro_rules! assert_disjoint {
    ($($input:tt)*) => { $crate::__call! { check text disjoint $($input)* } };
}
