//! `shortest_match_at` on seeded random patterns, against the earliest end that Pike's VM finds.

use regex_automata::{
    Input,
    nfa::thompson::{self, pikevm::PikeVM},
    util::syntax,
};
use rexa_test_loader::oracle::{CONFIGURATIONS, Either, Subject};
use rexa_test_support::{haystacks::Sampler, patterns};

#[test]
fn the_shortest_match_is_the_first_to_end() {
    for seed in crate::random::seeds(600) {
        let (rng, bytes) = (&mut fastrand::Rng::with_seed(seed), seed % 2 == 1);
        let pattern = patterns::random(rng, bytes);
        let Ok(subject) =
            Subject::new(&pattern, bytes, CONFIGURATIONS[seed as usize / 2 % CONFIGURATIONS.len()])
        else {
            continue;
        };
        let mut builder = PikeVM::builder();
        builder
            .syntax(syntax::Config::new().utf8(!bytes))
            .thompson(thompson::Config::new().utf8(!bytes));
        let oracle = builder.build(&pattern).unwrap();
        let (sampler, mut cache) = (Sampler::new(&pattern, bytes), oracle.create_cache());
        // The padding is long enough for scans to leap.
        for padding in [0, 0, 0, rng.usize(500..514), rng.usize(1015..1026)] {
            let haystack =
                ["\0".repeat(padding).into_bytes(), sampler.haystack(rng), sampler.haystack(rng)]
                    .concat();
            let start = if padding == 0 { rng.usize(..=haystack.len()) } else { 0 };
            let (found, start) = match &subject {
                Either::Bytes(regex) => (regex.shortest_match_at(&haystack, start), start),
                Either::Str(regex) => {
                    let text = str::from_utf8(&haystack).unwrap();
                    (
                        regex.shortest_match_at(text, start),
                        (start..).find(|&at| text.is_char_boundary(at)).unwrap(),
                    )
                }
            };
            let earliest =
                oracle.find(&mut cache, Input::new(&haystack).range(start..).earliest(true));
            let shown = haystack[padding..].escape_ascii();
            assert_eq!(
                found,
                earliest.map(|it| it.end()),
                "{pattern:?} on {padding} + \"{shown}\" from {start}"
            );
        }
    }
}
