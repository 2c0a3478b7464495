//! The groups of each match, as the suite lists them and as the regex crate finds them.

use crate::REGEXES;
use rexa_corpus_tests::{GroupOracle, Tally, data_or_skip, same};

#[test]
fn every_engine_finds_the_listed_groups() {
    let Some(data) = data_or_skip("conformance of groups") else { return };
    let mut tally = Tally::default();
    for test in data.conformance() {
        match test.single_pattern() {
            Err(reason) => tally.leave_out(reason),
            Ok(pattern) => tally.check(format_args!("{} {pattern:?}", test.name), || {
                let (invocations, haystack) =
                    (REGEXES.get(&pattern, test.is_bytes()), test.haystack());
                // Every invocation agrees with the regex crate, so one stands for all below.
                GroupOracle::new(invocations).compare(&haystack)?;
                if test.bounds() != (0..haystack.len()) {
                    return Ok(());
                }
                let found = invocations[0].regex.groups(&haystack);
                // A test that lists a span alone says nothing of the other groups.
                test.expected().iter().enumerate().try_for_each(|(index, listed)| {
                    let groups =
                        found.get(index).and_then(|groups| groups.get(..listed.groups.len()));
                    same("captures_iter", groups, Some(&listed.groups[..]))
                })
            }),
        }
    }
    tally.finish("conformance of groups, each test on every engine");
}
