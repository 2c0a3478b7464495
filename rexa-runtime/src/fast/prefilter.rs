//! Finds where a match may start, by a scan for a [`Factor`].

use super::{Factor, scanner::line_start};
use crate::{
    engine::{Candidate, Propose},
    shared::Shared,
    simd::{BLOCK, SearchCache},
    table::{entry, padded_word, u16_at},
};
use rexa_contract::{
    scan::{key, verifier},
    thresholds::{NEAR_FLOOR, REJECTED_HIT_STEPS, SCAN_ALLOWANCE},
};

/// Checks a scanner's hit against the first eight bytes of each factor.
pub struct Verifier {
    pub index: &'static [u8; verifier::INDEX_BYTES],
    pub entries: &'static [u8],
}

impl Verifier {
    fn holds(&self, haystack: &[u8], at: usize) -> bool {
        let word = padded_word(haystack, at);
        let key = key(word as u8);
        let entries = u16_at(self.index, key)..u16_at(self.index, key + 1);
        entries.into_iter().any(|index| verifier::admits(entry(self.entries, index.into()), word))
    }
}

pub struct Prefilter {
    pub factor: Factor,
    /// How many positions the hits of one scan speak for.
    pub settled: usize,
    /// Every match starts a line.
    pub starts_line: bool,
    pub verifier: Option<Verifier>,
    /// Where most factors start their match, the few that have a prefix.
    pub inner: Option<Verifier>,
    pub leapfrog: Option<&'static dyn Leap>,
    /// It leaps only while more than so many bytes are left.
    pub long_haystack: usize,
}

/// Where a factor may lie.
#[derive(Clone, Copy)]
pub struct Hit {
    pub(super) position: usize,
    /// No match starts before this.
    pub(super) floor: usize,
}

/// Scans a long haystack for a prefilter. As a trait object, it is linked only where a plan names it.
pub trait Leap: Shared {
    /// The first hit from `from` on, but for those that can be in no match from `at` on. No such match
    /// has its factor before `from`.
    fn scan(
        &self,
        prefilter: &Prefilter,
        haystack: &[u8],
        at: usize,
        from: usize,
        cache: &mut SearchCache,
    ) -> Option<Hit>;
}

impl Prefilter {
    /// The first hit in `from..limit`. Those that the scan found with it are left in `cache`.
    #[inline(always)]
    pub(super) fn scan(
        &self,
        haystack: &[u8],
        from: usize,
        limit: usize,
        cache: &mut SearchCache,
    ) -> Option<usize> {
        if from >= limit {
            return None;
        }
        let hits = self.factor.scanner.scan(haystack, from, limit);
        let first = hits.first()?;
        cache.keep(hits, self.settled.min(limit - hits.start));
        Some(first)
    }

    /// As [`Leap::scan`], from `cache` if it has a hit.
    #[inline(always)]
    pub(super) fn next_hit(
        &self,
        haystack: &[u8],
        at: usize,
        from: usize,
        cache: &mut SearchCache,
    ) -> Option<Hit> {
        let hit = |position| Hit { position, floor: at };
        let from = match cache.bits_from(from) {
            Some(0) => cache.end,
            Some(bits) => return Some(hit(from + bits.trailing_zeros() as usize)),
            None => from,
        };
        let limit = self.factor.limit(haystack);
        match self.leapfrog {
            Some(leapfrog) if limit > from + self.long_haystack => {
                leapfrog.scan(self, haystack, at, from, cache)
            }
            _ => self.scan(haystack, from, limit, cache).map(hit),
        }
    }

    /// The first offset from `from` on at which a match may start, or one past `last` if none up to that is.
    #[inline(always)]
    pub(super) fn next_start(&self, haystack: &[u8], from: usize, last: usize) -> usize {
        match self.starts_line && from <= last {
            true => line_start(haystack, from, last + 1).unwrap_or(last + 1),
            false => from,
        }
    }

    /// Checks what the scan could not.
    #[inline(always)]
    fn confirms(&self, haystack: &[u8], hit: usize) -> bool {
        self.factor.fits_at(haystack, hit)
            && self.verifier.as_ref().is_none_or(|verifier| verifier.holds(haystack, hit))
    }

    /// Whether a factor with a prefix, at or after `factor`, could belong to a match that starts before it.
    fn inner_reaches_back(
        &self,
        inner: &Verifier,
        haystack: &[u8],
        factor: usize,
        mut cache: SearchCache,
    ) -> bool {
        let prefix = &self.factor.prefix;
        // Far enough for a run to have ended, in most text.
        let horizon = factor
            + BLOCK
            + prefix.segments.iter().filter_map(|segment| segment.longest).sum::<usize>();
        let floor = factor.saturating_sub(1);
        let (mut from, limit) = (factor, horizon.min(self.factor.limit(haystack)));
        while from < limit {
            let bits = cache.bits_from(from).unwrap_or(0);
            if bits != 0 {
                from += bits.trailing_zeros() as usize;
                if inner.holds(haystack, from) {
                    return true;
                }
                from += 1;
            } else if from < cache.end {
                from = cache.end;
            } else {
                let Some(first) = self.scan(haystack, from, limit, &mut cache) else { break };
                from = first;
            }
        }
        horizon < haystack.len() && prefix.earliest(haystack, floor, horizon) < factor
    }
}

impl Propose for Prefilter {
    #[inline(always)]
    fn propose(&self, haystack: &[u8], at: usize, cache: &mut SearchCache) -> Option<Candidate> {
        let prefix = &self.factor.prefix;
        let (mut floor, mut from, mut wasted) = (at, at + prefix.shortest, 0);
        let position = loop {
            let position;
            Hit { position, floor } = self.next_hit(haystack, floor, from, cache)?;
            if self.confirms(haystack, position) {
                break position;
            }
            (from, wasted) = (position + 1, wasted + REJECTED_HIT_STEPS);
            // The scan does not pay in this text. What to do about that is up to the caller's account.
            if wasted > SCAN_ALLOWANCE + (position - at) {
                break position;
            }
        };
        // To ask costs another scan, which is more than to read a few bytes again.
        let from = match &self.inner {
            Some(inner)
                if position - floor > NEAR_FLOOR
                    && !self.inner_reaches_back(inner, haystack, position, *cache) =>
            {
                position
            }
            _ => prefix.earliest(haystack, floor, position),
        };
        let last = position - prefix.shortest;
        Some(Candidate { from: self.next_start(haystack, from, last), last, wasted })
    }
}
