//! Lists, against a loop over the regex crate.

use crate::{
    groups::Reference,
    load,
    oracle::{Oracle, Subject},
    starved,
};
use rexa_compiler::{Options, list, syntax};
use rexa_runtime::parts::{bytes_list, str_list};
use rexa_test_support::{
    groups_of, list_answers,
    lists::{self, Answers},
};

/// Compares every method of the list, and of each of its regexes, in each configuration.
pub fn list(patterns: &[&str], bytes: bool, haystacks: &[Vec<u8>], configurations: &[Options]) {
    let references =
        Vec::from_iter(patterns.iter().map(|it| Reference::for_groups(it, bytes).unwrap()));
    let oracles = Vec::from_iter(patterns.iter().map(|it| Oracle::reference(it, bytes).unwrap()));
    let expected = Vec::from_iter(haystacks.iter().map(|it| by_loop(&references, it, bytes)));
    let parsed =
        Vec::from_iter(patterns.iter().map(|it| syntax::parse(it, super::mode(bytes)).unwrap()));
    for &options in configurations {
        let excuse = |faults: &Vec<rexa_compiler::Fault>| {
            faults.iter().for_each(|it| super::assert_excused(&it.error, options))
        };
        let Ok(plan) = list::compile(&Vec::from_iter(&parsed), bytes, options).inspect_err(excuse)
        else {
            continue;
        };
        for plan in starved(&plan).into_iter().chain([plan]) {
            for (index, (haystack, expected)) in haystacks.iter().zip(&expected).enumerate() {
                let context =
                    || format!("{patterns:?} on \"{}\", {options:?}", haystack.escape_ascii());
                let rule = index % patterns.len().max(1);
                let (answers, regex) = if bytes {
                    let list = bytes_list(load(&plan));
                    (list_answers!(list, haystack), list.get(rule).cloned().map(Subject::Bytes))
                } else {
                    let (list, text) = (str_list(load(&plan)), str::from_utf8(haystack).unwrap());
                    (list_answers!(list, text), list.get(rule).cloned().map(Subject::Str))
                };
                assert_eq!(answers, *expected, "{}", context());
                let Some(regex) = regex else { continue };
                let (start, own) =
                    (haystack.len(), oracles[rule].answers(haystack, haystack.len()));
                assert_eq!(regex.answers(haystack, start), own, "rule {rule} of {}", context());
                assert_eq!(
                    regex.const_answers(haystack),
                    (own.is_match, own.is_full_match),
                    "rule {rule} of {}",
                    context()
                );
                assert_eq!(
                    regex.groups(haystack),
                    references[rule].groups(haystack),
                    "rule {rule} of {}",
                    context()
                );
            }
        }
    }
}

fn by_loop(regexes: &[Reference], haystack: &[u8], bytes: bool) -> Answers {
    lists::by_loop(regexes.len(), haystack, bytes, |rule, at| match &regexes[rule] {
        Reference::Str(regex) => {
            regex.captures_at(str::from_utf8(haystack).unwrap(), at).map(|it| groups_of!(it))
        }
        Reference::Bytes(regex) => regex.captures_at(haystack, at).map(|it| groups_of!(it)),
    })
}
