//! Every pattern on every string, beside the regex crate.

use crate::REGEXES;
use rexa_corpus_tests::{Tally, data_or_skip, same};

#[test]
fn every_pattern_agrees_with_the_regex_crate() {
    let Some(data) = data_or_skip("user agents") else { return };
    let agents = data.user_agents();
    let mut tally = Tally::default();
    for pattern in REGEXES.by_pattern().map(|invocations| invocations[0].regex.key().0) {
        let regex = &REGEXES.get(pattern, false)[0].regex;
        let oracle = regex::Regex::new(pattern).unwrap();
        tally.check(pattern, || {
            agents.haystacks.iter().try_for_each(|haystack| {
                let expected: Vec<_> =
                    oracle.find_iter(haystack).map(|found| (found.start(), found.end())).collect();
                same("is_match", regex.is_match(haystack.as_bytes()), !expected.is_empty())
                    .and_then(|()| {
                        same("find_iter", regex.find_iter(haystack.as_bytes()), expected)
                    })
                    .map_err(|difference| format!("on {haystack:?}: {difference}"))
            })
        });
    }
    tally.finish(&format!("user agents, each pattern on {} strings", agents.haystacks.len()));
}
