//! Lets an automaton that reads every byte leap ahead whenever it has nothing under way.
//!
//! Both the automaton and the prefilter only move forward, so the search stays linear.

use crate::{engine::Part, reader::utf8, simd::Block};

/// Where a prefilter sends a search.
pub struct Landing {
    /// No match starts before this.
    pub(crate) from: usize,
    /// The last start that this hit could belong to.
    pub(crate) last: usize,
}

impl Landing {
    /// Where an automaton starts reading. `from` may lie inside a character, and the assertions
    /// that follow that character must see all of it.
    #[inline(always)]
    pub(crate) fn start(&self, haystack: &[u8], floor: usize) -> usize {
        utf8::back_to_lead(haystack, self.from).max(floor)
    }
}

pub trait Leap: Part {
    /// `None` if no match starts at or after `at`.
    fn leap(&self, haystack: &[u8], at: usize, scanned: &mut Block) -> Option<Landing>;
}

/// How an automaton's run ended.
pub(crate) enum Swept<T> {
    Done(Option<T>),
    /// At this offset it was as if it had just started.
    Idle(usize),
}

/// About how many bytes an automaton reads in the time of one leap.
const LEAP_COST: usize = 8;
/// How many bytes' worth of losses a prefilter may run up before it steps aside, and for how long.
const CREDIT: usize = 256;
const PAUSE: usize = 2048;

/// Calls `run(from, idle_from)` at each place where a match may start, until it is done.
#[inline(always)]
pub(crate) fn sweep<T>(
    prefilter: Option<&dyn Leap>,
    haystack: &[u8],
    mut at: usize,
    mut run: impl FnMut(usize, Option<usize>) -> Swept<T>,
) -> Option<T> {
    let mut scanned = Block::default();
    let mut credit = CREDIT;
    loop {
        let mut idle_from = None;
        if let Some(prefilter) = prefilter {
            let landing = prefilter.leap(haystack, at, &mut scanned)?;
            let balance = (credit + (landing.from - at)).min(CREDIT).checked_sub(LEAP_COST);
            credit = balance.unwrap_or(CREDIT);
            idle_from = Some(landing.last + if balance.is_some() { 1 } else { PAUSE });
            at = landing.start(haystack, at);
        }
        match run(at, idle_from) {
            Swept::Done(found) => return found,
            Swept::Idle(reached) => at = reached,
        }
    }
}
