//! What each model gives, written once for rexa and fancy-regex: a digest that changes if any span does.

use std::ops::Range;

pub fn digest(values: impl Iterator<Item = usize>) -> usize {
    values.fold(1, |sum: usize, value| sum.wrapping_mul(31).wrapping_add(value))
}

/// Never 0, which stands for no match and for a group that took no part.
pub fn of_span(span: Range<usize>) -> usize {
    1 + (span.start << 20 ^ span.end)
}

/// A macro, so that a static regex is named in the loop itself, as in a user's program. `$unwrap` takes
/// a result out of what the engine wraps it in.
macro_rules! answer {
    (IsMatch, $regex:expr, $texts:expr, $unwrap:path) => {
        answer!(@each $texts, |text| usize::from($unwrap($regex.is_match(text))))
    };
    (FindIter, $regex:expr, $texts:expr, $unwrap:path) => {
        answer!(@each $texts, |text| crate::answers::digest(
            $regex.find_iter(text).map(|found| crate::answers::of_span($unwrap(found).range()))
        ))
    };
    (Captures, $regex:expr, $texts:expr, $unwrap:path) => {
        answer!(@each $texts, |text| $unwrap($regex.captures(text)).map_or(0, |all| answer!(@groups all)))
    };
    (CapturesIter, $regex:expr, $texts:expr, $unwrap:path) => {
        answer!(@each $texts, |text| crate::answers::digest(
            $regex.captures_iter(text).map(|all| answer!(@groups $unwrap(all)))
        ))
    };
    (@each $texts:expr, |$text:ident| $answer:expr) => {
        crate::answers::digest($texts.iter().map(String::as_str).map(|$text| $answer))
    };
    (@groups $all:expr) => {
        crate::answers::digest(
            $all.iter().map(|group| group.map_or(0, |group| crate::answers::of_span(group.range())))
        )
    };
}
