//! Look-around beside fancy-regex and PCRE2's JIT: tokenizers, production patterns, idioms, recognisers of
//! numbers, and inputs that make a backtracker quadratic or exponential.

#[macro_use]
mod answers;
mod engines;
#[cfg(growth)]
mod growth;
mod report;
mod workloads;

use anyhow::{Context, Result, anyhow, bail, ensure};
use engines::Prepared;
use lexopt::prelude::*;
use report::{Outcome, Row};
use rexa_bench::{
    table::time,
    timing::{Job, measure},
};
use rexa_test_support::data::workloads::is_selected;
use std::time::Duration;
use workloads::Workload;

const USAGE: &str = "\
cargo run --release -p rexa-bench-look-around [--features pcre2] -- [OPTIONS] [WORD...]

Runs the workloads whose name holds one of the words, or all of them. The groups are
tokenizers, production, idioms, numbers and growth.

  --millis N     time for each engine on each workload (30; 5000 with --loop)
  --loop ENGINE  run one workload on rexa, fancy-regex or pcre2-jit alone, for a profiler";

#[derive(Default)]
struct Options {
    words: Vec<String>,
    millis: Option<u64>,
    looped: Option<String>,
}

fn options() -> Result<Options> {
    let (mut options, mut parser) = (Options::default(), lexopt::Parser::from_env());
    while let Some(argument) = parser.next()? {
        match argument {
            Long("millis") => options.millis = Some(parser.value()?.parse()?),
            Long("loop") => options.looped = Some(parser.value()?.string()?),
            Value(word) => options.words.push(word.string()?),
            Short('h') | Long("help") => {
                println!("{USAGE}");
                std::process::exit(0);
            }
            _ => bail!("{}\n\n{USAGE}", argument.unexpected()),
        }
    }
    Ok(options)
}

fn main() -> Result<()> {
    let Options { words, millis, looped } = options()?;
    let mut workloads = workloads::selected(workloads::all(&rexa_bench::data()?), &words);
    workloads.retain(engines::is_built);
    if let Some(engine) = looped {
        return run_alone(&engine, &workloads, Duration::from_millis(millis.unwrap_or(5000)));
    }
    let wants_growth = cfg!(growth) && is_selected("growth", &words);
    ensure!(wants_growth || !workloads.is_empty(), "no workload in this build matches {words:?}");
    let budget = Duration::from_millis(millis.unwrap_or(30));
    let faults = if workloads.is_empty() { Vec::new() } else { compare(&workloads, budget)? };
    #[cfg(growth)]
    if wants_growth {
        println!("{}", growth::table(budget));
    }
    ensure!(faults.is_empty(), "rexa fails on {}:\n{}", faults.len(), faults.join("\n"));
    Ok(())
}

/// Prints the tables, and gives a line for each workload that rexa refuses or gets wrong.
fn compare(workloads: &[Workload], budget: Duration) -> Result<Vec<String>> {
    let prepared = Vec::from_iter(
        workloads.iter().map(|workload| engines::ALL.map(|engine| (engine.prepare)(workload))),
    );
    let mut jobs = Vec::from_iter(
        workloads
            .iter()
            .zip(&prepared)
            .map(|(workload, all)| all.each_ref().map(|it| job(workload, it))),
    );
    measure(jobs.iter_mut().flatten().flatten(), budget);

    let (mut rows, mut faults) = (Vec::new(), Vec::new());
    for ((workload, [fancy_work, rexa_work, _]), [fancy, others @ ..]) in
        workloads.iter().zip(&prepared).zip(&jobs)
    {
        let name = &workload.name;
        let fancy = fancy.as_ref().map_err(|why| anyhow!("fancy-regex on {name}: {why}"))?;
        let outcomes = others.each_ref().map(|job| match job {
            Ok(job) if job.answer == fancy.answer => Outcome::Speed(fancy.seconds / job.seconds),
            Ok(_) => Outcome::Differs,
            Err(_) => Outcome::Absent,
        });
        let untimed = |work: &Prepared| work.as_ref().ok().map(|work| work(&workload.untimed));
        if let Err(why) = rexa_work {
            faults.push(format!("{name} is refused: {why}"));
        } else if matches!(outcomes[0], Outcome::Differs)
            || untimed(rexa_work) != untimed(fancy_work)
        {
            faults.push(format!("{name} differs from fancy-regex"));
        }
        rows.push(Row { workload, fancy_seconds: fancy.seconds, outcomes });
    }
    println!("Ratios are multiples of fancy-regex's speed.\n");
    println!("{}\n{}", report::workloads(&rows), report::groups(&rows));
    Ok(faults)
}

fn job<'a>(workload: &'a Workload, work: &'a Prepared) -> Result<Job<'a>, &'a String> {
    work.as_ref().map(|work| Job::new(|| work(&workload.texts)))
}

/// It checks no answer, which would put fancy-regex in the profile.
fn run_alone(name: &str, workloads: &[Workload], budget: Duration) -> Result<()> {
    let engine = engines::ALL.iter().find(|engine| engine.name == name);
    let engine = engine.with_context(|| format!("no engine is named {name}\n\n{USAGE}"))?;
    let [workload] = workloads else {
        let names = Vec::from_iter(workloads.iter().map(|workload| &workload.name));
        bail!("--loop takes one workload, not {names:?}");
    };
    let work = (engine.prepare)(workload);
    let mut job =
        job(workload, &work).map_err(|why| anyhow!("{name} on {}: {why}", workload.name))?;
    measure([&mut job], budget);
    println!("{name} on {}: {}", workload.name, time(job.seconds));
    Ok(())
}
