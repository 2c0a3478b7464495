//! PCRE2 with its JIT. A search that hits its match limit counts as no match, and so shows as another count.

use crate::{engines::Prepared, models::Case};
use pcre2::bytes::{CaptureLocations, Match, Regex, RegexBuilder};
use rexa_bench::timing::Job;
use rexa_test_support::data::workloads::Model;
use std::ops::Range;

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
    let (pattern, unicode) = super::in_pcre_syntax(&workload.pattern);
    let mut builder = RegexBuilder::new();
    builder.jit(true).max_jit_stack_size(Some(JIT_STACK)).ucp(unicode);
    let regex = Jit(builder.build(&pattern).map_err(|_| "refused")?);
    let groups = regex.0.captures_len();
    Ok(Job::new(move || match workload.model {
        Model::Count => answer!(Count, regex, input.bytes),
        Model::CountSpans => answer!(CountSpans, regex, input.bytes),
        Model::Grep => answer!(Grep, regex, input.bytes),
        Model::CountCaptures => {
            answer!(CountCaptures, regex, input.bytes, regex.0.capture_locations(), groups)
        }
        Model::GrepCaptures => {
            answer!(GrepCaptures, regex, input.bytes, regex.0.capture_locations(), groups)
        }
    }))
}
