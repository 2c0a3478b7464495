//! Cuts the repetitions at a free end of an expression down to their least counts: `\S+;.*` to `\S;`.
//!
//! Every match of the whole holds a match of what is left, and that is itself a match of the whole. So both match in
//! the same haystacks, and their first matches to end do so in the same place.

use super::Expr;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Side {
    Front,
    Back,
}

pub(crate) fn trimmed(expr: &Expr, side: Side) -> Expr {
    match *expr {
        Expr::Concat(ref items) => {
            let mut items = items.clone();
            while !items.is_empty() {
                let outermost = if side == Side::Front { 0 } else { items.len() - 1 };
                items[outermost] = trimmed(&items[outermost], side);
                if !items[outermost].items().is_empty() {
                    break;
                }
                items.remove(outermost);
            }
            Expr::concat(items)
        }
        Expr::Alt(_) => expr.map(|branch| trimmed(branch, side)),
        Expr::Repeat { min: 0, .. } => Expr::Concat(Vec::new()),
        Expr::Repeat { ref sub, min: 1, .. } => trimmed(sub, side),
        Expr::Repeat { ref sub, min, greedy, .. } => {
            Expr::Repeat { sub: sub.clone(), min, max: Some(min), greedy }
        }
        _ => expr.clone(),
    }
}

/// `expr` with every repetition lazy, but for those whose greed decides what an atomic group or a look-around does.
/// It has the same matches, and a search that needs any one of them reads less.
pub(crate) fn lazy(expr: &Expr) -> Expr {
    match *expr {
        Expr::Atomic(_) | Expr::Around { .. } => expr.clone(),
        Expr::Repeat { ref sub, min, max, .. } => {
            Expr::Repeat { sub: Box::new(lazy(sub)), min, max, greedy: false }
        }
        _ => expr.map(lazy),
    }
}
