//! Capture groups, against the regex crate.

use crate::{
    groups::{self, Reference},
    oracle::CONFIGURATIONS,
};
use rexa_compiler::syntax::Mode;

/// Compares every group on each engine and in each configuration, and gives the engines that ran.
pub fn groups(pattern: &str, mode: Mode, haystacks: &[Vec<u8>]) -> Vec<&'static str> {
    let reference = Reference::for_groups(pattern, mode == Mode::Bytes).unwrap();
    let expected = Vec::from_iter(haystacks.iter().map(|haystack| reference.groups(haystack)));
    let [default, few_states, for_size, table, .., all_lazy, no_memory] = CONFIGURATIONS;
    let mut ran = Vec::new();
    // Every engine that applies runs in two configurations, and the planner's choice, fed and starved, in the others.
    for (options, most) in [
        (default, usize::MAX),
        (for_size, usize::MAX),
        (few_states, 2),
        (all_lazy, 2),
        (no_memory, 2),
        (table, 1),
    ] {
        let subjects = groups::subjects(pattern, mode, options);
        let subjects = subjects.inspect_err(|error| super::assert_excused(error, options));
        for (subject, engine) in subjects.into_iter().flatten().take(most) {
            ran.push(engine);
            for (haystack, expected) in haystacks.iter().zip(&expected) {
                let shown = haystack.escape_ascii();
                assert_eq!(
                    subject.groups(haystack),
                    *expected,
                    "{pattern:?} on \"{shown}\" by {engine}, {options:?}"
                );
            }
        }
    }
    ran
}
