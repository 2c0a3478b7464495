//! Prints a run's slowest cases with their plans, and its figures by method and by kind of case.

use crate::{
    answers::anchored_as_needed,
    cases::{Case, Method},
};
use rexa_bench::table::{Table, geometric_mean, ratio, time};
use rexa_compiler::{Options, syntax::Mode};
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
    let regex = regex::Regex::new(&anchored_as_needed(case))?;
    let matching = lines.iter().filter(|line| regex.is_match(line)).count();
    let bytes: usize = lines.iter().map(String::len).sum();
    Ok(format!(
        "{} case {index}: {method:?}, {origin}, on {source}; {} for {bytes} bytes; {matching} of {} lines match\n    {pattern}\n    {}",
        ratio(timed.speed()),
        time(*seconds),
        lines.len(),
        plan(case)?
    ))
}

fn plan(case: &Case) -> anyhow::Result<String> {
    let is_in_macro = matches!(case.method, Method::RegexMatch | Method::FromRegex);
    let pattern = if is_in_macro { &anchored_as_needed(case) } else { &case.pattern };
    let plan = rexa_compiler::compile(pattern, Mode::Str, Options::default())?;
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
            let below = |bound| speeds.iter().filter(|&&speed| speed < bound).count().to_string();
            table.row([
                name,
                speeds.len().to_string(),
                geometric_mean(speeds.iter().copied()).map(ratio).unwrap_or_default(),
                below(0.9),
                below(0.33),
                ratio(speeds.iter().copied().fold(f64::INFINITY, f64::min)),
            ]);
        }
    }
    table
}
