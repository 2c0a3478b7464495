//! Which patterns match.

use crate::{CONFORMANCE, USER_AGENT_COUNT, USER_AGENTS};
use rexa_corpus_tests::{Tally, data_or_skip, same};
use std::collections::BTreeSet;

#[test]
fn sets_find_the_listed_patterns() {
    let Some(data) = data_or_skip("conformance of sets") else { return };
    let (tests, mut tally) = (data.conformance(), Tally::default());
    for (name, sets) in CONFORMANCE {
        let test = tests.iter().find(|test| test.name == *name).expect("the build script's test");
        let listed = BTreeSet::from_iter(test.expected().iter().map(|found| found.pattern));
        tally.check(name, || {
            sets.iter().try_for_each(|set| {
                let (is_match, mut found) = set(&test.haystack());
                if !test.lists_every_match() {
                    found.retain(|pattern| listed.contains(pattern));
                }
                same("is_match", is_match, !listed.is_empty())?;
                same("matches", found, Vec::from_iter(listed.clone()))
            })
        });
    }
    tally.finish("conformance of sets");
}

#[test]
fn a_set_of_user_agents_agrees_with_the_regex_crate() {
    let Some(data) = data_or_skip("a set of user agents") else { return };
    let (agents, mut tally) = (data.user_agents(), Tally::default());
    let oracle = regex::RegexSet::new(&agents.patterns[..USER_AGENT_COUNT]).unwrap();
    for haystack in &agents.haystacks {
        let expected = Vec::from_iter(oracle.matches(haystack));
        tally.check(haystack, || {
            same("the set", USER_AGENTS(haystack.as_bytes()), (!expected.is_empty(), expected))
        });
    }
    tally.finish("a set of user agents");
}
