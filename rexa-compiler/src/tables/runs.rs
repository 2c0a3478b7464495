//! Readers for `optimize = size`: the alphabet's runs as they are, in place of lookup tables.

use super::{Reader, reader::with_char_classes};
use crate::{
    alphabet::{Alphabet, Partition},
    expr::Units,
};

/// A lookup reads at most this many runs, and the index costs five bytes for as many.
const RUNS_PER_MARK: usize = 32;
const LAST_CODE_POINT: u32 = 0x10_FFFF;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CharRuns {
    pub runs: Vec<u8>,
    pub index: Vec<u8>,
    pub class_bits: u8,
    pub invalid: u8,
    pub strays: Vec<u8>,
}

impl Reader {
    /// The reader that takes the least flash. Its classes are those of [`Reader::new`].
    pub(super) fn smallest(alphabet: &Alphabet) -> Self {
        let partition = &alphabet.partition;
        let byte_runs = || {
            Vec::from_iter(
                partition.ranges().flat_map(|(_, last, class)| [last as u8, class as u8]),
            )
        };
        let small = match alphabet.units {
            Units::Bytes => Some(byte_runs()).filter(|runs| runs.len() < 256).map(Self::ByteRuns),
            Units::Chars => with_char_classes(alphabet, CharRuns::new).map(Self::CharRuns),
            Units::BytesInContext => with_char_classes(alphabet, CharRuns::new).map(|chars| {
                Self::ContextRuns { runs: byte_runs(), first_high: partition.class_of(0x80), chars }
            }),
        };
        small.unwrap_or_else(|| Self::new(alphabet))
    }
}

impl CharRuns {
    /// `None` if the index cannot reach all of the runs.
    fn new(partition: &Partition, invalid: u8, strays: Vec<u8>) -> Option<Self> {
        let ranges = || partition.ranges().take_while(|&(first, ..)| first <= LAST_CODE_POINT);
        let highest = ranges().fold(0, |highest, (.., class)| highest.max(class));
        let class_bits = (usize::BITS - highest.leading_zeros()) as u8;
        let (mut runs, mut index) = (Vec::new(), Vec::new());
        for (count, (first, last, class)) in ranges().enumerate() {
            if count > 0 && count % RUNS_PER_MARK == 0 {
                index.extend_from_slice(&first.to_le_bytes()[..3]);
                index.extend_from_slice(&u16::try_from(runs.len()).ok()?.to_le_bytes());
            }
            let mut number = (last - first) << class_bits | class as u32;
            while number >= 0x80 {
                runs.push(number as u8 | 0x80);
                number >>= 7;
            }
            runs.push(number as u8);
        }
        Some(Self { runs, index, class_bits, invalid, strays })
    }
}
