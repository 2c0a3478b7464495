//! Puts a pivot and a scanner together, and says what they beat.

use super::{
    factors::Factor,
    pivot::{Pivot, pivots},
    scanner::{self, Scanner},
    verifier::{MOST_VERIFIED, comparisons, verifier},
};
use crate::{
    Target, Vectors,
    expr::{Expr, Sets},
    part::{Part, Storage},
};
use rexa_contract::thresholds::{
    BYTE_DFA_COST, DFA_COST, FIXED_HIT_CYCLES, LINES_COST, LONG_HAYSTACK, LONGEST_LOOKOUT,
    LOOSE_HIT_CYCLES, MOST_COMPARISONS_BEFORE_DFA, MOST_GAP_COST, NFA_COST, RARE_COST,
    SHARED_LEAD_PROBES,
};

/// A way to find the places where a match may be.
pub(crate) struct Scan {
    pub(super) pivot: Pivot,
    pub(super) scanner: Scanner,
    /// In cycles a byte, with its hits followed up.
    cost: f32,
    /// Every match starts a line, and the search is to try no other start.
    starts_line: bool,
}

impl Scan {
    pub(crate) fn cheapest(expr: &Expr, sets: &Sets, target: Target) -> Option<Self> {
        // A byte at a time, finding the lines would gain nothing.
        let starts_line = expr.starts_line() && target.vectors != Vectors::None;
        let new = |pivot, scanner, cost| Self { pivot, scanner, cost, starts_line };
        let price = |pivot: Pivot| {
            if pivot.factors.iter().any(Vec::is_empty) {
                return None;
            }
            let hit_cost = pivot.prefix.hit_cycles().min(LOOSE_HIT_CYCLES);
            let (scanner, cost) = scanner::cheapest(&pivot.factors, hit_cost, target)?;
            Some(new(pivot, scanner, cost))
        };
        let mut pivots = pivots(expr, sets);
        // The estimates are then wrong for the short factors too, and would make one of those look rare.
        let has_few_letters = |pivot: &Pivot| scanner::has_few_letters(&pivot.factors);
        if pivots.iter().any(has_few_letters) {
            pivots.retain(has_few_letters);
        }
        let lines =
            starts_line.then(|| new(Pivot::line_start(expr, sets), Scanner::Lines, LINES_COST));
        let mut best = pivots
            .into_iter()
            .filter_map(price)
            .chain(lines)
            .min_by(|a, b| a.rank().total_cmp(&b.rank()))?;
        if let Some(place @ 1..) = best.place() {
            best.pivot.prefix = best.pivot.prefix.ending_in(&expr.items()[..place], sets);
        }
        Some(best)
    }

    /// Lower is better. A hit that follows a gap counts in full here, and not in `cost`: if there is no other scan, it
    /// is worth a try, since it is dropped where it does not pay.
    pub(crate) fn rank(&self) -> f32 {
        let gap_cost = (self.pivot.gap_score * FIXED_HIT_CYCLES).min(MOST_GAP_COST);
        self.cost
            + if self.follows_gap() || self.pivot.prefix.spans_lines() { gap_cost } else { 0.0 }
    }

    /// Which of the pattern's items its factors start at.
    pub(crate) fn place(&self) -> Option<usize> {
        self.pivot.place
    }

    /// Whether a hit tells exactly where its match would start.
    pub(crate) fn fixes_start(&self) -> bool {
        self.pivot.prefix.is_fixed()
    }

    /// Whether a hit may leave many starts to try.
    pub(crate) fn follows_gap(&self) -> bool {
        self.pivot.prefix.has_gap() && !self.starts_line
    }

    /// Whether most short lines have no hit.
    pub(crate) fn is_rare(&self) -> bool {
        self.cost <= RARE_COST
    }

    /// Whether each factor has a few bytes that it names, so that no text is likely to be full of hits. A line feed is as good.
    pub(crate) fn is_literal(&self) -> bool {
        let is_literal = |factor: &Factor| factor.iter().filter(|set| set.len() <= 2).count() >= 3;
        matches!(self.scanner, Scanner::Lines) || self.pivot.factors.iter().all(is_literal)
    }

    /// Whether it tests several single bytes at once. No scan for one of them is then much quicker.
    pub(crate) fn probes_bytes(&self) -> bool {
        self.scanner.is_masked() && self.scanner.lead_count() > 1
    }

    pub(crate) fn beats_byte_dfa(&self) -> bool {
        self.cost <= BYTE_DFA_COST
    }

    pub(crate) fn beats_dfa(&self) -> bool {
        self.cost < DFA_COST
    }

    /// Whether it is worth a try in front of a DFA. It is dropped in a text where it does not pay.
    pub(crate) fn may_beat_dfa(&self) -> bool {
        self.cost < 2.0 * DFA_COST
    }

    pub(crate) fn beats_nfa(&self) -> bool {
        self.cost < NFA_COST
    }

    /// The same scan with a fixed count of lead probes. Each count is a kernel of its own, of about 10 KB, and hundreds
    /// of patterns would link them all.
    pub(crate) fn with_shared_kernel(&self) -> Self {
        Self {
            scanner: self.scanner.clone().with_lead_of(SHARED_LEAD_PROBES),
            pivot: self.pivot.clone(),
            ..*self
        }
    }

    /// The runtime's `Prefilter`. `follower` is what takes a hit on.
    pub(crate) fn describe(&self, follower: Follower, leapfrog: Option<Part>) -> Part {
        let Pivot { prefix, factors, inner, tail, .. } = &self.pivot;
        // Probes have already tested a lone factor, and a table at a known start fails as soon as a verifier would.
        let is_cheap_to_try = factors.len() <= 1
            || follower == Follower::Attempt && prefix.is_fixed()
            || follower != Follower::Simulation
                && !matches!(self.scanner, Scanner::Fdr { .. })
                && comparisons(factors) > MOST_COMPARISONS_BEFORE_DFA;
        let is_worth_asking = (1..=factors.len() / 2).contains(&inner.len())
            && prefix.bounded_length() <= LONGEST_LOOKOUT
            && follower != Follower::Attempt;
        let may_verify = factors.len() <= MOST_VERIFIED;
        // A branch that cannot match has a length but no factor.
        let tail = factors.iter().map(Vec::len).min().unwrap_or(0).max(*tail);
        Part::new("Prefilter")
            .with("factor", prefix.before(self.scanner.describe(), tail))
            .with("settled", self.scanner.positions_settled())
            .with("starts_line", self.starts_line)
            .with("verifier", (may_verify && !is_cheap_to_try).then(|| verifier(factors)))
            .with("inner", (may_verify && is_worth_asking).then(|| verifier(inner)))
            .with("leapfrog", leapfrog.as_ref().map(Part::by_ref))
            .with("long_haystack", LONG_HAYSTACK)
            .says("{factor}")
            .counted_as("scan")
            .stored(Storage::Static)
    }
}

/// What takes a prefilter's hit on, the quickest first.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Follower {
    /// A table or a comparison, which tries one start.
    Attempt,
    LazyDfa,
    Simulation,
}
