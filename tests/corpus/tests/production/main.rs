//! Patterns of log parsers and secret scanners, on their own text and on near misses.

use rexa_corpus_tests::{GroupOracle, Oracle, Tally, data_or_skip};
use rexa_test_support::{haystacks::Sampler, sample};

include!(concat!(env!("OUT_DIR"), "/production.rs"));

#[test]
fn every_method_and_group_agrees_with_the_regex_crate() {
    let Some(data) = data_or_skip("production patterns") else { return };
    let (mut tally, rng) = (Tally::default(), &mut fastrand::Rng::with_seed(1));
    for workload in sample(data.production(), 16) {
        let invocations = REGEXES.get(&workload.pattern, false);
        let (searches, groups) = (Oracle::new(invocations), GroupOracle::new(invocations));
        let (text, sampler) = (workload.haystack(&data), Sampler::new(&workload.pattern, false));
        let lines = Vec::from_iter(text.lines());
        let mut haystacks = Vec::from_iter((0..10).map(|_| sampler.haystack(rng)));
        for line in rng.choose_multiple(lines, 12) {
            // A character beyond ASCII takes the search out of the generated code.
            let cut = rng.usize(..=line.len());
            let (head, tail) = line.split_at_checked(cut).unwrap_or((line, ""));
            haystacks.extend([line.into(), head.into(), format!("{head}é{tail}").into()]);
        }
        tally.check(&workload.name, || {
            haystacks.iter().try_for_each(|haystack| {
                searches.compare(haystack, 0).and_then(|()| groups.compare(haystack))
            })
        });
    }
    tally.finish("production patterns");
}
