//! Numbers the distinct values among a few.

/// The index of `value` in `known`, to which it is added if it is new.
pub fn intern<T: PartialEq>(known: &mut Vec<T>, value: T) -> usize {
    known.iter().position(|other| *other == value).unwrap_or_else(|| {
        known.push(value);
        known.len() - 1
    })
}
