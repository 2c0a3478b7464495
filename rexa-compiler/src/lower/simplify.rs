//! Rewrites look-around and atomic groups to the plainest form that means the same. Most then look at
//! one unit, or at none.

use crate::{
    expr::{Expr, Look, SetId, Sets, Side, lazy, trimmed},
    sorted::Sort,
};

pub(super) fn simplify(expr: Expr, sets: &Sets) -> Expr {
    if !expr.has_look_around() {
        return expr;
    }
    // What an empty pass of a loop prefers depends on whether the pattern has such a construct.
    Simplifier { sets, keeps_constructs: expr.has_empty_loop() }.expr(&expr, &None)
}

/// The sets of which the next unit must be in one, for the match to go on. `None` if it may end here.
type Follow = Option<Vec<SetId>>;

/// With more sets than this, it is not worth knowing.
const MOST_FOLLOWING: usize = 64;

fn either(a: Follow, b: Follow) -> Follow {
    let mut all = [a?, b?].concat();
    all.order();
    all.dedup();
    (all.len() <= MOST_FOLLOWING).then_some(all)
}

fn first(expr: &Expr, after: &Follow) -> Follow {
    match expr {
        Expr::Set(set) => Some(vec![*set]),
        Expr::Look(Look::End) => Some(Vec::new()),
        Expr::Look(_) | Expr::Around { .. } => after.clone(),
        Expr::Concat(items) => {
            let reached = items
                .iter()
                .position(|item| !item.is_nullable())
                .map_or(items.len(), |last| last + 1);
            items[..reached].iter().rfold(after.clone(), |after, item| first(item, &after))
        }
        Expr::Alt(branches) => {
            branches.iter().map(|branch| first(branch, after)).fold(Some(Vec::new()), either)
        }
        Expr::Repeat { sub, min: 0, .. } => either(first(sub, after), after.clone()),
        Expr::Repeat { sub, .. } | Expr::Group { sub, .. } | Expr::Atomic(sub) => first(sub, after),
    }
}

struct Simplifier<'s> {
    sets: &'s Sets,
    keeps_constructs: bool,
}

impl Simplifier<'_> {
    fn expr(&self, expr: &Expr, after: &Follow) -> Expr {
        match expr {
            Expr::Concat(items) => {
                let mut after = after.clone();
                let backwards = items.iter().rev().map(|item| {
                    let simple = self.expr(item, &after);
                    after = first(item, &after);
                    simple
                });
                Expr::concat(Vec::from_iter(backwards).into_iter().rev())
            }
            Expr::Repeat { sub, max, .. } if max.is_none_or(|max| max > 1) => {
                expr.map(|pass| self.expr(pass, &either(first(sub, after), after.clone())))
            }
            // Its groups are those of the match that its body prefers.
            Expr::Around { sub, .. } if sub.has_group() => expr.map(|body| self.expr(body, &None)),

            &Expr::Around { behind, negated, ref sub } => {
                // It holds if any match of its body does, so its far end need go no further than it must.
                let far = if behind { Side::Front } else { Side::Back };
                self.look_around(behind, negated, lazy(&trimmed(&self.expr(sub, &None), far)))
            }
            Expr::Atomic(sub) => self.atomic(self.expr(sub, &None), after),
            _ => expr.map(|part| self.expr(part, after)),
        }
    }

    /// `(?=\b)` is `\b`, and `(?=a|)` is nothing.
    fn look_around(&self, behind: bool, negated: bool, body: Expr) -> Expr {
        match body {
            _ if negated || self.keeps_constructs => {}
            Expr::Look(_) | Expr::Around { .. } => return body,
            _ if body.is_optional() => return Expr::Concat(Vec::new()),
            _ => {}
        }
        Expr::Around { behind, negated, sub: Box::new(body) }
    }

    fn atomic(&self, sub: Expr, after: &Follow) -> Expr {
        match sub {
            _ if self.keeps_constructs => Expr::Atomic(Box::new(sub)),
            // Every way through it ends at the same place.
            _ if sub.unit_count().fixed().is_some() => sub,
            Expr::Group { .. } => sub.map(|inner| self.atomic(inner.clone(), after)),
            Expr::Repeat { sub: ref unit, min, max, greedy: true } => {
                let Expr::Set(set) = **unit else { return Expr::Atomic(Box::new(sub)) };
                if after
                    .as_ref()
                    .is_some_and(|after| after.iter().all(|&other| !self.sets.overlap(set, other)))
                {
                    return sub;
                }
                let run = |min, max| Expr::Repeat { sub: unit.clone(), min, max, greedy: true };
                let stopped = |max| {
                    Expr::concat([
                        run(min, max),
                        Expr::Around { behind: false, negated: true, sub: unit.clone() },
                    ])
                };
                max.map_or_else(
                    || stopped(None),
                    |max| Expr::Alt(vec![run(max, Some(max)), stopped(Some(max - 1))]),
                )
            }
            _ => Expr::Atomic(Box::new(sub)),
        }
    }
}
