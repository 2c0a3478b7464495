//! A matcher that the expansion holds as plain code, and the scans that it is made of. Each scan takes what
//! is left of the haystack, and gives what is left after it.

use crate::{
    engine::{Extract, FindEnd, Slots},
    shared::Shared,
    simd::SearchCache,
};

/// The function gives the end of the match at a start, and fills its groups.
pub struct Predictive<F>(pub F);

impl<F: Fn(&[u8], usize, &mut Slots) -> Option<usize> + Shared> FindEnd for Predictive<F> {
    #[inline(always)]
    fn end(&self, haystack: &[u8], at: usize, _: bool, _: &mut SearchCache) -> Option<usize> {
        self.0(haystack, at, &mut Slots::none())
    }
}

impl<F: Fn(&[u8], usize, &mut Slots) -> Option<usize> + Shared> Extract for Predictive<F> {
    /// A text can be taken apart in only one way, so what lies past a known `end` does not matter.
    #[inline(always)]
    fn extract(
        &self,
        haystack: &[u8],
        start: usize,
        end: Option<usize>,
        groups: &mut Slots,
    ) -> Option<usize> {
        self.0(haystack.get(..end.unwrap_or(haystack.len()))?, start, groups)
    }
}

/// A loop, since `==` would link `memcmp`.
#[inline(always)]
pub fn past_text<'h>(rest: &'h [u8], text: &[u8]) -> Option<&'h [u8]> {
    let (front, rest) = rest.split_at_checked(text.len())?;
    front.iter().zip(text).all(|(a, b)| a == b).then_some(rest)
}

/// Past at least `min` members, and as many as there are up to `max`.
#[inline(always)]
pub fn past_run(
    rest: &[u8],
    min: usize,
    max: Option<usize>,
    is_member: impl Fn(u8) -> bool,
) -> Option<&[u8]> {
    if max == Some(min) {
        let (front, rest) = rest.split_at_checked(min)?;
        return front.iter().all(|&byte| is_member(byte)).then_some(rest);
    }
    let (mut count, most) = (0, max.map_or(rest.len(), |max| max.min(rest.len())));
    while count < most && is_member(rest[count]) {
        count += 1;
    }
    rest.get(count..).filter(|_| count >= min)
}

/// As [`past_run`] with no `max`, for the bytes that have `bit` in `table`. It takes four at a time.
#[inline(always)]
pub fn past_long_run<'h>(
    whole: &'h [u8],
    min: usize,
    table: &[u8; 256],
    bit: u8,
) -> Option<&'h [u8]> {
    let (mut rest, bits) = (whole, |&byte: &u8| table[usize::from(byte)]);
    while let [a, b, c, d, more @ ..] = rest
        && bits(a) & bits(b) & bits(c) & bits(d) & bit != 0
    {
        rest = more;
    }
    while let [byte, more @ ..] = rest
        && bits(byte) & bit != 0
    {
        rest = more;
    }
    (whole.len() - rest.len() >= min).then_some(rest)
}
