//! Counts what passed, failed and was left out, and says so even where Cargo captures a test's output.

use rexa_test_support::data::Data;
use std::{
    collections::BTreeMap,
    fmt::{Debug, Display},
    io::{self, Write},
    panic::{self, AssertUnwindSafe},
};

const FAILURES_SHOWN: usize = 25;

/// The test harness captures `eprintln!`, but not this.
fn announce(text: &str) {
    io::stderr().write_all(format!("\n{text}\n").as_bytes()).expect("a standard error to write to");
}

pub fn data_or_skip(suite: &str) -> Option<Data> {
    let data = Data::from_env();
    if data.is_none() {
        announce(&format!("{suite}: skipped, as REXA_DATA is not set"));
    }
    data
}

pub fn same<T: Debug + PartialEq>(what: &str, actual: T, expected: T) -> Result<(), String> {
    if actual == expected {
        Ok(())
    } else {
        Err(format!("{what} gave {actual:?}, not {expected:?}"))
    }
}

#[derive(Default)]
#[must_use = "nothing fails until `finish`"]
pub struct Tally {
    passed: usize,
    failures: Vec<String>,
    left_out: BTreeMap<&'static str, usize>,
}

impl Tally {
    /// Runs one case. A panic fails that case alone.
    pub fn check(&mut self, name: impl Display, case: impl FnOnce() -> Result<(), String>) {
        match panic::catch_unwind(AssertUnwindSafe(case)).unwrap_or_else(|_| Err("panicked".into()))
        {
            Ok(()) => self.passed += 1,
            Err(difference) => self.failures.push(format!("{name}: {difference}")),
        }
    }

    pub fn leave_out(&mut self, reason: &'static str) {
        *self.left_out.entry(reason).or_default() += 1;
    }

    /// Prints the counts. Panics if a case failed, or none ran.
    pub fn finish(self, suite: &str) {
        let left_out: String = self
            .left_out
            .iter()
            .map(|(reason, count)| format!("\n  {count} left out: {reason}"))
            .collect();
        announce(&format!(
            "{suite}: {} passed, {} failed{left_out}",
            self.passed,
            self.failures.len()
        ));
        assert!(
            self.failures.is_empty(),
            "{}",
            self.failures[..self.failures.len().min(FAILURES_SHOWN)].join("\n")
        );
        assert!(self.passed > 0, "{suite} has no cases");
    }
}
