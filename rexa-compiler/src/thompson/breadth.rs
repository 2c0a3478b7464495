//! Bounds how many of an expression's sets can take one and the same unit, which is how many threads
//! a simulation must have room for. A trie of any size has no more than its longest word is long.

use crate::{
    alphabet::Alphabet,
    expr::{Expr, Look},
};

/// All sums saturate, and the largest number stands for no bound.
#[derive(Clone, Copy)]
struct Breadth {
    /// In units.
    shortest: usize,
    longest: usize,
    /// If it is entered at one position, and if at any.
    once: usize,
    always: usize,
    /// It starts by asserting an edge of the haystack. No unit follows the far edge, so whichever way
    /// it is read, only one entry takes any.
    is_anchored: bool,
}

const EMPTY: Breadth = Breadth { shortest: 0, longest: 0, once: 0, always: 0, is_anchored: false };

pub fn most_threads(expr: &Expr, alphabet: &Alphabet) -> usize {
    breadth(expr, alphabet).always
}

fn breadth(expr: &Expr, alphabet: &Alphabet) -> Breadth {
    let mut all = match expr {
        Expr::Set(_) => return Breadth { shortest: 1, longest: 1, once: 1, always: 1, ..EMPTY },
        Expr::Look(Look::Start | Look::End) => return Breadth { is_anchored: true, ..EMPTY },
        Expr::Look(_) | Expr::Around { .. } => return EMPTY,
        Expr::Group { sub, .. } | Expr::Atomic(sub) => return breadth(sub, alphabet),
        Expr::Concat(items) => {
            items.iter().fold(EMPTY, |front, item| followed(front, breadth(item, alphabet)))
        }
        Expr::Alt(branches) => {
            let is_exclusive = start_apart(branches, alphabet);
            let each = branches.iter().map(|branch| breadth(branch, alphabet));
            let either = |a: Breadth, b: Breadth| Breadth {
                shortest: a.shortest.min(b.shortest),
                longest: a.longest.max(b.longest),
                once: if is_exclusive { a.once.max(b.once) } else { a.once.saturating_add(b.once) },
                always: a.always.saturating_add(b.always),
                is_anchored: a.is_anchored && b.is_anchored,
            };
            each.reduce(either).unwrap_or(EMPTY)
        }
        Expr::Repeat { sub, min, max, .. } => {
            let sub = breadth(sub, alphabet);
            let always = sub.always.saturating_mul(max.unwrap_or((*min).max(1)) as usize);
            Breadth {
                shortest: sub.shortest.saturating_mul(*min as usize),
                longest: sub.longest.saturating_mul(max.map_or(usize::MAX, |max| max as usize)),
                // Passes of one length take turns.
                once: if sub.shortest == sub.longest { sub.once } else { always },
                always,
                is_anchored: sub.is_anchored && *min > 0,
            }
        }
    };
    // Only the entries of the last `longest` units can still be inside.
    let entries = if all.is_anchored { 1 } else { all.longest };
    all.always = all.always.min(all.once.saturating_mul(entries));
    all
}

fn followed(front: Breadth, back: Breadth) -> Breadth {
    let entries =
        if front.longest == usize::MAX { usize::MAX } else { front.longest - front.shortest + 1 };
    Breadth {
        shortest: front.shortest.saturating_add(back.shortest),
        longest: front.longest.saturating_add(back.longest),
        once: match entries {
            1 => front.once.max(back.once),
            _ => front.once.saturating_add(back.always.min(back.once.saturating_mul(entries))),
        },
        always: front.always.saturating_add(back.always),
        is_anchored: front.is_anchored || front.longest == 0 && back.is_anchored,
    }
}

/// Whether each branch is empty or starts with a set that no other's first set overlaps.
fn start_apart(branches: &[Expr], alphabet: &Alphabet) -> bool {
    let mut taken = vec![false; alphabet.class_count()];
    branches.iter().all(|branch| match branch.items() {
        [] => true,
        [Expr::Set(set), ..] => alphabet
            .classes(*set)
            .iter()
            .all(|&class| !std::mem::replace(&mut taken[usize::from(class)], true)),
        _ => false,
    })
}
