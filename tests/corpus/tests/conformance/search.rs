//! The span of each match, as the suite lists it.

use crate::REGEXES;
use rexa_corpus_tests::{Compiled, Matcher, Oracle, Span, Tally, data_or_skip, same};
use rexa_test_support::data::conformance::Test;

/// Iterates with `find_at`, which serves anchored and bounded tests too. If an anchored match exists,
/// it is the leftmost one. If the best match in the whole haystack lies within the bounds, it is the
/// best one there; one that crosses the end is kept, so that it fails the test.
fn matches_within_bounds(regex: &Matcher, test: &Test, haystack: &[u8]) -> Vec<Span> {
    let bounds = test.bounds();
    let (mut at, mut spans) = (bounds.start, Vec::<Span>::new());
    while spans.len() < test.match_limit.unwrap_or(haystack.len() + 2)
        && let Some((start, end)) = regex.find_at(haystack, at)
        && start <= bounds.end
        && (start == at || !test.anchored)
    {
        if start == end && spans.last().is_some_and(|last| last.1 == end) {
            at += 1;
        } else {
            spans.push((start, end));
            at = end;
        }
    }
    spans
}

fn check(regex: &Matcher, test: &Test, haystack: &[u8]) -> Result<(), String> {
    let expected: Vec<Span> =
        test.expected().iter().map(|found| found.groups[0].expect("group 0")).collect();
    same("find_at", &matches_within_bounds(regex, test, haystack), &expected)?;
    if test.bounds() != (0..haystack.len()) {
        return Ok(());
    }
    if test.anchored {
        return same("find_prefix", regex.find_prefix(haystack), expected.first().copied());
    }
    let mut all = regex.find_iter(haystack);
    all.truncate(test.match_limit.unwrap_or(usize::MAX));
    same("find_iter", &all, &expected)?;
    same("is_match", regex.is_match(haystack), !expected.is_empty())?;
    same("const_is_match", regex.const_is_match(haystack), !expected.is_empty())
}

#[test]
fn every_engine_finds_the_listed_matches() {
    let Some(data) = data_or_skip("conformance") else { return };
    let mut tally = Tally::default();
    for test in data.conformance() {
        match test.single_pattern() {
            Err(reason) => tally.leave_out(reason),
            Ok(pattern) => tally.check(format_args!("{} {pattern:?}", test.name), || {
                let (invocations, haystack) =
                    (REGEXES.get(&pattern, test.is_bytes()), test.haystack());
                for Compiled { options, regex } in invocations {
                    check(regex, &test, &haystack)
                        .map_err(|difference| format!("{options}: {difference}"))?;
                }
                // The suite has no answers for the other methods.
                Oracle::new(invocations).compare(&haystack, test.bounds().start)
            }),
        }
    }
    tally.finish("conformance, each test on auto, table, direct, nfa and optimize = size");
}
