//! The backtracker's searches, and their hand-over to a linear engine.

use super::{
    Fuel, Interpreter,
    fuel::Tank,
    machine::{Attempted, Job},
};
use crate::{
    captures::{Capture, Extract, Slots},
    engine::{Find, Span, Test},
    fast::{Prefilter, Propose},
    reader::utf8,
    simd::ScanCache,
};

/// The instructions as an expansion's own code.
pub type Attempts = fn(&[u8], &mut Slots, &mut Job) -> Attempted;

pub struct Backtracker {
    pub code: Option<Attempts>,
    /// It takes what the code is unfit for.
    pub interpreter: Interpreter,
    pub fuel: Fuel,
}

impl Backtracker {
    #[inline(always)]
    fn job(&self, start: usize, must_end: bool) -> Job {
        Job { start, last_start: start, must_end, tank: Tank::new(self.fuel, start) }
    }

    #[inline(always)]
    fn run(&self, haystack: &[u8], groups: &mut Slots, job: &mut Job) -> Attempted {
        match self.code.map_or(Attempted::Unfit, |code| code(haystack, groups, job)) {
            Attempted::Unfit => self.interpreter.run(haystack, groups, job),
            outcome => outcome,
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
        _: &mut ScanCache,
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
        cache: &mut ScanCache,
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
    cache: &mut ScanCache,
    groups: &mut Slots,
) -> Result<Option<Span>, usize> {
    let job = &mut backtracker.job(at, false);
    while job.start <= haystack.len() {
        job.last_start = haystack.len();
        if let Some(prefilter) = prefilter {
            let Some(candidate) = prefilter.propose(haystack, job.start, cache) else { break };
            (job.start, job.last_start) = (candidate.from, candidate.last);
        }
        match backtracker.run(haystack, groups, job) {
            Attempted::Ends(end) => return Ok(Some(job.span(end))),
            Attempted::Failed => {}
            Attempted::OutOfFuel | Attempted::Unfit => {
                return Err(utf8::back_to_char(haystack, job.start, at));
            }
        }
    }
    Ok(None)
}

/// A fallback gets a cache of its own, since it may keep other things there than the prefilter's hits.
macro_rules! with_fallback {
    ($($engine:ident),*) => {$(
        impl Test for $engine<dyn Test> {
            #[inline]
            fn test(&self, haystack: &[u8], at: usize) -> bool {
                let found = self.search(haystack, at, &mut ScanCache::default(), &mut Slots::none());
                found.map_or_else(|at| self.fallback.test(haystack, at), |span| span.is_some())
            }
        }

        impl Find for $engine<dyn Find> {
            #[inline]
            fn find(&self, haystack: &[u8], at: usize, cache: &mut ScanCache) -> Option<Span> {
                let found = self.search(haystack, at, cache, &mut Slots::none());
                found.unwrap_or_else(|at| self.fallback.find(haystack, at, &mut ScanCache::default()))
            }
        }

        impl Capture for $engine<dyn Capture> {
            #[inline]
            fn capture(&self, haystack: &[u8], at: usize, cache: &mut ScanCache, groups: &mut Slots) -> Option<Span> {
                let found = self.search(haystack, at, cache, groups);
                found.unwrap_or_else(|at| self.fallback.capture(haystack, at, &mut ScanCache::default(), groups))
            }
        }
    )*};
}

with_fallback!(Backtrack, BacktrackAtStart);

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
        match self.backtracker.run(haystack, groups, &mut self.backtracker.job(start, false)) {
            Attempted::Ends(end) => Some(end),
            Attempted::Failed => None,
            Attempted::OutOfFuel | Attempted::Unfit => {
                self.otherwise.extract(haystack, start, end, groups)
            }
        }
    }
}
