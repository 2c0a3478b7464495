//! Puts a pivot and a scanner together, and says what they beat.

use super::{
    ByteSet,
    factors::Factor,
    pivot::{Pivot, pivots},
    scanner::{self, Scanner},
};
use crate::{
    Target,
    expr::{Expr, Sets},
    part::{Part, Storage, Value},
};
use rexa_contract::{
    scan::{KEYS, verifier},
    thresholds::{
        BYTE_DFA_COST, DFA_COST, FIXED_HIT_CYCLES, LOOSE_HIT_CYCLES, MOST_GAP_COST, NFA_COST,
        RARE_COST,
    },
};

/// With more factors than this, a verifier is slower than what it saves.
const MOST_VERIFIED: usize = 1024;
const _: () = assert!(MOST_VERIFIED * KEYS <= verifier::MOST_ENTRIES);
/// How far past each hit it pays to look for factors that have a prefix.
const LONGEST_LOOKOUT: usize = 256;

/// A way to find the places where a match may be.
pub(crate) struct Scan {
    pivot: Pivot,
    scanner: Scanner,
    /// In cycles a byte, with its hits followed up.
    cost: f32,
}

impl Scan {
    pub(crate) fn cheapest(expr: &Expr, sets: &Sets, target: Target) -> Option<Self> {
        let price = |pivot: Pivot| {
            if pivot.factors.iter().any(Vec::is_empty) {
                return None;
            }
            let hit_cost = pivot.prefix.hit_cycles().min(LOOSE_HIT_CYCLES);
            let (scanner, cost) = scanner::cheapest(&pivot.factors, hit_cost, target)?;
            Some(Self { pivot, scanner, cost })
        };
        let mut pivots = pivots(expr, sets);
        // The estimates are then wrong for the short factors too, and would make one of those look rare.
        let has_few_letters = |pivot: &Pivot| scanner::has_few_letters(&pivot.factors);
        if pivots.iter().any(has_few_letters) {
            pivots.retain(has_few_letters);
        }
        pivots.into_iter().filter_map(price).min_by(|a, b| a.rank().total_cmp(&b.rank()))
    }

    /// Lower is better. A hit that follows a gap counts in full here, and not in `cost`: if there is no other scan, it
    /// is worth a try, since it is dropped where it does not pay.
    fn rank(&self) -> f32 {
        self.cost + (self.pivot.gap_score * FIXED_HIT_CYCLES).min(MOST_GAP_COST)
    }

    /// Which of the pattern's items its factors start at.
    pub(crate) fn place(&self) -> Option<usize> {
        self.pivot.place
    }

    /// Whether a hit tells exactly where its match would start.
    pub(crate) fn fixes_start(&self) -> bool {
        self.pivot.prefix.is_fixed()
    }

    /// Whether a hit may lie far into its match.
    pub(crate) fn follows_gap(&self) -> bool {
        self.pivot.prefix.has_gap()
    }

    /// For a scan that has no vectors on most CPUs, the runtime's `Factor` for its factors' first bytes. In text
    /// of another script that rules a haystack out many times as fast.
    pub(crate) fn first_bytes(&self) -> Option<Part> {
        let Scanner::Fdr { .. } = self.scanner else { return None };
        let set =
            self.pivot.factors.iter().fold(ByteSet::EMPTY, |all, factor| all.union(factor[0]));
        let scanner = Part::new("Probes")
            .with("lead", Value::array([set.probe(0)]))
            .with("rest", Value::slice(None::<Part>));
        Some(
            Part::new("Factor")
                .with("scanner", scanner.by_ref())
                .with("before", 0_usize)
                .with("tail", 1_usize),
        )
    }

    /// Whether most short lines have no hit.
    pub(crate) fn is_rare(&self) -> bool {
        self.cost <= RARE_COST
    }

    /// Whether each factor has a few bytes that it names, so that no text is likely to be full of hits.
    pub(crate) fn is_literal(&self) -> bool {
        self.pivot
            .factors
            .iter()
            .all(|factor| factor.iter().filter(|set| set.len() <= 2).count() >= 3)
    }

    pub(crate) fn beats_byte_dfa(&self) -> bool {
        self.cost <= BYTE_DFA_COST
    }

    pub(crate) fn beats_dfa(&self) -> bool {
        self.cost < DFA_COST
    }

    pub(crate) fn beats_nfa(&self) -> bool {
        self.cost < NFA_COST
    }

    /// The runtime's `Prefilter`. `has_attempt` says that a start can be tried with no simulation.
    pub(crate) fn describe(&self, has_attempt: bool) -> Part {
        let Pivot { prefix, factors, inner, tail, .. } = &self.pivot;
        // Probes have already tested a lone factor, and a DFA at a known start fails as soon as a verifier would.
        let is_cheap_to_try = factors.len() == 1 || has_attempt && prefix.is_fixed();
        let is_worth_asking = (1..=factors.len() / 2).contains(&inner.len())
            && prefix.bounded_length() <= LONGEST_LOOKOUT;
        let may_verify = factors.len() <= MOST_VERIFIED;
        // A branch that cannot match has a length but no factor.
        let tail = factors.iter().map(Vec::len).min().unwrap_or(0).max(*tail);
        Part::new("Prefilter")
            .with("scanner", self.scanner.describe().by_ref())
            .with("settled", self.scanner.positions_settled())
            .with("verifier", (may_verify && !is_cheap_to_try).then(|| verifier(factors)))
            .with("inner", (may_verify && is_worth_asking && !has_attempt).then(|| verifier(inner)))
            .with("prefix", prefix.describe())
            .with("tail", tail)
            .says("{scanner}")
            .counted_as("scan")
            .stored(Storage::Static)
    }
}

fn verifier(factors: &[Factor]) -> Part {
    let mut by_key: [Vec<(u64, u64)>; KEYS] = Default::default();
    for factor in factors {
        let tests =
            factor.iter().take(verifier::BYTES_COMPARED).rev().map(|set| set.mask_and_value());
        let test = tests.fold((0, 0), |(masks, values), (mask, value)| {
            (masks << 8 | u64::from(mask), values << 8 | u64::from(value))
        });
        let keys = factor[0].keys();
        for (key, tests) in by_key.iter_mut().enumerate() {
            if keys >> key & 1 != 0 && !tests.contains(&test) {
                tests.push(test);
            }
        }
    }
    let (mut index, mut entries) = (vec![0, 0], Vec::new());
    for tests in by_key {
        entries.extend(tests.into_iter().flat_map(|(mask, value)| verifier::encode(mask, value)));
        index.extend(((entries.len() / verifier::ENTRY_BYTES) as u16).to_le_bytes());
    }
    Part::new("Verifier").with("index", index).with("entries", entries)
}
