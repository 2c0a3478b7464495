//! Every group of every match, beside the regex crate.

use crate::REGEXES;
use rexa_corpus_tests::{GroupOracle, Tally};
use rexa_test_support::haystacks::Sampler;

#[test]
fn every_group_agrees_with_the_regex_crate() {
    let (mut tally, mut rng) = (Tally::default(), fastrand::Rng::with_seed(2));
    for invocations in REGEXES.by_pattern() {
        let (pattern, is_bytes) = invocations[0].regex.key();
        let (oracle, sampler) = (GroupOracle::new(invocations), Sampler::new(pattern, is_bytes));
        tally.check(pattern, || {
            (0..10).try_for_each(|_| oracle.compare(&sampler.haystack(&mut rng)))
        });
    }
    tally.finish("groups in random patterns");
}
