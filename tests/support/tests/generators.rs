//! The generators keep their promises: valid patterns, and haystacks that both hit and miss.

use rexa_test_support::{haystacks::Sampler, patterns};

#[test]
fn patterns_are_valid_and_haystacks_both_hit_and_miss() {
    let mut rng = fastrand::Rng::with_seed(1);
    let (mut hits, mut misses, mut invalid) = (0, 0, 0);
    for round in 0..200 {
        let bytes = round % 2 == 0;
        let pattern = patterns::random(&mut rng, bytes);
        let regex = regex::bytes::Regex::new(&pattern).unwrap();
        assert!(bytes || regex::Regex::new(&pattern).is_ok(), "{pattern:?}");
        let sampler = Sampler::new(&pattern, bytes);
        for _ in 0..10 {
            let haystack = sampler.haystack(&mut rng);
            assert!(haystack.len() < 1000, "{pattern:?}");
            if str::from_utf8(&haystack).is_err() {
                assert!(bytes, "{pattern:?} gave {haystack:?}");
                invalid += 1;
            }
            *if regex.is_match(&haystack) { &mut hits } else { &mut misses } += 1;
        }
    }
    assert!(
        hits > 1000 && misses > 200 && invalid > 200,
        "{hits} hits, {misses} misses, {invalid} invalid"
    );
}
