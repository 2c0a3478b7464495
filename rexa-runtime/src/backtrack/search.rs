//! The engines built on the backtracker. Each pairs it with a linear engine, the *fallback*.
//!
//! - `Backtrack` searches from every start, or from those that a prefilter proposes.
//! - `BacktrackAtStart` tries offset 0 alone.
//! - `BacktrackGroups` finds the groups of a match whose start is known.
//!
//! The backtracker has a budget, *fuel*, that grows in proportion to the text that it has reached. When fuel or the
//! stack runs out, the search *hands over* to the fallback. Take `(a|aa)+b` on `xx` followed by fifty `a`s: the starts
//! 0 and 1 are ruled out, the attempt from 2 runs out of fuel, and the fallback searches from 2.
//!
//! Every earlier start has been ruled out by then, so the fallback finds the same leftmost match. All attempts of a
//! search share one budget and the fallback runs at most once, so the search is linear.

use super::{
    Fuel, Interpret,
    machine::{Attempted, Job},
};
use crate::{
    engine::{Capture, Extract, Find, Propose, Slots, Span, Test},
    reader::utf8,
    simd::SearchCache,
};
use rexa_contract::thresholds::MOST_FUEL_PER_MATCHED_BYTE;

/// The generated code for a program: a function that runs the attempts of a job.
pub type Attempts = fn(&[u8], &mut Slots, &mut Job) -> Attempted;

/// One program, as generated code, as a table for the interpreter, or as both.
pub struct Backtracker {
    /// Runs first. `None` if the program is too long to be worth generating.
    pub code: Option<Attempts>,
    /// Runs if there is no code, or if the code gives up (a deep stack, a character that it cannot decode). `None` where
    /// giving up is too rare to be worth the space: the fallback then takes those searches.
    pub interpreter: Option<&'static dyn Interpret>,
}

impl Backtracker {
    /// Runs `job`. If the code gives up, the interpreter repeats the unfinished attempt with the fuel that is left.
    #[inline(always)]
    fn run(&self, haystack: &[u8], groups: &mut Slots, job: &mut Job) -> Attempted {
        match (
            self.code.map_or(Attempted::Unfit, |code| code(haystack, groups, job)),
            self.interpreter,
        ) {
            (Attempted::Unfit, Some(interpreter)) => interpreter.run(haystack, groups, job),
            (outcome, _) => outcome,
        }
    }

    /// Finds the leftmost-first match from `at` on, trying each start that `prefilter` proposes, or else every start.
    /// `Err` holds the offset from which the fallback must search.
    pub(crate) fn search(
        &self,
        fuel: Fuel,
        prefilter: Option<&dyn Propose>,
        haystack: &[u8],
        at: usize,
        cache: &mut SearchCache,
        groups: &mut Slots,
    ) -> Result<Option<Span>, usize> {
        let job = &mut Job::new(at, false, fuel);
        // Invariant: no match starts in `at..job.start`. A failed run leaves `job.start` past `job.last_start`.
        while job.start <= haystack.len() {
            job.last_start = haystack.len();
            if let Some(prefilter) = prefilter {
                let Some(candidate) = prefilter.propose(haystack, job.start, cache) else { break };
                (job.start, job.last_start) = (candidate.from, candidate.last);
            }
            let outcome = self.run(haystack, groups, job);
            cache.reach = job.tank.furthest.max(cache.reach);
            match outcome {
                Attempted::Ends(end) => return Ok(Some(job.span(end))),
                Attempted::Failed => {}
                Attempted::OutOfFuel | Attempted::Unfit => {
                    // Starts advance by bytes, but the fallback must begin at the first byte of a character.
                    return Err(utf8::back_to_char(haystack, job.start, at));
                }
            }
        }
        Ok(None)
    }

    /// As `search`, for offset 0 alone. With `must_end`, a match must end at the haystack's end.
    #[inline(always)]
    pub(crate) fn attempt(
        &self,
        haystack: &[u8],
        must_end: bool,
        fuel: Fuel,
        groups: &mut Slots,
    ) -> Result<Option<Span>, usize> {
        match self.run(haystack, groups, &mut Job::new(0, must_end, fuel)) {
            Attempted::Ends(end) => Ok(Some(Span { start: 0, end })),
            Attempted::Failed => Ok(None),
            Attempted::OutOfFuel | Attempted::Unfit => Err(0),
        }
    }
}

/// A search for a pattern that can match only at offset 0.
pub struct BacktrackAtStart<F: ?Sized + 'static> {
    pub backtracker: &'static Backtracker,
    /// The budget of each search.
    pub fuel: Fuel,
    /// A match must end at the haystack's end.
    pub must_end: bool,
    /// The linear engine that answers if the backtracker cannot.
    pub fallback: &'static F,
}

impl<F: ?Sized> BacktrackAtStart<F> {
    #[inline(always)]
    fn search(
        &self,
        haystack: &[u8],
        at: usize,
        _: &mut SearchCache,
        groups: &mut Slots,
    ) -> Result<Option<Span>, usize> {
        if at > 0 {
            return Ok(None);
        }
        self.backtracker.attempt(haystack, self.must_end, self.fuel, groups)
    }
}

/// An unanchored search.
pub struct Backtrack<F: ?Sized + 'static> {
    pub backtracker: &'static Backtracker,
    /// The budget of each search, over all its attempts.
    pub fuel: Fuel,
    /// Proposes the ranges of starts to try. With `None`, every start is tried.
    pub prefilter: Option<&'static dyn Propose>,
    /// The linear engine that goes on where the backtracker stopped.
    pub fallback: &'static F,
}

impl<F: ?Sized> Backtrack<F> {
    #[inline(always)]
    fn search(
        &self,
        haystack: &[u8],
        at: usize,
        cache: &mut SearchCache,
        groups: &mut Slots,
    ) -> Result<Option<Span>, usize> {
        self.backtracker.search(self.fuel, self.prefilter, haystack, at, cache, groups)
    }
}

/// Runs the fallback of a search for groups, with a fresh cache but for `reach`, which says how far searches have read.
/// It is neither generic nor inlined, so that the fallback's code is not copied to each call site.
#[cold]
#[inline(never)]
fn hand_over(
    fallback: &dyn Capture,
    haystack: &[u8],
    at: usize,
    reach: &mut usize,
    groups: &mut Slots,
) -> Option<Span> {
    let cache = &mut SearchCache { reach: *reach, ..SearchCache::default() };
    let found = fallback.capture(haystack, at, cache, groups);
    *reach = cache.reach;
    found
}

/// Implements `Test`, `Find` and `Capture` for each engine: its `search`, and on `Err` its fallback from that offset.
macro_rules! with_fallback {
    ($($engine:ident),*) => {$(
        impl Test for $engine<dyn Test> {
            #[inline]
            fn test(&self, haystack: &[u8], at: usize, cache: &mut SearchCache) -> bool {
                let found = self.search(haystack, at, cache, &mut Slots::none());
                found.map_or_else(|at| cache.apart(|cache| self.fallback.test(haystack, at, cache)), |span| span.is_some())
            }
        }

        impl Find for $engine<dyn Find> {
            #[inline]
            fn find(&self, haystack: &[u8], at: usize, cache: &mut SearchCache) -> Option<Span> {
                let found = self.search(haystack, at, cache, &mut Slots::none());
                found.unwrap_or_else(|at| cache.apart(|cache| self.fallback.find(haystack, at, cache)))
            }
        }

        impl Capture for $engine<dyn Capture> {
            #[inline]
            fn capture(&self, haystack: &[u8], at: usize, cache: &mut SearchCache, groups: &mut Slots) -> Option<Span> {
                let found = self.search(haystack, at, cache, groups);
                found.unwrap_or_else(|at| hand_over(self.fallback, haystack, at, &mut cache.reach, groups))
            }
        }
    )*};
}

with_fallback!(Backtrack, BacktrackAtStart);

/// The bytes past a known match that the backtracker may read: more than an assertion sees, and room for a vector load
/// that starts inside the match.
const MARGIN: usize = 64;

/// Finds the groups of a match whose start is known, by one attempt from that start.
pub struct BacktrackGroups<E> {
    pub backtracker: &'static Backtracker,
    /// The budget of that attempt.
    pub fuel: Fuel,
    /// The linear extractor, for when the attempt does not finish or finds an end other than the known one.
    pub otherwise: E,
}

impl<E: Extract> Extract for BacktrackGroups<E> {
    #[inline]
    fn extract(
        &self,
        haystack: &[u8],
        start: usize,
        end: Option<usize>,
        groups: &mut Slots,
    ) -> Option<usize> {
        // A preferred path that reads far past a known end is known to fail, so the haystack is cut short. Such a path
        // may then seem to match, as `$` does at the cut, but with another end, which is rejected below.
        // A path with the known end never sees the cut: a pattern that looks far past its match does not get this engine.
        let within = end.and_then(|end| haystack.get(..end + MARGIN)).unwrap_or(haystack);
        // `otherwise` is cheap on a short match, so the match's length caps the initial fuel, however large the pattern.
        let most =
            end.map_or(usize::MAX, |end| (end - start).saturating_mul(MOST_FUEL_PER_MATCHED_BYTE));
        let fuel = Fuel { at_first: self.fuel.at_first.min(most), ..self.fuel };
        match self.backtracker.run(within, groups, &mut Job::new(start, false, fuel)) {
            Attempted::Ends(found) if end.is_none_or(|end| end == found) => Some(found),
            Attempted::Failed if end.is_none() => None,
            _ => self.otherwise.extract(haystack, start, end, groups),
        }
    }
}
