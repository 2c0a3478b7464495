//! Measures lists of rules beside their peers. Unequal answers fail the run.

mod costs;
mod first;
mod lists;
mod scan;

use anyhow::{Result, bail};
use rexa_bench::{
    table::time,
    timing::{Job, measure},
};
use std::time::Duration;

const USAGE: &str = "cargo run --release -p rexa-bench-lists [-- costs | -- loop LIST]";
const BUDGET: Duration = Duration::from_millis(500);

include!(concat!(env!("OUT_DIR"), "/lists.rs"));

fn main() -> Result<()> {
    let all = lists::all(&rexa_bench::data()?);
    let built = |list: &lists::List| BUILT.iter().find(|it| it.0 == list.name).map(|it| &it.1);
    let (scanners, ordered): (Vec<_>, Vec<_>) = all
        .iter()
        .filter_map(|list| Some((list, built(list)?)))
        .partition(|it| it.0.name == lists::SCANNERS);
    match &Vec::from_iter(std::env::args().skip(1))[..] {
        [] => {
            println!("{}", first::speeds(&ordered)?);
            for (list, ours) in scanners {
                println!("{}", scan::speeds(list, ours)?);
            }
        }
        [part] if part == "costs" => println!("{}", costs::of(ordered.iter().map(|it| it.0))?),
        [part, name] if part == "loop" => {
            let chosen = ordered.iter().chain(&scanners).filter(|it| it.0.name.contains(name));
            for &(list, ours) in chosen {
                let count = |text: &String| match list.name == lists::SCANNERS {
                    true => ours.find_iter(text).count(),
                    false => ours.first_captures(text).map_or(0, |it| it.0),
                };
                let mut job = Job::new(|| list.texts.iter().map(count).sum());
                measure([&mut job], BUDGET);
                println!("{}: {}", list.name, time(job.seconds / list.texts.len() as f64));
            }
        }
        _ => bail!("usage: {USAGE}"),
    }
    Ok(())
}
