//! Runs some cases in this process, and prints a line for each: its comparisons, or `-` if it was left out.

use crate::kinds::{self, KINDS};
use rexa_runtime::parts::Level;
use rexa_test_support::{data::Data, rng_of_case};
use std::{
    ops::Range,
    process,
    sync::mpsc::{self, RecvTimeoutError},
    thread,
    time::Duration,
};

/// A case that takes longer is taken to hang.
const PATIENCE: Duration = Duration::from_secs(60);

pub fn run(seed: u64, cases: Range<u64>) {
    let (progress, watchdog) = mpsc::channel();
    thread::spawn(move || {
        let stop = std::iter::repeat_with(|| watchdog.recv_timeout(PATIENCE)).find_map(Result::err);
        if stop == Some(RecvTimeoutError::Timeout) {
            eprintln!("a case has taken {PATIENCE:?}");
            process::exit(1);
        }
    });
    for case in cases {
        let (kind, rng) = (&KINDS[kinds::index_of(case)], &mut rng_of_case(seed, case));
        Level::cap(Level::ALL[rng.usize(..Level::ALL.len())]);
        if kind.needs_data && Data::from_env().is_none() {
            println!("-");
        } else {
            println!("{}", (kind.run)(rng));
        }
        progress.send(()).expect("the watchdog outlives the cases");
    }
}
