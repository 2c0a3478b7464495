//! A literal factor, which every match holds, and what may come before it in a match.
//!
//! No match can be skipped. Say that the first factor from the search's start on lies at `p`. Any
//! match holds one at some `q >= p`, so it starts at or after `Prefix::earliest(q)`. That function
//! never decreases, so the match starts at or after `Prefix::earliest(p)`.

use super::Scan;
use crate::simd::{ByteSet, Truffle, last_member};
use rexa_contract::thresholds::SHORT_RUN;

/// A literal, or a choice of several.
pub struct Factor {
    pub scanner: &'static dyn Scan,
    pub prefix: Prefix,
    /// The bytes that must stand at some offsets back from the one before it.
    pub behind: &'static [Truffle],
    /// The fewest bytes from its start to its match's end; more than any probe's offset.
    pub tail: usize,
}

impl Factor {
    /// It must start before this offset, to leave room for the rest of a match.
    #[inline(always)]
    pub(super) fn limit(&self, haystack: &[u8]) -> usize {
        (haystack.len() + 1).saturating_sub(self.tail)
    }

    /// The first place where it may lie in a match that starts at or after `at`.
    #[inline(always)]
    pub(crate) fn first(&self, haystack: &[u8], at: usize) -> Option<usize> {
        let (from, limit) = (at + self.prefix.shortest, self.limit(haystack));
        if from < limit { self.scanner.scan(haystack, from, limit).first() } else { None }
    }

    /// Whether the bytes before `position` allow it to lie there.
    #[inline(always)]
    pub(super) fn fits_at(&self, haystack: &[u8], position: usize) -> bool {
        self.behind.iter().all(|probe| probe.holds_before(haystack, position))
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
    pub(crate) fn earliest(&self, haystack: &[u8], floor: usize, mut start: usize) -> usize {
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
