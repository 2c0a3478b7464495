//! Finds where a match may start, from a literal factor that every match holds.
//!
//! No match can be skipped. Say that the first factor from the search's start on lies at `p`. Any
//! match holds one at some `q >= p`, so it starts at or after `Prefix::earliest(q)`. That function
//! never decreases, so the match starts at or after `Prefix::earliest(p)`.

use super::{Candidate, Propose, Scan};
use crate::{
    reader::utf8,
    simd::{BLOCK, ByteSet, SearchCache, last_member},
    table::{entry, padded_word, u16_at},
};
use rexa_contract::{
    scan::{key, verifier},
    thresholds::{REJECTED_HIT_STEPS, SCAN_ALLOWANCE, SCAN_PAUSE, SHORT_RUN},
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

/// Up to `longest` bytes from `bytes`. `None` sets no bound.
pub struct Segment {
    pub bytes: Option<&'static ByteSet>,
    pub longest: Option<usize>,
}

/// What a match may hold before its factor.
pub struct Prefix {
    pub shortest: usize,
    /// From the factor back.
    pub segments: &'static [Segment],
}

impl Prefix {
    /// Never reads before `floor`, which keeps a search from reading the same run again.
    #[inline(always)]
    fn earliest(&self, haystack: &[u8], floor: usize, mut start: usize) -> usize {
        for Segment { bytes, longest } in self.segments {
            let furthest = longest.map_or(0, |longest| start.saturating_sub(longest)).max(floor);
            start = bytes.map_or(furthest, |set| start_of_run(set, haystack, furthest, start));
        }
        start
    }
}

/// Where the members of `set` that end at `end` begin, from `floor` on.
#[inline(always)]
fn start_of_run(set: &ByteSet, haystack: &[u8], floor: usize, end: usize) -> usize {
    // Most runs are shorter than a call of a vector scan is worth.
    let near = end.saturating_sub(SHORT_RUN).max(floor);
    let Some(behind) = haystack.get(near..end) else { return floor };
    match behind.iter().rposition(|&byte| !set.contains(byte)) {
        Some(outsider) => near + outsider + 1,
        None if near == floor => floor,
        None => last_member(&set.complement(), haystack, floor, near)
            .map_or(floor, |outsider| outsider + 1),
    }
}

pub struct Prefilter {
    pub scanner: &'static dyn Scan,
    /// How many positions the hits of one scan speak for.
    pub settled: usize,
    pub verifier: Option<Verifier>,
    /// Where most factors start their match, the few that have a prefix.
    pub inner: Option<Verifier>,
    pub prefix: Prefix,
    /// The fewest bytes from a factor's start to its match's end; more than any probe's offset.
    pub tail: usize,
}

impl Prefilter {
    /// The first hit from `from` on. Those that the scan found with it are left in `cache`.
    #[inline(always)]
    pub(super) fn scan(
        &self,
        haystack: &[u8],
        from: usize,
        cache: &mut SearchCache,
    ) -> Option<usize> {
        let limit = (haystack.len() + 1).checked_sub(self.tail).filter(|&limit| from < limit)?;
        let hits = self.scanner.scan(haystack, from, limit);
        let first = hits.first()?;
        cache.keep(hits, self.settled);
        Some(first)
    }

    /// No match from `at` on starts before this, if the first hit is `hit`.
    pub(super) fn first_start(&self, haystack: &[u8], at: usize, hit: usize) -> usize {
        utf8::back_to_char(haystack, self.prefix.earliest(haystack, at, hit), at)
    }

    /// The first hit from `from` on, from `cache` if it has one.
    #[inline(always)]
    pub(super) fn next_hit(
        &self,
        haystack: &[u8],
        from: usize,
        cache: &mut SearchCache,
    ) -> Option<usize> {
        let from = match cache.bits_from(from) {
            Some(0) => cache.end,
            Some(bits) => return Some(from + bits.trailing_zeros() as usize),
            None => from,
        };
        self.scan(haystack, from, cache)
    }

    /// Whether a factor with a prefix, at or after `factor`, could belong to a match that starts before it.
    fn inner_reaches_back(
        &self,
        inner: &Verifier,
        haystack: &[u8],
        factor: usize,
        mut cache: SearchCache,
    ) -> bool {
        // Far enough for a run to have ended, in most text.
        let horizon = factor
            + BLOCK
            + self.prefix.segments.iter().filter_map(|segment| segment.longest).sum::<usize>();
        let floor = factor.saturating_sub(1);
        let (mut from, limit) =
            (factor, horizon.min((haystack.len() + 1).saturating_sub(self.tail)));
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
                let hits = self.scanner.scan(haystack, from, limit);
                let Some(first) = hits.first() else { break };
                from = first;
                cache.keep(hits, self.settled);
            }
        }
        horizon < haystack.len() && self.prefix.earliest(haystack, floor, horizon) < factor
    }
}

impl Propose for Prefilter {
    #[inline(always)]
    fn propose(&self, haystack: &[u8], at: usize, cache: &mut SearchCache) -> Option<Candidate> {
        let (mut from, mut wasted) = (at + self.prefix.shortest, 0);
        let factor = loop {
            let factor = self.next_hit(haystack, from, cache)?;
            if self.verifier.as_ref().is_none_or(|verifier| verifier.holds(haystack, factor)) {
                break factor;
            }
            (from, wasted) = (factor + 1, wasted + REJECTED_HIT_STEPS);
            // The scan does not pay in this text, so every start of the next stretch is a candidate.
            if wasted > SCAN_ALLOWANCE + (factor - at) {
                let last = haystack.len().min(factor + SCAN_PAUSE);
                return Some(Candidate { from: self.prefix.earliest(haystack, at, factor), last });
            }
        };
        let from = match &self.inner {
            Some(inner) if !self.inner_reaches_back(inner, haystack, factor, *cache) => factor,
            _ => self.prefix.earliest(haystack, at, factor),
        };
        Some(Candidate { from, last: factor - self.prefix.shortest })
    }
}
