//! *Outlines*: plain patterns that match from each start that a pattern with look-around does, and perhaps from more.
//!
//! `(?<!un)do\w*(?=\s*;)` has the outline `do\w*\s*;`. An outline has literals, a prefilter and DFAs like any other
//! pattern, so it finds the few starts that are worth trying.

use super::needs_product;
use crate::{
    alphabet::Alphabet,
    expr::{Expr, Side, lazy, trimmed},
};

/// So many look-aheads of a pattern give an outline each, to bound the time that it takes to build.
const MOST_OUTLINES: usize = 12;

/// The outline that follows `expr` to its end, and then those that turn off into a look-ahead on the way.
pub(crate) fn outlines(expr: &Expr, alphabet: &Alphabet) -> Vec<Expr> {
    let items = expr.items();
    let turns = (1..items.len()).filter(|&len| is_look_ahead(&items[len - 1]));
    let lengths = [items.len()].into_iter().chain(turns).take(MOST_OUTLINES);
    lengths.map(|len| outline(&Expr::concat(items[..len].to_vec()), alphabet)).collect()
}

/// If `expr` starts with a positive look-behind: the outline that starts where that does, and its part up to
/// the match's own start.
pub(crate) fn behind_outline(expr: &Expr, alphabet: &Alphabet) -> Option<(Expr, Expr)> {
    let mut assertions = expr.items().iter().take_while(|item| item.unit_count().max == Some(0));
    let body = assertions.find_map(|item| match item {
        Expr::Around { behind: true, negated: false, sub } if item.as_peek().is_none() => Some(sub),
        _ => None,
    })?;
    let whole = Expr::concat([(**body).clone(), expr.clone()]);
    Some((outline(&whole, alphabet), relaxed(body, alphabet)))
}

/// Only a start is wanted of it, so it ends as soon as it can.
fn outline(expr: &Expr, alphabet: &Alphabet) -> Expr {
    lazy(&trimmed(&relaxed(&with_last_look_ahead_consumed(expr), alphabet), Side::Back))
}

fn is_look_ahead(expr: &Expr) -> bool {
    matches!(expr, Expr::Around { behind: false, negated: false, .. })
}

/// `a(?=b)` as `ab`. It matches from the very same starts.
pub(crate) fn with_last_look_ahead_consumed(expr: &Expr) -> Expr {
    match expr {
        Expr::Around { sub, .. } if is_look_ahead(expr) => with_last_look_ahead_consumed(sub),
        Expr::Alt(_) => expr.map(with_last_look_ahead_consumed),
        Expr::Concat(items) => match items.split_last() {
            Some((last, others)) => {
                Expr::concat(others.iter().cloned().chain([with_last_look_ahead_consumed(last)]))
            }
            None => expr.clone(),
        },
        _ => expr.clone(),
    }
}

/// `expr` with no atomic group, and no look-around but what contexts can tell.
fn relaxed(expr: &Expr, alphabet: &Alphabet) -> Expr {
    fn relax(expr: &Expr, keeps: &dyn Fn(&Expr) -> bool) -> Expr {
        match expr {
            Expr::Around { .. } if keeps(expr) => expr.clone(),
            Expr::Around { .. } => Expr::Concat(Vec::new()),
            Expr::Atomic(sub) => relax(sub, keeps),
            _ => expr.map(|part| relax(part, keeps)),
        }
    }
    let with_conditions = relax(expr, &|look_around| alphabet.peek(look_around).is_some());
    // Beside a loop that may be empty, even a condition would need a product.
    if needs_product(&with_conditions, alphabet) {
        relax(expr, &|_| false)
    } else {
        with_conditions
    }
}
