//! Lets an automaton that reads every byte skip to the next candidate whenever it is idle: back in
//! its start state.
//!
//! Both the automaton and the prefilter only move forward, so the search stays linear.

use crate::{reader::utf8, shared::Shared, simd::SearchCache};
use rexa_contract::thresholds::{
    HIT_STEPS, LONGEST_SCAN_PAUSE, MOST_SCAN_CREDIT, SCAN_ALLOWANCE, SHORTEST_SCAN_PAUSE,
};

/// Where a prefilter sends a search.
pub struct Candidate {
    /// No match starts before this.
    pub(crate) from: usize,
    /// The last start that this hit could belong to.
    pub(crate) last: usize,
    /// The steps that went to hits which the prefilter itself rejected.
    pub(crate) wasted: usize,
}

/// A prefilter.
pub trait Propose: Shared {
    /// `None` if no match starts at or after `at`.
    fn propose(&self, haystack: &[u8], at: usize, cache: &mut SearchCache) -> Option<Candidate>;
}

/// How an automaton's run ended.
pub(crate) enum Stop<T> {
    Done(Option<T>),
    /// At this offset it was as if it had just started.
    Idle(usize),
}

/// Calls `run(from, idle_from)` at each place where a match may start, until it is done.
#[inline(always)]
pub(crate) fn with_prefilter<T>(
    prefilter: Option<&dyn Propose>,
    haystack: &[u8],
    mut at: usize,
    cache: &mut SearchCache,
    mut run: impl FnMut(usize, Option<usize>) -> Stop<T>,
) -> Option<T> {
    let (mut credit, mut pause) = (SCAN_ALLOWANCE, SHORTEST_SCAN_PAUSE);
    loop {
        let mut idle_from = None;
        if let Some(prefilter) = prefilter {
            let candidate = prefilter.propose(haystack, at, cache)?;
            let balance =
                (credit + (candidate.from - at)).checked_sub(HIT_STEPS + candidate.wasted);
            credit = balance.unwrap_or(SCAN_ALLOWANCE).min(MOST_SCAN_CREDIT);
            idle_from = Some(candidate.last + if balance.is_some() { 1 } else { pause });
            pause = match balance {
                Some(balance) if balance > MOST_SCAN_CREDIT / 2 => SHORTEST_SCAN_PAUSE,
                Some(_) => pause,
                None => LONGEST_SCAN_PAUSE.min(2 * pause),
            };
            at = utf8::back_to_char(haystack, candidate.from, at);
        }
        match run(at, idle_from) {
            Stop::Done(found) => return found,
            Stop::Idle(reached) => at = reached,
        }
    }
}
