//! What some statements add to a stripped release binary, and to the time that it takes to build.

use anyhow::{Context, Result};
use rexa_bench_scratch::Scratch;
use std::{fs, path::Path, time::Duration};

const LIMIT: Duration = Duration::from_secs(600);

/// A user's crate that depends on rexa and on regex.
pub struct Program {
    scratch: Scratch,
    binary: std::path::PathBuf,
    empty: (u64, Duration),
}

impl Program {
    pub fn new() -> Result<Self> {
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
    pub fn added(&self, statements: &str) -> Result<(u64, Duration)> {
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

pub fn kilobytes(bytes: u64, count: usize) -> String {
    format!("{:.1} KB", bytes as f64 / 1000.0 / count as f64)
}
