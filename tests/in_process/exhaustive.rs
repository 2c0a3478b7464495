//! Every pattern up to a small size, on every short string, in every configuration.

use rexa_compiler::Options;
use rexa_test_loader::{
    oracle::{CONFIGURATIONS, Oracle, Subject},
    verify,
};

const UNARY: [&str; 7] = ["*", "+", "?", "*?", "+?", "??", "{2,3}"];

/// The patterns of each size up to `most`, where an atom and an operator each count one.
fn patterns(atoms: &[&str], most: usize) -> Vec<String> {
    let mut by_size = vec![Vec::new(), Vec::from_iter(atoms.iter().map(|&atom| atom.to_owned()))];
    for size in 2..=most {
        let mut patterns = Vec::new();
        for sub in &by_size[size - 1] {
            patterns.extend(UNARY.map(|operator| format!("(?:{sub}){operator}")));
        }
        for left_size in 1..size - 1 {
            for left in &by_size[left_size] {
                for right in &by_size[size - 1 - left_size] {
                    patterns.extend([format!("{left}{right}"), format!("(?:{left}|{right})")]);
                }
            }
        }
        by_size.push(patterns);
    }
    by_size.concat()
}

fn strings(symbols: &[&[u8]], longest: usize) -> Vec<Vec<u8>> {
    let mut by_length = vec![vec![Vec::new()]];
    for length in 0..longest {
        let longer = by_length[length]
            .iter()
            .flat_map(|start| symbols.iter().map(move |end| [start, *end].concat()));
        by_length.push(longer.collect());
    }
    by_length.concat()
}

/// `REXA_DEEPER=N` adds to the size of the patterns. A quick run takes every fifth of them.
fn check(atoms: &[&str], size: usize, symbols: &[&[u8]], longest: usize, bytes: bool) {
    let deeper = std::env::var("REXA_DEEPER").map_or(0, |extra| extra.parse().unwrap());
    let strings = strings(symbols, longest);
    let stride = if rexa_test_support::is_thorough() || deeper > 0 { 1 } else { 5 };
    for pattern in patterns(atoms, size + deeper).into_iter().step_by(stride) {
        let oracle = Oracle::reference(&pattern, bytes).unwrap();
        let subjects =
            CONFIGURATIONS.map(|options| Subject::new(&pattern, bytes, options).unwrap());
        for haystack in &strings {
            let start = haystack.len().min(1);
            let expected = oracle.answers(haystack, start);
            for (subject, options) in subjects.iter().zip(CONFIGURATIONS) {
                let shown = haystack.escape_ascii();
                assert_eq!(
                    subject.answers(haystack, start),
                    expected,
                    "{pattern:?} on \"{shown}\", {options:?}"
                );
            }
        }
    }
}

#[test]
fn preference_among_repetitions_and_alternatives() {
    check(&["a", "b", ""], 4, &[b"a", b"b"], 4, false);
}

#[test]
fn line_assertions() {
    let atoms = ["a", r"\n", "^", "$", "(?m:^)", "(?m:$)", "(?mR:^)", "(?mR:$)"];
    check(&atoms, 3, &[b"a", b"\r", b"\n"], 3, false);
}

#[test]
fn word_assertions_around_characters() {
    let atoms = [".", r"\b", r"\B", r"(?-u:\B)", r"\b{start}", r"(?-u:\b{end-half})"];
    check(&atoms, 3, &[b"a", b" ", "ж".as_bytes(), "☃".as_bytes()], 2, false);
}

#[test]
fn word_assertions_around_invalid_bytes() {
    let atoms = [".", r"(?-u:.)", r"\b", r"\B", r"(?-u:\B)", r"\b{start-half}"];
    check(&atoms, 3, &[b"a", b"\xD0", b"\xB6"], 3, true);
}

#[test]
fn any_two_bytes_among_characters_of_two() {
    const BYTES: [u8; 15] = *b" a\x7F\x80\x90\xB0\xBF\xC0\xC1\xC2\xCE\xD0\xDF\xE0\xF0";
    let around = |pair: [u8; 2]| (["жжж жж".as_bytes(), &pair, "жж ж".as_bytes()].concat(), 0);
    let cases =
        Vec::from_iter(BYTES.iter().flat_map(|&first| BYTES.map(|second| around([first, second]))));
    for pattern in [r"\w+\s+\w+", r"\p{Ll}{3}[^\p{Lu}]+"] {
        verify::search(pattern, true, &cases, &CONFIGURATIONS[..4], &[]);
    }
}

/// Each lies just inside or just outside of what a shortcut can do.
fn check_borderline(patterns: &[&str], symbols: &[&str], configurations: &[Options]) {
    let haystacks = strings(&Vec::from_iter(symbols.iter().map(|symbol| symbol.as_bytes())), 4);
    let cases =
        Vec::from_iter(haystacks.iter().flat_map(|text| [(text.clone(), 0), (text.repeat(20), 0)]));
    for pattern in patterns {
        verify::search(pattern, false, &cases, configurations, &[]);
    }
}

#[test]
fn predictive_code_takes_only_what_the_next_byte_settles() {
    let patterns = [
        r"^\w+;",
        "^[^;é]*;",
        r"^[^;\x{10000}-\x{10FFFF}]*;",
        "^[^;]+;",
        "^[^;]{2,};",
        "^[^;]{1,2};",
        "^(?:a;b|)",
        "^(?:a|)",
        "^(?:|a)",
        "^(?:a|b;)",
        "^(?:a?|b?);",
        "^(?:a?|b?)$",
        "^(?:;|a?b?)$",
        "^[ab]a[ab]a[ab];",
        "^a[ab]a[ab]a[ab]a[ab]",
    ];
    check_borderline(
        &patterns,
        &["a", "b", ";", "é", "😀"],
        &[CONFIGURATIONS[2], CONFIGURATIONS[7]],
    );
}

#[test]
fn tiles_take_only_matches_that_are_never_empty() {
    let patterns = ["a+|[^a]?", "(?:a|[^a]b)*", "(?:ab)*|[^a]", "a*|(?s:.)", "ab+|(?s:.)"];
    check_borderline(&patterns, &["a", "b", "é"], &CONFIGURATIONS[..1]);
}
