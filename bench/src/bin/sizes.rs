//! Measures what patterns add to a stripped release binary, beside the regex crate. Each figure is the size of a
//! small program, less that of the same program with no pattern.
//!
//! `cargo run --release --bin sizes -- [PART...]` runs the parts named: a group of patterns, or `globs`.

use anyhow::{Context, Result, ensure};
use rexa_bench::table::{Table, time};
use rexa_bench_scratch::Scratch;
use rexa_test_support::data::workloads::Group;
use std::{fs, path::Path, time::Duration};

const GROUPS: [Group; 3] = [Group::LogLines, Group::UserAgents, Group::Scanners];
const GLOBS: usize = 600;
const LIMIT: Duration = Duration::from_secs(600);

/// A user's crate that depends on rexa and on regex.
struct Program {
    scratch: Scratch,
    binary: std::path::PathBuf,
    empty: (u64, Duration),
}

impl Program {
    fn new() -> Result<Self> {
        let bench = Path::new(env!("CARGO_MANIFEST_DIR"));
        let folder = bench.join("target/sizes");
        let manifest = format!(
            "regex = '1'\nrexa = {{ path = {:?} }}\n[profile.release]\nstrip = true",
            bench.join("..")
        );
        let (scratch, binary) =
            (Scratch::new(&folder, &manifest), folder.join("target/release/scratch"));
        let mut program = Self { scratch, binary, empty: (0, Duration::ZERO) };
        program.added("")?;
        program.empty = program.added("")?;
        Ok(program)
    }

    /// The bytes and the CPU time that `statements` add. They have a `line` to search.
    fn added(&self, statements: &str) -> Result<(u64, Duration)> {
        let source = format!(
            "use std::hint::black_box;
            fn main() {{ let line = &std::env::args().collect::<String>(); black_box(line); {statements} }}"
        );
        let time = self
            .scratch
            .cargo(&["build", "--release"], &source, LIMIT)
            .context("the build failed")?;
        Ok((fs::metadata(&self.binary)?.len() - self.empty.0, time.saturating_sub(self.empty.1)))
    }
}

fn kilobytes(bytes: u64, count: usize) -> String {
    format!("{:.1} KB", bytes as f64 / 1000.0 / count as f64)
}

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
        let calls = |make: fn(&str) -> String| {
            let call = |pattern: &&String| format!("black_box(&{}.captures(line));", make(pattern));
            patterns.iter().map(call).collect()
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
