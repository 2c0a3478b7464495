//! Thompson's properties, and the three automata against the regex crate.

use super::{Textbook, accepts, live_states, start};
use crate::draw::{self, Drawing, Stage};
use fastrand::Rng;
use rexa_compiler::syntax::{self, Mode};
use rexa_test_support::{haystacks, patterns};

fn book(pattern: &str, mode: Mode) -> Textbook {
    Textbook::new(&syntax::parse(pattern, mode).unwrap(), None).unwrap()
}

fn edges(pattern: &str, mode: Mode, stage: Stage) -> Vec<String> {
    let drawing = Drawing::new(&book(pattern, mode), stage).unwrap();
    drawing.edges.iter().map(|edge| format!("{} {} {}", edge.from, edge.label, edge.to)).collect()
}

/// A pattern of literals, `|`, `*`, `+`, `?` and groups, and how many symbols and operators it has.
fn classic(rng: &mut Rng, depth: u32) -> (String, usize) {
    let shape = if depth == 0 { 0 } else { rng.u8(..6) };
    if shape == 0 {
        return (rng.choice(['a', 'b', 'c', 'é']).unwrap().to_string(), 1);
    }
    let ((left, m), (right, n)) = (classic(rng, depth - 1), classic(rng, depth - 1));
    match shape {
        1 | 2 => (format!("{left}{right}"), m + n),
        3 => (format!("{left}|{right}"), m + n + 1),
        4 => (format!("({left})"), m),
        _ => (format!("({left}){}", rng.choice(['*', '+', '?']).unwrap()), m + 1),
    }
}

#[test]
fn nfas_have_thompsons_properties() {
    let mut rng = Rng::with_seed(1968);
    for _ in 0..500 {
        let (pattern, size) = classic(&mut rng, 5);
        let Drawing { states, edges, .. } =
            Drawing::new(&book(&pattern, Mode::Str), Stage::Nfa).unwrap();
        assert!(states.len() <= 2 * size, "{pattern}");
        assert_eq!(states.iter().filter(|state| state.accepts).count(), 1, "{pattern}");
        for (id, state) in states.iter().enumerate() {
            let out: Vec<_> = edges.iter().filter(|edge| edge.from == id).collect();
            assert_eq!(edges.iter().any(|edge| edge.to == id), id != 0, "{pattern}");
            assert_eq!(out.is_empty(), state.accepts, "{pattern}");
            assert!(
                out.len() < 2 || out.len() == 2 && out.iter().all(|edge| edge.is_dashed),
                "{pattern}"
            );
        }
    }
}

#[test]
fn an_alternation_of_letters_is_not_folded() {
    let expected = ["0 ε 1", "0 ε 3", "1 a 2", "2 ε 5", "3 c 4", "4 ε 5"];
    assert_eq!(edges("a|c", Mode::Str, Stage::Nfa), expected);
}

#[test]
fn the_dragon_books_example_has_its_sets() {
    let book = book("(a|b)*abb", Mode::Str);
    let members = |stage| {
        let states = Drawing::new(&book, stage).unwrap().states;
        states.into_iter().map(|state| state.members.unwrap()).collect::<Vec<_>>()
    };
    let sets =
        ["{0,1,2,4,7}", "{1,2,3,4,6,7,8}", "{1,2,4,5,6,7}", "{1,2,4,5,6,7,9}", "{1,2,4,5,6,7,10}"];
    assert_eq!(members(Stage::Dfa), sets);
    assert_eq!(members(Stage::Min), ["{A,C}", "{B}", "{D}", "{E}"]);
}

#[test]
fn labels_name_sets_briefly() {
    for (pattern, mode, expected) in [
        ("[a-z]", Mode::Str, &["0 a-z 1"][..]),
        ("[0-9a-f]|x", Mode::Str, &["0 0-9,a-f,x 1"]),
        (r"\w", Mode::Str, &[r"0 \w 1"]),
        (r"\w|\d ", Mode::Str, &[r"0 \d 1", r"0 \w except \d 2", "1 ␣ 2"]),
        (".", Mode::Str, &[r"0 not \n 1"]),
        ("(?s).", Mode::Str, &["0 any 1"]),
        (r"\.ε", Mode::Str, &["0 '.' 1", "1 'ε' 2"]),
        ("(?i)ж", Mode::Str, &["0 Ж,ж 1"]),
        (r"\x00\u{202E}", Mode::Str, &[r"0 \x00 1", r"1 \u{202E} 2"]),
        (r"[\x80-\xFF]", Mode::ByteLiteral, &[r"0 \x80-\xFF 1"]),
    ] {
        assert_eq!(edges(pattern, mode, Stage::Min), expected, "{pattern}");
    }
    assert_eq!(edges(r"^\b", Mode::Str, Stage::Nfa), ["0 ^ 1", r"1 \b 2"]);
}

#[test]
fn every_stage_agrees_with_the_regex_crate() {
    let (mut rng, mut accepted, mut drawn) = (Rng::with_seed(8), 0, 0);
    for round in 0..200 {
        let bytes = round % 2 == 1;
        let pattern = patterns::random(&mut rng, bytes);
        let Ok(oracle) = regex::bytes::Regex::new(&format!("\\A(?:{pattern}(?x)\n)\\z")) else {
            continue;
        };
        let book = book(&pattern, if bytes { Mode::Bytes } else { Mode::Str });
        let samples = book.samples();
        assert!(samples.iter().all(|sample| oracle.is_match(sample)), "{pattern}: {samples:x?}");
        let mut inputs: Vec<_> =
            (0..8).map(|_| haystacks::random(&mut rng, &pattern, bytes)).collect();
        inputs.extend(
            inputs
                .clone()
                .into_iter()
                .map(|input| input.into_iter().take_while(u8::is_ascii).take(3).collect()),
        );
        for input in inputs.iter().chain(&samples) {
            let (expected, last) = (oracle.is_match(input), book.run(input).last().unwrap());
            assert_eq!(last.is_accepted, expected, "{pattern} on {input:x?}");
            if let (Ok(dfas), Some((subset, minimal))) = (&book.dfas, last.states) {
                let walked = book
                    .units(input)
                    .iter()
                    .fold(start(&dfas.minimal), |state, unit| dfas.minimal.row(state)[unit.class]);
                assert_eq!(minimal, walked, "{pattern} on {input:x?}");
                let verdicts = [accepts(&dfas.subset, subset), accepts(&dfas.minimal, minimal)];
                assert_eq!(verdicts, [expected; 2], "{pattern} on {input:x?}");
            }
            accepted += usize::from(expected);
        }
        if book.dfas.as_ref().is_ok_and(|dfas| live_states(&dfas.minimal).len() < 12) {
            let svg = draw::svg(&Drawing::new(&book, Stage::Min).unwrap(), false).unwrap();
            assert!(!svg.contains("NaN") && !svg.contains("inf,"), "{pattern}");
            drawn += 1;
        }
    }
    assert!(
        accepted > 400 && drawn > 100,
        "only {accepted} inputs matched, and {drawn} DFAs were drawn"
    );
}
