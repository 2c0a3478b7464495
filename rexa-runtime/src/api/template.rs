//! Reads replacement templates, by the regex crate's rules.

use crate::{engine::Groups, table::u8_or_zero};
use core::ops::Range;

pub(crate) enum Piece {
    /// This part of the template stands for itself.
    Text(Range<usize>),
    /// A group that the pattern may not have.
    Group(usize),
}

/// The pieces of `template`, in order.
pub(crate) fn pieces(template: &[u8], groups: &Groups) -> impl Iterator<Item = Piece> {
    let mut at = 0;
    core::iter::from_fn(move || {
        let (start, (&first, rest)) = (at, template.get(at..)?.split_first()?);
        if first == b'$' {
            if u8_or_zero(rest, 0) == b'$' {
                at += 2;
                return Some(Piece::Text(start..start + 1));
            }
            if let Some((name, len)) = reference(rest) {
                at += 1 + len;
                let index = super::fields::Integer::from_digits(name, 10);
                return Some(Piece::Group(
                    index.or_else(|| groups.index_of(name)).unwrap_or(usize::MAX),
                ));
            }
        }
        at += 1 + rest.iter().take_while(|&&byte| byte != b'$').count();
        Some(Piece::Text(start..at))
    })
}

/// The name or number that follows a `$`, and how many bytes spell it.
fn reference(text: &[u8]) -> Option<(&[u8], usize)> {
    if let [b'{', braced @ ..] = text {
        let name = braced.get(..braced.iter().position(|&byte| byte == b'}')?)?;
        return str::from_utf8(name).is_ok().then_some((name, name.len() + 2));
    }
    let len = text.iter().take_while(|&&byte| byte.is_ascii_alphanumeric() || byte == b'_').count();
    text.get(..len).filter(|_| len > 0).map(|name| (name, len))
}
