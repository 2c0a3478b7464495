//! Seeded random sets, in every configuration, against the regex crate.

use rexa_compiler::{
    Engine, Options,
    set::{self, SetPlan},
    syntax::Mode,
};
use rexa_test_loader::{
    oracle::{CONFIGURATIONS, Oracle},
    set::load,
};
use rexa_test_support::{haystacks::Sampler, patterns};

const SIZE: usize = 5;

fn plan(patterns: &[impl AsRef<str>], mode: Mode, options: Options) -> Option<SetPlan> {
    let sources = Vec::from_iter(patterns.iter().map(|pattern| (pattern.as_ref(), mode)));
    let planned = set::compile(&sources, options).inspect_err(|fault| {
        let asked_for_dfa = matches!(options.engine, Engine::Table | Engine::Direct);
        assert!(asked_for_dfa && fault.error.to_string().contains("does not fit"), "{fault:?}");
    });
    planned.ok()
}

/// Some have a gap between two random patterns, which become its clues.
fn random_pattern(rng: &mut fastrand::Rng, bytes: bool) -> String {
    let first = patterns::random(rng, bytes);
    let gap = [".*", ".{1,9}", r"\w+"][rng.usize(..3)];
    let joined = format!("(?:{first}){gap}(?:{})", patterns::random(rng, bytes));
    if rng.u8(..3) == 0 && regex::bytes::Regex::new(&joined).is_ok() { joined } else { first }
}

fn agree_with_the_regex_crate(bytes: bool) {
    let mode = if bytes { Mode::Bytes } else { Mode::Str };
    let split = Options { max_states: Some(24), ..Options::default() };
    let (mut with_clues, mut with_several_joints) = (0, 0);
    for seed in crate::random::seeds(48) {
        let rng = &mut fastrand::Rng::with_seed(seed);
        let patterns: [String; SIZE] = std::array::from_fn(|_| random_pattern(rng, bytes));
        let mut haystacks = Vec::new();
        for pattern in &patterns {
            let sampler = Sampler::new(pattern, bytes);
            haystacks.extend([sampler.haystack(rng), sampler.haystack(rng)]);
        }
        haystacks.push(haystacks.join(&b" ~ ".repeat(12)[..]));
        let oracles = patterns.each_ref().map(|pattern| Oracle::reference(pattern, bytes).unwrap());
        let expected = Vec::from_iter(haystacks.iter().map(|haystack| {
            Vec::from_iter((0..SIZE).filter(|&index| oracles[index].answers(haystack, 0).is_match))
        }));
        // Asking for DFAs that do not fit takes long, so those configurations take turns.
        for options in [CONFIGURATIONS[0], split, CONFIGURATIONS[1 + seed as usize % 6]] {
            let Some(plan) = plan(&patterns, mode, options) else { continue };
            with_clues += usize::from(plan.loners.iter().any(|loner| loner.clues != 0));
            with_several_joints += usize::from(plan.joints.len() > 1);
            // A set over `str` differs only in its plan.
            let set = rexa::bytes::RegexSet::__new(&[""; SIZE], load(&plan));
            for (haystack, expected) in haystacks.iter().zip(&expected) {
                assert_eq!(
                    (Vec::from_iter(set.matches(haystack)), set.is_match(haystack)),
                    (expected.clone(), !expected.is_empty()),
                    "seed {seed}: {patterns:?} on \"{}\", {options:?}",
                    haystack.escape_ascii()
                );
            }
        }
    }
    assert!(with_clues > 0 && with_several_joints > 0);
}

#[test]
fn str_sets_agree_with_the_regex_crate() {
    agree_with_the_regex_crate(false);
}

#[test]
fn byte_sets_agree_with_the_regex_crate() {
    agree_with_the_regex_crate(true);
}

#[test]
fn a_set_that_fits_takes_one_pass() {
    let plan = plan(&["^GET ", r"\d{3}", "(?i)error", "a.*b"], Mode::Str, Options::default());
    assert_eq!(plan.map(|plan| (plan.joints.len(), plan.loners.len())), Some((1, 0)));
}

#[test]
fn a_pattern_that_does_not_fit_leaves_the_others_together() {
    let patterns = ["one", "[ab]*a[ab]{30}c", "two", "left.{0,90}right", "three"];
    let plan = plan(&patterns, Mode::Str, Options::default()).unwrap();
    let loners = Vec::from_iter(plan.loners.iter().map(|loner| (loner.index, loner.clues)));
    assert_eq!((plan.joints.len(), loners), (1, vec![(1, 0), (3, 0b11)]));
}
