//! The tables that take a byte or a character to its class.

use super::{runs, trie};
use crate::{
    Optimize,
    alphabet::{
        Alphabet, Context, INVALID, Partition, STRAY_AFTER_OTHER, STRAY_AFTER_WORD, Sides,
        UNICODE_WORD, wide::WideSets,
    },
    expr::Units,
    part::{Classifier, Part, Storage},
};
use rexa_contract::context;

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

/// Calls `make` with what a reader of characters tells apart: their classes and sets, the class of an invalid
/// byte, and those of strays.
pub(super) fn with_char_classes(
    alphabet: &Alphabet,
    make: fn(&Partition, &WideSets, u8, Vec<u8>) -> Part,
) -> Part {
    if alphabet.units == Units::BytesInContext {
        // Classes 0, 1 and 2, as in `HIGH_CONTEXTS`. A stray counts as the character that it trails.
        return make(
            &Partition::new(INVALID, vec![&UNICODE_WORD], 2),
            &WideSets::new(&[&UNICODE_WORD]),
            2,
            vec![0, 1],
        );
    }
    make(
        &alphabet.partition,
        &alphabet.wide,
        alphabet.partition.class_of(INVALID) as u8,
        strays(alphabet),
    )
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

fn char_reader(partition: &Partition, wide: &WideSets, invalid: u8, strays: Vec<u8>) -> Part {
    Part::new("CharReader")
        .with("ascii", partition.first_classes::<128>().to_vec())
        .with("map", trie::char_map(partition, wide))
        .with("invalid", invalid)
        .with("strays", strays)
}
