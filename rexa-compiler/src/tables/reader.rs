//! The tables that take a byte or a character to its class.

use super::runs;
use crate::{
    Optimize,
    alphabet::{
        Alphabet, Context, INVALID, Partition, STRAY_AFTER_OTHER, STRAY_AFTER_WORD, Sides,
        UNICODE_WORD,
    },
    expr::Units,
    part::{Part, Storage},
};
use rexa_contract::{
    context,
    reader::{DIRECT_PAGES, PAGE_BITS, TRIE_BITS, TRIE_BLOCK},
};
use std::collections::BTreeMap;

/// What cuts a haystack into units, and gives each its class and its contexts.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Classifier {
    /// A type of the runtime's that implements `Reader`.
    pub reader: Part,
    /// The runtime's `Contexts`.
    pub contexts: Part,
    /// The reader's variant of the runtime's `AnyReader`.
    variant: &'static str,
}

impl Classifier {
    pub fn new(alphabet: &Alphabet, optimize: Optimize) -> Self {
        let smallest = (optimize == Optimize::Size).then(|| runs::reader(alphabet)).flatten();
        let (variant, reader) = smallest.unwrap_or_else(|| reader(alphabet));
        let units = match alphabet.units {
            Units::Bytes => "bytes",
            Units::Chars => "characters",
            Units::BytesInContext => "bytes in context",
        };
        Self {
            reader: reader.says(units).counted_as("classes").stored(Storage::Static),
            contexts: contexts(&alphabet.sides),
            variant,
        }
    }

    pub fn any_reader(&self) -> Part {
        Part::wrapping(self.variant, self.reader.by_ref())
    }
}

/// The runtime's `Contexts`.
pub(crate) fn contexts(sides: &[Sides]) -> Part {
    let matter = sides.iter().any(|&sides| sides != Sides::both(Context::Other));
    let entries =
        sides.iter().filter(|_| matter).map(|sides| context::entry(sides.before, sides.after));
    Part::wrapping("Contexts", Vec::from_iter(entries)).counted_as("classes")
}

fn reader(alphabet: &Alphabet) -> (&'static str, Part) {
    let bytes = || {
        Part::new("ByteReader").with("classes", alphabet.partition.first_classes::<256>().to_vec())
    };
    let chars = || with_char_classes(alphabet, char_reader);
    match alphabet.units {
        Units::Bytes => ("AnyReader::Bytes", bytes()),
        Units::Chars => ("AnyReader::Chars", chars()),
        Units::BytesInContext => {
            ("AnyReader::Context", in_context("ContextReader", alphabet, bytes(), chars()))
        }
    }
}

pub(super) fn in_context(
    name: &'static str,
    alphabet: &Alphabet,
    bytes: Part,
    chars: Part,
) -> Part {
    let first_high = alphabet.partition.class_of(0x80);
    Part::new(name).with("bytes", bytes).with("first_high", first_high).with("chars", chars)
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
    if has_strays { alphabet.named_sides.iter().map(stray).collect() } else { Vec::new() }
}

fn char_reader(partition: &Partition, invalid: u8, strays: Vec<u8>) -> Part {
    Part::new("CharReader")
        .with("ascii", partition.first_classes::<128>().to_vec())
        .with("map", char_map(partition))
        .with("invalid", invalid)
        .with("strays", strays)
}

const CODE_POINTS: u32 = 0x11_0000;
const PAGE: u32 = 1 << PAGE_BITS;
const LEAF: u32 = TRIE_BLOCK as u32;

fn char_map(partition: &Partition) -> Part {
    let mut cursor = Cursor { partition, run: 0 };
    if let Some(class) = cursor.uniform(0x80, CODE_POINTS) {
        return Part::wrapping("CharMap::Uniform", class);
    }
    let (mut middles, mut leaves) = (Blocks::default(), Blocks::default());
    let mut top = Vec::new();
    for page in (0..CODE_POINTS).step_by(PAGE as usize) {
        // ASCII never comes here, so its two leaves may as well be the next one.
        let leaf_start = |index: u32| (page + (index << TRIE_BITS)).max(0x80);
        let is_basic = page < PAGE * u32::from(DIRECT_PAGES);
        let block = match cursor.uniform(leaf_start(0), page + PAGE) {
            Some(class) => {
                let leaf = leaves.filled(class, || vec![class; TRIE_BLOCK]);
                let block = || leaf.to_le_bytes().repeat(TRIE_BLOCK);
                if is_basic { middles.push(&block()) } else { middles.filled(class, block) }
            }
            None => {
                let leaf = |index| cursor.leaf(leaf_start(index), &mut leaves).to_le_bytes();
                let block = Vec::from_iter((0..LEAF).flat_map(leaf));
                if is_basic { middles.push(&block) } else { middles.intern(block) }
            }
        };
        top.push(block);
    }
    let top = Vec::from_iter(top.into_iter().flat_map(u16::to_le_bytes));
    Part::new("CharMap::Trie")
        .with("top", top)
        .with("middle", middles.bytes)
        .with("leaves", leaves.bytes)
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
        if let Some(class) = self.uniform(start, start + LEAF) {
            return leaves.filled(class, || vec![class; TRIE_BLOCK]);
        }
        let first_run = self.run;
        let (mut leaf, mut offset) = ([0; TRIE_BLOCK], 0);
        while offset < TRIE_BLOCK {
            let (class, end) = self.seek(start + offset as u32);
            while offset < TRIE_BLOCK && start + (offset as u32) < end {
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
