//! Look-around through the real macro, and so through the backtracker's generated code.

use rexa_corpus_tests::{Tally, compare_with_tree, data_or_skip, same};
use rexa_test_support::look_around;

include!(concat!(env!("OUT_DIR"), "/look_around.rs"));

#[test]
fn each_pattern_gives_the_recorded_groups() {
    let Some(data) = data_or_skip("look-around") else { return };
    let (all, mut tally) = (data.look_around(), Tally::default());
    for regex in RECORDED {
        let case = all
            .suite
            .iter()
            .chain(&all.production)
            .find(|case| case.pattern == regex.as_str())
            .unwrap();
        tally.check(regex, || {
            case.runs.iter().try_for_each(|(text, expected)| {
                let span = |found: rexa::Match| (found.start(), found.end());
                let groups = regex
                    .captures(text)
                    .map(|groups| Vec::from_iter(groups.iter().map(|it| it.map(span))));
                same("captures", &groups, expected)
                    .and_then(|()| {
                        same(
                            "find",
                            regex.find(text).map(span),
                            expected.as_ref().and_then(|groups| groups[0]),
                        )
                    })
                    .and_then(|()| same("is_match", regex.is_match(text), expected.is_some()))
                    .and_then(|()| {
                        same("const_is_match", regex.const_is_match(text), expected.is_some())
                    })
                    .map_err(|difference| format!("on {text:?}: {difference}"))
            })
        });
    }
    tally.finish("look-around");
}

#[test]
fn random_patterns_agree_with_a_plain_backtracker() {
    for (seed, invocation) in (0..).zip(RANDOM) {
        let rng = &mut fastrand::Rng::with_seed(seed);
        let tree = look_around::random(rng);
        for text in (0..40).map(|_| look_around::haystack(rng)) {
            assert_eq!(compare_with_tree(&[invocation], &tree, &text), Ok(()), "{tree}");
        }
    }
}
