//! Runs the workloads on rexa, the regex crate and the peers in this build, checks
//! each answer, and prints the ratios.

#[macro_use]
mod models;
mod chart;
mod engines;
mod lines;
mod peers;
mod results;

use anyhow::{Context, Result, bail, ensure};
use engines::{Engine, Prepared, REGEX, REXA};
use lexopt::prelude::*;
use models::Case;
use results::{Outcome, Results, Row};
use rexa_bench::{suites, table, timing};
use rexa_test_support::data::workloads::Group;
use std::{fs, path::PathBuf, time::Duration};

const USAGE: &str = "\
cargo run --release [--features peers] -- [OPTIONS] [WORD...]

Runs the workloads whose group or name holds one of the words, or all of them.

  --millis N       time for each engine on each workload (130; 5000 with --loop)
  --tuning         leave out the workloads that are held out
  --two-threads    two threads share each regex (rexa and the regex crate only)
  --loop ENGINE    run one workload on one engine and nothing else, for a profiler
  --markdown FILE  also write the tables to a file
  --svg FILE       write a chart";

/// It only reads the text, so it has no answer to check.
const LIMIT: &str = "memchr";

#[derive(Default)]
struct Options {
    words: Vec<String>,
    millis: Option<u64>,
    tuning: bool,
    two_threads: bool,
    looped: Option<String>,
    markdown: Option<PathBuf>,
    svg: Option<PathBuf>,
}

fn options() -> Result<Options> {
    let (mut options, mut parser) = (Options::default(), lexopt::Parser::from_env());
    while let Some(argument) = parser.next()? {
        match argument {
            Long("millis") => options.millis = Some(parser.value()?.parse()?),
            Long("tuning") => options.tuning = true,
            Long("two-threads") => options.two_threads = true,
            Long("loop") => options.looped = Some(parser.value()?.string()?),
            Long("markdown") => options.markdown = Some(parser.value()?.into()),
            Long("svg") => options.svg = Some(parser.value()?.into()),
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
    let options = options()?;
    let data = rexa_bench::data()?;
    let mut workloads = suites::all(&data);
    workloads.retain(|workload| {
        engines::REXA_TABLE.iter().any(|(name, _)| *name == workload.name)
            && workload.is_selected(&options.words)
            && !(options.tuning && workload.is_held_out)
    });
    ensure!(!workloads.is_empty(), "no workload in this build matches {:?}", options.words);
    workloads.sort_by_key(|workload| workload.group);
    let mut texts = Vec::new();
    for workload in &mut workloads {
        let mut text = workload.haystack(&data);
        if workload.group == Group::Everyday {
            text = lines::mixed(&workload.pattern, &text)?;
        }
        if workload.expect.is_none() {
            let answer = engines::regex(&Case::new(workload, &text)).ok().map(|count| count());
            workload.expect = answer;
        }
        texts.push(text);
    }
    let cases: Vec<Case> =
        workloads.iter().zip(&texts).map(|(workload, text)| Case::new(workload, text)).collect();

    let engines = if options.two_threads { engines::ON_TWO_THREADS } else { engines::ALL };
    if let Some(name) = &options.looped {
        return run_alone(
            engines,
            name,
            &cases,
            Duration::from_millis(options.millis.unwrap_or(5000)),
        );
    }
    let results = run(engines, &cases, Duration::from_millis(options.millis.unwrap_or(130)));
    print!("{}", results.markdown());
    for (path, content) in
        [(options.markdown, results.markdown()), (options.svg, chart::svg(&results))]
    {
        if let Some(path) = path {
            fs::write(&path, content)
                .with_context(|| format!("cannot write {}", path.display()))?;
        }
    }
    for Row { workload, outcomes } in &results.rows {
        for engine in [REXA, REGEX] {
            if let Outcome::Counted(answer) = outcomes[engine] {
                bail!(
                    "{} counts {answer} on {}, not {:?}",
                    engines[engine].name,
                    workload.name,
                    workload.expect
                );
            }
        }
    }
    Ok(())
}

fn run<'a>(engines: &'a [Engine], cases: &'a [Case<'a>], budget: Duration) -> Results<'a> {
    let check = |engine: &Engine, case: &'a Case<'a>| {
        let prepared: Prepared = (engine.prepare)(case);
        let job = prepared.map_err(Outcome::Absent)?;
        if Some(job.answer) == case.workload.expect || engine.name == LIMIT {
            Ok(job)
        } else {
            Err(Outcome::Counted(job.answer))
        }
    };
    let mut jobs: Vec<Vec<_>> = cases
        .iter()
        .map(|case| engines.iter().map(|engine| check(engine, case)).collect())
        .collect();
    timing::measure(jobs.iter_mut().flatten().flatten(), budget);
    let rows = cases.iter().zip(jobs).map(|(case, jobs)| Row {
        workload: case.workload,
        outcomes: jobs
            .into_iter()
            .map(|job| job.map_or_else(|other| other, |job| Outcome::Seconds(job.seconds)))
            .collect(),
    });
    Results { engines, rows: rows.collect() }
}

fn run_alone(engines: &[Engine], name: &str, cases: &[Case], budget: Duration) -> Result<()> {
    let Some(engine) = engines.iter().find(|engine| engine.name == name) else {
        bail!(
            "this build has no {name}, only {:?}",
            engines.iter().map(|engine| engine.name).collect::<Vec<_>>()
        );
    };
    let [case] = cases else {
        bail!(
            "--loop takes one workload, not {:?}",
            cases.iter().map(|case| &case.workload.name).collect::<Vec<_>>()
        );
    };
    let mut job = (engine.prepare)(case)
        .map_err(|why| anyhow::anyhow!("{name} on {}: {why}", case.workload.name))?;
    timing::measure([&mut job], budget);
    println!("{name} on {}: {}", case.workload.name, table::time(job.seconds));
    let expect = case.workload.expect;
    ensure!(
        Some(job.answer) == expect || name == LIMIT,
        "it counts {}, not {expect:?}",
        job.answer
    );
    Ok(())
}
