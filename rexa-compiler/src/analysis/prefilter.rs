//! Puts a pivot and a scanner together, if they beat running an automaton over every byte.

use super::{
    Prefix, Scanner,
    factors::Factor,
    pivot::{Pivot, pivots},
    scanner,
};
use crate::expr::{Expr, Sets};

/// Cycles to follow up a hit, where it gives the match's start and where it only bounds it.
const FIXED_HIT_COST: f32 = 50.0;
const LOOSE_HIT_COST: f32 = 120.0;
/// Cycles a byte of the engines that a prefilter stands before.
const BYTE_DFA_COST: f32 = 2.0;
const DFA_COST: f32 = 6.0;
const NFA_COST: f32 = 40.0;
/// With more factors than this, `Verifier` is slower than what it saves.
const MOST_VERIFIED: usize = 1024;
/// How far past each hit it pays to look for factors that have a prefix.
const LONGEST_LOOKOUT: usize = 256;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Prefilter {
    pub scanner: Scanner,
    pub verifier: Option<Verifier>,
    /// Where most factors start their match, the few that have a prefix.
    pub inner: Option<Verifier>,
    pub prefix: Prefix,
    /// The fewest bytes from a factor's start to its match's end.
    pub tail: usize,
    /// It is expected to fire so often that a DFA with a row for each byte is quicker.
    pub is_busy: bool,
}

/// The first eight bytes of each factor as a mask and a value, indexed by the first byte's low five bits.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Verifier {
    pub index: Vec<u8>,
    pub entries: Vec<u8>,
}

/// What would read the haystack if there were no prefilter.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rival {
    Dfa,
    Nfa,
    /// An NFA, though an anchored DFA fits. Attempts with that beat it however many they are.
    NfaBesideDfa,
}

pub fn prefilter(expr: &Expr, sets: &Sets, rival: Rival) -> Option<Prefilter> {
    let has_dfa = rival != Rival::Nfa;
    let price = |pivot: Pivot| {
        if pivot.factors.iter().any(Vec::is_empty) {
            return None;
        }
        let hit_cost = if pivot.prefix.is_fixed() { FIXED_HIT_COST } else { LOOSE_HIT_COST };
        let (scanner, cost) = scanner::cheapest(&pivot.factors, hit_cost)?;
        Some((pivot, scanner, cost))
    };
    let priced = pivots(expr, sets).into_iter().filter_map(price);
    let (Pivot { prefix, factors, inner, tail, .. }, scanner, cost) =
        priced.min_by(|a, b| a.2.total_cmp(&b.2))?;
    if rival == Rival::Dfa && cost >= DFA_COST || rival == Rival::Nfa && cost >= NFA_COST {
        return None;
    }
    // Probes have already tested a lone factor, and a DFA at a known start fails as soon as `Verifier` would.
    let is_cheap_to_try = factors.len() == 1 || has_dfa && prefix.is_fixed();
    let is_worth_asking = (1..=factors.len() / 2).contains(&inner.len())
        && prefix.bounded_length() <= LONGEST_LOOKOUT;
    let inner =
        (is_worth_asking && !has_dfa && factors.len() <= MOST_VERIFIED).then(|| verifier(&inner));
    let verifier = (!is_cheap_to_try && factors.len() <= MOST_VERIFIED).then(|| verifier(&factors));
    // A branch that cannot match has a length but no factor.
    let tail = tail.max(factors.iter().map(Vec::len).min()?);
    Some(Prefilter { scanner, verifier, inner, prefix, tail, is_busy: cost > BYTE_DFA_COST })
}

fn verifier(factors: &[Factor]) -> Verifier {
    let mut by_key: [Vec<(u64, u64)>; 32] = Default::default();
    for factor in factors {
        let tests = factor.iter().take(8).rev().map(|set| set.mask_and_value());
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
        entries.extend(
            tests.into_iter().flat_map(|(mask, value)| [mask, value]).flat_map(u64::to_le_bytes),
        );
        index.extend((entries.len() as u32 / 16).to_le_bytes().into_iter().take(2));
    }
    Verifier { index, entries }
}
