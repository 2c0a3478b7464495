//! Every group of every pattern on every string, beside the regex crate.

use crate::REGEXES;
use rexa_corpus_tests::{GroupOracle, Tally, data_or_skip};

#[test]
fn every_group_agrees_with_the_regex_crate() {
    let Some(data) = data_or_skip("groups in user agents") else { return };
    let agents = data.user_agents();
    let mut tally = Tally::default();
    for pattern in REGEXES.by_pattern().map(|invocations| invocations[0].regex.key().0) {
        let oracle = GroupOracle::new(REGEXES.get(pattern, false));
        tally.check(pattern, || {
            agents.haystacks.iter().try_for_each(|haystack| oracle.compare(haystack.as_bytes()))
        });
    }
    tally.finish(&format!(
        "groups in user agents, each pattern on {} strings",
        agents.haystacks.len()
    ));
}
