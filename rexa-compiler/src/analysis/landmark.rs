//! Picks the place in a pattern whose windows are rarest: its start, or some item further in.

use super::{
    ByteSet,
    windows::{Extractor, Window, rate},
};
use crate::expr::{Expr, Sets};

/// Windows this rare are not worth bettering, since a hit at the start is the cheapest to follow up.
const RARE_ENOUGH: f32 = 0.0005;
/// How much rarer windows further in must be.
const INNER_HANDICAP: f32 = 3.0;
const MOST_PLACES: usize = 12;

/// What a match may hold before its window: up to `far` bytes, a run, then up to `near` bytes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Head {
    pub shortest: usize,
    pub far: usize,
    pub run: Option<ByteSet>,
    pub near: usize,
}

impl Head {
    fn of(items: &[Expr], sets: &Sets, extractor: &Extractor) -> Self {
        let longest = |items: &[Expr]| Expr::total_length(items, sets).max;
        let is_unbounded = |item: &Expr| item.length(sets).max.is_none();
        let shortest = Expr::total_length(items, sets).min;
        let first = items.iter().position(is_unbounded).unwrap_or(0);
        let end = items.iter().rposition(is_unbounded).map_or(0, |last| last + 1);
        let run = items[first..end].iter().map(|item| extractor.bytes(item)).reduce(ByteSet::union);
        let (far, near) = (longest(&items[..first]), longest(&items[end..]));
        Self { shortest, far: far.unwrap_or(usize::MAX), run, near: near.unwrap_or(usize::MAX) }
    }

    /// A head that allows all that either does.
    fn or(self, other: Self) -> Self {
        Self {
            shortest: self.shortest.min(other.shortest),
            far: self.far.max(other.far),
            run: self.run.into_iter().chain(other.run).reduce(ByteSet::union),
            near: self.near.max(other.near),
        }
    }

    /// Whether a window tells exactly where its match starts.
    pub fn is_fixed(&self) -> bool {
        self.run.is_none() && self.near == self.shortest
    }
}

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
        let head = Head::of(&items[..place], sets, extractor);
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
