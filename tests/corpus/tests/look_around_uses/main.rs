//! Look-around as people write it, on the text that it was written for, against fancy-regex.

use rexa_corpus_tests::{Tally, data_or_skip, same};
use rexa_test_support::{data::workloads::Model, is_thorough};
use std::ops::Range;

include!(concat!(env!("OUT_DIR"), "/look_around_uses.rs"));

/// How much of a file a short run reads, since both engines are unoptimised here.
const SAMPLED_LINES: usize = 500;

type Groups = Vec<Option<Range<usize>>>;

#[test]
fn every_match_and_group_agrees_with_fancy_regex() {
    let Some(data) = data_or_skip("uses of look-around") else { return };
    let (workloads, mut tally) = (data.look_around_uses(), Tally::default());
    for &(name, regex) in USES {
        let workload = workloads.iter().find(|workload| workload.name == name).unwrap();
        let peer = fancy_regex::Regex::new(&workload.pattern).unwrap();
        let text = workload.haystack(&data);
        let mut lines = workload.lines(&text);
        lines.truncate(if is_thorough() { usize::MAX } else { SAMPLED_LINES });
        tally.check(name, || {
            lines.iter().try_for_each(|line| {
                compare(regex, &peer, line)
                    .map_err(|difference| format!("on {line:?}: {difference}"))
            })?;
            match workload.model {
                Model::Grep | Model::FirstCaptures => Ok(()),
                _ => compare(regex, &peer, &lines.join("\n")),
            }
        });
    }
    tally.finish("uses of look-around");
}

/// The first difference, if any.
fn compare(regex: &rexa::Regex, peer: &fancy_regex::Regex, text: &str) -> Result<(), String> {
    let expected = Vec::from_iter(peer.captures_iter(text).map(|found| -> Groups {
        let found = found.expect("fancy-regex stays within its limits");
        found.iter().map(|group| Some(group?.range())).collect()
    }));
    let spans = Vec::from_iter(expected.iter().filter_map(|groups| groups[0].clone()));
    let groups =
        |found: rexa::Captures| -> Groups { found.iter().map(|it| Some(it?.range())).collect() };
    same("is_match", regex.is_match(text), !expected.is_empty())?;
    same("find", regex.find(text).map(|found| found.range()).as_ref(), spans.first())?;
    same("captures", regex.captures(text).map(groups).as_ref(), expected.first())?;
    same_items("find_iter", regex.find_iter(text).map(|found| found.range()), &spans)?;
    same_items("captures_iter", regex.captures_iter(text).map(groups), &expected)
}

/// Reports only the first item that differs, as a whole text has thousands.
fn same_items<T: std::fmt::Debug + PartialEq>(
    method: &str,
    mut actual: impl Iterator<Item = T>,
    expected: &[T],
) -> Result<(), String> {
    (0..=expected.len()).try_for_each(|at| same(method, actual.next().as_ref(), expected.get(at)))
}
