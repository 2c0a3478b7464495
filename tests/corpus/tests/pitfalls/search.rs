//! The rows that have a single pattern.

use crate::REGEXES;
use rexa_corpus_tests::{Compiled, Matcher, Oracle, Tally, data_or_skip, same};
use rexa_test_support::{
    data::pitfalls::{Check, Pitfall},
    haystacks::Sampler,
};

fn on_each_engine(
    pattern: &str,
    check: impl Fn(&Matcher) -> Result<(), String>,
) -> Result<(), String> {
    let each = |Compiled { options, regex }: &&Compiled| {
        check(regex).map_err(|difference| format!("{pattern:?}, {options}: {difference}"))
    };
    REGEXES.get(pattern, false).iter().try_for_each(each)
}

/// That this test was built shows that the pattern builds. It must work, too.
fn agrees_with_the_regex_crate(pattern: &str) -> Result<(), String> {
    let (oracle, sampler) =
        (Oracle::new(REGEXES.get(pattern, false)), Sampler::new(pattern, false));
    let mut rng = fastrand::Rng::with_seed(1);
    (0..50).try_for_each(|_| oracle.compare(&sampler.haystack(&mut rng), 0))
}

#[test]
fn none_catches_rexa() {
    let Some(data) = data_or_skip("pitfalls") else { return };
    let mut tally = Tally::default();
    for Pitfall { kind, check } in data.pitfalls() {
        match check {
            Check::FindIter { pattern, input, find_iter } => tally.check(kind, || {
                on_each_engine(&pattern, |regex| {
                    same("find_iter", &regex.find_iter(input.text().as_bytes()), &find_iter)
                })
            }),
            Check::FullMatch { pattern, input, is_full_match } => tally.check(kind, || {
                on_each_engine(&pattern, |regex| {
                    same(
                        "is_full_match",
                        regex.is_full_match(input.text().as_bytes()),
                        is_full_match,
                    )
                })
            }),
            Check::Builds { pattern, .. } => {
                tally.check(kind, || agrees_with_the_regex_crate(&pattern))
            }
            Check::Tokens { .. } | Check::TokenLengths { .. } => tally.leave_out("a lexer's rules"),
        }
    }
    tally.finish("pitfalls");
}
