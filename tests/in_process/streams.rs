//! Streams of seeded random patterns, cut everywhere, against regex-automata on the whole input.

use rexa_test_loader::verify;
use rexa_test_support::{haystacks::Sampler, patterns};

#[test]
fn any_cut_gives_the_earliest_end_as_soon_as_it_is_settled() {
    for seed in crate::random::seeds(800) {
        let rng = &mut fastrand::Rng::with_seed(seed);
        let pattern = patterns::random(rng, seed % 2 == 0);
        let sampler = Sampler::new(&pattern, true);
        let short = |mut input: Vec<u8>| {
            input.truncate(40);
            input
        };
        verify::stream(&pattern, (0..5).map(|_| short(sampler.haystack(rng))));
    }
}

#[test]
fn broken_characters_read_as_they_do_in_a_whole_input() {
    const BYTES: [u8; 9] = [b'a', b' ', 0x80, 0x9D, 0xB6, 0xD0, 0xE0, 0xED, 0xF0];
    for pattern in
        [r"\w\b", r"\b{end}", r".\B", r"\B(?-u:[\x80-\xFF])", r"^\W*\w$", r"\b{start-half}$"]
    {
        let inputs = (0..BYTES.len().pow(4)).step_by(5).map(|number| {
            Vec::from_iter((0..4).map(|place| BYTES[number / BYTES.len().pow(place) % BYTES.len()]))
        });
        verify::stream(pattern, inputs);
    }
}
