//! Several patterns at once: sets and lexers.

use fastrand::Rng;
use rexa_compiler::Options;
use rexa_test_loader::{oracle::CONFIGURATIONS, verify};
use rexa_test_support::{
    grammars::Grammar,
    haystacks::{Sampler, near_misses},
    patterns,
};

const HAYSTACKS: usize = 600;
/// `matches`, `is_match`, `matches_at` and `is_match_at`.
const SET_METHODS: usize = 4;
/// As code and as a table.
const LEXER_FORMS: usize = 2;

pub fn set(rng: &mut Rng) -> usize {
    if rng.u8(..4) == 0 { set_of::<8>(rng) } else { set_of::<3>(rng) }
}

fn set_of<const N: usize>(rng: &mut Rng) -> usize {
    let bytes = rng.bool();
    let patterns = [(); N].map(|()| patterns::random(rng, bytes));
    let patterns = patterns.each_ref().map(String::as_str);
    let samplers = patterns.map(|pattern| Sampler::new(pattern, bytes));
    let haystacks = near_misses(rng, &samplers, HAYSTACKS);
    let split = Options { max_states: Some(24), ..Options::default() };
    let configurations = [&CONFIGURATIONS[..], &[split]].concat();
    verify::set(patterns, bytes, &haystacks, &configurations).len() * SET_METHODS * haystacks.len()
}

/// All the tokens of a source are one answer.
pub fn lexer(rng: &mut Rng) -> usize {
    let bytes = rng.bool();
    let grammar = match rng.u8(..20) {
        0 => Grammar::with_keywords(rng),
        _ => Grammar::random(rng, bytes).with_more_sources(rng, 10),
    };
    let sources = grammar.sources.len();
    verify::lexer(grammar);
    LEXER_FORMS * sources
}
