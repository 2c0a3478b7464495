//! Runs the cases that the build's seed gave on rexa and on the regex crate, checks their answers, and lists
//! the slowest.

#[macro_use]
mod answers;
#[path = "../cases/mod.rs"]
mod cases;
mod report;

mod generated {
    pub type Run = fn(&crate::Input) -> usize;

    include!(concat!(env!("OUT_DIR"), "/cases.rs"));
}

use answers::Input;
use anyhow::{Context, Result, bail, ensure};
use cases::Texts;
use generated::{RUNS, SEED};
use lexopt::prelude::*;
use report::Timed;
use rexa_bench::timing::{self, Job};
use std::time::Duration;

const USAGE: &str = "\
REXA_SEED=N [REXA_CASES=1000] cargo run --release -p rexa-bench-slow-cases -- [OPTIONS] [CASE...]

Runs the cases with these numbers, or all of them.

  --worst N    how many of the slowest to list (30)
  --millis N   time for each engine on each case (16)";

struct Options {
    chosen: Vec<usize>,
    worst: usize,
    millis: u64,
}

fn options() -> Result<Options> {
    let mut options = Options { chosen: Vec::new(), worst: 30, millis: 16 };
    let mut parser = lexopt::Parser::from_env();
    while let Some(argument) = parser.next()? {
        match argument {
            Long("worst") => options.worst = parser.value()?.parse()?,
            Long("millis") => options.millis = parser.value()?.parse()?,
            Value(number) => options.chosen.push(number.parse()?),
            _ => bail!("{}\n\n{USAGE}", argument.unexpected()),
        }
    }
    if options.chosen.is_empty() {
        options.chosen.extend(0..RUNS.len());
    }
    ensure!(
        options.chosen.iter().all(|&index| index < RUNS.len()),
        "there are {} cases",
        RUNS.len()
    );
    Ok(options)
}

fn main() -> Result<()> {
    let seed = SEED.with_context(|| format!("this build has no seed\n\n{USAGE}"))?;
    let Options { chosen, worst, millis } = options()?;
    let cases = cases::draw(&Texts::new(&rexa_bench::data()?), seed, RUNS.len());
    let texts = Vec::from_iter(cases.iter().map(|case| case.lines.join("\n")));
    let inputs =
        Vec::from_iter(texts.iter().map(|text| Input { text, lines: text.lines().collect() }));

    let mut jobs = Vec::new();
    for &index in &chosen {
        let (case, input) = (&cases[index], &inputs[index]);
        let (ours, theirs) =
            (Job::new(move || RUNS[index](input)), Job::new(answers::peer(case, input)?));
        ensure!(
            ours.answer == theirs.answer,
            "case {index}: {:?} of {:?} counts {}, and the regex crate {}",
            case.method,
            case.pattern,
            ours.answer,
            theirs.answer
        );
        jobs.push([ours, theirs]);
    }
    timing::measure(jobs.iter_mut().flatten(), Duration::from_millis(millis));

    let mut timed = Vec::from_iter(chosen.iter().zip(&jobs).map(|(&index, [ours, theirs])| {
        Timed { index, case: &cases[index], seconds: ours.seconds, peer_seconds: theirs.seconds }
    }));
    timed.sort_by(|a, b| a.speed().total_cmp(&b.speed()));
    for slow in timed.iter().take(worst) {
        println!("{}", report::case(slow)?);
    }
    println!(
        "\nSeed {seed}. Ratios are multiples of the regex crate's speed.\n\n{}",
        report::summary(&timed)
    );
    Ok(())
}
