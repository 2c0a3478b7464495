//! Groups inside look-around, for Pike's VM.
//!
//! A call only says whether its look-around holds. So each group in there moves out, as an empty *mark* just after
//! it: `(?=(a+))b` becomes `(?=a+)()b`. Once the match is known, a search of `(a+)` from the mark finds the group.

use crate::expr::Expr;
use std::ops::RangeInclusive;

/// A look-around that holds groups, and stands in no other.
pub(crate) struct Capturing {
    pub(crate) groups: RangeInclusive<u32>,
    pub(crate) behind: bool,
    /// It may hold more than once in a match.
    pub(crate) repeats: bool,
    pub(crate) body: Expr,
}

pub(crate) fn has_group_in_look_around(expr: &Expr) -> bool {
    expr.any(&|part| matches!(part, Expr::Around { sub, .. } if sub.has_group()))
}

/// `expr` with marks, and the look-arounds that they stand for.
pub(crate) fn marked(expr: &Expr) -> (Expr, Vec<Capturing>) {
    let mut found = Vec::new();
    (mark(expr, false, &mut found), found)
}

fn mark(expr: &Expr, repeats: bool, found: &mut Vec<Capturing>) -> Expr {
    match *expr {
        Expr::Around { behind, ref sub, .. } => {
            let mut indices = Vec::new();
            list_groups(sub, &mut indices);
            let (Some(&first), Some(&last)) = (indices.first(), indices.last()) else {
                return expr.clone();
            };
            found.push(Capturing { groups: first..=last, behind, repeats, body: (**sub).clone() });
            let (plain, nothing) = (expr.without_groups(), || Expr::Concat(Vec::new()));
            let marks = Vec::from_iter(indices.into_iter().map(|index| {
                let mark = Expr::Group { index, sub: Box::new(nothing()) };
                // A group keeps its place from the last pass that it took part in. The others should leave no mark.
                match repeats.then(|| through(expr, index).without_groups()) {
                    Some(test) if test != plain => {
                        Expr::Alt(vec![Expr::concat([test, mark]), nothing()])
                    }
                    _ => mark,
                }
            }));
            Expr::concat([plain].into_iter().chain(marks))
        }
        Expr::Repeat { max, .. } => expr.map(|sub| mark(sub, repeats || max != Some(1), found)),
        _ => expr.map(|part| mark(part, repeats, found)),
    }
}

fn list_groups(expr: &Expr, indices: &mut Vec<u32>) {
    if let Expr::Group { index, .. } = *expr {
        indices.push(index);
    }
    expr.parts().iter().for_each(|part| list_groups(part, indices));
}

/// Matches at least where `expr` has a match that group `wanted` takes part in.
fn through(expr: &Expr, wanted: u32) -> Expr {
    let holds_it = |expr: &Expr| {
        expr.any(&|part| matches!(*part, Expr::Group { index, .. } if index == wanted))
    };
    match *expr {
        _ if !holds_it(expr) => expr.clone(),
        Expr::Alt(ref branches) => {
            Expr::concat(branches.iter().filter(|it| holds_it(it)).map(|it| through(it, wanted)))
        }
        Expr::Atomic(ref sub) => through(sub, wanted),
        Expr::Repeat { ref sub, max: Some(1), .. } => through(sub, wanted),
        Expr::Repeat { ref sub, max, .. } => {
            let others = Expr::Repeat { sub: sub.clone(), min: 0, max, greedy: false };
            Expr::concat([others.clone(), through(sub, wanted), others])
        }
        _ => expr.map(|part| through(part, wanted)),
    }
}
