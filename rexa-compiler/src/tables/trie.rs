//! The trie that takes a character beyond ASCII to its class.
//!
//! Its levels come from a pattern's large sets alone wherever they can, so patterns that name the same sets get the
//! same bytes. The runtime has those for `\w`, `\d` and `\s`. Others hold no zero but their last, which makes them C
//! strings to an ELF or Mach-O linker, and it keeps one copy.

use super::unicode::shared_or_own;
use crate::{
    alphabet::{
        Partition,
        wide::{CODE_POINTS, FIRST_WIDE, FOLDED_INTO_ASCII, PERL_SETS, WideSets},
    },
    expr::UnitSet,
    part::{Part, Value},
    sorted::{SortedMap, SortedSet},
};
use rexa_contract::reader::{
    BLOCK_BIAS, DIRECT_PAGES, PAGE_BITS, SHARED_CLASSES, TRIE_BITS, TRIE_BLOCK, TWO_BYTE_CODES,
};
use std::{borrow::Cow, sync::LazyLock};

const PAGE: u32 = 1 << PAGE_BITS;
const LEAF: u32 = TRIE_BLOCK as u32;
const TWO_BYTE_BLOCKS: u32 = TWO_BYTE_CODES as u32 >> TRIE_BITS;
/// A lookup passes each of a pattern's own leaves.
const MOST_OWN_LEAVES: usize = 8;

/// The runtime's `CharMap`.
pub(super) fn char_map(partition: &Partition, wide: &WideSets) -> Part {
    if let Some(class) = (Cursor { partition, run: 0 }).uniform(FIRST_WIDE, CODE_POINTS) {
        return Part::wrapping("CharMap::Uniform", class);
    }
    let blocks = own_blocks(wide);
    let shared = blocks.as_ref().and_then(|_| SharedTrie::of(wide));
    let (trie, classes, blocks) = match shared.zip(blocks) {
        Some((trie, blocks)) => {
            (describe(&trie.levels), classes_of(&trie.base, partition, &blocks), blocks)
        }
        None => (
            describe(&levels(partition)),
            Vec::from_iter(0..SHARED_CLASSES as u8),
            SortedSet::new(),
        ),
    };
    let own_codes = blocks.iter().flat_map(|block| block << TRIE_BITS..(block + 1) << TRIE_BITS);
    let class_of = |code| partition.class_of(code) as u8;
    let has_own_two_bytes = blocks.iter().next().is_some_and(|&block| block < TWO_BYTE_BLOCKS);
    let trie = trie
        .with("classes", Value::ByteArray(classes))
        .with(
            "own_blocks",
            Vec::from_iter(blocks.iter().flat_map(|&block| (block as u16).to_le_bytes())),
        )
        .with("own_leaves", Vec::from_iter(own_codes.map(class_of)))
        .with("own_mask", blocks.iter().fold(0_u64, |mask, block| mask | 1 << (block % u64::BITS)))
        .with(
            "own_two_bytes",
            has_own_two_bytes.then(|| Vec::from_iter((0..TWO_BYTE_CODES as u32).map(class_of))),
        );
    Part::wrapping("CharMap::Trie", trie)
}

/// By class of `base`: that of `partition`, outside `blocks`.
fn classes_of(base: &Partition, partition: &Partition, blocks: &SortedSet<u32>) -> Vec<u8> {
    let mut classes = [None; SHARED_CLASSES];
    for (first, last, class) in base.ranges() {
        if classes[class].is_none() {
            let plain =
                (first.max(FIRST_WIDE)..=last).find(|code| !blocks.contains(&(code >> TRIE_BITS)));
            classes[class] = plain.map(|code| partition.class_of(code) as u8);
        }
    }
    classes.map(Option::unwrap_or_default).to_vec()
}

/// The blocks of code points that the small sets touch. `None` if a trie of the pattern's own serves better.
fn own_blocks(wide: &WideSets) -> Option<SortedSet<u32>> {
    let (mut blocks, most) =
        (SortedSet::new(), if wide.large.is_empty() { 0 } else { MOST_OWN_LEAVES });
    for range in wide.small.iter().flatten().filter(|range| !FOLDED_INTO_ASCII.contains(range)) {
        blocks.extend((range.0 >> TRIE_BITS..=range.1 >> TRIE_BITS).take(most + 1));
    }
    (blocks.len() <= most).then_some(blocks)
}

/// A trie of large sets alone, and the classes that its leaves hold.
#[derive(Clone)]
pub(super) struct SharedTrie {
    base: Partition,
    pub(super) levels: Levels,
}

/// The top, the middle and the leaves.
type Levels = [Vec<u8>; 3];

/// For `\w`, `\d` and `\s`, and for the last two. Most patterns of a crate need one of these.
pub(super) static PERL_TRIES: [LazyLock<SharedTrie>; 2] = [
    LazyLock::new(|| SharedTrie::new(PERL_SETS.iter().collect()).expect("they make few classes")),
    LazyLock::new(|| {
        SharedTrie::new(PERL_SETS[1..].iter().collect()).expect("they make few classes")
    }),
];

impl SharedTrie {
    /// A trie for `\w` tells `\d` and `\s` too, and those two share one. That adds little, and most programs then need no other.
    fn of(wide: &WideSets) -> Option<Cow<'static, Self>> {
        let first = PERL_SETS.iter().position(|set| wide.large.contains(set)).map(|it| it.min(1));
        let perl = &PERL_SETS[first.unwrap_or(PERL_SETS.len())..];
        let others = Vec::from_iter(wide.large.iter().filter(|set| !perl.contains(set)));
        match first {
            Some(first) if others.is_empty() => Some(Cow::Borrowed(&PERL_TRIES[first])),
            _ => Self::new(perl.iter().chain(others).collect()).map(Cow::Owned),
        }
    }

    /// `None` if `sets` make too many classes.
    fn new(sets: Vec<&UnitSet>) -> Option<Self> {
        let sets = sets.into_iter().map(Vec::as_slice).chain(FOLDED_INTO_ASCII.chunks(1));
        let mut base = Partition::new(CODE_POINTS, sets.collect(), SHARED_CLASSES);
        // No leaf holds a zero.
        base.runs.iter_mut().for_each(|run| run.class += 1);
        (base.class_count < SHARED_CLASSES).then(|| Self { levels: levels(&base), base })
    }
}

/// The runtime's `Trie`, with its three levels.
fn describe([top, middle, leaves]: &Levels) -> Part {
    Part::new("Trie")
        .with("top", shared_or_own(top))
        .with("middle", shared_or_own(middle))
        .with("leaves", shared_or_own(leaves))
}

fn levels(partition: &Partition) -> Levels {
    let mut cursor = Cursor { partition, run: 0 };
    let (mut middles, mut leaves) = (Blocks::default(), Blocks::default());
    let mut top = Vec::new();
    let mut first = Cursor { partition, run: 0 };
    (0..TWO_BYTE_BLOCKS)
        .for_each(|block| leaves.append(first.classes((block << TRIE_BITS).max(FIRST_WIDE))));
    for page in (0..CODE_POINTS).step_by(PAGE as usize) {
        // ASCII never comes here, so its two leaves may as well be the next one.
        let leaf_start = |index: u32| (page + (index << TRIE_BITS)).max(FIRST_WIDE);
        let uniform = cursor.uniform(leaf_start(0), page + PAGE);
        let mut block = || match uniform {
            Some(class) => {
                leaves.filled(class, || vec![class; TRIE_BLOCK]).to_le_bytes().repeat(TRIE_BLOCK)
            }
            None => (0..LEAF)
                .flat_map(|index| cursor.leaf(leaf_start(index), &mut leaves).to_le_bytes())
                .collect(),
        };
        let entry = match uniform {
            _ if page < PAGE * u32::from(DIRECT_PAGES) => {
                middles.bytes.extend(block());
                u16::MAX
            }
            Some(class) => middles.filled(class, block),
            None => middles.intern(block()),
        };
        top.extend(entry.to_le_bytes());
    }
    [top, middles.bytes, leaves.bytes].map(|bytes| [bytes, vec![0]].concat())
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
        leaves.intern(self.classes(start))
    }

    /// Those of the leaf from `start`.
    fn classes(&mut self, start: u32) -> Vec<u8> {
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
        leaf.to_vec()
    }
}

/// Equal blocks of one level, stored once.
struct Blocks {
    bytes: Vec<u8>,
    ids: SortedMap<Vec<u8>, u16>,
    by_class: [Option<u16>; 256],
}

impl Default for Blocks {
    fn default() -> Self {
        Self { bytes: Vec::new(), ids: SortedMap::new(), by_class: [None; 256] }
    }
}

impl Blocks {
    /// Gives the entry that names it.
    fn push(&mut self, block: &[u8]) -> u16 {
        // A number whose low byte is zero is passed over.
        let copies = 1 + usize::from((self.bytes.len() / block.len()).is_multiple_of(256));
        self.bytes.extend(block.repeat(copies));
        (self.bytes.len() / block.len() - 1) as u16 + BLOCK_BIAS
    }

    /// Stores it even if an equal one is there.
    fn append(&mut self, block: Vec<u8>) {
        let id = self.push(&block);
        self.ids.entry(block).or_insert(id);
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
