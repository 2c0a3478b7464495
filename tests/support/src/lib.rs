//! Seeded random patterns and haystacks for rexa's property tests and, with the feature `data`,
//! readers for the files of `REXA_DATA`.
//!
//! Throughout, `bytes` means `bytes::Regex` with Unicode on: the pattern may match invalid UTF-8,
//! and the haystack may hold some.
//!
//! ```
//! use rexa_test_support::{haystacks, patterns};
//!
//! let mut rng = fastrand::Rng::with_seed(1);
//! let pattern = patterns::random(&mut rng, false);
//! let haystack = haystacks::random(&mut rng, &pattern, false);
//! assert!(regex::Regex::new(&pattern).is_ok());
//! assert!(String::from_utf8(haystack).is_ok());
//! ```

#[cfg(feature = "data")]
pub mod data;
#[cfg(feature = "grammars")]
pub mod grammars;
pub mod haystacks;
#[cfg(feature = "grammars")]
pub mod invocations;
pub mod lists;
pub mod look_around;
pub mod patterns;
#[cfg(feature = "grammars")]
pub mod streams;

use regex_syntax::{ParserBuilder, hir::Hir};

/// Whether `REXA_THOROUGH` asks for the long runs, as CI does.
pub fn is_thorough() -> bool {
    std::env::var_os("REXA_THOROUGH").is_some()
}

/// All of `cases` in a long run, and every `stride`th otherwise.
pub fn sample<T>(cases: impl IntoIterator<Item = T>, stride: usize) -> impl Iterator<Item = T> {
    cases.into_iter().step_by(if is_thorough() { 1 } else { stride })
}

/// The generator for one case of a run, which can thus be repeated alone.
pub fn rng_of_case(seed: u64, case: u64) -> fastrand::Rng {
    fastrand::Rng::with_seed(fastrand::Rng::with_seed(seed).u64(..) ^ case)
}

/// Parses as the regex crate does, or gives `None` where it would refuse.
fn parse(pattern: &str, bytes: bool) -> Option<Hir> {
    ParserBuilder::new().utf8(!bytes).build().parse(pattern).ok()
}

fn pick<T: Copy>(rng: &mut fastrand::Rng, choices: &[T]) -> T {
    choices[rng.usize(..choices.len())]
}

fn one_in(rng: &mut fastrand::Rng, odds: u32) -> bool {
    rng.u32(..odds) == 0
}
