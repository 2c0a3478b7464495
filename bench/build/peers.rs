//! The peers that compile patterns at build time. Each pattern is first built alone under a limit,
//! so that one which a peer refuses, or never finishes, cannot stop the benchmark's own build.

use crate::{Entry, dialect, out_dir, re2c};
use rexa_bench_scratch::{Failure, Scratch};
use rexa_test_support::data::workloads::{Group, Workload};
use std::{
    fs,
    hash::{DefaultHasher, Hash, Hasher},
    time::Duration,
};

const PATTERN_LIMIT: Duration = Duration::from_secs(15);
const DEPENDENCY_LIMIT: Duration = Duration::from_secs(600);

/// What a module's source may use of the benchmark's `Input`.
const TRIAL_MAIN: &str = "
    pub struct View<'a, T: ?Sized> { text: &'a T, lines: Vec<&'a T> }
    pub struct Input<'a> { str: View<'a, str>, bytes: View<'a, [u8]> }
    fn main() { std::hint::black_box(run as fn(&Input) -> usize); }";

pub struct Peer {
    pub name: &'static str,
    is_crate: bool,
    source: fn(&Scratch, &Workload) -> Entry,
}

pub const ALL: &[Peer] = &[
    Peer { name: "ere", is_crate: true, source: ere },
    Peer { name: "safe-regex", is_crate: true, source: safe_regex },
    Peer { name: "proc-macro-regex", is_crate: true, source: proc_macro_regex },
    Peer {
        name: "re2c",
        is_crate: false,
        source: |scratch, workload| re2c::source(scratch, workload, PATTERN_LIMIT),
    },
];

impl Peer {
    pub fn scratch(&self) -> Scratch {
        let dependency = if self.is_crate { format!("{} = '*'", self.name) } else { String::new() };
        let scratch = Scratch::new(&out_dir().join(self.name), &dependency);
        if let Err(failure) =
            scratch.cargo(&["build", "--release"], "fn main() {}", DEPENDENCY_LIMIT)
        {
            panic!("cannot build {}: {failure}", self.name);
        }
        scratch
    }

    pub fn entry(&self, scratch: &Scratch, workload: &Workload) -> Entry {
        let source = (self.source)(scratch, workload)?;
        // Trials are slow, so their verdicts are kept for the script's next run.
        let mut hasher = DefaultHasher::new();
        source.hash(&mut hasher);
        let kept = out_dir().join(self.name).join(format!("{:x}.verdict", hasher.finish()));
        let verdict = fs::read_to_string(&kept).unwrap_or_else(|_| {
            match scratch.cargo(
                &["build", "--release"],
                &format!("{source}{TRIAL_MAIN}"),
                PATTERN_LIMIT,
            ) {
                Ok(_) => "builds".into(),
                Err(Failure::OverLimit) => "over limit".into(),
                Err(Failure::Error(message)) => format!("{}: {message}", workload.name),
            }
        });
        fs::write(kept, &verdict).expect("a writable OUT_DIR");
        match verdict.as_str() {
            "builds" => Ok(source),
            "over limit" => Err("build too slow"),
            _ => Err("refused"),
        }
    }
}

/// These crates cannot iterate over matches, so they run the validators alone.
fn validator(workload: &Workload, setup: &str, haystack: &str, test: &str) -> Entry {
    if workload.group != Group::Validate {
        return Err("n/a");
    }
    Ok(format!(
        "pub fn run(input: &Input) -> usize {{ {setup} input.{haystack}.lines.iter().filter(|line| {test}).count() }}"
    ))
}

fn ere(_: &Scratch, workload: &Workload) -> Entry {
    // POSIX has no group that does not capture, and only ASCII's counterparts of `\d` and `\w`.
    let spellings =
        [("(?:", "("), (r"\d", "[0-9]"), (r"[\w", "[0-9A-Za-z_"), (r"\w", "[0-9A-Za-z_]")];
    let pattern = spellings
        .iter()
        .fold(workload.pattern.clone(), |pattern, (from, to)| pattern.replace(from, to));
    let groups =
        1 + dialect::parse(&pattern, true).ok_or("n/a")?.properties().explicit_captures_len();
    let setup = format!("const RE: ere::Regex<{groups}> = ere::compile_regex!({pattern:?});");
    validator(workload, &setup, "str", "RE.test(line)")
}

fn safe_regex(_: &Scratch, workload: &Workload) -> Entry {
    // It knows bytes alone, so `\d` and `\w` become their ASCII selves.
    let whole = dialect::between_anchors(&workload.pattern).ok_or("n/a")?;
    let hir = dialect::parse(whole, false).ok_or("refused")?;
    let pattern = dialect::SAFE_REGEX.spell(&hir).ok_or("refused")?;
    validator(
        workload,
        &format!("let matcher = safe_regex::regex!(br\"{pattern}\");"),
        "bytes",
        "matcher.is_match(line)",
    )
}

fn proc_macro_regex(_: &Scratch, workload: &Workload) -> Entry {
    validator(
        workload,
        &format!("proc_macro_regex::regex!(is_match {:?});", workload.pattern),
        "str",
        "is_match(line)",
    )
}
