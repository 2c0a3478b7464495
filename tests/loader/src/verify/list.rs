//! Lists, against a loop over the regex crate.

use crate::{
    groups::Reference,
    load,
    oracle::{Oracle, Subject},
    starved,
};
use rexa_compiler::{Options, list, syntax};
use rexa_runtime::parts::{bytes_list, str_list};
use std::ops::Range;

/// A rule, and each of its groups.
type Found = (usize, Vec<Option<Range<usize>>>);

#[derive(Debug, PartialEq)]
struct Answers {
    is_match: bool,
    matching: Vec<usize>,
    first: Option<Found>,
    spans: Vec<(usize, Range<usize>)>,
    all: Vec<Found>,
}

macro_rules! found {
    () => {
        |(rule, groups)| (rule, groups.iter().map(|group| group.map(|it| it.range())).collect())
    };
}

macro_rules! answers {
    ($list:expr, $haystack:expr) => {
        Answers {
            is_match: $list.is_match($haystack),
            matching: $list.matching($haystack).collect(),
            first: $list.first_captures($haystack).map(found!()),
            spans: $list.find_iter($haystack).map(|(rule, it)| (rule, it.range())).collect(),
            all: $list.captures_iter($haystack).map(found!()).collect(),
        }
    };
}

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
                    (answers!(list, haystack), list.get(rule).cloned().map(Subject::Bytes))
                } else {
                    let (list, text) = (str_list(load(&plan)), str::from_utf8(haystack).unwrap());
                    (answers!(list, text), list.get(rule).cloned().map(Subject::Str))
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
    let text = if bytes { "" } else { str::from_utf8(haystack).unwrap() };
    let search = |rule: usize, at: usize| -> Option<Found> {
        match &regexes[rule] {
            Reference::Str(regex) => regex.captures_at(text, at).map(|it| (rule, it)).map(found!()),
            Reference::Bytes(regex) => {
                regex.captures_at(haystack, at).map(|it| (rule, it)).map(found!())
            }
        }
    };
    let span = |(_, groups): &Found| groups[0].clone().expect("group 0 takes part");
    let (mut all, mut at) = (Vec::<Found>::new(), 0);
    while at <= haystack.len() {
        if !bytes && !text.is_char_boundary(at) {
            at += 1;
            continue;
        }
        let each = (0..regexes.len()).filter_map(|rule| search(rule, at));
        let Some(found) = each.min_by_key(|it| span(it).start) else { break };
        if all.last().is_some_and(|last| span(last).end == span(&found).end) {
            at += 1;
        } else {
            at = span(&found).end;
            all.push(found);
        }
    }
    let matching = Vec::from_iter((0..regexes.len()).filter(|&rule| search(rule, 0).is_some()));
    Answers {
        is_match: !matching.is_empty(),
        first: matching.first().and_then(|&rule| search(rule, 0)),
        matching,
        spans: all.iter().map(|it| (it.0, span(it))).collect(),
        all,
    }
}
