//! Timing that holds up on a busy machine. Noise only ever adds time, so a job's figure is the best
//! of many short samples. Jobs take turns, and their turns are spread over the whole run, so that
//! neither a burst of other work nor a change of clock speed falls on one of them alone.

use std::{
    hint::black_box,
    sync::Barrier,
    thread,
    time::{Duration, Instant},
};

/// Long enough to dwarf a reading of the clock, and short enough to fit between two interruptions.
const SHORTEST_SAMPLE: Duration = Duration::from_micros(50);
/// Two threads never start quite together, so their samples are longer.
const SHORTEST_SHARED_SAMPLE: Duration = Duration::from_millis(2);
/// A turn holds several samples, of which the first warms the caches.
const TURNS: u32 = 16;

pub struct Job<'a> {
    /// Runs the work so many times.
    sample: Box<dyn Fn(u32) -> Duration + 'a>,
    shortest_sample: Duration,
    repeats: u32,
    spent: Duration,
    /// What the work returned.
    pub answer: usize,
    /// The best time for one run so far.
    pub seconds: f64,
}

impl<'a> Job<'a> {
    pub fn new(work: impl Fn() -> usize + 'a) -> Self {
        Self::with_sampler(work(), SHORTEST_SAMPLE, move |repeats| {
            // A long sample is seldom left uninterrupted, and the thread's own clock leaves the pauses out.
            // That clock is slow to read, so the wall clock serves short samples better.
            let before = thread_cpu_time();
            let (start, end) = repeat(&work, repeats);
            let (wall, own) = (end - start, thread_cpu_time() - before);
            // On a busy virtual machine, the thread's clock can stand still.
            if own.is_zero() { wall } else { wall.min(own) }
        })
    }

    /// Two threads do the work at once, and a sample lasts until both are done.
    pub fn on_two_threads(work: impl Fn() -> usize + Sync + 'a) -> Self {
        Self::with_sampler(work(), SHORTEST_SHARED_SAMPLE, move |repeats| {
            let ready = Barrier::new(2);
            let run = || {
                ready.wait();
                repeat(&work, repeats)
            };
            thread::scope(|scope| {
                let other = scope.spawn(run);
                let (ours, theirs) = (run(), other.join().expect("the work does not panic"));
                ours.1.max(theirs.1) - ours.0.min(theirs.0)
            })
        })
    }

    fn with_sampler(
        answer: usize,
        shortest_sample: Duration,
        sample: impl Fn(u32) -> Duration + 'a,
    ) -> Self {
        Self {
            sample: Box::new(sample),
            shortest_sample,
            repeats: 1,
            spent: Duration::ZERO,
            answer,
            seconds: f64::INFINITY,
        }
    }

    /// Each sample is to run the work at least so many times.
    #[must_use]
    pub fn repeated(self, repeats: u32) -> Self {
        Self { repeats, ..self }
    }

    /// Samples until the job has had `total` in all.
    fn run_until(&mut self, total: Duration) {
        // The first sample of a turn finds every cache filled by other jobs, so it is never the only one.
        let mut samples = 0;
        while self.spent < total || self.seconds.is_infinite() || samples == 1 {
            samples += 1;
            let elapsed = (self.sample)(self.repeats);
            self.spent += elapsed;
            self.seconds = self.seconds.min(elapsed.as_secs_f64() / f64::from(self.repeats));
            if elapsed < self.shortest_sample {
                self.repeats *= 2;
            }
        }
    }
}

fn repeat(work: &impl Fn() -> usize, repeats: u32) -> (Instant, Instant) {
    let start = Instant::now();
    for _ in 0..repeats {
        black_box(black_box(work)());
    }
    (start, Instant::now())
}

fn thread_cpu_time() -> Duration {
    let mut time = libc::timespec { tv_sec: 0, tv_nsec: 0 };
    // SAFETY: the pointer is to a live `timespec`.
    let status = unsafe { libc::clock_gettime(libc::CLOCK_THREAD_CPUTIME_ID, &mut time) };
    assert_eq!(status, 0, "this system has no clock for a thread's CPU time");
    Duration::new(time.tv_sec as u64, time.tv_nsec as u32)
}

/// Gives each job about `budget`.
pub fn measure<'j, 'a: 'j>(jobs: impl IntoIterator<Item = &'j mut Job<'a>>, budget: Duration) {
    let mut jobs: Vec<_> = jobs.into_iter().collect();
    for turn in 1..=TURNS {
        for job in &mut jobs {
            job.run_until(budget * turn / TURNS);
        }
    }
}
