//! The classes of units that a pattern can tell apart. Every automaton runs on class numbers.

mod contexts;
mod partition;
mod peeks;
pub(crate) mod wide;

pub use contexts::{Condition, Context, Sides};
pub use partition::{Partition, Run, contains};

use crate::expr::{Look, SetId, Sets, UnitSet, Units, code_points};
use regex_syntax::hir::{Class, HirKind, LookSet};
use std::sync::LazyLock;

/// Among characters, these numbers stand for bytes that are no part of one: a stray continuation
/// byte after a word character, one after another character, and any other.
pub const STRAY_AFTER_WORD: u32 = 0x11_0000;
pub const STRAY_AFTER_OTHER: u32 = 0x11_0001;
pub const INVALID: u32 = 0x11_0002;

/// What a byte beyond ASCII may start or end, in the order of [`Units::BytesInContext`]'s classes.
pub const HIGH_CONTEXTS: [Context; rexa_contract::reader::HIGH_VARIANTS] =
    [Context::Other, Context::Word, Context::Invalid];

pub const ASCII_WORD: &[(u32, u32)] = &[(0x30, 0x39), (0x41, 0x5A), (0x5F, 0x5F), (0x61, 0x7A)];
pub static UNICODE_WORD: LazyLock<UnitSet> = LazyLock::new(|| class_named(r"\w"));

fn class_named(name: &str) -> UnitSet {
    match regex_syntax::parse(name).as_ref().map(|hir| hir.kind()) {
        Ok(HirKind::Class(Class::Unicode(class))) => code_points(class),
        _ => unreachable!("`{name}` is a Unicode class"),
    }
}

#[derive(Clone, Debug)]
pub struct Alphabet {
    pub units: Units,
    /// The haystack is valid UTF-8.
    pub is_str: bool,
    /// For [`Units::BytesInContext`], each of its classes beyond ASCII stands for three.
    pub partition: Partition,
    /// For [`Units::Chars`], the sets that it was made of.
    pub(crate) wide: wide::WideSets,
    /// By class.
    pub sides: Vec<Sides>,
    /// The same, before look-around took over the spare contexts.
    pub named_sides: Vec<Sides>,
    /// By class: its first unit.
    pub representatives: Vec<u32>,
    /// By set, and last for [`Self::any`]: its classes.
    pub members: Vec<Vec<u16>>,
    /// Whether set `s` holds class `c`, at `s * class_count + c`.
    pub membership: Vec<bool>,
}

impl Alphabet {
    /// With more than 256 classes of characters, it is left unfinished: only their count tells.
    pub(crate) fn new(sets: &Sets, looks: LookSet, is_str: bool) -> Self {
        let units = sets.units;
        let singled_out = singled_out(units, looks);
        let mut cuts: Vec<&[(u32, u32)]> = sets.all().iter().map(Vec::as_slice).collect();
        cuts.extend(singled_out.iter().map(|(set, _)| *set));
        let wide = wide::WideSets::new(if units == Units::Chars { &cuts } else { &[] });
        let partition =
            Partition::new(if units == Units::Chars { INVALID + 1 } else { 256 }, cuts, 256);

        let (mut representatives, mut sides) = (Vec::new(), Vec::new());
        for unit in partition.representatives() {
            if units == Units::BytesInContext && unit >= 0x80 {
                sides.extend(HIGH_CONTEXTS.map(|context| match unit < 0xC0 {
                    true => Sides { before: context, after: Context::Invalid },
                    false => Sides { before: Context::Invalid, after: context },
                }));
            } else {
                let found = singled_out.iter().find(|(set, _)| contains(set, unit));
                sides.push(found.map_or(Sides::both(Context::Other), |(_, sides)| *sides));
            }
            representatives.resize(sides.len(), unit);
        }
        let (members, membership) = Default::default();
        let mut alphabet = Self {
            units,
            is_str,
            partition,
            wide,
            named_sides: sides.clone(),
            sides,
            representatives,
            members,
            membership,
        };
        if alphabet.partition.class_count <= 256 {
            sets.all().iter().for_each(|set| alphabet.add_set(set));
            alphabet.add_set(&[(0, INVALID)]);
        }
        alphabet
    }

    fn add_set(&mut self, set: &[(u32, u32)]) {
        let (representatives, mut classes) = (&self.representatives[..], Vec::new());
        let mut class = 0;
        while class < representatives.len() {
            if contains(set, representatives[class]) {
                classes.push(class as u16);
            }
            class += 1;
        }
        self.add_classes(classes);
    }

    pub(crate) fn add_classes(&mut self, classes: Vec<u16>) -> SetId {
        let row = self.membership.len();
        self.membership.resize(row + self.sides.len(), false);
        let (row, list, mut index) = (&mut self.membership[row..], &classes[..], 0);
        while index < list.len() {
            row[list[index] as usize] = true;
            index += 1;
        }
        self.members.push(classes);
        SetId(self.members.len() as u32 - 1)
    }

    pub fn class_count(&self) -> usize {
        self.sides.len()
    }

    /// Whether some assertion singles out a class.
    pub(crate) fn has_contexts(&self) -> bool {
        self.sides.iter().any(|&sides| sides != Sides::both(Context::Other))
    }

    /// A bit for each context that can lie ahead of a position.
    pub(crate) fn contexts_ahead(&self) -> u8 {
        self.sides
            .iter()
            .fold(1 << Context::Edge as u8, |contexts, sides| contexts | 1 << sides.after as u8)
    }

    /// The class of a byte beyond ASCII that starts or ends a character of `context`, or trails one.
    pub fn high_class(&self, byte: u8, context: Context) -> usize {
        let partition = &self.partition;
        match (self.units, context) {
            (Units::Bytes, _) => partition.class_of(byte.into()),
            (Units::BytesInContext, _) => {
                let first_high = partition.class_of(0x80);
                let variant = HIGH_CONTEXTS.iter().take_while(|&&other| other != context).count();
                first_high
                    + HIGH_CONTEXTS.len() * (partition.class_of(byte.into()) - first_high)
                    + variant
            }
            (Units::Chars, Context::Word) => partition.class_of(STRAY_AFTER_WORD),
            (Units::Chars, Context::Other) => partition.class_of(STRAY_AFTER_OTHER),
            (Units::Chars, _) => partition.class_of(INVALID),
        }
    }

    /// The bytes in a unit of `class`, if all of its units have as many.
    pub(crate) fn width(&self, class: usize) -> usize {
        match self.representatives[class] {
            _ if self.units != Units::Chars => 1,
            ..0x80 | STRAY_AFTER_WORD.. => 1,
            0x80..0x800 => 2,
            0x800..0x1_0000 => 3,
            _ => 4,
        }
    }

    /// The set of every class.
    pub fn any(&self) -> SetId {
        SetId(self.members.len() as u32 - 1)
    }

    pub fn classes(&self, set: SetId) -> &[u16] {
        &self.members[set.0 as usize]
    }

    pub fn overlap(&self, a: SetId, b: SetId) -> bool {
        let (classes, row) =
            (self.classes(a), &self.membership[b.0 as usize * self.class_count()..]);
        let mut index = 0;
        while index < classes.len() && !row[classes[index] as usize] {
            index += 1;
        }
        index < classes.len()
    }

    pub fn condition(&self, look: Look) -> Condition {
        self.renamed(self.named_condition(look))
    }

    /// What keeps look-around from holding inside a character of a `str`, if units can end there.
    pub(crate) fn between_characters(&self) -> Option<Condition> {
        let is_needed = self.is_str && self.units == Units::BytesInContext;
        is_needed.then(|| self.renamed(Condition::from_fn(|_, after| after != Context::Invalid)))
    }

    /// For the contexts of [`Self::named_sides`].
    pub(crate) fn named_condition(&self, look: Look) -> Condition {
        // In a `str`, no character starts here only if this is the inside of one.
        let splits_char = |after| self.is_str && after == Context::Invalid;
        Condition::from_fn(|before, after| {
            contexts::look_holds(look, before, after) && !splits_char(after)
        })
    }
}

/// The sets of units that the assertions tell from the rest. The first that holds a unit counts.
fn singled_out(units: Units, looks: LookSet) -> Vec<(&'static [(u32, u32)], Sides)> {
    let mut sets: Vec<(&[(u32, u32)], Sides)> = Vec::new();
    if looks.contains_anchor_line() {
        sets.push((&[(0x0A, 0x0A)], Sides::both(Context::LineFeed)));
    }
    if looks.contains_anchor_crlf() {
        sets.push((&[(0x0D, 0x0D)], Sides::both(Context::CarriageReturn)));
    }
    if looks.contains_word_ascii() || looks.contains_word_unicode() && units != Units::Chars {
        sets.push((ASCII_WORD, Sides::both(Context::AsciiWord)));
    }
    let no_char_after = |before| Sides { before, after: Context::Invalid };
    if units == Units::BytesInContext {
        sets.push((&[(0x80, 0xBF)], Sides::both(Context::Invalid)));
        sets.push((&[(0xC0, 0xFF)], Sides::both(Context::Invalid)));
    } else if looks.contains_word_unicode() {
        sets.push((&UNICODE_WORD, Sides::both(Context::Word)));
        sets.push((&[(STRAY_AFTER_WORD, STRAY_AFTER_WORD)], no_char_after(Context::Word)));
        sets.push((&[(STRAY_AFTER_OTHER, STRAY_AFTER_OTHER)], no_char_after(Context::Other)));
        sets.push((&[(INVALID, INVALID)], no_char_after(Context::Invalid)));
    }
    sets
}
