//! One pattern in the regex crate's syntax: as a regex, and as a stream.

use fastrand::Rng;
use rexa_compiler::{
    Engine, compile_parsed,
    syntax::{self, Mode, Pattern},
};
use rexa_runtime::Status;
use rexa_test_loader::{oracle::CONFIGURATIONS, verify};
use rexa_test_support::{
    haystacks::{Sampler, near_misses},
    patterns,
    streams::{self, EarliestEnd},
};

const HAYSTACKS: usize = 1000;

/// `find_iter`, `is_match`, `is_full_match`, `find_prefix`, `is_match_at` and `find_at`.
pub const SEARCH_METHODS: usize = 6;
/// `const_is_match` and `const_is_full_match`.
pub const CONST_METHODS: usize = 2;
/// `captures_iter` and `captures_read_at`.
const GROUP_METHODS: usize = 2;

pub fn random(rng: &mut Rng) -> usize {
    drawn(rng, patterns::random)
}

pub fn anchored(rng: &mut Rng) -> usize {
    drawn(rng, patterns::anchored)
}

fn drawn(rng: &mut Rng, draw: fn(&mut Rng, bool) -> String) -> usize {
    let bytes = rng.bool();
    let pattern = draw(rng, bytes);
    let haystacks = near_misses(rng, &[Sampler::new(&pattern, bytes)], HAYSTACKS);
    compare(rng, &pattern, bytes, haystacks)
}

/// Every search on each haystack, and groups on a fifth of them, since those engines are the slowest.
pub fn compare(rng: &mut Rng, pattern: &str, bytes: bool, haystacks: Vec<Vec<u8>>) -> usize {
    let mode = if bytes { Mode::Bytes } else { Mode::Str };
    let for_groups = &haystacks[..haystacks.len() / 5];
    let groups = verify::groups(pattern, mode, for_groups).len() * GROUP_METHODS * for_groups.len();
    let with_start = |haystack: Vec<u8>| {
        let start = rng.usize(..=haystack.len());
        (haystack, start)
    };
    let cases = Vec::from_iter(haystacks.into_iter().map(with_start));
    verify::search(pattern, bytes, &cases, &CONFIGURATIONS, &[]);
    let plans = plan_count(&syntax::parse(pattern, mode).expect("it has compiled"));
    groups + (plans * SEARCH_METHODS + CONST_METHODS) * cases.len()
}

/// How many of the configurations take a pattern that has been verified. Only those that insist on a
/// DFA may refuse it.
pub fn plan_count(pattern: &Pattern) -> usize {
    let fitting = CONFIGURATIONS.into_iter().filter(|&options| {
        !matches!(options.engine, Engine::Table | Engine::Direct)
            || compile_parsed(pattern, options).is_ok()
    });
    fitting.count()
}

/// Each input is cut in one way. `verify::stream` tries every cut, which is quadratic.
pub fn stream(rng: &mut Rng) -> usize {
    let pattern = patterns::random(rng, true);
    let inputs = near_misses(rng, &[Sampler::new(&pattern, true)], HAYSTACKS);
    let mut oracle = EarliestEnd::new(&pattern);
    let ends = Vec::from_iter(inputs.iter().map(|input| oracle.find(input)));
    let mut comparisons = 0;
    for options in CONFIGURATIONS.into_iter().filter(|options| options.engine != Engine::Nfa) {
        let stream = rexa_test_loader::stream(&pattern, options)
            .inspect_err(|error| assert!(error.to_string().contains("does not fit"), "{error}"));
        let Ok(mut stream) = stream else { continue };
        for (input, end) in inputs.iter().zip(&ends) {
            let pieces = streams::pieces(rng, input);
            stream.reset();
            for piece in &pieces {
                stream.feed(piece);
            }
            let expected = end.map_or(Status::Failed, |end| Status::Matched { end: end as u64 });
            assert_eq!(stream.finish(), expected, "{pattern:?} on {pieces:?}, {options:?}");
            comparisons += 1;
        }
    }
    comparisons
}
