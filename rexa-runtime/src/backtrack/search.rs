//! The backtracker's searches, and their hand-over to a linear engine.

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

/// The instructions as an expansion's own code.
pub type Attempts = fn(&[u8], &mut Slots, &mut Job) -> Attempted;

pub struct Backtracker {
    pub code: Option<Attempts>,
    /// It takes what the code is unfit for, unless ordinary text never is.
    pub interpreter: Option<&'static dyn Interpret>,
}

impl Backtracker {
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

    /// Tries each start that `prefilter` proposes, or every one. Gives the match, or the offset from which a linear engine is to go on.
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
                    return Err(utf8::back_to_char(haystack, job.start, at));
                }
            }
        }
        Ok(None)
    }

    /// The same for offset 0 alone.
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

/// Tries for a match at offset 0 alone.
pub struct BacktrackAtStart<F: ?Sized + 'static> {
    pub backtracker: &'static Backtracker,
    pub fuel: Fuel,
    /// The match must end with the haystack.
    pub must_end: bool,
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

/// Tries each start that its prefilter proposes, or every one.
pub struct Backtrack<F: ?Sized + 'static> {
    pub backtracker: &'static Backtracker,
    pub fuel: Fuel,
    pub prefilter: Option<&'static dyn Propose>,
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

/// A program holds this once, so that the ladder is not inlined beside each first try.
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

/// More than an assertion sees past a match, and room for a vector that starts inside it.
const MARGIN: usize = 64;

/// Takes apart a match whose start is known.
pub struct BacktrackGroups<E> {
    pub backtracker: &'static Backtracker,
    pub fuel: Fuel,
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
        // The search has settled the ways that read far past the match, so they are cut short. One of them
        // may then seem to match, but not with this end.
        let within = end.and_then(|end| haystack.get(..end + MARGIN)).unwrap_or(haystack);
        // A short match costs the next engine little, however large the pattern.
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
