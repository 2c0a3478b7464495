//! Measures what patterns add to a stripped release binary, beside the regex crate. Each figure is the size of a
//! small program, less that of the same program with no pattern.
//!
//! `cargo run --release --bin sizes -- [PART...]` runs the parts named: a group of patterns, or `globs`.

use anyhow::{Result, ensure};
use rexa_bench::{
    program::{Program, kilobytes},
    table::{Table, time},
};
use rexa_test_support::data::workloads::Group;

const GROUPS: [Group; 3] = [Group::LogLines, Group::UserAgents, Group::Scanners];
const GLOBS: usize = 600;

/// Patterns such as the globset crate makes of `**/name/*.ext`, `**/name/**`, `**/*.ext` and `name/**/name.ext`.
fn globs() -> Vec<String> {
    let rng = &mut fastrand::Rng::with_seed(1);
    let mut word =
        |most| String::from_iter((0..rng.usize(most / 2..=most)).map(|_| rng.lowercase()));
    let glob = |index| match index % 6 {
        0..3 => format!(r"^(?:.*/)?{}/[^/]*\.{}$", word(9), word(4)),
        3 => format!(r"^(?:.*/)?{}/.*$", word(9)),
        4 => format!(r"^(?:.*/)?[^/]*\.{}$", word(6)),
        _ => format!(r"^{}/(?:.*/)?{}\.{}$", word(6), word(9), word(4)),
    };
    (0..GLOBS).map(glob).collect()
}

fn main() -> Result<()> {
    let parts = Vec::from_iter(std::env::args().skip(1));
    let known = Vec::from_iter(GROUPS.map(Group::name).into_iter().chain(["globs"]));
    ensure!(parts.iter().all(|part| known.contains(&part.as_str())), "the parts are {known:?}");
    let is_chosen = |name: &str| parts.is_empty() || parts.iter().any(|part| part == name);
    let (program, workloads) = (Program::new()?, rexa_bench::data()?.production());
    let mut table = Table::new(["Patterns", "rexa adds", "For each", "Build time", "regex adds"]);
    let mut row = |name: &str, count: usize, [ours, theirs]: [String; 2]| -> Result<()> {
        let ((theirs, _), (ours, build)) = (program.added(&theirs)?, program.added(&ours)?);
        let cells = [
            kilobytes(ours, 1),
            kilobytes(ours, count),
            time(build.as_secs_f64()),
            kilobytes(theirs, 1),
        ];
        table.row([format!("{count} {name}")].into_iter().chain(cells));
        Ok(())
    };
    for group in GROUPS.into_iter().filter(|group| is_chosen(group.name())) {
        let patterns =
            Vec::from_iter(workloads.iter().filter(|it| it.group == group).map(|it| &it.pattern));
        // rustc can share more within one module, and a program's patterns seldom stand in one.
        let calls = |make: fn(&str) -> String| {
            let call = |(index, pattern): (usize, &&String)| {
                let search = format!("std::hint::black_box(&{}.captures(line));", make(pattern));
                format!(
                    "mod m{index} {{ #[inline(never)] pub fn search(line: &str) {{ {search} }} }} m{index}::search(line);"
                )
            };
            patterns.iter().enumerate().map(call).collect()
        };
        let ours = calls(|pattern| format!("rexa::regex_dfa!({pattern:?})"));
        row(
            group.name(),
            patterns.len(),
            [ours, calls(|pattern| format!("regex::Regex::new({pattern:?}).unwrap()"))],
        )?;
    }
    if is_chosen("globs") {
        let globs = globs();
        let sets = [
            format!("rexa::regex_set!({globs:?})"),
            format!("regex::RegexSet::new({globs:?}).unwrap()"),
        ];
        row("globs, as a set", GLOBS, sets.map(|set| format!("black_box(&{set}.matches(line));")))?;
    }
    println!("{table}");
    Ok(())
}
