//! Every match of any rule in a whole text.

use crate::{BUDGET, lists::List};
use anyhow::{Result, ensure};
use regex_automata::{meta, nfa::thompson::WhichCaptures};
use rexa_bench::{
    table::{Table, ratio, time},
    timing::{Job, measure},
};

/// The texts that the rules were not listed with.
const OTHER_TEXTS: [&str; 3] = ["unstructured-to-json.log", "en-sampled.txt", "ru-sampled.txt"];

/// The meta engine takes half a minute for each megabyte.
const MOST_LINES: usize = 1000;

pub fn speeds(list: &List, ours: &rexa::RegexList) -> Result<Table> {
    // With room for every group, its simulation would take gigabytes.
    let config = meta::Config::new().nfa_size_limit(None).which_captures(WhichCaptures::Implicit);
    let meta = meta::Builder::new().configure(config).build_many(&list.patterns)?;
    let hyperscan = hyperscan(&list.patterns)?;
    let data = rexa_bench::data()?;
    let beginning = |text: String| String::from_iter(text.split_inclusive('\n').take(MOST_LINES));
    let others = OTHER_TEXTS.map(|file| (file, beginning(data.text(&format!("haystacks/{file}")))));
    let texts = list.texts.iter().map(|text| ("Code", text));
    let mut table = Table::new([
        "`find_iter`",
        "Bytes",
        "Matches",
        "rexa",
        "Speed beside meta",
        "Beside Hyperscan",
    ]);
    for (name, text) in texts.chain(others.iter().map(|(file, text)| (*file, text))) {
        let expected = meta.find_iter(text).map(|it| (it.pattern().as_usize(), it.range()));
        ensure!(
            ours.find_iter(text).map(|(rule, it)| (rule, it.range())).eq(expected),
            "unequal in {name}"
        );
        let mut jobs = vec![
            Job::new(|| ours.find_iter(text).count()),
            Job::new(|| meta.find_iter(text).count()),
        ];
        jobs.extend(hyperscan.as_ref().map(|count| Job::new(|| count(text))));
        measure(&mut jobs, BUDGET);
        let speed = |peer: usize| {
            jobs.get(peer).map_or("n/a".into(), |it| ratio(it.seconds / jobs[0].seconds))
        };
        let [bytes, matches] = [text.len(), jobs[0].answer].map(|count| count.to_string());
        table.row([name.into(), bytes, matches, time(jobs[0].seconds), speed(1), speed(2)]);
    }
    Ok(table)
}

type Count = Box<dyn Fn(&str) -> usize>;

#[cfg(not(feature = "hyperscan"))]
fn hyperscan(_: &[String]) -> Result<Option<Count>> {
    Ok(None)
}

/// It has only the patterns that it takes, with ASCII classes, and reports ends alone. rexa has all.
#[cfg(feature = "hyperscan")]
fn hyperscan(patterns: &[String]) -> Result<Option<Count>> {
    use hyperscan::prelude::*;

    let is_taken = |pattern: &Pattern| pattern.build::<hyperscan::BlockMode>().is_ok();
    let taken = patterns.iter().filter_map(|text| Pattern::new(&text[..]).ok()).filter(is_taken);
    let taken = Patterns::from_iter(taken);
    println!("Hyperscan takes {} of {} patterns.\n", taken.len(), patterns.len());
    let database: BlockDatabase = taken.build()?;
    let scratch = database.alloc_scratch()?;
    Ok(Some(Box::new(move |text| {
        let mut count = 0;
        let on_match = |_, _, _, _| {
            count += 1;
            Matching::Continue
        };
        database.scan(text, &scratch, on_match).expect("the scan is never stopped");
        count
    })))
}
