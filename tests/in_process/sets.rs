//! Seeded random sets, in every configuration, against the regex crate.

use rexa_compiler::{
    Options,
    set::{self, SetPlan},
    syntax::Mode,
};
use rexa_test_loader::{load, oracle::CONFIGURATIONS, verify};
use rexa_test_support::{haystacks::Sampler, patterns};

const SIZE: usize = 5;

fn plan(patterns: &[&str], mode: Mode, options: Options) -> Option<SetPlan> {
    set::compile(&Vec::from_iter(patterns.iter().map(|&pattern| (pattern, mode))), options).ok()
}

/// Some have a gap between two random patterns, which keeps them out of a union DFA.
fn random_pattern(rng: &mut fastrand::Rng, bytes: bool) -> String {
    let first = patterns::random(rng, bytes);
    let gap = [".*", ".{1,9}", r"\w+"][rng.usize(..3)];
    let joined = format!("(?:{first}){gap}(?:{})", patterns::random(rng, bytes));
    if rng.u8(..3) == 0 && regex::bytes::Regex::new(&joined).is_ok() { joined } else { first }
}

fn agree_with_the_regex_crate(bytes: bool) {
    let split = Options { max_states: Some(24), ..Options::default() };
    let (mut with_sieves, mut with_several_unions) = (0, 0);
    for seed in crate::random::seeds(48) {
        let rng = &mut fastrand::Rng::with_seed(seed);
        let patterns: [String; SIZE] = std::array::from_fn(|_| random_pattern(rng, bytes));
        let mut haystacks = Vec::new();
        for pattern in &patterns {
            let sampler = Sampler::new(pattern, bytes);
            haystacks.extend([sampler.haystack(rng), sampler.haystack(rng)]);
        }
        haystacks.push(haystacks.join(&b" ~ ".repeat(12)[..]));
        // Asking for DFAs that do not fit takes long, so those configurations take turns.
        let configurations = [
            CONFIGURATIONS[0],
            split,
            CONFIGURATIONS[1 + seed as usize % (CONFIGURATIONS.len() - 1)],
        ];
        let patterns = patterns.each_ref().map(String::as_str);
        for plan in verify::set(patterns, bytes, &haystacks, &configurations) {
            with_sieves += usize::from(plan.sieves.is_some());
            with_several_unions += usize::from(plan.unions.len() > 1);
        }
    }
    assert!(with_sieves > 0 && with_several_unions > 0);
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
    assert_eq!(plan.map(|plan| (plan.unions.len(), plan.standalones.len())), Some((1, 0)));
}

#[test]
fn a_pattern_that_does_not_fit_leaves_the_others_together() {
    let patterns =
        ["[0-4]{3}", "[a-e]*a[a-e]{30}[f-z]", "[5-9]{3}", "left.{0,90}right", "[A-Z]{2}"];
    let plan = plan(&patterns, Mode::Str, Options::default()).unwrap();
    let standalones = Vec::from_iter(plan.standalones.iter().map(|it| it.index));
    // The one whose matches are shorter is tried first.
    assert_eq!((plan.unions.len(), standalones), (1, vec![3, 1]));
}

#[test]
fn a_trimmed_part_does_not_change_what_counts_as_a_word() {
    let plan = plan(&[r"(?:\bé)?(?-u:\b\w+\b)"], Mode::Str, Options::default()).unwrap();
    assert!(rexa::__private::str_set(&[""], load(&plan.describe())).is_match("жabc"));
}

#[test]
fn a_trimmed_part_may_bring_any_number_of_classes() {
    let pattern = format!(r"(?:{})?\w{{2}}", String::from_iter(('一'..).take(100)));
    let plan = plan(&[&pattern], Mode::Str, Options::default()).unwrap();
    let set = rexa::__private::str_set(&[""], load(&plan.describe()));
    assert_eq!(["亐亐", "亐 亐"].map(|haystack| set.is_match(haystack)), [true, false]);
}

/// So many patterns that run alone get a compact plan each, where they can have one.
#[test]
fn a_crowd_of_patterns_with_gaps_agrees_with_fancy_regex() {
    let forms = [
        "{}a.{0,9}zzz",
        "^{}b.{0,9}zzz$",
        "^{}c.{0,9}zzz",
        r"\b{}d.*zzz\b",
        "(?<=-.*){}e.{0,9}zzz",
        "{}f.{0,9}zzz(?!..!)",
    ];
    let patterns: [String; 60] =
        std::array::from_fn(|index| forms[index % forms.len()].replace("{}", &format!("k{index}")));
    let plan =
        plan(&patterns.each_ref().map(String::as_str), Mode::Str, Options::default()).unwrap();
    assert!(plan.standalones.len() > 32);
    let set = rexa_runtime::parts::bytes_set(&[""; 60], load(&plan.describe()));
    let oracles = patterns.each_ref().map(|pattern| fancy_regex::Regex::new(pattern).unwrap());
    for (index, letter) in (0..12).zip(('a'..='f').cycle()) {
        for (before, after) in [("", ""), ("-é ", " "), ("x", "yy!"), ("", "y")] {
            let text = format!("{before}k{index}{letter}é.zzz{after}");
            for start in [0, 1] {
                let expected = (0..60)
                    .filter(|&index| oracles[index].find_from_pos(&text, start).unwrap().is_some());
                assert!(
                    set.matches_at(text.as_bytes(), start).into_iter().eq(expected),
                    "{text} from {start}"
                );
            }
        }
    }
}
