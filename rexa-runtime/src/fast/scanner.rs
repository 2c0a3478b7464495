//! The scans that find where a literal factor may start.
//!
//! None of them is generic, so each is compiled once, here, and a program links those that it names. A debug build
//! marks them `inline`, so that rustc compiles only those.

use crate::{
    shared::Shared,
    simd::{
        Fdr, Hits, Masked, Probes, Teddy, Truffle, first_byte, run_starts, scan_for, scan_for_run,
    },
};
use rexa_contract::{
    scan::{MOST_LEAD_PROBES, fdr::SETTLED},
    thresholds::PAIRS_BETWEEN_GATES,
};

/// Finds every position at which a factor starts, and some others.
pub trait Scan: Shared {
    /// The first hits in `from..limit`. A factor that starts before `limit` fits the haystack.
    fn scan(&self, haystack: &[u8], from: usize, limit: usize) -> Hits;
}

macro_rules! scan_by_probes {
    ($($probe:ty),*) => {$(
        scan_by_probes!($probe: 1 2 3 4);
    )*};
    ($probe:ty: $($count:literal)*) => {
        const _: () = assert!([$($count),*].len() == MOST_LEAD_PROBES);
        $(impl Scan for Probes<$probe, $count> {
            #[cfg_attr(debug_assertions, inline)]
            fn scan(&self, haystack: &[u8], from: usize, limit: usize) -> Hits {
                scan_for(self, haystack, from, limit)
            }
        })*
    };
}

scan_by_probes!(Masked, Truffle, Teddy);

/// One byte. It reports one hit at a time, so it suits only a search for the first.
pub struct ByteScan(pub u8);

impl Scan for ByteScan {
    fn scan(&self, haystack: &[u8], from: usize, limit: usize) -> Hits {
        let found = first_byte(self.0, haystack.get(..limit).unwrap_or(haystack), from);
        found.map_or_else(Hits::default, |start| Hits { start, bits: 1 })
    }
}

/// The start of each line, as a factor of no bytes.
pub struct LineScan;

impl Scan for LineScan {
    fn scan(&self, haystack: &[u8], from: usize, limit: usize) -> Hits {
        line_start(haystack, from, limit)
            .map_or_else(Hits::default, |start| Hits { start, bits: 1 })
    }
}

#[inline(always)]
pub(super) fn starts_line(haystack: &[u8], at: usize) -> bool {
    haystack.get(at.wrapping_sub(1)).is_none_or(|&byte| byte == b'\n')
}

/// The first start of a line in `from..limit`, which is not empty.
#[inline]
pub(crate) fn line_start(haystack: &[u8], from: usize, limit: usize) -> Option<usize> {
    if starts_line(haystack, from) {
        return Some(from);
    }
    Some(first_byte(b'\n', haystack.get(..limit - 1)?, from)? + 1)
}

/// At least `length` members in a row.
pub struct RunScan {
    pub member: Truffle,
    pub length: usize,
}

impl Scan for RunScan {
    #[cfg_attr(debug_assertions, inline)]
    fn scan(&self, haystack: &[u8], from: usize, limit: usize) -> Hits {
        let haystack = haystack.get(..limit + self.length - 1).unwrap_or(haystack);
        let Hits { start, bits } = scan_for_run(&self.member, self.length, haystack, from);
        Hits { start, bits: run_starts(bits, self.length) }
    }
}

/// Many factors, by their pairs of bytes.
pub struct PairScan {
    pub pairs: Fdr,
    /// A scan for the same factors that is many times as fast, but was expected to let too much through. On text where
    /// it does not, such as that in another script, it skips ahead.
    pub gate: Option<&'static dyn Scan>,
}

impl Scan for PairScan {
    #[cfg_attr(debug_assertions, inline)]
    fn scan(&self, haystack: &[u8], mut from: usize, limit: usize) -> Hits {
        let Some(gate) = self.gate else { return self.pairs.first(haystack, from, limit) };
        // Invariant: no factor starts in the text that `from` has passed.
        loop {
            let end = limit.min(from + PAIRS_BETWEEN_GATES);
            let hits = self.pairs.first(haystack, from, end);
            if end == limit || hits.bits != 0 && hits.start + SETTLED <= end {
                return hits;
            }
            // A block of hits that `end` has cut short is scanned again, whole.
            let next = hits.first().or_else(|| gate.scan(haystack, end, limit).first());
            let Some(next) = next else { return Hits::default() };
            from = next;
        }
    }
}
