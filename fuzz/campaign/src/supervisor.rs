//! Hands cases to workers until the time is up, and adds up what they compared.
//!
//! Workers are processes that soon end: the loader leaks what it loads, a cap on vectors holds for a
//! whole process, and a crash must not end the run.

use crate::kinds::{self, KINDS};
use rexa_test_support::data::Data;
use std::{
    env,
    io::{BufRead, BufReader},
    ops::Range,
    process::{Command, ExitCode, Stdio},
    sync::{
        Mutex,
        atomic::{AtomicU64, Ordering},
    },
    thread,
    time::{Duration, Instant},
};

const CASES_A_WORKER: u64 = 100;

#[derive(Clone, Copy, Default)]
struct Row {
    cases: u64,
    comparisons: u64,
    time: Duration,
}

struct Campaign {
    seed: u64,
    deadline: Instant,
    rows: Mutex<[Row; KINDS.len()]>,
    failures: AtomicU64,
}

pub fn run(time: Duration, seed: u64, threads: u64) -> ExitCode {
    if Data::from_env().is_none() {
        eprintln!("production patterns: skipped, as REXA_DATA is not set");
    }
    let (started, next) = (Instant::now(), AtomicU64::new(0));
    let (rows, failures) = Default::default();
    let campaign = Campaign { seed, deadline: started + time, rows, failures };
    thread::scope(|scope| {
        for _ in 0..threads {
            scope.spawn(|| {
                while Instant::now() < campaign.deadline {
                    let first = next.fetch_add(CASES_A_WORKER, Ordering::Relaxed);
                    campaign.run_all(first..first + CASES_A_WORKER);
                }
            });
        }
    });
    campaign.report(started.elapsed())
}

impl Campaign {
    fn run_all(&self, mut cases: Range<u64>) {
        while !cases.is_empty()
            && let Some(failed) = self.first_failure(cases.clone())
        {
            let (kind, seed) = (KINDS[kinds::index_of(failed)].name, self.seed);
            eprintln!("a case of {kind} failed; `campaign cases {seed} {failed} 1` repeats it\n");
            self.failures.fetch_add(1, Ordering::Relaxed);
            cases.start = failed + 1;
        }
    }

    /// Runs one worker, until its cases end, one fails, or the time is up.
    fn first_failure(&self, cases: Range<u64>) -> Option<u64> {
        let mut worker = Command::new(env::current_exe().expect("this program has a path"))
            .arg("cases")
            .args([self.seed, cases.start, cases.end - cases.start].map(|it| it.to_string()))
            .stdout(Stdio::piped())
            .spawn()
            .expect("a worker starts");
        let mut lines = BufReader::new(worker.stdout.take().expect("it is piped")).lines();
        let mut failed = None;
        for case in cases.take_while(|_| Instant::now() < self.deadline) {
            let started = Instant::now();
            let Some(Ok(line)) = lines.next() else {
                failed = Some(case);
                break;
            };
            if let Ok(comparisons) = line.parse::<u64>() {
                let row = &mut self.rows.lock().unwrap()[kinds::index_of(case)];
                row.cases += 1;
                row.comparisons += comparisons;
                row.time += started.elapsed();
            }
        }
        worker.kill().and_then(|()| worker.wait()).expect("a worker can be ended");
        failed
    }

    fn report(self, elapsed: Duration) -> ExitCode {
        let (rows, failures) = (self.rows.into_inner().unwrap(), self.failures.into_inner());
        println!("{:<17}{:>9}{:>14}{:>9}", "kind", "cases", "comparisons", "seconds");
        for (kind, Row { cases, comparisons, time }) in KINDS.iter().zip(rows) {
            println!("{:<17}{cases:>9}{comparisons:>14}{:>9.1}", kind.name, time.as_secs_f64());
        }
        let total: u64 = rows.iter().map(|row| row.comparisons).sum();
        let millions_a_minute = total as f64 / 1e6 / elapsed.as_secs_f64() * 60.0;
        println!(
            "{total} comparisons in {elapsed:.0?}, {millions_a_minute:.1} million a minute; {failures} cases failed"
        );
        if failures == 0 && total > 0 { ExitCode::SUCCESS } else { ExitCode::FAILURE }
    }
}
