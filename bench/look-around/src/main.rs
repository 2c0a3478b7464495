//! Look-around beside fancy-regex and PCRE2's JIT: tokenizers, production patterns, and inputs that make a
//! backtracker quadratic or exponential.

mod growth;

use anyhow::{Context, Result, ensure};
use rexa_bench::{
    table::{Table, ratio, time},
    timing::{Job, measure},
};
use rexa_test_support::data::Data;
use std::{ops::Range, time::Duration};

const BUDGET: Duration = Duration::from_millis(30);
const TEXTS: [&str; 3] = ["en", "ru", "zh"];
const TEXT_BYTES: usize = 200_000;

/// A sum that changes if any span does.
fn digest(spans: impl Iterator<Item = Range<usize>>) -> usize {
    spans.fold(0, |sum: usize, span| sum.wrapping_mul(31).wrapping_add(span.start << 20 ^ span.end))
}

macro_rules! pieces {
    ($regex:ident, $text:ident) => {
        digest($regex.find_iter($text).map(|piece| piece.range()))
    };
}

macro_rules! groups {
    ($regex:ident, $text:ident) => {
        $regex
            .captures($text)
            .map_or(0, |all| digest(all.iter().flatten().map(|group| group.range())))
    };
}

include!(concat!(env!("OUT_DIR"), "/regexes.rs"));

type Work = Box<dyn Fn(&str) -> usize>;

/// fancy-regex first, and rexa second.
fn engines(pattern: &str, rexa: fn(&str) -> usize, wants_groups: bool) -> Result<Vec<Work>> {
    let fancy = fancy_regex::Regex::new(pattern)?;
    let fancy = move |text: &str| match wants_groups {
        true => {
            let found = fancy.captures(text).expect("fancy-regex stays within its limits");
            found.map_or(0, |all| digest(all.iter().flatten().map(|group| group.range())))
        }
        false => digest(fancy.find_iter(text).flatten().map(|piece| piece.range())),
    };
    Ok([Box::new(fancy) as Work, Box::new(rexa)]
        .into_iter()
        .chain(pcre2(pattern, wants_groups))
        .collect())
}

#[cfg(not(feature = "pcre2"))]
fn pcre2(_: &str, _: bool) -> Option<Work> {
    None
}

#[cfg(feature = "pcre2")]
fn pcre2(pattern: &str, wants_groups: bool) -> Option<Work> {
    let mut builder = pcre2::bytes::RegexBuilder::new();
    // Groups are wanted of log lines, which are ASCII. It gets its fastest mode there.
    builder.utf(!wants_groups).ucp(!wants_groups).jit(true).max_jit_stack_size(Some(10 << 20));
    let regex = builder.build(pattern).ok()?;
    let locations = std::cell::RefCell::new(regex.capture_locations());
    Some(Box::new(move |text| {
        if !wants_groups {
            return digest(
                regex.find_iter(text.as_bytes()).flatten().map(|piece| piece.start()..piece.end()),
            );
        }
        let locations = &mut *locations.borrow_mut();
        let found = regex.captures_read(locations, text.as_bytes()).ok().flatten();
        found.map_or(0, |_| {
            digest(
                (0..locations.len())
                    .filter_map(|index| locations.get(index))
                    .map(|(start, end)| start..end),
            )
        })
    }))
}

/// A row for each workload, and the geometric means.
fn compare(title: &str, workloads: &[(String, Vec<Work>, Vec<String>)]) -> Result<Table> {
    let mut jobs = Vec::from_iter(workloads.iter().map(|(_, engines, texts)| {
        Vec::from_iter(engines.iter().map(|work| {
            Job::new(|| texts.iter().map(|text| work(text)).fold(0, usize::wrapping_add))
        }))
    }));
    measure(jobs.iter_mut().flatten(), BUDGET);
    let mut table = Table::new([title, "fancy-regex's time", "rexa", "pcre2-jit"]);
    let mut logs = [Vec::new(), Vec::new()];
    for ((name, ..), jobs) in workloads.iter().zip(&jobs) {
        ensure!(jobs[1].answer == jobs[0].answer, "rexa and fancy-regex differ on {name}");
        let [rexa, pcre2] = [1, 2].map(|engine| match jobs.get(engine) {
            Some(job) if job.answer == jobs[0].answer => {
                logs[engine - 1].push((jobs[0].seconds / job.seconds).ln());
                ratio(jobs[0].seconds / job.seconds)
            }
            Some(_) => "differs".to_owned(),
            None => "n/a".to_owned(),
        });
        table.row([name.clone(), time(jobs[0].seconds), rexa, pcre2]);
    }
    let mean = |logs: Vec<f64>| {
        if logs.is_empty() {
            "n/a".to_owned()
        } else {
            ratio((logs.iter().sum::<f64>() / logs.len() as f64).exp())
        }
    };
    let [rexa, pcre2] = logs.map(mean);
    table.row(["geometric mean".to_owned(), String::new(), rexa, pcre2]);
    Ok(table)
}

fn main() -> Result<()> {
    let data =
        Data::from_env().context("REXA_DATA must name the folder that holds look-around.json")?;
    let (all, mut tokenizers, mut production) = (data.look_around(), Vec::new(), Vec::new());
    for (tokenizer, &rexa) in all.tokenizers.iter().zip(TOKENIZERS) {
        for language in TEXTS {
            let mut text = data.text(&format!("haystacks/{language}-sampled.txt"));
            ensure!(
                engines(&tokenizer.pattern, rexa, false)?[0](&text) == rexa(&text),
                "{} differs on {language}",
                tokenizer.name
            );
            text.truncate(text.floor_char_boundary(TEXT_BYTES));
            tokenizers.push((
                format!("{}/{language}", tokenizer.name),
                engines(&tokenizer.pattern, rexa, false)?,
                vec![text],
            ));
        }
    }
    for (index, (case, &rexa)) in all.production.iter().zip(PRODUCTION).enumerate() {
        let lines = case.runs.iter().map(|(line, _)| line.clone()).collect();
        production.push((index.to_string(), engines(&case.pattern, rexa, true)?, lines));
    }
    println!("Ratios are multiples of fancy-regex's speed.\n");
    println!(
        "{}\n{}\n{}",
        compare("tokenizers", &tokenizers)?,
        compare("production", &production)?,
        growth::table()
    );
    Ok(())
}
