//! The backtracker's searches, and their hand-over to a linear engine.

use super::{
    Fuel, Interpret,
    fuel::Tank,
    machine::{Attempted, Job},
};
use crate::{
    captures::{Capture, Extract, Slots},
    engine::{Find, Span, Test},
    fast::{Prefilter, Propose},
    reader::utf8,
    simd::SearchCache,
};

/// The instructions as an expansion's own code.
pub type Attempts = fn(&[u8], &mut Slots, &mut Job) -> Attempted;

pub struct Backtracker {
    pub code: Option<Attempts>,
    /// It takes what the code is unfit for, unless ordinary text never is.
    pub interpreter: Option<&'static dyn Interpret>,
    pub fuel: Fuel,
}

impl Backtracker {
    #[inline(always)]
    fn job(&self, start: usize, must_end: bool) -> Job {
        Job { start, last_start: start, must_end, tank: Tank::new(self.fuel, start) }
    }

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
}

/// Tries for a match at offset 0 alone.
pub struct BacktrackAtStart<F: ?Sized + 'static> {
    pub backtracker: &'static Backtracker,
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
        match self.backtracker.run(haystack, groups, &mut self.backtracker.job(0, self.must_end)) {
            Attempted::Ends(end) => Ok(Some(Span { start: 0, end })),
            Attempted::Failed => Ok(None),
            Attempted::OutOfFuel | Attempted::Unfit => Err(0),
        }
    }
}

/// Tries each start that its prefilter proposes, or every one.
pub struct Backtrack<F: ?Sized + 'static> {
    pub backtracker: &'static Backtracker,
    pub prefilter: Option<&'static Prefilter>,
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
        search(self.backtracker, self.prefilter, haystack, at, cache, groups)
    }
}

/// The match, or the offset from which a linear engine is to go on.
fn search(
    backtracker: &Backtracker,
    prefilter: Option<&Prefilter>,
    haystack: &[u8],
    at: usize,
    cache: &mut SearchCache,
    groups: &mut Slots,
) -> Result<Option<Span>, usize> {
    let job = &mut backtracker.job(at, false);
    while job.start <= haystack.len() {
        job.last_start = haystack.len();
        if let Some(prefilter) = prefilter {
            let Some(candidate) = prefilter.propose(haystack, job.start, cache) else { break };
            (job.start, job.last_start) = (candidate.from, candidate.last);
        }
        let outcome = backtracker.run(haystack, groups, job);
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

macro_rules! with_fallback {
    ($($engine:ident),*) => {$(
        impl Test for $engine<dyn Test> {
            #[inline]
            fn test(&self, haystack: &[u8], at: usize) -> bool {
                let found = self.search(haystack, at, &mut SearchCache::default(), &mut Slots::none());
                found.map_or_else(|at| self.fallback.test(haystack, at), |span| span.is_some())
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
                found.unwrap_or_else(|at| cache.apart(|cache| self.fallback.capture(haystack, at, cache, groups)))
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
        match self.backtracker.run(within, groups, &mut self.backtracker.job(start, false)) {
            Attempted::Ends(found) if end.is_none_or(|end| end == found) => Some(found),
            Attempted::Failed if end.is_none() => None,
            _ => self.otherwise.extract(haystack, start, end, groups),
        }
    }
}
