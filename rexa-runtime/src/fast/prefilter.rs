//! Finds where a match may start, from a *factor* of bytes that every match holds.
//!
//! No match can be skipped. Say that the first factor from the search's start on lies at `p`. Any
//! match holds one at some `q >= p`, so it starts at or after `Prefix::earliest(q)`. That function
//! never decreases, so the match starts at or after `Prefix::earliest(p)`.

use super::{Candidate, Propose, fdr};
use crate::{
    simd::{
        BLOCK, ByteSet, Hits, Masked, ScanCache, Teddy, Truffle, run_starts, scan_for, scan_for_run,
    },
    table::{padded_word, u16_at, u64_at},
};

/// One to four probes that see every block, and any number more for the blocks that pass them.
pub struct Probes<P: 'static> {
    pub lead: &'static [P],
    pub rest: &'static [P],
}

/// Finds every position at which a factor starts, and some others.
pub enum Scanner {
    Masked(Probes<Masked>),
    Truffle(Probes<Truffle>),
    Teddy(Probes<Teddy>),
    /// At least `length` members in a row.
    Run {
        member: Truffle,
        length: usize,
    },
    /// A shift-or filter on pairs of bytes, for more factors than eight buckets can tell apart.
    Fdr(&'static [u8; 4096]),
}

impl Scanner {
    /// How many positions a scan's hits speak for.
    #[inline(always)]
    fn positions_settled(&self) -> usize {
        match self {
            Self::Masked(_) | Self::Truffle(_) | Self::Teddy(_) => BLOCK,
            Self::Run { length, .. } => BLOCK + 1 - length,
            Self::Fdr(_) => 1,
        }
    }

    fn scan(&self, haystack: &[u8], from: usize, limit: usize) -> Hits {
        macro_rules! by_count {
            ($probes:expr) => {
                by_count!($probes, 1 2 3 4)
            };
            ($probes:expr, $($count:literal)*) => {
                $(if let Some(lead) = $probes.lead.as_array::<$count>() {
                    scan_for(lead, $probes.rest, haystack, from, limit)
                } else)* {
                    Hits::default()
                }
            };
        }
        match self {
            Self::Masked(probes) => by_count!(probes),
            Self::Truffle(probes) => by_count!(probes),
            Self::Teddy(probes) => by_count!(probes),
            Self::Run { member, length } => {
                let Hits { start, bits } = scan_for_run(member, *length, haystack, from);
                Hits { start, bits: run_starts(bits, *length) }
            }
            Self::Fdr(table) => fdr::scan(table, haystack, from, limit),
        }
    }
}

/// Checks a scanner's hit against the first eight bytes of each factor.
pub struct Verifier {
    /// 33 offsets of 16 bits: where the entries for each value of the first byte's low five bits begin.
    pub index: &'static [u8; 66],
    /// A 64-bit mask and value for each entry.
    pub entries: &'static [u8],
}

impl Verifier {
    fn holds(&self, haystack: &[u8], at: usize) -> bool {
        let word = padded_word(haystack, at);
        let key = (word & 31) as usize;
        (usize::from(u16_at(self.index, key))..usize::from(u16_at(self.index, key + 1))).any(
            |entry| word & u64_at(self.entries, 2 * entry) == u64_at(self.entries, 2 * entry + 1),
        )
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
            start = match (bytes, haystack.get(furthest..start)) {
                (Some(set), Some(behind)) => {
                    start - behind.iter().rev().take_while(|&&byte| set.contains(byte)).count()
                }
                _ => furthest,
            };
        }
        start
    }
}

pub struct Prefilter {
    pub scanner: Scanner,
    pub verifier: Option<Verifier>,
    /// Where most factors start their match, the few that have a prefix.
    pub inner: Option<Verifier>,
    pub prefix: Prefix,
    /// The fewest bytes from a factor's start to its match's end; more than any probe's offset.
    pub tail: usize,
}

impl Prefilter {
    /// Whether a factor with a prefix, at or after `factor`, could belong to a match that starts before it.
    fn inner_reaches_back(&self, inner: &Verifier, haystack: &[u8], factor: usize) -> bool {
        // Far enough for a run to have ended, in most text.
        let horizon = factor
            + BLOCK
            + self.prefix.segments.iter().filter_map(|segment| segment.longest).sum::<usize>();
        let floor = factor.saturating_sub(1);
        (factor..horizon.min(haystack.len())).any(|at| inner.holds(haystack, at))
            || horizon < haystack.len() && self.prefix.earliest(haystack, floor, horizon) < factor
    }
}

impl Propose for Prefilter {
    #[inline(always)]
    fn propose(&self, haystack: &[u8], at: usize, cache: &mut ScanCache) -> Option<Candidate> {
        let limit = (haystack.len() + 1).checked_sub(self.tail)?;
        let mut from = at + self.prefix.shortest;
        let factor = loop {
            let factor = match cache.bits_from(from) {
                Some(0) => {
                    from = cache.end;
                    continue;
                }
                Some(bits) => from + bits.trailing_zeros() as usize,
                None if from >= limit => return None,
                None => {
                    let hits = self.scanner.scan(haystack, from, limit);
                    *cache = hits.among(self.scanner.positions_settled());
                    hits.first()?
                }
            };
            if self.verifier.as_ref().is_none_or(|verifier| verifier.holds(haystack, factor)) {
                break factor;
            }
            from = factor + 1;
        };
        let from = match &self.inner {
            Some(inner) if !self.inner_reaches_back(inner, haystack, factor) => factor,
            _ => self.prefix.earliest(haystack, at, factor),
        };
        Some(Candidate { from, last: factor - self.prefix.shortest })
    }
}
