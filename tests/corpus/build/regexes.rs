//! Which patterns each test target compiles with `regex_dfa!`, and under which options. Each source
//! defines `REGEXES`, in which tests look a pattern up.

use rexa_compiler::{Engine, Options, syntax::Mode};
use rexa_test_support::{
    data::{Data, pitfalls::Check},
    invocations::{self, ALL_LAZY},
    is_thorough, patterns, sample,
};
use std::{collections::BTreeSet, fmt::Write};

const AUTO: &[&str] = &["engine = auto"];
const EVERY_ENGINE: &[&str] =
    &["engine = auto", "engine = table", "engine = direct", "engine = nfa", "optimize = size"];
const WITHOUT_A_DFA: &[&str] = &["engine = auto", "engine = nfa", "optimize = size"];

const RANDOM_PATTERNS: usize = 300;

struct Row {
    pattern: String,
    is_bytes: bool,
    options: Vec<&'static str>,
}

/// With lazy DFAs. Outside a long run, each pattern takes one of them in turn.
fn in_turn(options: &[&'static str], index: usize) -> Vec<&'static str> {
    let all = [options, &[ALL_LAZY]].concat();
    if is_thorough() { all } else { vec![all[index % all.len()]] }
}

pub fn conformance(data: Option<&Data>) -> String {
    let tests = data.map(Data::conformance).unwrap_or_default();
    source(tests.iter().enumerate().filter_map(|(index, test)| {
        Some(Row {
            pattern: test.single_pattern().ok()?,
            is_bytes: test.is_bytes(),
            options: in_turn(EVERY_ENGINE, index),
        })
    }))
}

pub fn pitfalls(data: Option<&Data>) -> String {
    let pitfalls = data.map(Data::pitfalls).unwrap_or_default();
    source(pitfalls.iter().filter_map(|pitfall| {
        // A pattern that is hard to build need not have a DFA.
        let options = if matches!(pitfall.check, Check::Builds { .. }) {
            WITHOUT_A_DFA
        } else {
            EVERY_ENGINE
        };
        Some(Row {
            pattern: pitfall.check.pattern()?.into(),
            is_bytes: false,
            options: options.into(),
        })
    }))
}

pub fn random() -> String {
    let mut rng = fastrand::Rng::with_seed(1);
    source((0..RANDOM_PATTERNS / if is_thorough() { 1 } else { 5 }).map(|index| {
        let is_bytes = index % 2 == 1;
        let pattern = patterns::random(&mut rng, is_bytes);
        let options = if has_a_dfa(&pattern, is_bytes) { EVERY_ENGINE } else { WITHOUT_A_DFA };
        Row { options: [options, &[ALL_LAZY]].concat(), pattern, is_bytes }
    }))
}

/// Where it has none, `table` and `direct` are compile errors.
fn has_a_dfa(pattern: &str, is_bytes: bool) -> bool {
    let mode = if is_bytes { Mode::Bytes } else { Mode::Str };
    rexa_compiler::compile(pattern, mode, Options { engine: Engine::Table, ..Options::default() })
        .is_ok()
}

pub fn wild(data: Option<&Data>) -> String {
    let patterns = data.map(|data| data.user_agents().patterns).unwrap_or_default();
    source(sample(patterns, 10).map(|pattern| Row {
        pattern,
        is_bytes: false,
        options: AUTO.into(),
    }))
}

pub fn workloads(data: Option<&Data>) -> String {
    let workloads = data.map(Data::workloads).unwrap_or_default();
    source(workloads.into_iter().map(|workload| Row {
        is_bytes: workload.is_bytes(),
        pattern: workload.pattern,
        options: AUTO.into(),
    }))
}

pub fn production(data: Option<&Data>) -> String {
    let workloads = data.map(Data::production).unwrap_or_default();
    source(sample(workloads, 16).map(|workload| Row {
        pattern: workload.pattern,
        is_bytes: false,
        options: AUTO.into(),
    }))
}

fn source(rows: impl Iterator<Item = Row>) -> String {
    let mut seen = BTreeSet::new();
    let mut entries = String::new();
    for Row { pattern, is_bytes, options } in
        rows.filter(|row| seen.insert((row.pattern.clone(), row.is_bytes)))
    {
        for options in options {
            writeln!(entries, "{},", invocations::regex(&pattern, is_bytes, options)).unwrap();
        }
    }
    format!(
        "static REGEXES: rexa_corpus_tests::Regexes = rexa_corpus_tests::Regexes(&[\n{entries}]);\n"
    )
}
