//! Finds where a match may start, by scanning for a *factor*: a short literal, or one of several, that every match holds.
//!
//! The scan reports *hits*: every position at which a factor starts, and some others. From the first hit that survives a
//! few checks, the prefilter reads back over the bytes that the *prefix*, the pattern before the factor, could match.
//! The result is a *candidate*, a range of starts for an engine to try. For `[a-z]+@\w+` with the factor `@`:
//!
//! ```text
//! to: bob@host
//!        ^        the hit, at 7
//!     ^^^         the candidate, 4..=6: `[a-z]` reaches back to 4, and the prefix takes at least one byte
//! ```
//!
//! No match is skipped. Every match has its factor at or after the hit, and the earliest start that the prefix allows
//! never decreases as the factor moves right (see `factor.rs`). So no match starts before the candidate.
//!
//! One call is linear in the distance to its hit, plus a bounded look past the hit: the scan only moves forward, each hit
//! costs a bounded check, and the read back stops at the search's start. Callers start their next search past the candidate,
//! so no prefix is read back over again and again. What the engine then reads is for the caller to bound.
//! A *leap*, which scans for the pattern's other literals, may read far past the hit. `Leapfrog` bounds that cost.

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

/// Checks a position against the first eight bytes of some factors. It may accept a false hit, but never rejects a true one.
pub struct Verifier {
    /// 16-bit numbers of entries. The *key* of a byte is its low five bits, and the factors that can start with a byte of
    /// key `k` have the entries `index[k]..index[k + 1]`.
    pub index: &'static [u8; verifier::INDEX_BYTES],
    /// Pairs of a 64-bit mask and value. Eight bytes of the haystack fit an entry if `bytes & mask == value`.
    pub entries: &'static [u8],
}

impl Verifier {
    /// Whether one of the factors may start at `at`.
    fn holds(&self, haystack: &[u8], at: usize) -> bool {
        let word = padded_word(haystack, at);
        let key = key(word as u8);
        let entries = u16_at(self.index, key)..u16_at(self.index, key + 1);
        entries.into_iter().any(|index| verifier::admits(entry(self.entries, index.into()), word))
    }
}

/// A scan for a pattern's factors, with the checks that turn a hit into a candidate.
pub struct Prefilter {
    /// The scanner, and what a match may hold before and after the factor.
    pub factor: Factor,
    /// How many positions a bitmap from the scanner covers, from 1 to 64. Among those, a clear bit rules out a factor.
    pub settled: usize,
    /// Every match starts at the start of a line.
    pub starts_line: bool,
    /// Rejects most false hits. `None` where the engine would reject them as cheaply, or the factors are too many.
    pub verifier: Option<Verifier>,
    /// Recognises the factors that have a prefix, where at least half have none: `ing` in `cat|dog|[a-z]+ing`.
    /// If none of those is near a hit, the candidate can start at the hit itself.
    pub inner: Option<Verifier>,
    /// Scans for the other literals that every match holds, in order to *leap* over text that lacks one of them.
    pub leapfrog: Option<&'static dyn Leap>,
    /// `leapfrog` is used only while more than this many positions are left to scan.
    pub long_haystack: usize,
}

/// A position at which a factor may start, with a lower bound on the start of any match.
#[derive(Clone, Copy)]
pub struct Hit {
    /// Where the factor may start.
    pub(super) position: usize,
    /// No match starts before this offset. It is the search's start, unless a leap has raised it.
    pub(super) floor: usize,
}

/// Scans a long haystack on a prefilter's behalf. As a trait object, it is linked only if some pattern uses it.
pub trait Leap: Shared {
    /// The first hit from `from` on. It may pass over hits that belong to no match that starts at or after `at`.
    /// The caller guarantees that no such match has its factor before `from`.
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
    /// The first hit in `from..limit`. The bitmap that holds the hit is left in `cache`, so its later hits need no scan.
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

    /// The next hit, with the contract of `Leap::scan`. It comes from the bitmap in `cache` if possible, or else from a scan.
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
            // The bitmap covers `from` and has no further hit, so the scan resumes at its end.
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

    /// The first offset from `from` on that `starts_line` allows as a start.
    /// The result exceeds `last` if `from..=last` has none.
    #[inline(always)]
    pub(super) fn next_start(&self, haystack: &[u8], from: usize, last: usize) -> usize {
        match self.starts_line && from <= last {
            true => line_start(haystack, from, last + 1).unwrap_or(last + 1),
            false => from,
        }
    }

    /// Whether `hit` passes the checks that the scan leaves out: the bytes just before it, and the verifier.
    #[inline(always)]
    fn confirms(&self, haystack: &[u8], hit: usize) -> bool {
        self.factor.fits_at(haystack, hit)
            && self.verifier.as_ref().is_none_or(|verifier| verifier.holds(haystack, hit))
    }

    /// Whether a factor with a prefix, at or after the hit `factor`, could belong to a match that starts before that hit.
    /// A wrong `true` only costs time. `cache` is a copy, so that looking ahead leaves the search's own bitmap in place.
    fn inner_reaches_back(
        &self,
        inner: &Verifier,
        haystack: &[u8],
        factor: usize,
        mut cache: SearchCache,
    ) -> bool {
        let prefix = &self.factor.prefix;
        // Hits are checked one by one up to here: past the prefix's bounded segments, and a block more, within which
        // an unbounded run such as `[a-z]+` usually ends.
        let horizon = factor
            + BLOCK
            + prefix.segments.iter().filter_map(|segment| segment.longest).sum::<usize>();
        // Reaching one byte before the hit is enough to decide the question.
        let floor = factor.saturating_sub(1);
        let (mut from, limit) = (factor, horizon.min(self.factor.limit(haystack)));
        // Invariant: no factor with a prefix starts in `factor..from`.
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
        // A factor at or past the horizon reaches back no further than one at the horizon would.
        horizon < haystack.len() && prefix.earliest(haystack, floor, horizon) < factor
    }
}

impl Propose for Prefilter {
    #[inline(always)]
    fn propose(&self, haystack: &[u8], at: usize, cache: &mut SearchCache) -> Option<Candidate> {
        let prefix = &self.factor.prefix;
        let (mut floor, mut from, mut wasted) = (at, at + prefix.shortest, 0);
        // Invariant: no match starts in `at..floor`, and no match from `at` on has its factor before `from`.
        // `wasted` is the cost of the rejected hits, in *steps*: the time that a DFA takes for one byte.
        let position = loop {
            let position;
            Hit { position, floor } = self.next_hit(haystack, floor, from, cache)?;
            if self.confirms(haystack, position) {
                break position;
            }
            (from, wasted) = (position + 1, wasted + REJECTED_HIT_STEPS);
            // False hits have cost more than a DFA would have. Proposing this one is safe, and lets the caller see the waste.
            if wasted > SCAN_ALLOWANCE + (position - at) {
                break position;
            }
        };
        // `inner_reaches_back` costs another scan. Near `floor`, it is cheaper to let the engine read the few extra bytes.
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
