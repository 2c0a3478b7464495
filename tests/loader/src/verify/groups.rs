//! Capture groups, against the regex crate.

use crate::{
    groups::{self, Reference},
    oracle::CONFIGURATIONS,
};
use rexa_compiler::{Options, captures::Method, syntax::Mode};

/// Compares every group on each engine and in each configuration, and gives the engines that ran.
pub fn groups(pattern: &str, mode: Mode, haystacks: &[Vec<u8>]) -> Vec<Method> {
    let reference = Reference::for_groups(pattern, mode == Mode::Bytes).unwrap();
    let expected = Vec::from_iter(haystacks.iter().map(|haystack| reference.groups(haystack)));
    let forced = Method::ALL.map(|method| (Options::default(), method));
    let [_, few_states, for_size, table, ..] = CONFIGURATIONS;
    let chosen = [few_states, for_size, table].map(|options| (options, Method::Offsets));
    let mut ran = Vec::new();
    for (options, cheapest) in forced.into_iter().chain(chosen).chain([(for_size, Method::Pike)]) {
        // The engine that served the last demand would serve this one too.
        if options == Options::default() && ran.last().is_some_and(|&method| method >= cheapest) {
            continue;
        }
        let (subject, method) = match groups::subject(pattern, mode, options, cheapest) {
            Err(error) if options == table && error.to_string().contains("does not fit") => {
                continue;
            }
            compiled => compiled.unwrap(),
        };
        ran.push(method);
        for (haystack, expected) in haystacks.iter().zip(&expected) {
            let found = subject.groups(haystack);
            assert_eq!(
                found,
                *expected,
                "{pattern:?} on \"{}\" by {method:?}, {options:?}",
                haystack.escape_ascii()
            );
        }
    }
    ran
}
