//! Readers for `optimize = size`: the alphabet's runs as they are, in place of lookup tables.

use super::reader::{in_context, with_char_classes};
use crate::{
    alphabet::{Alphabet, Partition},
    expr::Units,
    part::Part,
};
use rexa_contract::reader::Checkpoint;

/// A lookup reads at most this many runs, and the index costs a checkpoint for as many.
const RUNS_PER_CHECKPOINT: usize = 32;
const LAST_CODE_POINT: u32 = 0x10_FFFF;

/// The reader of runs and its variant of `AnyReader`, if it is smaller than one with tables.
pub(super) fn reader(alphabet: &Alphabet) -> Option<(&'static str, Part)> {
    let runs = alphabet.partition.ranges().flat_map(|(_, last, class)| [last as u8, class as u8]);
    let chars = || with_char_classes(alphabet, char_runs);
    match alphabet.units {
        Units::Bytes => {
            let runs = Some(Vec::from_iter(runs)).filter(|runs| runs.len() < 256)?;
            Some(("AnyReader::ByteRuns", Part::wrapping("ByteRuns", runs)))
        }
        Units::Chars => Some(("AnyReader::CharRuns", chars()?)),
        Units::BytesInContext => {
            let bytes = Part::wrapping("ByteRuns", Vec::from_iter(runs));
            Some(("AnyReader::ContextRuns", in_context("ContextRuns", alphabet, bytes, chars()?)))
        }
    }
}

/// `None` if the index cannot reach all of the runs.
fn char_runs(partition: &Partition, invalid: u8, strays: Vec<u8>) -> Option<Part> {
    let ranges = || partition.ranges().take_while(|&(first, ..)| first <= LAST_CODE_POINT);
    let highest = ranges().fold(0, |highest, (.., class)| highest.max(class));
    let class_bits = (usize::BITS - highest.leading_zeros()) as u8;
    let (mut runs, mut index) = (Vec::new(), Vec::new());
    for (count, (first, last, class)) in ranges().enumerate() {
        if count > 0 && count % RUNS_PER_CHECKPOINT == 0 {
            index.extend(
                Checkpoint { code_point: first, offset: runs.len().try_into().ok()? }.encode(),
            );
        }
        let mut number = (last - first) << class_bits | class as u32;
        while number >= 0x80 {
            runs.push(number as u8 | 0x80);
            number >>= 7;
        }
        runs.push(number as u8);
    }
    let part = Part::new("CharRuns")
        .with("runs", runs)
        .with("index", index)
        .with("class_bits", class_bits);
    Some(part.with("invalid", invalid).with("strays", strays))
}
