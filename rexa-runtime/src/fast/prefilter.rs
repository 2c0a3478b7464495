//! Finds where a match may start, from a *window* of bytes that every match holds.
//!
//! No match can be skipped. Say that the first window from the search's start on lies at `p`. Any
//! match holds one at some `q >= p`, so it starts at or after `Head::earliest(q)`. That function
//! never decreases, so the match starts at or after `Head::earliest(p)`.

use super::{Landing, Leap, pair_filter};
use crate::{
    simd::{
        BLOCK, Block, Buckets, ByteSet, Hits, Masked, Member, run_starts, scan_for, scan_for_run,
    },
    table::{padded_word, u16_at, u64_at},
};

/// One to four probes that see every block, and any number more for the blocks that pass them.
pub struct Probes<P: 'static> {
    pub lead: &'static [P],
    pub rest: &'static [P],
}

/// Finds every position at which a window starts, and some others.
pub enum Scanner {
    Masked(Probes<Masked>),
    Members(Probes<Member>),
    Buckets(Probes<Buckets>),
    /// At least `length` members in a row.
    Run {
        member: Member,
        length: usize,
    },
    /// A shift-or filter on pairs of bytes, for more windows than eight buckets can tell apart.
    Pairs(&'static [u8; 4096]),
}

impl Scanner {
    /// How many positions a scan's hits speak for.
    #[inline(always)]
    fn positions_settled(&self) -> usize {
        match self {
            Self::Masked(_) | Self::Members(_) | Self::Buckets(_) => BLOCK,
            Self::Run { length, .. } => BLOCK + 1 - length,
            Self::Pairs(_) => 1,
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
            Self::Members(probes) => by_count!(probes),
            Self::Buckets(probes) => by_count!(probes),
            Self::Run { member, length } => {
                let Hits { start, bits } = scan_for_run(member, *length, haystack, from);
                Hits { start, bits: run_starts(bits, *length) }
            }
            Self::Pairs(table) => pair_filter::scan(table, haystack, from, limit),
        }
    }
}

/// Checks a scanner's hit against the first eight bytes of each window.
pub struct Confirm {
    /// 33 offsets of 16 bits: where the entries for each value of the first byte's low five bits begin.
    pub index: &'static [u8; 66],
    /// A 64-bit mask and value for each entry.
    pub entries: &'static [u8],
}

impl Confirm {
    fn holds(&self, haystack: &[u8], at: usize) -> bool {
        let word = padded_word(haystack, at);
        let key = (word & 31) as usize;
        (usize::from(u16_at(self.index, key))..usize::from(u16_at(self.index, key + 1))).any(
            |entry| word & u64_at(self.entries, 2 * entry) == u64_at(self.entries, 2 * entry + 1),
        )
    }
}

/// Up to `longest` bytes from `bytes`. `None` sets no bound.
pub struct Stretch {
    pub bytes: Option<&'static ByteSet>,
    pub longest: Option<usize>,
}

/// What a match may hold before its window.
pub struct Head {
    pub shortest: usize,
    /// From the window back.
    pub stretches: &'static [Stretch],
}

impl Head {
    /// Never reads before `floor`, which keeps a search from reading the same run again.
    #[inline(always)]
    fn earliest(&self, haystack: &[u8], floor: usize, mut start: usize) -> usize {
        for Stretch { bytes, longest } in self.stretches {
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
    pub confirm: Option<Confirm>,
    /// Where most windows start their match, the few that have a head.
    pub inner: Option<Confirm>,
    pub head: Head,
    /// The fewest bytes from a window's start to its match's end; more than any probe's offset.
    pub tail: usize,
}

impl Prefilter {
    /// Whether a window with a head, at or after `window`, could belong to a match that starts before it.
    fn inner_reaches_back(&self, inner: &Confirm, haystack: &[u8], window: usize) -> bool {
        // Far enough for a run to have ended, in most text.
        let horizon = window
            + BLOCK
            + self.head.stretches.iter().filter_map(|stretch| stretch.longest).sum::<usize>();
        let floor = window.saturating_sub(1);
        (window..horizon.min(haystack.len())).any(|at| inner.holds(haystack, at))
            || horizon < haystack.len() && self.head.earliest(haystack, floor, horizon) < window
    }
}

impl Leap for Prefilter {
    #[inline(always)]
    fn leap(&self, haystack: &[u8], at: usize, scanned: &mut Block) -> Option<Landing> {
        let limit = (haystack.len() + 1).checked_sub(self.tail)?;
        let mut from = at + self.head.shortest;
        let window = loop {
            let window = match scanned.bits_from(from) {
                Some(0) => {
                    from = scanned.end;
                    continue;
                }
                Some(bits) => from + bits.trailing_zeros() as usize,
                None if from >= limit => return None,
                None => {
                    let hits = self.scanner.scan(haystack, from, limit);
                    *scanned = hits.among(self.scanner.positions_settled());
                    hits.first()?
                }
            };
            if self.confirm.as_ref().is_none_or(|confirm| confirm.holds(haystack, window)) {
                break window;
            }
            from = window + 1;
        };
        let from = match &self.inner {
            Some(inner) if !self.inner_reaches_back(inner, haystack, window) => window,
            _ => self.head.earliest(haystack, at, window),
        };
        Some(Landing { from, last: window - self.head.shortest })
    }
}
