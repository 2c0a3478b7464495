//! Readers for `optimize = size`: the alphabet's runs as they are, in place of lookup tables.

use super::{
    reader::{in_context, with_char_classes},
    unicode::shared_or_own,
};
use crate::{
    alphabet::{
        Alphabet, Partition, contains,
        wide::{CODE_POINTS, FIRST_WIDE, WideSets},
    },
    expr::Units,
    part::{Part, Value},
};
use rexa_contract::reader::index;

/// A lookup in a set reads at most this many runs, and its index costs an entry for as many.
const RUNS_PER_ENTRY: usize = 24;
/// Each costs a lookup, and doubles the table of classes.
const MOST_SHARED_SETS: usize = 4;

/// The reader of runs and its variant of `AnyReader`, if it is smaller than one with tables.
pub(super) fn reader(alphabet: &Alphabet) -> Option<(&'static str, Part)> {
    let bytes = || byte_runs(&alphabet.partition, 256);
    let chars = || with_char_classes(alphabet, char_runs);
    match alphabet.units {
        Units::Bytes => {
            (alphabet.partition.runs.len() < 128).then(|| ("AnyReader::ByteRuns", bytes()))
        }
        Units::Chars => Some(("AnyReader::CharRuns", chars())),
        Units::BytesInContext => {
            Some(("AnyReader::ContextRuns", in_context("ContextRuns", alphabet, bytes(), chars())))
        }
    }
}

/// The runtime's `ByteWindow` and the bytes of its table, if units are plain bytes.
pub(super) fn window(alphabet: &Alphabet) -> Option<(Part, usize)> {
    let classes =
        (alphabet.units == Units::Bytes).then(|| alphabet.partition.first_classes::<256>())?;
    let outside = classes[255];
    let first = classes.iter().position(|&class| class != outside).unwrap_or(0);
    let end = classes.iter().rposition(|&class| class != outside).map_or(0, |last| last + 1);
    let part = Part::new("ByteWindow")
        .with("first", first)
        .with("classes", [&classes[first..end], &[outside]].concat());
    Some((part.counted_as("classes"), end - first + 1))
}

/// The runtime's `ByteRuns`, for the units below `end`.
fn byte_runs(partition: &Partition, end: u32) -> Part {
    let runs = partition.ranges().take_while(|&(first, ..)| first < end);
    Part::wrapping(
        "ByteRuns",
        Vec::from_iter(runs.flat_map(|(_, last, class)| [last.min(end - 1) as u8, class as u8])),
    )
}

fn char_runs(partition: &Partition, wide: &WideSets, invalid: u8, strays: Vec<u8>) -> Part {
    let (mut shared, mut own) = (Vec::new(), Vec::from_iter(wide.small.iter().map(Vec::as_slice)));
    for set in &wide.large {
        if shared.len() < MOST_SHARED_SETS && 2 * set.len() < index::MOST_VALUE {
            shared.push(set)
        } else {
            own.push(set)
        }
    }
    let own = Partition::new(CODE_POINTS, own, usize::MAX);
    let mut classes = vec![0; own.class_count << shared.len()];
    for (first, _, class) in
        partition.ranges().filter(|&(first, last, _)| last >= FIRST_WIDE && first < CODE_POINTS)
    {
        let code = first.max(FIRST_WIDE);
        let cell = shared
            .iter()
            .fold(own.class_of(code), |cell, set| 2 * cell + usize::from(contains(set, code)));
        classes[cell] = class as u8;
    }
    let describe = |set: &Vec<_>| {
        let [index, lengths] = char_set(set);
        Part::new("CharSet")
            .with("index", shared_or_own(&index))
            .with("lengths", shared_or_own(&lengths))
    };
    Part::new("CharRuns")
        .with("ascii", byte_runs(partition, FIRST_WIDE))
        .with(
            "own",
            Vec::from_iter(own.ranges().flat_map(|(first, _, row)| index::encode(first, row))),
        )
        .with("sets", Value::slice(shared.into_iter().map(describe)))
        .with("classes", classes)
        .with("invalid", invalid)
        .with("strays", strays)
}

/// The index and the lengths of the runtime's `CharSet`.
pub(super) fn char_set(set: &[(u32, u32)]) -> [Vec<u8>; 2] {
    let ends = set.iter().flat_map(|&(first, last)| [first, last + 1]).chain([CODE_POINTS]);
    let (mut entries, mut lengths) = (index::encode(0, 0).to_vec(), Vec::new());
    let (mut start, mut unindexed) = (0, 0);
    for end in ends {
        let length = u8::try_from(end - start);
        lengths.push(length.unwrap_or(u8::MAX));
        (start, unindexed) = (end, unindexed + 1);
        if length.is_err() || unindexed == RUNS_PER_ENTRY || end == CODE_POINTS {
            entries.extend(index::encode(end, lengths.len()));
            unindexed = 0;
        }
    }
    // As a C string, it is one that a linker keeps one copy of.
    lengths.push(0);
    [entries, lengths]
}
