//! Shows that searches, iterators and lexers take time in proportion to their input, on every engine, and on inputs
//! made to fool them. Ten times the input costs about 10x if they are linear, 100x if quadratic.
//!
//! `cargo run --release --bin scaling -- [WORD...]` runs the cases whose name holds one of the words.

mod cases;
mod lexers;
mod thrash;

use anyhow::{Context, Result, ensure};
use cases::{Case, ENGINES};
use rexa::bytes::Regex;
use rexa_bench::{
    table::{Table, ratio, time},
    timing::{Job, measure},
};
use std::time::Duration;

const LENGTHS: [usize; 2] = [20_000, 200_000];
const BUDGET: Duration = Duration::from_millis(40);
/// Iterators take longer, and each should still be sampled more than once.
const LONG_BUDGET: Duration = Duration::from_millis(250);
/// The oracle is quadratic, so it checks an iterator on so many bytes. That is enough to outlast its patience.
const CHECKED: usize = 1500;

type Method = (&'static str, fn(&Regex, &[u8]) -> usize);

const SEARCHING: [Method; 3] = [
    ("find", |regex, input| regex.find(input).map_or(0, |found| found.len())),
    ("is_match", |regex, input| regex.is_match(input).into()),
    ("captures", |regex, input| {
        regex.captures(input).map_or(0, |groups| groups.iter().flatten().count())
    }),
];

const ITERATING: [Method; 4] = [
    ("find_iter", |regex, input| regex.find_iter(input).count()),
    ("captures_iter", |regex, input| {
        regex.captures_iter(input).map(|groups| groups.iter().flatten().count()).sum()
    }),
    ("split", |regex, input| regex.split(input).count()),
    ("replace_all", |regex, input| regex.replace_all(input, b"<$0>").len()),
];

/// What it is, and a job for each column and length.
type Row<'a> = ([&'static str; 2], Vec<[Job<'a>; 2]>);

fn input(unit: &str, end: &str, length: usize) -> &'static str {
    (unit.repeat(length / unit.len()) + end).leak()
}

fn check_search(regex: &Regex, case: &Case) -> Result<()> {
    let (oracle, text) = (
        regex::bytes::Regex::new(regex.as_str())?,
        input(case.unit, case.end, LENGTHS[1]).as_bytes(),
    );
    let expected = oracle.find(text).map(|found| found.range());
    let agrees = regex.find(text).map(|found| found.range()) == expected
        && regex.is_match(text) == expected.is_some();
    ensure!(agrees, "{regex} does not find {expected:?}");
    Ok(())
}

fn check_iteration(regex: &Regex, case: &Case) -> Result<()> {
    let oracle =
        fancy_regex::RegexBuilder::new(regex.as_str()).backtrack_limit(usize::MAX).build()?;
    let text = input(case.unit, case.end, CHECKED);
    let expected: Vec<_> = oracle
        .find_iter(text)
        .map(|found| found.map(|found| found.range()))
        .collect::<Result<_, _>>()?;
    ensure!(
        regex.find_iter(text.as_bytes()).map(|found| found.range()).eq(expected),
        "{regex} finds other matches"
    );
    Ok(())
}

fn regex_rows(
    cases: impl Iterator<Item = &'static Case>,
    methods: &'static [Method],
    check: fn(&Regex, &Case) -> Result<()>,
) -> Result<Vec<Row<'static>>> {
    let mut rows = Vec::new();
    for case in cases {
        case.regexes.iter().try_for_each(|regex| check(regex, case))?;
        let inputs = LENGTHS.map(|length| input(case.unit, case.end, length).as_bytes());
        for &(name, method) in methods {
            let jobs = |regex| level(inputs.map(|input| Job::new(move || method(regex, input))));
            rows.push(([case.name, name], case.regexes.iter().map(jobs).collect()));
        }
    }
    Ok(rows)
}

/// A shorter sample is more often undisturbed, so both are to read as many bytes.
fn level([short, long]: [Job; 2]) -> [Job; 2] {
    [short.repeated((LENGTHS[1] / LENGTHS[0]) as u32), long]
}

fn lexer_row(case: &'static lexers::Case) -> Result<Row<'static>> {
    let sources = LENGTHS.map(|length| input(case.unit, "", length));
    let jobs = Vec::from_iter(
        case.count.iter().map(|count| level(sources.map(|source| Job::new(move || count(source))))),
    );
    let expected = LENGTHS.map(|length| length / case.unit.len() * case.items);
    ensure!(
        jobs.iter().all(|jobs| jobs.each_ref().map(|job| job.answer) == expected),
        "{} gives other tokens",
        case.name
    );
    Ok(([case.name, "next"], jobs))
}

/// Prints a table, and gives its steepest growth.
fn report(columns: &[&str], mut rows: Vec<Row>, budget: Duration) -> Option<f64> {
    measure(rows.iter_mut().flat_map(|(_, jobs)| jobs).flatten(), budget);
    let mut table = Table::new(["Case", "Method"].iter().chain(columns).copied());
    let mut growths = Vec::new();
    for (title, jobs) in &rows {
        let mut row = title.map(str::to_owned).to_vec();
        for (column, [short, long]) in columns.iter().zip(jobs) {
            let growth = long.seconds / short.seconds;
            row.push(format!("{}, {}", time(long.seconds), ratio(growth)));
            growths.push((growth, format!("{}; {column}", title.join("; "))));
        }
        row.resize(2 + columns.len(), String::new());
        table.row(row);
    }
    let (growth, place) = growths.into_iter().max_by(|a, b| a.0.total_cmp(&b.0))?;
    println!("{table}Steepest growth: {} ({place})\n", ratio(growth));
    Some(growth)
}

fn main() -> Result<()> {
    let words: Vec<String> = std::env::args().skip(1).collect();
    let is_selected = |name: &str| words.is_empty() || words.iter().any(|word| name.contains(word));
    let selected = |cases: &'static [Case]| cases.iter().filter(|case| is_selected(case.name));
    println!("The time for {} bytes, and its ratio to the time for {}.\n", LENGTHS[1], LENGTHS[0]);
    let lexers = lexers::CASES.iter().filter(|case| is_selected(case.name)).map(lexer_row);
    let steepest = [
        report(&ENGINES, regex_rows(selected(cases::SEARCHES), &SEARCHING, check_search)?, BUDGET),
        report(
            &ENGINES,
            regex_rows(selected(cases::ITERATIONS), &ITERATING, check_iteration)?,
            LONG_BUDGET,
        ),
        report(&lexers::FORMS, lexers.collect::<Result<_>>()?, LONG_BUDGET),
        is_selected(thrash::NAME).then(thrash::report).transpose()?,
    ];
    let steepest = steepest
        .into_iter()
        .flatten()
        .reduce(f64::max)
        .with_context(|| format!("no case matches {words:?}"))?;
    println!("Steepest of all: {}", ratio(steepest));
    Ok(())
}
