//! Shows that one search takes time in proportion to its input, on every engine, and on inputs made
//! to fool each kind of shortcut. Ten times the input costs about 10x if it is linear, 100x if quadratic.
//!
//! `cargo run --release --bin scaling -- [WORD...]` runs the cases whose name holds one of the words.

use anyhow::{Context, Result, ensure};
use rexa::bytes::{Regex, regex_dfa};
use rexa_bench::{
    table::{Table, ratio, time},
    timing::{Job, measure},
};
use std::time::Duration;

const LENGTHS: [usize; 2] = [20_000, 200_000];
const ENGINES: [&str; 5] = ["auto", "no DFA", "table", "direct", "nfa"];
const METHODS: [&str; 3] = ["find", "is_match", "captures"];
const BUDGET: Duration = Duration::from_millis(40);

/// The input is `unit` over and over, then `end`.
struct Case {
    name: &'static str,
    regexes: [Regex; ENGINES.len()],
    unit: &'static str,
    end: &'static str,
}

macro_rules! cases {
    ($($name:literal: $pattern:literal, $unit:literal, $end:literal;)*) => {
        &[$(Case {
            name: $name,
            regexes: [
                regex_dfa!($pattern),
                regex_dfa!($pattern, max_states = 1),
                regex_dfa!($pattern, engine = table),
                regex_dfa!($pattern, engine = direct),
                regex_dfa!($pattern, engine = nfa),
            ],
            unit: $unit,
            end: $end,
        }),*]
    };
}

// A rare letter or an ending that comes too late keeps a check for required bytes from settling a case at once.
static CASES: &[Case] = cases! {
    "plain: one long match": r"[a-z ]+!", "some plain words ", "!";
    "plain: Unicode words": r"\b\w+ \d\b", "слово 词 word ", "7";
    "plain: nested repetition": r"(?:a+)+b", "a", " ab";
    "plain: overlapping dots": r".*.*=.*;", "x=", "\n=;";
    "literal: fails at its last byte": "zzzzzzzzzzzzzzzzzzzzzzzzzzzzzzze", "z", "e";
    "literal: rare pair everywhere": "(?i)quiz night", "quiz nighs ", "quiz night";
    "prefix: hits everywhere, fails late": r"zq[a-z]*[0-9]", "zq", " zq1";
    "prefix: lazy tail fails late": r"<!--.*?-->", "<!--", "\n<!---->";
    "prefix: classes fail late": r"[A-Z][0-9][A-Z0-9]*[a-z]", "Q7", " Q7a";
    "inner: long head fails": r"[0-9][a-z]*zq[a-z]+", "zq", " 1zqa";
    "inner: long tail fails": r"[a-z]+@[a-z@]+[0-9]", "a@", " a@a1";
    "inner: long head and tail": r"\w+zq\w+[!?]", "azq", " azqa!";
    "suffix: long head fails": r"[A-Z][a-z]*ing", "ing", " King";
    "suffix: assertion fails": r"\w+ing\b", "inga", " sing";
    "suffix: anchored at the end": r"[A-Z][a-z]*$", "a", "z";
    "run: one short of its minimum": r"[a-z]{12,}", "abcdefghijk ", "abcdefghijkl";
    "run: boundary fails at its end": r"\b[a-z]+\b", "a", "0 a";
    "run: boundary fails at its start": r"\b[a-z]{3,8}\b", "a", " abc";
    "run: Unicode, one short": r"\p{Cyrillic}{6,}", "слово中", "словами";
    "run: what follows fails": r"[0-9]+[a-f]", "1", " 1a";
    "literals: near misses": "Sherlock|Watson|Adler|Lestrade|Moriarty", "SherlocWatsoAdleLestradMoriart", "Adler";
    "literals: shared prefix": "aaaaaaab|aaaaaaac|aaaaaad|aaaaae|aaaaf|aaag", "a", "g";
    "literals: fail late": r"(?:foo|bar|quux)[a-z]*[0-9]", "foobarquux", " foo1";
    "self-loop: left at once": r#""(?:[^"\\]|\\.)*""#, r#"\""#, "\"";
    "self-loop: two that alternate": r"<(?:[^,;]*,[^,;]*;)*>", "<,;", ">";
    "backtracking: exponential choices": r"((?:a|aa)+)(b)", "a", " ab";
    "backtracking: exponential from the start": r"^((?:a|ab|b)+)(b*)c", "ab", " c";
    "backtracking: runs that give back": r"(.*),(.*),(.*);", "a,", "\n,,;";
    "backtracking: lazy runs": r"<(.*?)=(.*?)=(.*?)>", "<=", "\n<==>";
    "backtracking: counted gaps": r"(a).{0,6}?(b).{0,6}c", "ab", "\nabc";
    "backtracking: a choice for each byte": r"((?:a|ab)*)(b)c", "a", "bc";
    "backtracking: beyond ASCII": r"(\w+)(\w+)я(\d)", "жя", " жжя7";
    "required: literals far apart": r"(\w+)zq(\w*)jx(\w*)kv", "azqjx", " azqjxkv";
};

/// A job for each length, checked against the regex crate.
fn jobs<'a>(regex: &'static Regex, method: &str, inputs: &'a [Vec<u8>]) -> Result<Vec<Job<'a>>> {
    let oracle = regex::bytes::Regex::new(regex.as_str())?;
    let job = |input: &'a Vec<u8>| {
        let expected = oracle.find(input).map(|found| found.range());
        let agrees = regex.find(input).map(|found| found.range()) == expected
            && regex.is_match(input) == expected.is_some();
        ensure!(agrees, "{regex} does not find {expected:?} in {} bytes", input.len());
        Ok(match method {
            "find" => Job::new(|| regex.find(input).map_or(0, |found| found.len())),
            "captures" => Job::new(|| {
                regex.captures(input).map_or(0, |groups| groups.iter().flatten().count())
            }),
            _ => Job::new(|| regex.is_match(input).into()),
        })
    };
    inputs.iter().map(job).collect()
}

fn main() -> Result<()> {
    let words: Vec<String> = std::env::args().skip(1).collect();
    let is_selected =
        |case: &&Case| words.is_empty() || words.iter().any(|word| case.name.contains(word));
    let input = |case: &Case, length: usize| {
        (case.unit.repeat(length / case.unit.len()) + case.end).into_bytes()
    };
    let cases = Vec::from_iter(
        CASES
            .iter()
            .filter(is_selected)
            .map(|case| (case, LENGTHS.map(|length| input(case, length)))),
    );

    let mut rows = Vec::new();
    for (case, inputs) in &cases {
        for method in METHODS {
            let by_engine = case.regexes.iter().map(|regex| jobs(regex, method, inputs));
            rows.push((case.name, method, by_engine.collect::<Result<Vec<_>>>()?));
        }
    }
    measure(rows.iter_mut().flat_map(|(_, _, by_engine)| by_engine).flatten(), BUDGET);

    let mut table = Table::new(["Case", "Method"].into_iter().chain(ENGINES));
    let mut growths = Vec::new();
    for (name, method, by_engine) in &rows {
        let mut row = vec![name.to_string(), method.to_string()];
        for (engine, jobs) in ENGINES.iter().zip(by_engine) {
            let growth = jobs[1].seconds / jobs[0].seconds;
            row.push(format!("{}, {}", time(jobs[1].seconds), ratio(growth)));
            growths.push((growth, format!("{name}; {method}; {engine}")));
        }
        table.row(row);
    }
    let steepest = growths.into_iter().max_by(|a, b| a.0.total_cmp(&b.0));
    let (growth, place) = steepest.with_context(|| format!("no case matches {words:?}"))?;
    println!(
        "The time for {1} bytes, and its ratio to the time for {0}.\n\n{table}",
        LENGTHS[0], LENGTHS[1]
    );
    println!("Steepest growth: {} ({place})", ratio(growth));
    Ok(())
}
