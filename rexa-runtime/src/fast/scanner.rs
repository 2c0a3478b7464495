//! The scans that find where a literal factor may start.
//!
//! None of them is generic, so each is compiled once, here, and a program links those that it names.

use crate::{
    engine::Part,
    simd::{
        Fdr, Hits, Masked, Probes, Teddy, Truffle, first_byte, run_starts, scan_for, scan_for_run,
    },
};
use rexa_contract::{
    scan::{BLOCK, MOST_LEAD_PROBES},
    thresholds::SHORTEST_LEAP,
};

/// Finds every position at which a factor starts, and some others.
pub trait Scan: Part {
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
            fn scan(&self, haystack: &[u8], from: usize, limit: usize) -> Hits {
                scan_for(self, haystack, from, limit)
            }
        })*
    };
}

scan_by_probes!(Masked, Truffle, Teddy);

/// At least `length` members in a row.
pub struct RunScan {
    pub member: Truffle,
    pub length: usize,
}

impl Scan for RunScan {
    fn scan(&self, haystack: &[u8], from: usize, limit: usize) -> Hits {
        let haystack = haystack.get(..limit + self.length - 1).unwrap_or(haystack);
        let Hits { start, bits } = scan_for_run(&self.member, self.length, haystack, from);
        Hits { start, bits: run_starts(bits, self.length) }
    }
}

impl Scan for Fdr {
    fn scan(&self, haystack: &[u8], from: usize, limit: usize) -> Hits {
        self.first(haystack, from, limit)
    }
}

/// Runs a scan of several probes only after the occurrences of one byte that every factor holds, in text where that
/// byte is rare. A scan for one byte is about four times as fast. Where it is common, the stretches that are
/// scanned in full grow fourfold, so the leaps that gain nothing are few.
pub struct Leaping {
    pub byte: u8,
    pub offset: usize,
    pub scanner: &'static dyn Scan,
}

impl Scan for Leaping {
    #[inline(always)]
    fn scan(&self, haystack: &[u8], from: usize, limit: usize) -> Hits {
        match limit < from + 2 * SHORTEST_LEAP {
            true => self.scanner.scan(haystack, from, limit),
            false => self.scan_far(haystack, from, limit),
        }
    }
}

impl Leaping {
    fn scan_far(&self, haystack: &[u8], mut from: usize, limit: usize) -> Hits {
        // An iterator's next match is often near.
        let mut stretch = SHORTEST_LEAP;
        loop {
            // The last block's hits would speak for positions that were not scanned, so it is there only to fill that one.
            let end = from.saturating_add(stretch);
            if end.saturating_add(BLOCK) >= limit {
                return self.scanner.scan(haystack, from, limit);
            }
            let hits = self.scanner.scan(haystack, from, end + BLOCK);
            if hits.bits != 0 && hits.start <= end {
                return hits;
            }
            let Some(next) = first_byte(self.byte, haystack, end + self.offset) else {
                return Hits::default();
            };
            from = limit.min(next - self.offset);
            stretch = if from - end < SHORTEST_LEAP { stretch.saturating_mul(4) } else { BLOCK };
        }
    }
}
