//! Seeded random patterns with groups, on each capture engine in turn, against the regex crate.

use rexa_compiler::{Optimize, Options, compile, syntax::Mode};
use rexa_test_loader::{type_at, verify};
use rexa_test_support::{haystacks::Sampler, patterns};

/// The engines that take patterns with no anchor.
const UNANCHORED: &[&str] = &[
    "Offsets",
    "Backtrack",
    "BacktrackGroups",
    "Starved",
    "OnePass",
    "TaggedDfa",
    "BoundedBacktracker",
    "PikeGroups",
];

/// Each of `engines` must serve a fair share of the patterns.
fn compare_on_seeds(mode: Mode, engines: &[&str], pattern: impl Fn(&mut fastrand::Rng) -> String) {
    let mut runs = vec![0; engines.len()];
    let seeds = super::random::seeds(500);
    for seed in seeds.clone() {
        let rng = &mut fastrand::Rng::with_seed(seed);
        let pattern = pattern(rng);
        let sampler = Sampler::new(&pattern, mode == Mode::Bytes);
        let haystacks = Vec::from_iter((0..5).map(|_| sampler.haystack(rng)));
        let ran = verify::groups(&pattern, mode, &haystacks);
        for (runs, engine) in runs.iter_mut().zip(engines) {
            *runs += usize::from(pattern.contains('(') && ran.contains(engine));
        }
    }
    let floor = seeds.count() / 50;
    assert!(runs.iter().all(|&runs| runs >= floor), "an engine was hardly tried: {runs:?}");
}

/// The general generator's patterns, in groups that are joined, repeated and anchored.
fn grouped(rng: &mut fastrand::Rng, bytes: bool) -> String {
    let mut pattern = String::from(["", "", "^"][rng.usize(..3)]);
    for _ in 0..rng.usize(1..=2) {
        let after = ["", "", "", "?", "*", "+?", "{2}", "|"][rng.usize(..8)];
        let with_own_names =
            patterns::random(rng, bytes).replace("(?<g", &format!("(?<g{}_", pattern.len()));
        pattern += &format!("({with_own_names}){after}");
    }
    pattern + ["", "", "$"][rng.usize(..3)]
}

/// Few letters, so that threads overlap, in loops that may be empty.
fn tangled(rng: &mut fastrand::Rng, depth: usize) -> String {
    const LEAVES: [&str; 12] = ["a", "a", "b", "b", "c", "[ab]", ".", "", "é", r"\b", "$", "[^b]"];
    const COUNTS: [&str; 10] = ["*", "+", "?", "*?", "+?", "??", "{2}", "{0,2}", "{1,}", "{0}"];
    let choice = rng.usize(..if depth == 0 { 1 } else { 8 });
    let (leaf, count) = (LEAVES[rng.usize(..LEAVES.len())], COUNTS[rng.usize(..COUNTS.len())]);
    let mut part = || tangled(rng, depth - 1);
    match choice {
        0 => leaf.to_owned(),
        1 | 2 => format!("{}{}", part(), part()),
        3 => format!("(?:{}|{})", part(), part()),
        4 => format!("({})", part()),
        5 => format!("({}){count}", part()),
        6 => format!("(?:{}){count}", part()),
        _ => format!("({leaf}{}){}", if leaf.is_empty() { "" } else { count }, part()),
    }
}

/// Runs and separators, most of which the next byte tells apart.
fn fields(rng: &mut fastrand::Rng, depth: usize) -> String {
    const SETS: [&str; 8] = ["[a-c]", "[0-9]", "[^,]", "[^,;]", ".", "x", r"\w", "[é=]"];
    const COUNTS: [&str; 10] = ["*", "+", "+", "?", "*?", "+?", "{2}", "{1,3}", "{30,70}", ""];
    let mut pattern = String::new();
    for _ in 0..rng.usize(1..=3) {
        let run = SETS[rng.usize(..SETS.len())].to_owned() + COUNTS[rng.usize(..COUNTS.len())];
        let after = [",", ",", ";", ", ", "", "$"][rng.usize(..6)];
        pattern += &match rng.usize(..if depth == 0 { 2 } else { 5 }) {
            0 => format!("({run}){after}"),
            1 => format!("{run}{after}"),
            2 => format!(
                "(={}){}",
                fields(rng, depth - 1),
                ["?", "*", "+", "{2}", "{0,2}"][rng.usize(..5)]
            ),
            3 => format!("(?:-{}|({run})|){after}", fields(rng, depth - 1)),
            _ => format!("({run}{after})"),
        };
    }
    pattern
}

#[test]
fn anchored_fields_agree_with_the_regex_crate() {
    for (mode, flags) in [(Mode::Str, ""), (Mode::Bytes, "(?-u)")] {
        compare_on_seeds(mode, &["BacktrackAtStart", "Starved"], |rng| {
            let pattern = format!("{flags}^{}{}", fields(rng, 1), ["", "$", "..$"][rng.usize(..3)]);
            if flags.is_empty() { pattern } else { pattern.replace('é', r"\xE9") }
        });
    }
}

#[test]
fn groups_of_str_patterns_agree_with_the_regex_crate() {
    compare_on_seeds(Mode::Str, UNANCHORED, |rng| grouped(rng, false));
}

#[test]
fn groups_of_byte_patterns_agree_with_the_regex_crate() {
    compare_on_seeds(Mode::Bytes, UNANCHORED, |rng| grouped(rng, true));
}

#[test]
fn groups_in_loops_agree_with_the_regex_crate() {
    compare_on_seeds(Mode::Str, UNANCHORED, |rng| tangled(rng, 4));
}

#[test]
fn groups_that_overlap_agree_with_the_regex_crate() {
    // These keep many threads alive with different positions, so tagged DFAs must copy registers.
    const GROUPS: [&str; 9] =
        ["(.*)", "(.*?)", "(a*)", "([ab]+)", "(a)?", "(b|ab)*", "(?:(a)|(b))+", "a", "c"];
    for seed in super::random::seeds(100) {
        let rng = &mut fastrand::Rng::with_seed(seed);
        let pattern: String =
            (0..rng.usize(3..8)).map(|_| GROUPS[rng.usize(..GROUPS.len())]).collect();
        let haystack = |len| Vec::from_iter((0..len).map(|_| b"aaabbc"[rng.usize(..6)]));
        verify::groups(&pattern, Mode::Str, &[4, 8, 12, 20, 30].map(haystack));
    }
}

#[test]
fn fields_of_every_length_agree_with_the_regex_crate() {
    for pattern in [
        "^([^;]*);(x*)",
        "^(x*);(.*)(..)$",
        r"(?-u)^(\w*);(\w{3,80})",
        r"^([^;]*);(.*?) \{(\w*)\}$",
        r"(\w+);(.*)(\b)",
        "(x+)(;x*!)?",
        "(?:(x)|(é))*;",
    ] {
        let line = |len| format!("{0};{0}é{0} {{{0}}}", "x".repeat(len)).into_bytes();
        verify::groups(pattern, Mode::Str, &Vec::from_iter((0..140).map(line)));
    }
}

#[test]
fn matches_too_long_to_backtrack_over_agree_with_the_regex_crate() {
    let haystacks = [50, 100, 200, 400, 900, 3000].map(|len| "ab".repeat(len / 2).into_bytes());
    for pattern in ["(.*)(a)(.*)", "(?:((a))|((b)))+"] {
        assert!(verify::groups(pattern, Mode::Str, &haystacks).contains(&"BoundedBacktracker"));
    }
}

#[test]
fn choices_too_many_for_either_stack_agree_with_the_regex_crate() {
    let haystacks = [3, 20, 48, 49, 300, 1024, 1025, 3000]
        .map(|len| format!("{}c", "ab".repeat(len)).into_bytes());
    for pattern in ["^(?:(a|ab)(b?))*(b)c", "((?:a|ab|b)+?)(bc|d)", "((a)|b|(ab))+d|(b)c"] {
        assert!(verify::groups(pattern, Mode::Str, &haystacks).contains(&"Starved"), "{pattern}");
    }
}

#[test]
fn a_backtracker_that_has_forgotten_old_choices_agrees_with_the_regex_crate() {
    // The way to the match turns off near its end, in the middle, or near its start.
    let haystacks = [(3000, 1), (1500, 1500), (1, 3000)].map(|(before, after)| {
        format!("{}= {}.", "ab ".repeat(before), "cd ".repeat(after)).into_bytes()
    });
    let ran = verify::groups(r"(?:(\S+)(\s+))+(=)(.*)\.", Mode::Str, &haystacks);
    assert!(ran.contains(&"BoundedBacktracker"));
}

#[test]
fn a_fallback_does_not_take_the_prefilters_hits_for_its_own() {
    let haystacks =
        [20, 1500].map(|len| format!("QX {0} Q1Q XQXQX {0}-QQQQ", "QX".repeat(len)).into_bytes());
    for pattern in ["([QX]){3,}", "([QX]){3,}?", r"(\p{Lu}){3,}"] {
        verify::groups(pattern, Mode::Str, &haystacks);
    }
}

#[test]
fn unanchored_fields_agree_with_the_regex_crate() {
    compare_on_seeds(Mode::Str, &["Backtrack", "Starved"], |rng| fields(rng, 2));
}

#[test]
fn there_may_be_any_number_of_groups() {
    for count in [15, 16, 33] {
        for group in ["([ab])", "(a)?", "(a*b)", "(a)|", "(?:(a)|b)"] {
            let haystacks = ["a".repeat(count), "ab".repeat(count)].map(Vec::from);
            verify::groups(&group.repeat(count), Mode::Str, &haystacks);
        }
    }
    // More states, and more registers, than a byte can number.
    for count in [130, 260] {
        let pattern = format!("^{}", "(a+b)".repeat(count));
        verify::groups(&pattern, Mode::Str, &["ab".repeat(count).into_bytes()]);
    }
}

#[test]
fn each_pattern_gets_the_cheapest_engine_that_fits() {
    let assert_types = |pattern: &str, optimize, types: &[(&str, &str)]| {
        let options = Options { optimize, ..Options::default() };
        let plan = compile(pattern, Mode::Str, options).unwrap();
        for &(path, expected) in types {
            assert_eq!(type_at(&plan.captures, path), Some(expected), "{path} for {pattern}");
        }
        plan.captures
    };
    let for_speed = |pattern: &str, types: &[_]| assert_types(pattern, Optimize::Speed, types);
    for_speed("no groups+", &[("engine", "Offsets")]);
    for_speed(r"([A-Z]{3}),(.*)\*([0-9A-F]{2})", &[("engine", "Offsets")]);
    // A first try that is at worst linear is the backtracker's only call.
    for_speed(
        r"(\w+)=(\w*);(\d+)?",
        &[("", "Backtrack"), ("fallback.engine", "BoundedBacktracker")],
    );
    for_speed(
        r"^(\w+)=(\w*);(\d+)?",
        &[("", "BacktrackAtStart"), ("fallback.engine", "BoundedBacktracker")],
    );
    let fields = "(.*),".repeat(5);
    for_speed(&format!("<{fields}"), &[("", "Backtrack"), ("fallback.engine", "BacktrackGroups")]);
    for_speed(&fields, &[("", "Located"), ("engine", "BacktrackGroups")]);
    for_speed(r"^(\d{4})-(\d{2})$", &[("engine", "IfAscii")]);
    let tokens = Vec::from_iter((10..90).map(|number| format!("({number}x?)")));
    for_speed(&format!("{}|(.)", tokens.join("|")), &[("engine", "TaggedDfa")]);
    // With many choices, or nested ones, the DFA goes first.
    for_speed(&"(a)?(b)?".repeat(6), &[("", "Located"), ("engine", "BacktrackGroups")]);
    for_speed(r"^(\w+\s?)+$", &[("", "Located"), ("engine.otherwise", "BoundedBacktracker")]);
    for_speed("(a+)(b*)$", &[("find", "Backward"), ("engine", "BacktrackGroups")]);
    for_speed("(.*),(.{20})(b*)", &[("", "Backtrack"), ("fallback.find.forward.dfa", "LazyDfa")]);
    // A letter may be at every turn, so the DFA goes first.
    for_speed("(.*)a(.{20})(b*)", &[("", "Located"), ("find.forward.dfa", "LazyDfa")]);
    // A loop on something that may be empty has no backtracker.
    for_speed("((?:a*b?)*)(c*)", &[("", "Located"), ("engine", "TaggedDfa")]);
    assert_types(
        "^([a-z]+)=([0-9]+)$",
        Optimize::Size,
        &[("", "AtStart"), ("engine", "Predictive")],
    );
    assert_types(
        r"([0-9]+)(?:\.([0-9]+))?",
        Optimize::Size,
        &[("", "Located"), ("engine", "Predictive")],
    );
    let small = assert_types(r"(?m)\A([a-z]+)=([0-9]+)$", Optimize::Size, &[("", "AtStart")]);
    assert_eq!(small.child("engine").unwrap().words, "a one-pass DFA");
    let long = r"(?m)\A([a-z]+)=abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ([0-9]+)$";
    assert_types(long, Optimize::Size, &[("engine", "PikeGroups")]);
}
