//! Searches, against the regex crate.

use crate::{
    oracle::{CONFIGURATIONS, Oracle, Subject},
    starved,
};
use rexa_compiler::{Options, compile};
use rexa_runtime::parts::Level;

/// Compares every method on each haystack, and from its start, in each configuration. Capping a
/// level holds for the whole process, so `levels` may be empty, to leave it as it is.
pub fn search(
    pattern: &str,
    bytes: bool,
    cases: &[(Vec<u8>, usize)],
    configurations: &[Options],
    levels: &[Level],
) {
    let oracle = Oracle::reference(pattern, bytes).unwrap();
    let expected = Vec::from_iter(cases.iter().map(|(text, start)| oracle.answers(text, *start)));
    for &options in configurations {
        let plan = compile(pattern, super::mode(bytes), options).map(|plan| plan.describe());
        let Ok(plan) = plan.inspect_err(|error| super::assert_excused(error, options)) else {
            continue;
        };
        let subject = Subject::load(&plan, bytes);
        let starved = starved(&plan).map(|plan| Subject::load(&plan, bytes));
        for ((haystack, start), expected) in cases.iter().zip(&expected) {
            let context = || {
                let (shown, level) = (haystack.escape_ascii(), Level::current());
                format!("{pattern:?} on \"{shown}\" from {start}, {options:?}, {level:?}")
            };
            for &level in levels {
                Level::cap(level);
                assert_eq!(subject.answers(haystack, *start), *expected, "{}", context());
            }
            if levels.is_empty() {
                assert_eq!(subject.answers(haystack, *start), *expected, "{}", context());
            }
            if let Some(starved) = &starved {
                assert_eq!(starved.answers(haystack, *start), *expected, "starved: {}", context());
            }
            if options == CONFIGURATIONS[0] {
                let expected = (expected.is_match, expected.is_full_match);
                assert_eq!(subject.const_answers(haystack), expected, "{}", context());
            }
        }
    }
}
