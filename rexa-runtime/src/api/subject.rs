//! Gives the input of a `regex_match!` its type, by whatever coercion that takes.

#[inline(always)]
pub const fn str_subject(input: &str) -> &str {
    input
}

#[inline(always)]
pub const fn bytes_subject(input: &[u8]) -> &[u8] {
    input
}
