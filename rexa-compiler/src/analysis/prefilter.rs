//! Puts a landmark and a scanner together, if they beat running an automaton over every byte.

use super::{
    Head, Scanner,
    landmark::{Landmark, landmarks},
    scanner,
    windows::Window,
};
use crate::expr::{Expr, Sets};

/// Cycles to follow up a hit, where it gives the match's start and where it only bounds it.
const FIXED_HIT_COST: f32 = 50.0;
const LOOSE_HIT_COST: f32 = 120.0;
/// Cycles a byte of the engines that a prefilter stands before.
const BYTE_DFA_COST: f32 = 2.0;
const DFA_COST: f32 = 6.0;
const NFA_COST: f32 = 40.0;
/// With more windows than this, `Confirm` is slower than what it saves.
const MOST_CONFIRMED: usize = 1024;
/// How far past each hit it pays to look for windows that have a head.
const LONGEST_LOOKOUT: usize = 256;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Prefilter {
    pub scanner: Scanner,
    pub confirm: Option<Confirm>,
    /// Where most windows start their match, the few that have a head.
    pub inner: Option<Confirm>,
    pub head: Head,
    /// The fewest bytes from a window's start to its match's end.
    pub tail: usize,
    /// It is expected to fire so often that a DFA with a row for each byte is quicker.
    pub is_busy: bool,
}

/// The first eight bytes of each window as a mask and a value, indexed by the first byte's low five bits.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Confirm {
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
    let price = |landmark: Landmark| {
        if landmark.windows.iter().any(Vec::is_empty) {
            return None;
        }
        let hit_cost = if landmark.head.is_fixed() { FIXED_HIT_COST } else { LOOSE_HIT_COST };
        let (scanner, cost) = scanner::cheapest(&landmark.windows, hit_cost)?;
        Some((landmark, scanner, cost))
    };
    let priced = landmarks(expr, sets).into_iter().filter_map(price);
    let (Landmark { head, windows, inner, tail, .. }, scanner, cost) =
        priced.min_by(|a, b| a.2.total_cmp(&b.2))?;
    if rival == Rival::Dfa && cost >= DFA_COST || rival == Rival::Nfa && cost >= NFA_COST {
        return None;
    }
    // Probes have already tested a lone window, and a DFA at a known start fails as soon as `Confirm` would.
    let is_cheap_to_try = windows.len() == 1 || has_dfa && head.is_fixed();
    let is_worth_asking =
        (1..=windows.len() / 2).contains(&inner.len()) && head.bounded_length() <= LONGEST_LOOKOUT;
    let inner =
        (is_worth_asking && !has_dfa && windows.len() <= MOST_CONFIRMED).then(|| confirm(&inner));
    let confirm = (!is_cheap_to_try && windows.len() <= MOST_CONFIRMED).then(|| confirm(&windows));
    // A branch that cannot match has a length but no window.
    let tail = tail.max(windows.iter().map(Vec::len).min()?);
    Some(Prefilter { scanner, confirm, inner, head, tail, is_busy: cost > BYTE_DFA_COST })
}

fn confirm(windows: &[Window]) -> Confirm {
    let mut by_key: [Vec<(u64, u64)>; 32] = Default::default();
    for window in windows {
        let tests = window.iter().take(8).rev().map(|set| set.mask_and_value());
        let test = tests.fold((0, 0), |(masks, values), (mask, value)| {
            (masks << 8 | u64::from(mask), values << 8 | u64::from(value))
        });
        let keys = window[0].keys();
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
    Confirm { index, entries }
}
