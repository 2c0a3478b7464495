//! Runs the cases that the build's seed gave on rexa and on its peer, checks their answers, and lists
//! the slowest.

#[macro_use]
mod answers;
#[path = "../cases/mod.rs"]
mod cases;
mod peers;
mod report;

mod generated {
    use crate::cases::Family;

    pub struct Built {
        pub number: usize,
        /// Its place among the seed's candidates.
        pub candidate: usize,
        /// `None` if rexa refuses the pattern.
        pub run: Option<fn(&crate::Input) -> usize>,
    }

    include!(concat!(env!("OUT_DIR"), "/cases.rs"));
}

use answers::Input;
use anyhow::{Context, Result, bail, ensure};
use cases::Texts;
use generated::{BUILT, FAMILY, SEED};
use lexopt::prelude::*;
use report::Timed;
use rexa_bench::timing::{self, Job};
use std::time::Duration;

const USAGE: &str = "\
REXA_SEED=N [REXA_KIND=look-around|sets] [REXA_CASES=1000 | REXA_ONLY_CASES='17 204'] \\
    cargo run --release -p rexa-bench-slow-cases -- [OPTIONS] [CASE...]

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
    for number in &options.chosen {
        ensure!(BUILT.iter().any(|it| it.number == *number), "this build has no case {number}");
    }
    Ok(options)
}

fn main() -> Result<()> {
    let seed = SEED.with_context(|| format!("this build has no seed\n\n{USAGE}"))?;
    let Options { chosen, worst, millis } = options()?;
    let built =
        Vec::from_iter(BUILT.iter().filter(|it| chosen.is_empty() || chosen.contains(&it.number)));
    let sources = Texts::new(&rexa_bench::data()?);
    let mut candidates = cases::draw(&sources, FAMILY, seed).enumerate();
    let cases = Vec::from_iter(built.iter().map(|built| {
        candidates.find(|(place, _)| *place == built.candidate).expect("they have no end").1
    }));
    let texts = Vec::from_iter(cases.iter().map(|case| case.lines.join("\n")));
    let inputs =
        Vec::from_iter(texts.iter().map(|text| Input { text, lines: text.lines().collect() }));

    let (peer, mut agreed, mut refused, mut wrong) = (peers::name(FAMILY), vec![], vec![], vec![]);
    for ((built, case), input) in built.iter().zip(&cases).zip(&inputs) {
        let number = built.number;
        let Some(run) = built.run else {
            refused.push(report::refusal(number, case));
            continue;
        };
        let (ours, theirs) = (Job::new(move || run(input)), Job::new(peers::work(case, input)?));
        if ours.answer == theirs.answer {
            agreed.push((number, case, [ours, theirs]));
        } else {
            wrong.push(format!(
                "case {number}: {:?} of {:?} counts {}, and {peer} {}",
                case.method, case.pattern, ours.answer, theirs.answer
            ));
        }
    }
    timing::measure(agreed.iter_mut().flat_map(|(.., jobs)| jobs), Duration::from_millis(millis));

    let mut timed = Vec::from_iter(agreed.iter().map(|&(index, case, [ref ours, ref theirs])| {
        Timed { index, case, seconds: ours.seconds, peer_seconds: theirs.seconds }
    }));
    timed.sort_by(|a, b| a.speed().total_cmp(&b.speed()));
    refused.iter().for_each(|refusal| println!("{refusal}"));
    for slow in timed.iter().take(worst) {
        println!("{}", report::case(slow)?);
    }
    println!(
        "\nSeed {seed}: {} cases, of which rexa refuses {}. Ratios are multiples of {peer}'s speed.\n\n{}",
        cases.len(),
        refused.len(),
        report::summary(&timed)
    );
    ensure!(wrong.is_empty(), "the answers differ:\n{}", wrong.join("\n"));
    Ok(())
}
