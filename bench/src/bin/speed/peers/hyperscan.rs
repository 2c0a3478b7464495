//! Hyperscan in block mode. It reports every end of a match, overlapping or not, so its counts often differ.

use crate::{engines::Prepared, models::Case};
use hyperscan::{BlockDatabase, Builder, Matching, Pattern, PatternFlags};
use rexa_bench::timing::Job;
use rexa_test_support::data::workloads::Model;

pub fn prepare<'a>(Case { workload, input }: &'a Case) -> Prepared<'a> {
    if !workload.group.is_curated() {
        return Err("n/a");
    }
    let (pattern, unicode) = super::in_pcre_syntax(&workload.pattern);
    let mut flags = match workload.model {
        Model::Count => PatternFlags::empty(),
        Model::CountSpans => PatternFlags::SOM_LEFTMOST,
        Model::Grep => PatternFlags::SINGLEMATCH,
        _ => return Err("n/a"),
    };
    flags.set(PatternFlags::UTF8 | PatternFlags::UCP, unicode);
    let pattern = Pattern::with_flags(pattern, flags).map_err(|_| "refused")?;
    let database: BlockDatabase = pattern.build().map_err(|_| "refused")?;
    let scratch = database.alloc_scratch().map_err(|_| "refused")?;
    let spans = workload.model == Model::CountSpans;
    let scan = move |haystack: &[u8]| {
        let mut total = 0;
        let on_match = |_, start: u64, end: u64, _| {
            total += if spans { (end - start) as usize } else { 1 };
            Matching::Continue
        };
        database.scan(haystack, &scratch, on_match).expect("a scan that nothing stops");
        total
    };
    Ok(Job::new(move || match workload.model {
        Model::Grep => input.bytes.lines.iter().map(|line| scan(line)).sum(),
        _ => scan(input.bytes.text),
    }))
}
