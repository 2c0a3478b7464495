//! Seeded random patterns, in every configuration, against the regex crate.

use rexa_compiler::Engine;
use rexa_test_loader::oracle::{CONFIGURATIONS, Oracle, Subject};
use rexa_test_support::{haystacks::Sampler, patterns};

/// `REXA_SEEDS=FIRST..END` runs other seeds, or more of them.
pub fn seeds(count: u64) -> std::ops::Range<u64> {
    let Ok(range) = std::env::var("REXA_SEEDS") else { return 0..count };
    let (first, end) = range.split_once("..").expect("REXA_SEEDS is FIRST..END");
    first.parse().unwrap()..end.parse().unwrap()
}

fn agree_with_the_regex_crate(bytes: bool) {
    for seed in seeds(1500) {
        let rng = &mut fastrand::Rng::with_seed(seed);
        let pattern = patterns::random(rng, bytes);
        let (oracle, sampler) =
            (Oracle::reference(&pattern, bytes).unwrap(), Sampler::new(&pattern, bytes));
        let cases = Vec::from_iter((0..6).map(|_| {
            let haystack = sampler.haystack(rng);
            let start = rng.usize(..=haystack.len());
            (oracle.answers(&haystack, start), haystack, start)
        }));
        for options in CONFIGURATIONS {
            let subject = match Subject::new(&pattern, bytes, options) {
                Ok(subject) => subject,
                Err(error) => {
                    let asked_for_dfa = matches!(options.engine, Engine::Table | Engine::Direct);
                    assert!(
                        asked_for_dfa && error.to_string().contains("does not fit"),
                        "seed {seed}: {error}"
                    );
                    continue;
                }
            };
            for (expected, haystack, start) in &cases {
                let context = || {
                    format!(
                        "seed {seed}: {pattern:?} on \"{}\" from {start}, {options:?}",
                        haystack.escape_ascii()
                    )
                };
                assert_eq!(subject.answers(haystack, *start), *expected, "{}", context());
                if options == CONFIGURATIONS[0] {
                    assert_eq!(
                        subject.const_answers(haystack),
                        (expected.is_match, expected.is_full_match),
                        "{}",
                        context()
                    );
                }
            }
        }
    }
}

#[test]
fn str_patterns_agree_with_the_regex_crate() {
    agree_with_the_regex_crate(false);
}

#[test]
fn byte_patterns_agree_with_the_regex_crate() {
    agree_with_the_regex_crate(true);
}
