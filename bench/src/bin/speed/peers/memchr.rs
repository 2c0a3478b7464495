//! The limit: one pass of `memchr` over the whole text, for a byte that UTF-8 never holds.

use crate::{engines::Prepared, models::Case};
use rexa_bench::timing::Job;

pub fn prepare<'a>(case: &'a Case) -> Prepared<'a> {
    if !case.workload.group.is_curated() {
        return Err("n/a");
    }
    Ok(Job::new(|| memchr::memchr(0xFF, case.input.bytes.text).unwrap_or(0)))
}
