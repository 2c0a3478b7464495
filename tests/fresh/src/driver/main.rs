//! Writes random cases as programs of macro calls, has rustc build them, and runs them. It works in
//! batches, one for each core at a time, so that memory stays bounded.

mod scratch;
mod source;

use rexa_test_fresh::case::{Case, KINDS, kind_of};
use scratch::Scratch;
use std::{collections::BTreeMap, env, error::Error, thread, time::Instant};

const USAGE: &str = "usage: fresh SEED PATTERNS SETS STREAMS LEXERS LISTS";
/// Each batch pays for a link, and for its own copy of the runtime's generic code.
const CASES_A_BATCH: usize = 150;

type Result<T> = std::result::Result<T, Box<dyn Error>>;
/// Each case's number and source.
type Batch = Vec<(u64, String)>;

#[derive(Clone, Copy, Default)]
struct Row {
    passed: u64,
    without_a_dfa: u64,
    calls: u64,
    comparisons: u64,
}

struct Run {
    seed: u64,
    scratch: Scratch,
    rows: [Row; KINDS.len()],
}

fn main() -> Result<()> {
    let arguments: std::result::Result<Vec<u64>, _> =
        env::args().skip(1).map(|word| word.parse()).collect();
    let Ok(&[seed, patterns, sets, streams, lexers, lists]) = arguments.as_deref() else {
        return Err(USAGE.into());
    };
    let counts = [patterns, sets, streams, lexers, lists];
    let of_kind = |(kind, count)| (0..count).map(move |index| index * KINDS.len() as u64 + kind);
    let numbers = Vec::from_iter((0..).zip(counts).flat_map(of_kind));
    if numbers.is_empty() {
        return Err(USAGE.into());
    }

    let mut run = Run { seed, scratch: Scratch::new()?, rows: Default::default() };
    let (started, cores) = (Instant::now(), thread::available_parallelism()?.get());
    let rounds = numbers.len().div_ceil(cores * CASES_A_BATCH);
    for round in 0..rounds {
        // Dealt in turn, so that each batch has its share of each kind, and they take equally long.
        run.round(numbers.iter().copied().skip(round).step_by(rounds), cores)?;
        println!("round {} of {rounds} ended after {:.0?}", round + 1, started.elapsed());
    }
    match run.report(counts) {
        0 => Ok(()),
        failed => Err(format!("{failed} cases of seed {seed} failed").into()),
    }
}

impl Run {
    fn round(&mut self, numbers: impl Iterator<Item = u64>, cores: usize) -> Result<()> {
        let mut batches = vec![Batch::new(); cores];
        for (index, number) in numbers.enumerate() {
            let (case, mut rng) = Case::draw(self.seed, number);
            match source::of(&case, &mut rng) {
                Some(source) => batches[index % cores].push((number, source)),
                None => self.rows[kind_of(number)].without_a_dfa += 1,
            }
        }
        self.build(&mut batches)?;
        let scratch = &self.scratch;
        let outputs = thread::scope(|scope| {
            let start = |slot| scope.spawn(move || scratch.run(slot));
            let running = Vec::from_iter((0..batches.len()).map(start));
            Vec::from_iter(running.into_iter().map(|it| it.join().expect("waiting cannot panic")))
        });
        for output in outputs {
            let output = output?;
            if !output.status.success() {
                eprintln!("{}{}", String::from_utf8_lossy(&output.stderr), output.status);
            }
            str::from_utf8(&output.stdout)?.lines().try_for_each(|line| self.count(line))?;
        }
        Ok(())
    }

    /// Drops the cases that do not compile, until the rest do.
    fn build(&mut self, batches: &mut Vec<Batch>) -> Result<()> {
        loop {
            batches.retain(|batch| !batch.is_empty());
            if batches.is_empty() {
                return Ok(());
            }
            for (slot, batch) in batches.iter().enumerate() {
                self.scratch.write(slot, self.seed, batch)?;
            }
            let output = self.scratch.build(batches.len())?;
            if output.status.success() {
                return Ok(());
            }
            let (report, mut has_dropped) = (String::from_utf8(output.stderr)?, false);
            for (slot, batch) in batches.iter_mut().enumerate() {
                // A case's first error is the cause of its others.
                let errors = Vec::from_iter(scratch::errors_in(slot, &report));
                let errors = BTreeMap::from_iter(errors.into_iter().rev());
                for (&index, error) in errors.range(..batch.len()).rev() {
                    self.note_refusal(batch.remove(index), error);
                    has_dropped = true;
                }
            }
            if !has_dropped {
                eprintln!("{report}");
                return Err("a batch did not build".into());
            }
        }
    }

    fn note_refusal(&mut self, (number, source): (u64, String), error: &str) {
        // The other kinds need no DFA, or were written only with one that fits.
        if KINDS[kind_of(number)] == "lexers" && source::is_excused(error) {
            self.rows[kind_of(number)].without_a_dfa += 1;
        } else {
            eprintln!("{error}\n    in {source}");
        }
    }

    /// Adds a line that `check_all` has printed.
    fn count(&mut self, line: &str) -> Result<()> {
        let fields = line.split(' ').map(str::parse).collect::<std::result::Result<Vec<_>, _>>()?;
        let [number, calls, comparisons] = fields[..] else { return Err(line.into()) };
        let row = &mut self.rows[kind_of(number)];
        row.passed += 1;
        row.calls += calls;
        row.comparisons += comparisons;
        Ok(())
    }

    /// Gives how many cases failed, which are all that neither passed nor were excused.
    fn report(&self, counts: [u64; KINDS.len()]) -> u64 {
        let mut all_failed = 0;
        for ((kind, row), count) in KINDS.iter().zip(self.rows).zip(counts) {
            let Row { passed, without_a_dfa, calls, comparisons } = row;
            let failed = count - passed - without_a_dfa;
            all_failed += failed;
            println!(
                "{kind}: {passed} passed, {failed} failed, {without_a_dfa} left out for want of a DFA; \
                 {calls} macro calls, {comparisons} comparisons"
            );
        }
        all_failed
    }
}
