//! Picks the place in a pattern whose factors are rarest: its start, or some item further in.

use super::{
    Prefix,
    factors::{Extractor, Factor, rate, rate_alone},
};
use crate::expr::{Expr, Sets};
use rexa_contract::thresholds::{FIXED_HIT_CYCLES, LEAST_HIT_RATE, LOOSE_HIT_CYCLES, RARE_ENOUGH};

/// Only so many are rated, to bound the time that a pattern takes to build.
const MOST_PLACES: usize = 12;

/// Gives the share of positions at which one of some factors starts.
type Rate = fn(&[Factor]) -> f32;

/// Every match is a `prefix` followed by at least `tail` bytes that start with one of `factors`.
#[derive(Clone)]
pub(super) struct Pivot {
    pub(super) prefix: Prefix,
    pub(super) factors: Vec<Factor>,
    /// Those of `factors` that do not start their match.
    pub(super) inner: Vec<Factor>,
    pub(super) tail: usize,
    /// Which of the items it starts at, if they are one sequence.
    pub(super) place: Option<usize>,
    /// The share of positions that are hits, weighted by what a hit costs. Lower is better.
    score: f32,
    /// The same for what the DFA must read again, if a hit follows a gap.
    pub(super) gap_score: f32,
}

impl Pivot {
    fn at(
        place: usize,
        items: &[Expr],
        sets: &Sets,
        extractor: &mut Extractor,
        rate: Rate,
    ) -> Self {
        let prefix = Prefix::new(&items[..place], None, sets);
        let tail = Expr::total_length(&items[place..], sets).min;
        let factors = extractor.factors(&items[place..], tail);
        let (rate, weight) = (rate(&factors), prefix.hit_cycles() / FIXED_HIT_CYCLES);
        let score = rate * weight.min(LOOSE_HIT_CYCLES / FIXED_HIT_CYCLES);
        let gap_score = if prefix.has_gap() { (rate + LEAST_HIT_RATE) * weight } else { 0.0 };
        let inner = if place > 0 { factors.clone() } else { Vec::new() };
        Self { prefix, factors, inner, tail, place: Some(place), score, gap_score }
    }

    /// The start of a pattern that begins with `(?m)^`. It needs no bytes to be found by.
    pub(super) fn line_start(expr: &Expr, sets: &Sets) -> Self {
        Self {
            prefix: Prefix::new(&[], None, sets),
            factors: Vec::new(),
            inner: Vec::new(),
            tail: expr.length(sets).min,
            place: None,
            score: 0.0,
            gap_score: 0.0,
        }
    }

    fn or(mut self, mut other: Self) -> Self {
        self.factors.append(&mut other.factors);
        self.inner.append(&mut other.inner);
        let (prefix, tail) = (self.prefix.or(other.prefix), self.tail.min(other.tail));
        let (score, gap_score) = (self.score + other.score, self.gap_score + other.gap_score);
        Self { prefix, tail, score, gap_score, ..self }
    }
}

/// The pattern's start, then the best pivot further in if that promises more.
pub(super) fn pivots(expr: &Expr, sets: &Sets) -> Vec<Pivot> {
    let extractor = &mut Extractor::new(sets);
    let start = Pivot::at(0, expr.items(), sets, extractor, rate_alone);
    let inner = match expr {
        _ if start.score <= RARE_ENOUGH => None,
        Expr::Alt(branches) => {
            let best_of = |branch: &Expr| {
                let start = Pivot::at(0, branch.items(), sets, extractor, rate);
                let wanted = start.score > RARE_ENOUGH;
                let inner =
                    wanted.then(|| best_inner(branch.items(), sets, extractor, rate)).flatten();
                inner.filter(|inner| inner.score < start.score).unwrap_or(start)
            };
            branches.iter().map(best_of).reduce(Pivot::or).map(|all| Pivot { place: None, ..all })
        }
        _ => best_inner(expr.items(), sets, extractor, rate_alone),
    };
    let inner = inner.filter(|inner| inner.score < start.score && inner.prefix != start.prefix);
    [start].into_iter().chain(inner).collect()
}

fn best_inner(items: &[Expr], sets: &Sets, extractor: &mut Extractor, rate: Rate) -> Option<Pivot> {
    // After an item of one width, the factor one place earlier has seen the same bytes.
    let follows_segment = |&place: &usize| match &items[place - 1] {
        Expr::Set(set) => sets.width(*set).fixed().is_none(),
        item => !matches!(item, Expr::Look(_) | Expr::Around { .. }),
    };
    let mut best: Option<Pivot> = None;
    for place in (1..items.len()).filter(follows_segment).take(MOST_PLACES) {
        let pivot = Pivot::at(place, items, sets, extractor, rate);
        if best
            .as_ref()
            .is_none_or(|best| pivot.score + pivot.gap_score < best.score + best.gap_score)
        {
            best = Some(pivot);
        }
    }
    best
}
