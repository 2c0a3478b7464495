//! The pieces of a pattern that decide whether it matches, wherever that may be.

use crate::expr::{Expr, Sets};
use rexa_contract::labels::MOST_FACTORS;

/// A set with more ASCII members than this overlaps most text.
const BROAD_SET: u32 = 40;
/// A repetition of up to so many units adds few states, however broad.
const FEW_REPEATS: u32 = 3;
/// A shorter factor is in nearly every haystack.
const SHORTEST_FACTOR: usize = 2;

/// An expression that matches in the same haystacks as `items`, without the optional parts at its ends.
pub(super) fn trimmed(mut items: &[Expr]) -> Expr {
    while let [first, rest @ ..] = items
        && first.is_optional()
    {
        items = rest;
    }
    while let [rest @ .., last] = items
        && last.is_optional()
    {
        items = rest;
    }
    let shortened = |(place, item): (usize, &Expr)| match *item {
        Expr::Repeat { ref sub, min, greedy, .. } if place == 0 || place + 1 == items.len() => {
            Expr::Repeat { sub: sub.clone(), min, max: Some(min), greedy }
        }
        _ => item.clone(),
    };
    Expr::concat(items.iter().enumerate().map(shortened))
}

/// The pieces between the gaps of `expr`, or `None` if it has no gap.
///
/// A gap, such as `.*`, stays under way while other patterns come and go, and so multiplies the
/// states of any DFA that it shares with them.
pub(super) fn factors(expr: &Expr, sets: &Sets) -> Option<Vec<Expr>> {
    let pieces = Vec::from_iter(expr.items().split(|item| has_gap(item, false, sets)));
    let tells = |piece: &Expr| piece.length(sets).min >= SHORTEST_FACTOR;
    let factors = pieces.iter().map(|piece| trimmed(piece)).filter(tells).take(MOST_FACTORS);
    (pieces.len() > 1).then(|| factors.collect())
}

fn has_gap(expr: &Expr, repeats: bool, sets: &Sets) -> bool {
    match expr {
        Expr::Set(id) => {
            let ascii = |&(first, last): &(u32, u32)| (last + 1).min(128).saturating_sub(first);
            repeats && sets.get(*id).iter().map(ascii).sum::<u32>() > BROAD_SET
        }
        Expr::Look(_) | Expr::Around { .. } => false,
        Expr::Concat(parts) | Expr::Alt(parts) => {
            parts.iter().any(|part| has_gap(part, repeats, sets))
        }
        Expr::Repeat { sub, max, .. } => {
            has_gap(sub, repeats || max.is_none_or(|max| max > FEW_REPEATS), sets)
        }
        Expr::Group { sub, .. } | Expr::Atomic(sub) => has_gap(sub, repeats, sets),
    }
}
