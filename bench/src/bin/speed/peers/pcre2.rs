//! PCRE2 with its JIT. A search that hits its match limit counts as no match, and so shows as another count.

use crate::{engines::Prepared, models::Case};
use pcre2::bytes::{CaptureLocations, Match, Regex, RegexBuilder};
use rexa_bench::timing::Job;
use rexa_test_support::data::workloads::Model;
use std::{cell::RefCell, ops::Range};

const JIT_STACK: usize = 10 << 20;

/// Gives PCRE2 the regex crate's signatures.
struct Jit(Regex);

impl Jit {
    fn is_match(&self, haystack: &[u8]) -> bool {
        self.0.is_match(haystack).unwrap_or(false)
    }

    fn find_iter(&self, haystack: &[u8]) -> impl Iterator<Item = Range<usize>> {
        self.0.find_iter(haystack).map_while(Result::ok).map(|found| found.start()..found.end())
    }

    fn captures_read_at<'h>(
        &self,
        locations: &mut CaptureLocations,
        haystack: &'h [u8],
        at: usize,
    ) -> Option<Match<'h>> {
        self.0.captures_read_at(locations, haystack, at).ok()?
    }
}

pub fn prepare<'a>(Case { workload, input }: &'a Case) -> Prepared<'a> {
    if matches!(workload.model, Model::FirstCaptures | Model::ReplaceAll) {
        return Err("n/a");
    }
    let (pattern, unicode) = super::in_pcre_syntax(&workload.pattern);
    // On production text that is ASCII it gets its fastest mode, in which the answers are the same.
    let mut builder = RegexBuilder::new();
    builder
        .jit(true)
        .max_jit_stack_size(Some(JIT_STACK))
        .ucp(unicode && (workload.group.is_curated() || !input.bytes.text.is_ascii()));
    let regex = Jit(builder.build(&pattern).map_err(|_| "refused")?);
    // Making these maps a stack for the JIT, which a user would do once.
    let (groups, locations) = (regex.0.captures_len(), RefCell::new(regex.0.capture_locations()));
    Ok(Job::new(
        move || answer!(@any workload.model, regex, input.bytes, &mut *locations.borrow_mut(), groups),
    ))
}
