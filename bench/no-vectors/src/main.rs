//! With rexa's default features off, measures the planner's choice for each `search` workload beside
//! `engine = table`: by `find_iter` over the text, and by `is_match` on each line. Unequal answers fail the run.

#[allow(dead_code, reason = "the other benchmarks use the rest")]
#[path = "../../src/table.rs"]
mod table;
#[allow(dead_code, reason = "the other benchmarks use the rest")]
#[path = "../../src/timing.rs"]
mod timing;

use anyhow::{Context, Result, ensure};
use rexa_test_support::data::Data;
use std::time::Duration;
use table::{Table, geometric_mean, ratio};
use timing::{Job, measure};

const BUDGET: Duration = Duration::from_millis(30);
const METHODS: [&str; 2] = ["find_iter", "line by line"];

type Count = fn(&[&[u8]]) -> usize;

#[allow(unused_macros, reason = "there are no rows without the data")]
macro_rules! row {
    ($name:literal, $pattern:literal) => {
        ($name, [row!(@ $pattern, auto), row!(@ $pattern, table)])
    };
    (@ $pattern:literal, $engine:ident) => {{
        static REGEX: rexa::bytes::Regex = rexa::bytes::regex_dfa!($pattern, engine = $engine);
        [|text| REGEX.find_iter(text[0]).count(), |lines| lines.iter().filter(|line| REGEX.is_match(line)).count()]
    }};
}

/// A workload's name, and for each engine its methods.
static ROWS: &[(&str, [[Count; METHODS.len()]; 2])] =
    include!(concat!(env!("OUT_DIR"), "/rows.rs"));

fn main() -> Result<()> {
    let data = Data::from_env().context("set REXA_DATA to the folder that holds workloads.json")?;
    let workloads = data.workloads();
    let mut table = Table::new(["auto over table"].into_iter().chain(METHODS));
    let mut ratios = METHODS.map(|_| Vec::new());
    for (name, engines) in ROWS {
        let text = workloads
            .iter()
            .find(|it| it.name == *name)
            .context("the data has changed")?
            .haystack(&data);
        let inputs = [vec![text.as_bytes()], text.lines().map(str::as_bytes).collect()];
        let mut cells = vec![name.to_string()];
        for (method, input) in inputs.iter().enumerate() {
            let mut jobs = engines.map(|methods| Job::new(move || methods[method](input)));
            ensure!(jobs[0].answer == jobs[1].answer, "the engines differ on {name}");
            measure(&mut jobs, BUDGET);
            let speed = jobs[1].seconds / jobs[0].seconds;
            ratios[method].push(speed);
            cells.push(ratio(speed));
        }
        table.row(cells);
    }
    let summary = |name: &str, of: fn(Vec<f64>) -> Option<f64>| {
        [name.to_owned()]
            .into_iter()
            .chain(ratios.clone().map(|ratios| of(ratios).map(ratio).unwrap_or_default()))
    };
    table.row(summary("geometric mean", |ratios| geometric_mean(ratios.into_iter())));
    table.row(summary("lowest", |ratios| ratios.into_iter().reduce(f64::min)));
    println!("{table}");
    Ok(())
}
