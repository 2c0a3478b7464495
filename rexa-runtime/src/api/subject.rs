//! Gives the input of a `regex_match!` its type, by whatever coercion that takes, and the value of an arm.

#[inline(always)]
pub const fn str_subject(input: &str) -> &str {
    input
}

#[inline(always)]
pub const fn bytes_subject(input: &[u8]) -> &[u8] {
    input
}

/// A value of any type, for an arm that is never taken. Unlike a panic, it does not make the code after it unreachable.
#[inline(always)]
pub fn never_called<T>() -> T {
    unreachable!()
}
