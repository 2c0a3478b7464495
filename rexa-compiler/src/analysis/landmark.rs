//! Picks the place in a pattern whose windows are rarest: its start, or some item further in.

use super::{
    Head,
    windows::{Extractor, Window, rate},
};
use crate::expr::{Expr, Sets};

/// Windows this rare are not worth bettering, since a hit at the start is the cheapest to follow up.
const RARE_ENOUGH: f32 = 0.0005;
/// How much rarer windows further in must be.
const INNER_HANDICAP: f32 = 3.0;
const MOST_PLACES: usize = 12;

/// Every match is a `head` followed by at least `tail` bytes that start with one of `windows`.
pub(super) struct Landmark {
    pub(super) head: Head,
    pub(super) windows: Vec<Window>,
    /// Those of `windows` that do not start their match.
    pub(super) inner: Vec<Window>,
    pub(super) tail: usize,
    /// Lower is better.
    score: f32,
}

impl Landmark {
    fn at(place: usize, items: &[Expr], sets: &Sets, extractor: &mut Extractor) -> Self {
        let head = Head::new(
            items[..place].iter().rev().map(|item| (extractor.bytes(item), item.length(sets))),
        );
        let tail = Expr::total_length(&items[place..], sets).min;
        let windows = extractor.windows(&items[place..], tail);
        let score = rate(&windows) * if head.is_fixed() { 1.0 } else { INNER_HANDICAP };
        let inner = if place > 0 { windows.clone() } else { Vec::new() };
        Self { head, windows, inner, tail, score }
    }

    fn or(mut self, mut other: Self) -> Self {
        self.windows.append(&mut other.windows);
        self.inner.append(&mut other.inner);
        let (head, tail) = (self.head.or(other.head), self.tail.min(other.tail));
        Self { head, tail, score: self.score + other.score, ..self }
    }
}

/// The pattern's start, then the best landmark further in if that promises more.
pub(super) fn landmarks(expr: &Expr, sets: &Sets) -> Vec<Landmark> {
    let extractor = &mut Extractor::new(sets);
    let start = Landmark::at(0, expr.items(), sets, extractor);
    let inner = match expr {
        _ if start.score <= RARE_ENOUGH => None,
        Expr::Alt(branches) => {
            let best_of = |branch: &Expr| {
                let start = Landmark::at(0, branch.items(), sets, extractor);
                let wanted = start.score > RARE_ENOUGH;
                let inner = wanted.then(|| best_inner(branch.items(), sets, extractor)).flatten();
                inner.filter(|inner| inner.score < start.score).unwrap_or(start)
            };
            branches.iter().map(best_of).reduce(Landmark::or)
        }
        _ => best_inner(expr.items(), sets, extractor),
    };
    let inner = inner.filter(|inner| inner.score < start.score && inner.head != start.head);
    [start].into_iter().chain(inner).collect()
}

fn best_inner(items: &[Expr], sets: &Sets, extractor: &mut Extractor) -> Option<Landmark> {
    // After a single unit, the window one place earlier has seen the same bytes.
    let follows_stretch =
        |&place: &usize| !matches!(items[place - 1], Expr::Set(_) | Expr::Look(_));
    let mut best: Option<Landmark> = None;
    for place in (1..items.len()).filter(follows_stretch).take(MOST_PLACES) {
        let landmark = Landmark::at(place, items, sets, extractor);
        if best.as_ref().is_none_or(|best| landmark.score < best.score) {
            best = Some(landmark);
        }
    }
    best
}
