//! Prints a run's slowest cases with their plans, and its figures by method and by kind of case.

use crate::{
    cases::{Case, Family, Method},
    peers,
};
use rexa_bench::table::{Table, geometric_mean, ratio, time};
use rexa_compiler::set::SetPlan;
use std::collections::BTreeMap;

pub struct Timed<'c> {
    pub index: usize,
    pub case: &'c Case,
    pub seconds: f64,
    pub peer_seconds: f64,
}

impl Timed<'_> {
    pub fn speed(&self) -> f64 {
        self.peer_seconds / self.seconds
    }
}

pub fn case(timed @ Timed { index, case, seconds, .. }: &Timed) -> anyhow::Result<String> {
    let Case { pattern, method, origin, source, lines, .. } = case;
    let matching = peers::matching_lines(case)?;
    let bytes: usize = lines.iter().map(String::len).sum();
    Ok(format!(
        "{} case {index}: {method:?}, {origin}, on {source}; {} for {bytes} bytes; {matching} of {} lines match\n    {pattern}\n    {}",
        ratio(timed.speed()),
        time(*seconds),
        lines.len(),
        plan(case)?
    ))
}

pub fn refusal(index: usize, case @ Case { pattern, method, origin, .. }: &Case) -> String {
    let error = case.refusal().map(|error| error.to_string()).unwrap_or_default();
    let cause = error.lines().next().unwrap_or_default();
    format!("refused case {index}: {method:?}, {origin}\n    {pattern}\n    {cause}")
}

fn plan(case: &Case) -> anyhow::Result<String> {
    if case.family == Family::Sets {
        let SetPlan { unions, standalones, sieves, .. } = case.set_plan()?;
        let sieved = if sieves.is_some() { " behind a sieve" } else { "" };
        return Ok(format!(
            "{} union DFAs, and {} patterns{sieved}",
            unions.len(),
            standalones.len()
        ));
    }
    let plan = case.plan()?;
    Ok(match case.method {
        Method::IsMatch | Method::RegexMatch => plan.is_match.in_words(),
        Method::IsFullMatch => plan.is_full_match.in_words(),
        Method::FindPrefix => plan.find_prefix.in_words(),
        Method::ShortestMatch | Method::Find | Method::FindIterWhole | Method::Split => {
            plan.find.in_words()
        }
        _ => plan.captures.in_words(),
    })
}

pub fn summary(all: &[Timed]) -> Table {
    let mut table =
        Table::new(["Cases", "Count", "Geometric mean", "Below 0.9x", "Below 0.33x", "Lowest"]);
    let labels: [fn(&Case) -> String; 4] = [
        |case| format!("{:?}", case.method),
        |case| case.origin.into(),
        |case| if case.is_foreign { "foreign text" } else { "own text" }.into(),
        |_| "all".into(),
    ];
    for label in labels {
        let mut speeds = BTreeMap::<String, Vec<f64>>::new();
        all.iter()
            .for_each(|timed| speeds.entry(label(timed.case)).or_default().push(timed.speed()));
        for (name, speeds) in speeds {
            let below = |bound| speeds.iter().filter(|&&speed| speed < bound).count();
            table.row([
                name,
                speeds.len().to_string(),
                geometric_mean(speeds.iter().copied()).map(ratio).unwrap_or_default(),
                format!("{} ({:.1}%)", below(0.9), 100.0 * below(0.9) as f64 / speeds.len() as f64),
                below(0.33).to_string(),
                ratio(speeds.iter().copied().fold(f64::INFINITY, f64::min)),
            ]);
        }
    }
    table
}
