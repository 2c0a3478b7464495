//! Seeded random patterns, in every configuration, against the regex crate.

use rexa_test_loader::{oracle::CONFIGURATIONS, verify};
use rexa_test_support::{haystacks::Sampler, is_thorough, patterns};

/// `count` seeds in a long run, and a fifth of them otherwise. `REXA_SEEDS=FIRST..END` runs others.
pub fn seeds(count: u64) -> std::ops::Range<u64> {
    let Ok(range) = std::env::var("REXA_SEEDS") else {
        return 0..if is_thorough() { count } else { count / 5 };
    };
    let (first, end) = range.split_once("..").expect("REXA_SEEDS is FIRST..END");
    first.parse().unwrap()..end.parse().unwrap()
}

fn agree_with_the_regex_crate(bytes: bool) {
    for seed in seeds(1500) {
        let rng = &mut fastrand::Rng::with_seed(seed);
        let pattern = patterns::random(rng, bytes);
        let sampler = Sampler::new(&pattern, bytes);
        let cases = Vec::from_iter((0..6).map(|_| {
            let haystack = sampler.haystack(rng);
            let start = rng.usize(..=haystack.len());
            (haystack, start)
        }));
        verify::search(&pattern, bytes, &cases, &CONFIGURATIONS, &[]);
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

/// Formats are what predictive code is for, and the general generator seldom makes one.
#[test]
fn random_formats_agree_with_the_regex_crate() {
    for seed in seeds(1500) {
        let (rng, bytes) = (&mut fastrand::Rng::with_seed(seed), seed % 2 == 0);
        let pattern = patterns::anchored(rng, bytes);
        let samplers = [rexa_test_support::haystacks::Sampler::new(&pattern, bytes)];
        let misses = rexa_test_support::haystacks::near_misses(rng, &samplers, 30);
        let cases = Vec::from_iter(misses.into_iter().map(|haystack| (haystack, 0)));
        verify::search(&pattern, bytes, &cases, &[CONFIGURATIONS[2], CONFIGURATIONS[7]], &[]);
    }
}
