//! Measures what patterns add to a user's build, under Cargo's default profiles. Each figure is the
//! CPU time of building a small program, less that of the same program with no pattern.

use anyhow::{Context, Result, bail, ensure};
use lexopt::prelude::*;
use rexa_bench::table::{Table, ratio, time};
use rexa_bench_scratch::Scratch;
use rexa_test_support::data::workloads::Group;
use std::{fmt::Write, num::NonZero, path::Path, time::Duration};

const USAGE: &str = "\
cargo run --release --bin build-times -- [--every N] [--together] [PART...]

  clean       a clean debug build of a program with one pattern, beside the regex crate's
  validators  `cargo check` of each validator among the workloads
  unicode     `cargo check` of ^\\w{3,16}$, beside regex-automata's unoptimised build of its minimal DFA
  words       `cargo check` of an alternation, and of one with ten times the words
  check       `cargo check` of the user-agent patterns: all in one crate, then each alone
  release     the same for `cargo build --release`

  --every N   take only every Nth user-agent pattern
  --together  do not build each user-agent pattern alone";

const PARTS: [&str; 6] = ["clean", "validators", "unicode", "words", "check", "release"];
const BENCH: &str = env!("CARGO_MANIFEST_DIR");
const CHECK: &[&str] = &["check"];
const RELEASE: &[&str] = &["build", "--release"];
const LIMIT: Duration = Duration::from_secs(1800);
/// Small figures are the best of so many builds.
const TRIES: usize = 7;
const CLEAN_TRIES: usize = 3;
const ADDRESS: &str = r"(\w+)@(\w+)\.com";
const UNICODE_WORD: &str = r"^\w{3,16}$";
const WORD_COUNTS: [usize; 2] = [500, 5000];

/// A user's crate that depends on rexa.
struct Builder {
    scratch: Scratch,
    command: &'static [&'static str],
    baseline: f64,
}

impl Builder {
    fn new(command: &'static [&'static str]) -> Result<Self> {
        let scratch =
            scratch("user", &format!("rexa = {{ path = {:?} }}", Path::new(BENCH).join("..")));
        let mut builder = Self { scratch, command, baseline: 0.0 };
        builder.baseline = builder.cost(&[], TRIES + 1)?;
        Ok(builder)
    }

    /// Seconds that the patterns add. The program searches with each, so that their code is generated.
    fn cost(&self, patterns: &[String], tries: usize) -> Result<f64> {
        let (mut items, mut calls) = (String::new(), String::new());
        for (index, pattern) in patterns.iter().enumerate() {
            writeln!(items, "static RE{index}: rexa::Regex = rexa::regex_dfa!({pattern:?});")?;
            writeln!(items, "fn search{index}(text: &str) -> bool {{ RE{index}.is_match(text) }}")?;
            writeln!(
                items,
                "fn find{index}(text: &str) -> Option<rexa::Match<'_>> {{ RE{index}.find(text) }}"
            )?;
            writeln!(calls, "keep(search{index}, find{index});")?;
        }
        let keep = "fn keep(search: fn(&str) -> bool, find: fn(&str) -> Option<rexa::Match<'_>>) {
            std::hint::black_box((search, find));
        }";
        let source = format!("{items} {keep} fn main() {{ keep(|_| false, |_| None); {calls} }}");
        let mut best = Duration::MAX;
        for _ in 0..tries {
            best = best
                .min(self.scratch.cargo(self.command, &source, LIMIT).context("the build failed")?);
        }
        Ok((best.as_secs_f64() - self.baseline).max(0.0))
    }
}

fn scratch(name: &str, dependency: &str) -> Scratch {
    Scratch::new(&Path::new(BENCH).join("target/build-times").join(name), dependency)
}

/// Cargo keeps incremental state for a dependency only if it has a path, so a user's build has none for rexa.
fn clean(table: &mut Table) -> Result<()> {
    let programs = [
        (
            format!("rexa.path = {:?}", Path::new(BENCH).join("..")),
            format!("rexa::regex_dfa!({ADDRESS:?})"),
        ),
        ("regex = '1'".into(), format!("regex::Regex::new({ADDRESS:?}).unwrap()")),
    ];
    let mut best = [f64::INFINITY; 2];
    for _ in 0..CLEAN_TRIES {
        for ((dependency, regex), best) in programs.iter().zip(&mut best) {
            let program = scratch("clean", dependency);
            let source = format!(
                "fn main() {{ assert!({regex}.is_match(&std::env::args().collect::<String>())) }}"
            );
            program.cargo(&["clean"], &source, LIMIT)?;
            let spent =
                program.cargo(&["build", "--config", "build.incremental=false"], &source, LIMIT)?;
            *best = best.min(spent.as_secs_f64());
        }
    }
    table.row(["clean debug build with rexa".into(), time(best[0])]);
    table.row(["with the regex crate".into(), time(best[1])]);
    table.row(["rexa over the regex crate".into(), ratio(best[0] / best[1])]);
    Ok(())
}

fn validators(table: &mut Table) -> Result<()> {
    let builder = Builder::new(CHECK)?;
    let mut patterns = Vec::new();
    for workload in rexa_bench::data()?
        .workloads()
        .into_iter()
        .filter(|workload| workload.group == Group::Validate)
    {
        table.row([
            format!("check: {} alone", workload.name),
            time(builder.cost(std::slice::from_ref(&workload.pattern), TRIES)?),
        ]);
        patterns.push(workload.pattern);
    }
    table.row([
        "check: validators in one crate, mean".into(),
        time(builder.cost(&patterns, TRIES)? / patterns.len() as f64),
    ]);
    Ok(())
}

fn unicode(table: &mut Table) -> Result<()> {
    let ours = Builder::new(CHECK)?.cost(&[UNICODE_WORD.into()], TRIES)?;
    let peer = scratch("regex-automata", "regex-automata = '0.4'");
    let source = format!(
        "use regex_automata::dfa::dense::{{Builder, Config}};
         fn main() {{ Builder::new().configure(Config::new().minimize(true)).build({UNICODE_WORD:?}).unwrap(); }}"
    );
    peer.cargo(&["build"], &source, LIMIT)?;
    let theirs = peer.run(&["target/debug/scratch"], LIMIT)?.as_secs_f64();
    table.row([format!("check: `{UNICODE_WORD}`"), time(ours)]);
    table.row(["regex-automata on the same, unoptimised".into(), time(theirs)]);
    table.row(["regex-automata over rexa".into(), ratio(theirs / ours)]);
    Ok(())
}

fn words(table: &mut Table) -> Result<()> {
    let builder = Builder::new(CHECK)?;
    let mut rng = fastrand::Rng::with_seed(1);
    let mut word = |_| (0..rng.usize(5..=12)).map(|_| rng.lowercase()).collect::<String>();
    let mut costs = Vec::new();
    for count in WORD_COUNTS {
        let cost = builder.cost(&[(0..count).map(&mut word).collect::<Vec<_>>().join("|")], 3)?;
        table.row([format!("check: an alternation of {count} words"), time(cost)]);
        costs.push(cost);
    }
    table.row(["growth for ten times the words".into(), ratio(costs[1] / costs[0])]);
    Ok(())
}

fn user_agents(table: &mut Table, part: &str, every: usize, together: bool) -> Result<()> {
    let builder = Builder::new(if part == "check" { CHECK } else { RELEASE })?;
    let patterns: Vec<String> =
        rexa_bench::data()?.user_agents().patterns.into_iter().step_by(every).collect();
    let count = patterns.len() as f64;
    table.row([
        format!("{part}: {count} user-agent patterns in one crate, mean"),
        time(builder.cost(&patterns, 1)? / count),
    ]);
    if together {
        return Ok(());
    }
    let mut costs = Vec::new();
    for (index, pattern) in patterns.chunks(1).enumerate() {
        costs.push((builder.cost(pattern, 1)?, index * every));
    }
    costs.sort_by(|a, b| b.0.total_cmp(&a.0));
    table.row([
        format!("{part}: each alone, mean"),
        time(costs.iter().map(|(cost, _)| cost).sum::<f64>() / count),
    ]);
    for ((cost, index), rank) in costs.iter().zip(["worst", "second worst", "third worst"]) {
        table.row([format!("{part}: each alone, {rank} (pattern {index})"), time(*cost)]);
    }
    Ok(())
}

fn main() -> Result<()> {
    let (mut parts, mut every, mut together) = (Vec::new(), 1, false);
    let mut parser = lexopt::Parser::from_env();
    while let Some(argument) = parser.next()? {
        match argument {
            Long("every") => every = parser.value()?.parse::<NonZero<usize>>()?.get(),
            Long("together") => together = true,
            Value(part) => parts.push(part.string()?),
            Short('h') | Long("help") => {
                println!("{USAGE}");
                return Ok(());
            }
            _ => bail!("{}\n\n{USAGE}", argument.unexpected()),
        }
    }
    for part in &parts {
        ensure!(PARTS.contains(&part.as_str()), "there is no part {part:?}\n\n{USAGE}");
    }
    for part in PARTS
        .into_iter()
        .filter(|part| parts.is_empty() || parts.iter().any(|chosen| chosen == part))
    {
        let mut table = Table::new([part, "CPU time"]);
        match part {
            "clean" => clean(&mut table),
            "validators" => validators(&mut table),
            "unicode" => unicode(&mut table),
            "words" => words(&mut table),
            _ => user_agents(&mut table, part, every, together),
        }?;
        println!("{table}");
    }
    Ok(())
}
