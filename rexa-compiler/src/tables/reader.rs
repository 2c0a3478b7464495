//! The tables that take a byte or a character to its class.

use super::CharRuns;
use crate::{
    Optimize,
    alphabet::{
        Alphabet, Context, INVALID, Partition, STRAY_AFTER_OTHER, STRAY_AFTER_WORD, Sides,
        UNICODE_WORD,
    },
    expr::Units,
};
use std::collections::BTreeMap;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Reader {
    Bytes { classes: Vec<u8> },
    Chars(CharReader),
    Context { classes: Vec<u8>, first_high: usize, chars: CharReader },
    ByteRuns(Vec<u8>),
    CharRuns(CharRuns),
    ContextRuns { runs: Vec<u8>, first_high: usize, chars: CharRuns },
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CharReader {
    pub ascii: Vec<u8>,
    pub map: CharMap,
    pub invalid: u8,
    pub strays: Vec<u8>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum CharMap {
    Uniform(u8),
    Trie { top: Vec<u8>, middle: Vec<u8>, leaves: Vec<u8> },
}

impl Reader {
    pub fn suiting(alphabet: &Alphabet, optimize: Optimize) -> Self {
        match optimize {
            Optimize::Speed => Self::new(alphabet),
            Optimize::Size => Self::smallest(alphabet),
        }
    }

    pub(super) fn new(alphabet: &Alphabet) -> Self {
        let partition = &alphabet.partition;
        let classes = || partition.first_classes::<256>().to_vec();
        match alphabet.units {
            Units::Bytes => Self::Bytes { classes: classes() },
            Units::Chars => Self::Chars(with_char_classes(alphabet, CharReader::new)),
            Units::BytesInContext => {
                let chars = with_char_classes(alphabet, CharReader::new);
                Self::Context { classes: classes(), first_high: partition.class_of(0x80), chars }
            }
        }
    }
}

/// Calls `make` with what a reader of characters tells apart: their classes, the class of an invalid
/// byte, and those of strays.
pub(super) fn with_char_classes<T>(
    alphabet: &Alphabet,
    make: fn(&Partition, u8, Vec<u8>) -> T,
) -> T {
    if alphabet.units == Units::BytesInContext {
        // Classes 0, 1 and 2, as in `HIGH_CONTEXTS`. A stray counts as the character that it trails.
        return make(&Partition::new(INVALID, vec![&UNICODE_WORD], 2), 2, vec![0, 1]);
    }
    make(&alphabet.partition, alphabet.partition.class_of(INVALID) as u8, strays(alphabet))
}

/// The class of a stray continuation byte by the class that it trails, where the two can differ.
fn strays(alphabet: &Alphabet) -> Vec<u8> {
    let class = |unit| alphabet.partition.class_of(unit) as u8;
    let stray = |sides: &Sides| match sides.before {
        Context::AsciiWord | Context::Word => class(STRAY_AFTER_WORD),
        _ => class(STRAY_AFTER_OTHER),
    };
    let has_strays = !alphabet.is_str && class(STRAY_AFTER_WORD) != class(INVALID);
    if has_strays { alphabet.sides.iter().map(stray).collect() } else { Vec::new() }
}

impl CharReader {
    fn new(partition: &Partition, invalid: u8, strays: Vec<u8>) -> Self {
        let ascii = partition.first_classes::<128>().to_vec();
        Self { ascii, map: CharMap::new(partition), invalid, strays }
    }
}

const CODE_POINTS: u32 = 0x11_0000;

impl CharMap {
    fn new(partition: &Partition) -> Self {
        let mut cursor = Cursor { partition, run: 0 };
        if let Some(class) = cursor.uniform(0x80, CODE_POINTS) {
            return Self::Uniform(class);
        }
        let (mut middles, mut leaves) = (Blocks::default(), Blocks::default());
        let mut top = Vec::new();
        for page in (0..CODE_POINTS).step_by(1 << 12) {
            // ASCII never comes here, so its two leaves may as well be the next one.
            let leaf_start = |index: u32| (page + (index << 6)).max(0x80);
            let is_basic = page < 1 << 16;
            let block = match cursor.uniform(leaf_start(0), page + (1 << 12)) {
                Some(class) => {
                    let leaf = leaves.filled(class, || vec![class; 64]);
                    let block = || leaf.to_le_bytes().repeat(64);
                    if is_basic { middles.push(&block()) } else { middles.filled(class, block) }
                }
                None => {
                    let leaf = |index| cursor.leaf(leaf_start(index), &mut leaves).to_le_bytes();
                    let block = Vec::from_iter((0..64).flat_map(leaf));
                    if is_basic { middles.push(&block) } else { middles.intern(block) }
                }
            };
            top.push(block);
        }
        let top = top.into_iter().flat_map(u16::to_le_bytes).collect();
        Self::Trie { top, middle: middles.bytes, leaves: leaves.bytes }
    }
}

/// Reads a partition's classes at code points that never go down.
struct Cursor<'a> {
    partition: &'a Partition,
    run: usize,
}

impl Cursor<'_> {
    /// The class of `code`, and where its run ends.
    fn seek(&mut self, code: u32) -> (u8, u32) {
        let runs = &self.partition.runs[..];
        while self.run + 1 < runs.len() && runs[self.run + 1].start <= code {
            self.run += 1;
        }
        let end = if self.run + 1 < runs.len() { runs[self.run + 1].start } else { u32::MAX };
        (runs[self.run].class as u8, end)
    }

    fn uniform(&mut self, start: u32, end: u32) -> Option<u8> {
        let (class, run_end) = self.seek(start);
        if run_end >= end { Some(class) } else { None }
    }

    fn leaf(&mut self, start: u32, leaves: &mut Blocks) -> u16 {
        if let Some(class) = self.uniform(start, start + 64) {
            return leaves.filled(class, || vec![class; 64]);
        }
        let first_run = self.run;
        let (mut leaf, mut offset) = ([0; 64], 0);
        while offset < 64 {
            let (class, end) = self.seek(start + offset as u32);
            while offset < 64 && start + (offset as u32) < end {
                leaf[offset] = class;
                offset += 1;
            }
        }
        self.run = first_run;
        leaves.intern(leaf.to_vec())
    }
}

/// Equal blocks of one level, stored once.
struct Blocks {
    bytes: Vec<u8>,
    ids: BTreeMap<Vec<u8>, u16>,
    by_class: [Option<u16>; 256],
}

impl Default for Blocks {
    fn default() -> Self {
        Self { bytes: Vec::new(), ids: BTreeMap::new(), by_class: [None; 256] }
    }
}

impl Blocks {
    fn push(&mut self, block: &[u8]) -> u16 {
        self.bytes.extend_from_slice(block);
        (self.bytes.len() / block.len() - 1) as u16
    }

    fn intern(&mut self, block: Vec<u8>) -> u16 {
        if let Some(&id) = self.ids.get(&block) {
            return id;
        }
        let id = self.push(&block);
        *self.ids.entry(block).or_insert(id)
    }

    /// The block in which every code point has `class`.
    fn filled(&mut self, class: u8, make: impl FnOnce() -> Vec<u8>) -> u16 {
        if let Some(id) = self.by_class[class as usize] {
            return id;
        }
        let id = self.intern(make());
        *self.by_class[class as usize].insert(id)
    }
}

/// Each class's context before a position, and above it its context after one. Empty if none is special.
pub fn contexts(alphabet: &Alphabet) -> Vec<u8> {
    if !alphabet.has_contexts() {
        return Vec::new();
    }
    alphabet.sides.iter().map(|sides| (sides.after as u8) << 4 | sides.before as u8).collect()
}
