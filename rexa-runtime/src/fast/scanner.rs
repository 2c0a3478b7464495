//! The scans that find where a literal factor may start.
//!
//! None of them is generic, so each is compiled once, here, and a program links those that it names.

use super::fdr;
use crate::{
    engine::Part,
    simd::{Hits, Masked, Teddy, Truffle, run_starts, scan_for, scan_for_run},
};
use rexa_contract::scan::{MOST_LEAD_PROBES, fdr::TABLE_BYTES};

/// Finds every position at which a factor starts, and some others.
pub trait Scan: Part {
    /// The first hits in `from..limit`. A factor that starts before `limit` fits the haystack.
    fn scan(&self, haystack: &[u8], from: usize, limit: usize) -> Hits;
}

/// Probes that see every block, and more for the blocks that pass them.
pub struct Probes<P: 'static, const LEAD: usize> {
    pub lead: [P; LEAD],
    pub rest: &'static [P],
}

macro_rules! scan_by_probes {
    ($($probe:ty),*) => {$(
        scan_by_probes!($probe: 1 2 3 4);
    )*};
    ($probe:ty: $($count:literal)*) => {
        const _: () = assert!([$($count),*].len() == MOST_LEAD_PROBES);
        $(impl Scan for Probes<$probe, $count> {
            fn scan(&self, haystack: &[u8], from: usize, limit: usize) -> Hits {
                scan_for(&self.lead, self.rest, haystack, from, limit)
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
    fn scan(&self, haystack: &[u8], from: usize, _: usize) -> Hits {
        let Hits { start, bits } = scan_for_run(&self.member, self.length, haystack, from);
        Hits { start, bits: run_starts(bits, self.length) }
    }
}

/// For more factors than Teddy's buckets can tell apart.
pub struct Fdr(pub &'static [u8; TABLE_BYTES]);

impl Scan for Fdr {
    fn scan(&self, haystack: &[u8], from: usize, limit: usize) -> Hits {
        fdr::scan(self.0, haystack, from, limit)
    }
}
