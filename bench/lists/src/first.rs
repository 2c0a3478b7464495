//! The first rule that matches each line, and its groups.

use crate::{BUDGET, lists::List};
use anyhow::{Result, ensure};
use rexa_bench::{
    table::{Table, geometric_mean, ratio, time},
    timing::{Job, measure},
};
use std::ops::Range;

fn digest(rule: usize, groups: impl Iterator<Item = Option<Range<usize>>>) -> usize {
    let of_group = |group: Option<Range<usize>>| group.map_or(0, |it| 1 + it.start + 977 * it.end);
    groups.fold(rule + 1, |sum, group| sum.wrapping_mul(31).wrapping_add(of_group(group)))
}

pub fn speeds(lists: &[(&List, &rexa::RegexList)]) -> Result<Table> {
    let mut table = Table::new([
        "`first_captures`",
        "Rules",
        "rexa",
        "regex-filtered",
        "`RegexSet`",
        "A loop",
        "Speed",
    ]);
    let mut speeds = Vec::new();
    for &(List { name, patterns, texts }, ours) in lists {
        let filtered = regex_filtered::Builder::new().push_all(patterns)?.build()?;
        let (regexes, set) = (
            filtered.regexes(),
            regex::RegexSetBuilder::new(patterns).size_limit(1 << 30).build()?,
        );
        let groups_of = |rule: usize, line: &str| {
            let groups = regexes[rule].captures(line)?;
            Some(digest(rule, groups.iter().map(|group| group.map(|it| it.range()))))
        };
        let sum = |first: &dyn Fn(&str) -> Option<usize>| {
            texts.iter().fold(0, |sum: usize, line| sum.rotate_left(1) ^ first(line).unwrap_or(0))
        };
        let mut jobs = [
            Job::new(|| {
                sum(&|line| {
                    let (rule, groups) = ours.first_captures(line)?;
                    Some(digest(rule, groups.iter().map(|group| group.map(|it| it.range()))))
                })
            }),
            Job::new(|| sum(&|line| groups_of(filtered.matching(line).next()?.0, line))),
            Job::new(|| sum(&|line| groups_of(set.matches(line).iter().next()?, line))),
            Job::new(|| {
                sum(&|line| groups_of(regexes.iter().position(|it| it.is_match(line))?, line))
            }),
        ];
        ensure!(jobs.iter().all(|job| job.answer == jobs[3].answer), "unequal answers for {name}");
        measure(&mut jobs, BUDGET);
        let fastest_peer = jobs[1..].iter().map(|job| job.seconds).fold(f64::INFINITY, f64::min);
        speeds.push(fastest_peer / jobs[0].seconds);
        let times = jobs.iter().map(|job| time(job.seconds / texts.len() as f64));
        let speed = ratio(fastest_peer / jobs[0].seconds);
        table.row(
            [name.clone(), patterns.len().to_string()].into_iter().chain(times).chain([speed]),
        );
    }
    let mean = geometric_mean(speeds.into_iter()).map(ratio).unwrap_or_default();
    table.row(["Geometric mean", "", "", "", "", "", &mean]);
    Ok(table)
}
