//! Text on which a lazy DFA needs a new state for nearly every byte, so that its cache fills again and again.

use anyhow::{Result, ensure};
use rexa::bytes::{Regex, regex_dfa};
use rexa_bench::{
    table::{Table, ratio, time},
    timing::{Job, measure},
};
use std::time::Duration;

pub const NAME: &str = "thrashing";
/// Its DFA has a state for each way to place `a`s among the last 25 bytes.
static REGEX: Regex = regex_dfa!("a[ab]{24}[^ab]");
/// The shorter already fills the cache several times.
const LENGTHS: [usize; 2] = [200_000, 2_000_000];
const BUDGET: Duration = Duration::from_millis(1500);

/// Prints the growth, and the time for text of few states before and after. Gives the growth.
pub fn report() -> Result<f64> {
    let peer = regex::bytes::Regex::new(REGEX.as_str())?;
    let rng = &mut fastrand::Rng::with_seed(1);
    let random = Vec::from_iter((0..LENGTHS[1]).map(|_| if rng.bool() { b'a' } else { b'b' }));
    let ordinary = random[..100].repeat(LENGTHS[0] / 100);

    let mut table = Table::new(["Text", "Bytes", "rexa", "regex"]);
    let mut row = |name: &str, text: &[u8]| {
        let mut jobs =
            [Job::new(|| REGEX.find_iter(text).count()), Job::new(|| peer.find_iter(text).count())];
        ensure!(jobs[0].answer == jobs[1].answer, "{REGEX} finds other matches in {name} text");
        measure(&mut jobs, BUDGET);
        let [ours, theirs] = jobs.map(|job| job.seconds);
        table.row([name.into(), text.len().to_string(), time(ours), time(theirs)]);
        Ok(ours)
    };
    row("ordinary", &ordinary)?;
    let short = row(NAME, &random[..LENGTHS[0]])?;
    let growth = row(NAME, &random)? / short;
    row("ordinary, afterwards", &ordinary)?;
    println!("{table}Growth while {NAME}: {}\n", ratio(growth));
    Ok(growth)
}
