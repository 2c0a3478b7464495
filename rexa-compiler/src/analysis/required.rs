//! Finds the literals that every match holds, wherever they stand in it.

use super::{
    ByteSet,
    factors::{Factor, rate},
    scanner,
};
use crate::{
    Target,
    expr::{Expr, Sets},
    part::Part,
};
use rexa_contract::scan::LONGEST_FACTOR;

/// Each is one more scan for a haystack that matches.
const MOST_CHECKED: usize = 3;
/// A literal that starts at more than this share of the positions is in nearly every line.
const COMMONEST: f32 = 0.01;
/// A set with more bytes than a letter has cases ends a literal.
const FEW_BYTES: usize = 2;

/// The runtime's `Factor`s for the rarest literals, but for any in the items that `known` covers.
pub(crate) fn required(
    expr: &Expr,
    sets: &Sets,
    known: Option<usize>,
    target: Target,
) -> Vec<Part> {
    let (items, mut literals) = (expr.items(), Vec::<(usize, Factor)>::new());
    let mut is_open = false;
    for (place, item) in items.iter().enumerate() {
        let bytes = match *item {
            Expr::Set(set) if sets.width(set).max == Some(1) => {
                Some(ByteSet::below(256, sets.get(set)))
            }
            _ => None,
        };
        let bytes = bytes.filter(|bytes| (1..=FEW_BYTES).contains(&bytes.len()));
        match (bytes, literals.last_mut()) {
            (Some(bytes), Some((_, literal))) if is_open => literal.push(bytes),
            (Some(bytes), _) => literals.push((place, vec![bytes])),
            (None, _) => {}
        }
        is_open = bytes.is_some();
    }
    // A literal that lies a fixed distance after the known one is as good as checked with it.
    let is_known = |place: usize| {
        known.is_some_and(|known| {
            known <= place && Expr::total_length(&items[known..place], sets).fixed().is_some()
        })
    };
    let mut rated = Vec::new();
    for (place, mut literal) in literals {
        literal.truncate(LONGEST_FACTOR);
        let rate = rate(std::slice::from_ref(&literal));
        if rate <= COMMONEST && rated.iter().all(|(_, _, other)| *other != literal) {
            rated.push((rate, place, literal));
        }
    }
    rated.sort_by(|a, b| a.0.total_cmp(&b.0));
    let describe = |(_, place, literal): (f32, usize, Factor)| {
        let length = |items| Expr::total_length(items, sets).min.min(u16::MAX.into());
        let part = Part::new("Factor")
            .with("scanner", scanner::for_literal(&literal, target).describe().by_ref());
        part.with("before", length(&items[..place])).with("tail", length(&items[place..]))
    };
    rated
        .into_iter()
        .filter(|&(_, place, _)| !is_known(place))
        .take(MOST_CHECKED)
        .map(describe)
        .collect()
}
