//! Compiles each seeded pattern once in each configuration, and compares it with an oracle on many
//! haystacks. A seed and a case's number settle all that the case does.

mod kinds;
mod look_around;
mod many;
mod production;
mod regexes;
mod supervisor;
mod worker;

use std::{env, process::ExitCode, time::Duration};

const USAGE: &str = "usage: campaign SECONDS SEED THREADS\n       campaign cases SEED FIRST COUNT";

fn main() -> ExitCode {
    let words = Vec::from_iter(env::args().skip(1));
    let is_worker = words.first().is_some_and(|word| word == "cases");
    let numbers: Result<Vec<u64>, _> =
        words[is_worker.into()..].iter().map(|word| word.parse()).collect();
    match (is_worker, numbers.as_deref()) {
        (true, Ok(&[seed, first, count])) => {
            worker::run(seed, first..first + count);
            ExitCode::SUCCESS
        }
        (false, Ok(&[seconds, seed, threads @ 1..=u64::MAX])) => {
            supervisor::run(Duration::from_secs(seconds), seed, threads)
        }
        _ => {
            eprintln!("{USAGE}");
            ExitCode::from(2)
        }
    }
}
