//! Builds throwaway crates under a limit, and says what they cost. Unix only.
//!
//! Costs and limits are in CPU time, which other work on the machine hardly changes.

use std::{
    env, fmt, fs,
    path::{Path, PathBuf},
    process::Command,
    time::Duration,
};

const MEMORY_LIMIT_KIB: u64 = 8 << 20;

#[derive(Debug)]
pub enum Failure {
    /// Out of CPU time or memory.
    OverLimit,
    /// What the command wrote to its standard error.
    Error(String),
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::OverLimit => f.write_str("over its limit of CPU time or memory"),
            Self::Error(message) => f.write_str(message),
        }
    }
}

impl std::error::Error for Failure {}

/// A package with one source file, under Cargo's default profiles.
pub struct Scratch {
    folder: PathBuf,
}

impl Scratch {
    /// `dependencies` are lines of a manifest. Their versions are those of the benchmark's lock file.
    pub fn new(folder: &Path, dependencies: &str) -> Self {
        fs::create_dir_all(folder).expect("a writable target folder");
        let scratch = Self { folder: folder.into() };
        let package = "[package]\nname = 'scratch'\nedition = '2024'\n[[bin]]\nname = 'scratch'\npath = 'main.rs'";
        scratch.write(
            "Cargo.toml",
            &format!("[workspace]\n{package}\n[dependencies]\n{dependencies}\n"),
        );
        scratch.write("Cargo.lock", include_str!("../../Cargo.lock"));
        scratch
    }

    pub fn write(&self, file: &str, text: &str) {
        fs::write(self.folder.join(file), text).expect("a writable target folder");
    }

    /// Runs Cargo with `source` as the main file. Dependencies stay built; nothing of the last source does.
    pub fn cargo(
        &self,
        arguments: &[&str],
        source: &str,
        limit: Duration,
    ) -> Result<Duration, Failure> {
        self.write("main.rs", source);
        let incremental = self.folder.join("target/debug/incremental");
        if incremental.exists() {
            fs::remove_dir_all(incremental).expect("a writable target folder");
        }
        let cargo = env::var("CARGO").unwrap_or_else(|_| "cargo".into());
        self.run(
            &[&[cargo.as_str()], arguments, &["--quiet", "--target-dir", "target"]].concat(),
            limit,
        )
    }

    /// Runs a command in the package's folder. The limit holds for each of its processes.
    pub fn run(&self, command: &[&str], limit: Duration) -> Result<Duration, Failure> {
        let script = format!(
            "ulimit -c 0; ulimit -t {}; ulimit -v {MEMORY_LIMIT_KIB}; exec \"$@\"",
            limit.as_secs()
        );
        let before = cpu_time_of_children();
        let mut shell = Command::new("sh");
        shell.args(["-c", &script, "sh"]).args(command).current_dir(&self.folder);
        // Neither an enclosing `cargo clippy` nor CI's settings apply to a user's build.
        shell.env_remove("RUSTC_WORKSPACE_WRAPPER").env_remove("CARGO_INCREMENTAL");
        let output = shell.output().expect("a shell");
        let message = String::from_utf8_lossy(&output.stderr);
        if output.status.success() {
            Ok(cpu_time_of_children() - before)
        } else if output.status.code().is_none() || message.contains("(signal: ") {
            Err(Failure::OverLimit)
        } else {
            Err(Failure::Error(message.into_owned()))
        }
    }
}

fn cpu_time_of_children() -> Duration {
    // SAFETY: `rusage` holds only integers, and the pointer is to a live one.
    let usage = unsafe {
        let mut usage: libc::rusage = std::mem::zeroed();
        libc::getrusage(libc::RUSAGE_CHILDREN, &mut usage);
        usage
    };
    let duration =
        |time: libc::timeval| Duration::new(time.tv_sec as u64, time.tv_usec as u32 * 1000);
    duration(usage.ru_utime) + duration(usage.ru_stime)
}
