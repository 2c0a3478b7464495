//! Long haystacks, in which a prefilter leaps from one of a pattern's literals to another.

use rexa_test_loader::oracle::{Oracle, Subject};
use rexa_test_support::haystacks::Sampler;

const PIECES: [&str; 24] = [
    "QZ",
    "-",
    ":",
    "; ",
    "(?:foo|bar|baz|я)",
    "(?i:Key)",
    "aab",
    "жук",
    r"\d",
    r"\d+",
    r"\w+",
    r"\s*",
    r"\s",
    r"\S+",
    ".*",
    ".{0,9}?",
    r"[^;]*",
    r"(?s:.*?)",
    "[a-c]{2,30}",
    r"(?:\w=)+",
    r"\b",
    "(?m:^)",
    "(?m:$)",
    "(x?)",
];

/// Matches and parts of matches, between stretches in which one such part is frequent and the others are absent.
fn haystack(rng: &mut fastrand::Rng, sampler: &Sampler) -> Vec<u8> {
    let mut bytes = Vec::new();
    for _ in 0..rng.usize(2..8) {
        let sample = sampler.haystack(rng);
        let start = rng.usize(..=sample.len());
        let part = &sample[start..rng.usize(start..=sample.len().min(start + 5))];
        let gap = ["", " ", "\n", "~", "é"][rng.usize(..5)].repeat([1, 7, 90][rng.usize(..3)]);
        let filler = [part, gap.as_bytes()].concat();
        bytes.extend(filler.iter().cycle().take(rng.usize(..900)));
        bytes.extend(rng.bool().then_some(b'\n'));
        bytes.extend(sampler.haystack(rng));
    }
    bytes
}

#[test]
fn a_leap_passes_over_no_match() {
    for seed in crate::random::seeds(300) {
        let rng = &mut fastrand::Rng::with_seed(seed);
        let lead = if seed % 4 == 0 { "(?m)^" } else { "" };
        let pieces = (0..rng.usize(2..7)).map(|_| PIECES[rng.usize(..PIECES.len())]);
        let pattern = String::from_iter([lead].into_iter().chain(pieces));
        let subject = Subject::new(&pattern, true, Default::default()).unwrap();
        let (oracle, sampler) =
            (Oracle::reference(&pattern, true).unwrap(), Sampler::new(&pattern, true));
        for _ in 0..3 {
            let haystack = haystack(rng, &sampler);
            let (start, shown) = (rng.usize(..=haystack.len()), haystack.escape_ascii());
            let expected = oracle.answers(&haystack, start);
            assert_eq!(
                subject.answers(&haystack, start),
                expected,
                "{pattern:?} on \"{shown}\" from {start}"
            );
        }
    }
}
