//! A crate under `target/`, with a program for each batch that is under way.

use std::{
    env, fs, io,
    path::{Path, PathBuf},
    process::{Command, Output},
};

/// The programs are built as cheaply as can be. The macros and the oracles are built once, and optimised.
const PROFILE: &str = "[profile.dev]\ndebug = false\nincremental = false\n\
                       [profile.dev.package]\n'*'.opt-level = 1\nrexa-compiler.opt-level = 2\n";

pub struct Scratch {
    folder: PathBuf,
}

impl Scratch {
    /// Builds the dependencies.
    pub fn new() -> io::Result<Self> {
        let here = Path::new(env!("CARGO_MANIFEST_DIR"));
        let [root, corpus, support] = ["../..", "../corpus", "../support"].map(|it| here.join(it));
        let folder = root.join("target/fresh");
        fs::create_dir_all(folder.join("src/bin"))?;
        let manifest = format!(
            "[workspace]\n[package]\nname = 'batches'\nedition = '2024'\n{PROFILE}[dependencies]\n\
             rexa.path = {root:?}\nrexa-corpus-tests.path = {corpus:?}\nrexa-test-fresh.path = {here:?}\n\
             rexa-test-support.path = {support:?}\n"
        );
        fs::write(folder.join("Cargo.toml"), manifest)?;
        fs::copy(root.join("Cargo.lock"), folder.join("Cargo.lock"))?;
        fs::write(folder.join("src/lib.rs"), "")?;
        let scratch = Self { folder };
        match scratch.cargo_build().arg("--lib").status()?.success() {
            true => Ok(scratch),
            false => Err(io::Error::other("the dependencies did not build")),
        }
    }

    /// The case at index `i` stands on line `i + 2`.
    pub fn write(&self, slot: usize, seed: u64, cases: &[(u64, String)]) -> io::Result<()> {
        let lines = cases.iter().map(|(number, source)| format!("({number}, {source}),\n"));
        let program = format!(
            "#![allow(warnings)] use rexa_test_fresh::Built; static CASES: &[(u64, Built)] = &[\n{}];\n\
             fn main() {{ rexa_test_fresh::check_all({seed}, CASES) }}\n",
            String::from_iter(lines)
        );
        fs::write(self.folder.join(source_file(slot)), program)
    }

    /// Builds the first `slots` programs side by side.
    pub fn build(&self, slots: usize) -> io::Result<Output> {
        let programs = (0..slots).map(|slot| format!("--bin=batch{slot}"));
        self.cargo_build().args(["--keep-going", "--message-format=short"]).args(programs).output()
    }

    pub fn run(&self, slot: usize) -> io::Result<Output> {
        let program = format!("target/debug/batch{slot}{}", env::consts::EXE_SUFFIX);
        Command::new(self.folder.join(program)).output()
    }

    fn cargo_build(&self) -> Command {
        let mut cargo = Command::new(env::var_os("CARGO").unwrap_or("cargo".into()));
        cargo.args(["build", "--quiet", "--target-dir", "target"]).current_dir(&self.folder);
        // The corpus's build script watches these, and nothing that it writes is used here.
        cargo.env_remove("REXA_DATA").env_remove("REXA_THOROUGH");
        cargo
    }
}

fn source_file(slot: usize) -> String {
    format!("src/bin/batch{slot}.rs")
}

/// The index of each case at which rustc reports an error in one program, with the report.
pub fn errors_in(slot: usize, report: &str) -> impl Iterator<Item = (usize, &str)> {
    let place = source_file(slot) + ":";
    report.lines().filter(|line| line.contains(": error")).filter_map(move |line| {
        let number: usize = line.strip_prefix(&place)?.split(':').next()?.parse().ok()?;
        Some((number.checked_sub(2)?, line))
    })
}
