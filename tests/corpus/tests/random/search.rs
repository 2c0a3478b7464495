//! Every search method, beside the regex crate.

use crate::REGEXES;
use rexa_corpus_tests::{Oracle, Tally};
use rexa_test_support::haystacks::Sampler;

const HAYSTACKS: usize = 40;

#[test]
fn every_engine_agrees_with_the_regex_crate() {
    let mut tally = Tally::default();
    for (seed, invocations) in (0..).zip(REGEXES.by_pattern()) {
        let (pattern, is_bytes) = invocations[0].regex.key();
        let (oracle, sampler) = (Oracle::new(invocations), Sampler::new(pattern, is_bytes));
        let mut rng = fastrand::Rng::with_seed(seed);
        tally.check(
            format_args!("{pattern:?} on {}", if is_bytes { "bytes" } else { "str" }),
            || {
                (0..HAYSTACKS).try_for_each(|_| {
                    let haystack = sampler.haystack(&mut rng);
                    oracle.compare(&haystack, rng.usize(..=haystack.len()))
                })
            },
        );
    }
    let on_table = REGEXES.0.iter().filter(|compiled| compiled.options == "engine = table").count();
    let patterns = REGEXES.by_pattern().count();
    tally.finish(&format!("random patterns, each on {HAYSTACKS} haystacks ({on_table} have a DFA, and run on every engine)"));
    assert!(on_table * 20 >= patterns * 19, "only {on_table} of {patterns} patterns have a DFA");
}
