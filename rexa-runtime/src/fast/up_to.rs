//! Proposes the starts up to some offset, and scans no further than they need.

use super::{Prefilter, Segment};
use crate::{
    engine::{Candidate, Propose},
    simd::{SearchCache, Truffle, first_member},
};
use rexa_contract::scan::LONGEST_FACTOR;

pub(crate) struct UpTo {
    /// With none, it proposes every start.
    prefilter: Option<&'static Prefilter>,
    last: usize,
    /// The factor of a match from any of those starts ends before this.
    end: usize,
}

impl UpTo {
    pub(crate) fn new(prefilter: Option<&'static Prefilter>, haystack: &[u8], last: usize) -> Self {
        let past = |at: usize, Segment { bytes, longest }: &Segment| {
            let limit = haystack.len().min(at.saturating_add(longest.unwrap_or(usize::MAX)));
            bytes.filter(|_| at < limit).map_or(limit, |set| {
                first_member(&Truffle { offset: 0, set: set.complement() }, haystack, at, limit)
            })
        };
        let end = prefilter.map_or(last, |Prefilter { factor, .. }| {
            let latest = factor.prefix.segments.iter().rfold(last, past);
            latest.saturating_add(factor.tail.max(LONGEST_FACTOR))
        });
        Self { prefilter, last, end: end.min(haystack.len()) }
    }
}

impl Propose for UpTo {
    fn propose(&self, haystack: &[u8], at: usize, cache: &mut SearchCache) -> Option<Candidate> {
        cache.reach = self.end.max(cache.reach);
        let candidate = match self.prefilter {
            _ if at > self.last => return None,
            Some(prefilter) => prefilter.propose(haystack.get(..self.end)?, at, cache)?,
            None => Candidate { from: at, last: self.last, wasted: 0 },
        };
        let last = candidate.last.min(self.last);
        (candidate.from <= self.last).then_some(Candidate { last, ..candidate })
    }
}
