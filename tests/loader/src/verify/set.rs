//! Sets, against the regex crate on each pattern alone.

use crate::{groups::Reference, load};
use rexa_compiler::{
    Options,
    set::{self, SetPlan},
};
use rexa_runtime::parts::bytes_set;

/// Compares which patterns match each haystack, and gives the plans of the configurations that fit.
pub fn set<const N: usize>(
    patterns: [&str; N],
    bytes: bool,
    haystacks: &[Vec<u8>],
    configurations: &[Options],
) -> Vec<SetPlan> {
    let oracles = patterns.map(|pattern| Reference::for_groups(pattern, bytes).unwrap());
    let matching = |haystack: &[u8], start: usize| {
        Vec::from_iter((0..N).filter(|&index| match &oracles[index] {
            Reference::Str(regex) => {
                regex.find_at(str::from_utf8(haystack).unwrap(), start).is_some()
            }
            Reference::Bytes(regex) => regex.find_at(haystack, start).is_some(),
        }))
    };
    let middle = |haystack: &[u8]| {
        (haystack.len() / 2..).find(|&at| bytes || str::from_utf8(&haystack[at..]).is_ok()).unwrap()
    };
    let expected = Vec::from_iter(
        haystacks
            .iter()
            .map(|haystack| [0, middle(haystack)].map(|start| matching(haystack, start))),
    );
    let sources = patterns.map(|pattern| (pattern, super::mode(bytes)));
    let verified = |&options: &Options| {
        let plan = set::compile(&sources, options);
        let plan = plan.inspect_err(|fault| super::assert_excused(&fault.error, options)).ok()?;
        // A set over `str` differs only in its plan.
        let set = bytes_set(&[""; N], load(&plan.describe()));
        for (haystack, [expected, later]) in haystacks.iter().zip(&expected) {
            assert_eq!(
                (Vec::from_iter(set.matches(haystack)), set.is_match(haystack)),
                (expected.clone(), !expected.is_empty()),
                "{patterns:?} on \"{}\", {options:?}",
                haystack.escape_ascii()
            );
            let start = middle(haystack);
            assert_eq!(
                (Vec::from_iter(set.matches_at(haystack, start)), set.is_match_at(haystack, start)),
                (later.clone(), !later.is_empty()),
                "{patterns:?} on \"{}\" from {start}, {options:?}",
                haystack.escape_ascii()
            );
        }
        Some(plan)
    };
    configurations.iter().filter_map(verified).collect()
}
