//! The automaton of real inputs. Each path through it spells an input together with the classes that
//! the runtime's reader gives that input, and every such sequence of classes has a path.

use crate::{
    alphabet::{Alphabet, Context, UNICODE_WORD},
    dfa::{DEAD, Dfa},
    expr::{Units, code_points},
    sorted::{Sort, SortedMap},
};
use regex_syntax::{
    hir::{Class, ClassUnicode, ClassUnicodeRange, HirKind},
    utf8::{Utf8Sequence, Utf8Sequences},
};
use std::{ops::RangeInclusive, sync::LazyLock};

/// The characters beyond ASCII that show as something when they stand alone.
static VISIBLE: LazyLock<ClassUnicode> = LazyLock::new(|| {
    let hir = regex_syntax::parse(r"[\p{Grapheme_Base}--[\s\p{Default_Ignorable_Code_Point}]]");
    match hir.map(|hir| hir.into_kind()) {
        Ok(HirKind::Class(Class::Unicode(class))) => class,
        _ => unreachable!("these properties make a Unicode class"),
    }
});

/// An input's length, then its unprintable characters, then how odd the rest look: 40 bits each.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Cost(u128);

impl Cost {
    pub const ZERO: Self = Self(0);
    pub const MAX: Self = Self(u128::MAX);

    fn new(length: usize, is_printable: bool, oddness: usize) -> Self {
        Self((length as u128) << 80 | u128::from(!is_printable) << 40 | oddness as u128)
    }

    fn of_ascii(byte: u8) -> Self {
        let oddness = match byte {
            b'a'..=b'z' | b'\n' => 0,
            b'0'..=b'9' | b'\t' | b'\r' => 1,
            b'A'..=b'Z' => 2,
            b' ' | b'"' | b'\\' => 4,
            _ => 3,
        };
        Self::new(1, matches!(byte, b' '..=b'~'), oddness)
    }

    pub fn plus(self, other: Self) -> Self {
        Self(self.0 + other.0)
    }
}

/// How odd any character beyond ASCII looks, before its width is added.
const FOREIGN: usize = 4;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Spelt(usize);

impl Spelt {
    pub const START: Self = Self(0);
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Text {
    Byte(u8),
    Char(char),
}

/// One unit of input.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Edge {
    pub class: usize,
    pub to: Spelt,
    pub cost: Cost,
    pub text: Text,
}

/// What lies behind a place that is inside no character. It decides how an invalid byte reads there.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Trailed {
    Nothing,
    /// A character, whose context this many more stray continuation bytes will take.
    Char {
        context: Context,
        reach: usize,
    },
    /// Bytes that were read as invalid, but would be a character after `missing` more: the first of
    /// them from `next`. That must not come about.
    Unfinished {
        next: (u8, u8),
        missing: usize,
    },
}

pub(super) struct Spelling {
    /// The first units of valid characters, which may start at any place outside one.
    char_starts: Vec<Edge>,
    /// By place: its other edges, and whether it is outside every character.
    places: Vec<(Vec<Edge>, bool)>,
}

impl Spelling {
    /// Leaves out what is beyond ASCII if all of it leads `dfa` to its dead state.
    pub fn new(alphabet: &Alphabet, dfa: &Dfa) -> Self {
        let mut builder = Builder {
            alphabet,
            tells_words: alphabet.named_sides.iter().any(|sides| sides.before == Context::Word),
            places: Vec::new(),
            outside: Vec::new(),
            inside: SortedMap::new(),
        };
        builder.outside(Trailed::Nothing);
        let mut char_starts: Vec<Edge> = (0..0x80).map(|byte| builder.ascii(byte)).collect();
        if reads_beyond_ascii(alphabet, dfa) {
            for (chars, context, is_printable) in builder.wide_chars() {
                char_starts.extend(match alphabet.units {
                    Units::Chars => builder.whole_chars(&chars, context, is_printable),
                    _ => builder.spelt_chars(&chars, context, is_printable),
                });
            }
            if !alphabet.is_str {
                builder.add_invalid_bytes();
            }
        }
        Self { char_starts: cheapest(char_starts), places: builder.places }
    }

    pub fn may_end(&self, place: Spelt) -> bool {
        self.places[place.0].1
    }

    pub fn edges(&self, place: Spelt) -> [&[Edge]; 2] {
        [if self.may_end(place) { &self.char_starts } else { &[] }, &self.places[place.0].0]
    }
}

fn reads_beyond_ascii(alphabet: &Alphabet, dfa: &Dfa) -> bool {
    let mut is_high: Vec<bool> =
        alphabet.representatives.iter().map(|&unit| unit >= 0x80).collect();
    if alphabet.units != Units::BytesInContext {
        let high_runs = alphabet.partition.ranges().filter(|&(_, last, _)| last >= 0x80);
        high_runs.for_each(|(_, _, class)| is_high[class] = true);
    }
    let is_read = |class| dfa.next[class..].iter().step_by(dfa.class_count).any(|&to| to != DEAD);
    (0..is_high.len()).any(|class| is_high[class] && is_read(class))
}

/// One edge for each class and target.
fn cheapest(mut edges: Vec<Edge>) -> Vec<Edge> {
    edges.order();
    edges.dedup_by_key(|edge| (edge.class, edge.to));
    edges
}

struct Builder<'a> {
    alphabet: &'a Alphabet,
    /// Whether classes depend on which characters are Unicode word characters.
    tells_words: bool,
    places: Vec<(Vec<Edge>, bool)>,
    outside: Vec<(Trailed, Spelt)>,
    inside: SortedMap<Vec<Edge>, Spelt>,
}

impl Builder<'_> {
    fn outside(&mut self, behind: Trailed) -> Spelt {
        if let Some(&(_, place)) = self.outside.iter().find(|(known, _)| *known == behind) {
            return place;
        }
        let place = Spelt(self.places.len());
        self.places.push((Vec::new(), true));
        self.outside.push((behind, place));
        place
    }

    /// The place from which `reach` stray bytes still take `context`.
    fn trailing(&mut self, context: Context, reach: usize) -> Spelt {
        if reach > 0 && self.tells_words && !self.alphabet.is_str {
            self.outside(Trailed::Char { context, reach })
        } else {
            Spelt::START
        }
    }

    fn ascii(&mut self, byte: u8) -> Edge {
        let context = if regex_syntax::is_word_byte(byte) { Context::Word } else { Context::Other };
        Edge {
            class: self.alphabet.partition.class_of(byte.into()),
            to: self.trailing(context, 3),
            cost: Cost::of_ascii(byte),
            text: Text::Byte(byte),
        }
    }

    /// The characters beyond ASCII, in groups of one context that are all printable or all not.
    fn wide_chars(&self) -> Vec<(ClassUnicode, Context, bool)> {
        let split = |whole: ClassUnicode, by: &ClassUnicode| {
            let (mut within, mut without) = (whole.clone(), whole);
            within.intersect(by);
            without.difference(by);
            [(within, true), (without, false)]
        };
        let words: &[(u32, u32)] = if self.tells_words { &UNICODE_WORD } else { &[] };
        let words = ClassUnicode::new(words.iter().filter_map(|&range| char_range(range)));
        let mut groups = Vec::new();
        for (chars, is_word) in split(ClassUnicode::new(char_range((0x80, 0x10_FFFF))), &words) {
            let context = if is_word { Context::Word } else { Context::Other };
            groups.extend(split(chars, &VISIBLE).map(|(chars, shows)| (chars, context, shows)));
        }
        groups
    }

    fn wide_cost(&self, width: usize, is_printable: bool) -> Cost {
        Cost::new(if self.alphabet.is_str { 1 } else { width }, is_printable, FOREIGN + width)
    }

    /// An edge for the first of `chars` in each class and of each width.
    fn whole_chars(
        &mut self,
        chars: &ClassUnicode,
        context: Context,
        is_printable: bool,
    ) -> Vec<Edge> {
        let runs = &self.alphabet.partition.runs[..];
        let mut is_taken = vec![[false; 5]; self.alphabet.class_count()];
        let (mut edges, mut run) = (Vec::new(), 0);
        for (mut code, last) in code_points(chars) {
            while code <= last {
                while run + 1 < runs.len() && runs[run + 1].start <= code {
                    run += 1;
                }
                let class = runs[run].class as usize;
                if let Some(c) = char::from_u32(code)
                    && !std::mem::replace(&mut is_taken[class][c.len_utf8()], true)
                {
                    let cost = self.wide_cost(c.len_utf8(), is_printable);
                    let to = self.trailing(context, 4 - c.len_utf8());
                    edges.push(Edge { class, to, cost, text: Text::Char(c) });
                }
                let next_stretch = match code {
                    ..0x800 => 0x800,
                    0x800..0xE000 => 0xE000,
                    0xE000..0x1_0000 => 0x1_0000,
                    _ => u32::MAX,
                };
                code = runs.get(run + 1).map_or(u32::MAX, |next| next.start).min(next_stretch);
            }
        }
        edges
    }

    fn spelt_chars(
        &mut self,
        chars: &ClassUnicode,
        context: Context,
        is_printable: bool,
    ) -> Vec<Edge> {
        let sequences =
            chars.iter().flat_map(|range| Utf8Sequences::new(range.start(), range.end()));
        self.trie(&sequences.collect::<Vec<_>>(), 0, context, is_printable)
    }

    /// The edges for byte `depth` of sorted `sequences`. A character's first byte bears all its cost.
    fn trie(
        &mut self,
        sequences: &[Utf8Sequence],
        depth: usize,
        context: Context,
        is_printable: bool,
    ) -> Vec<Edge> {
        let mut edges = Vec::new();
        for group in sequences.chunk_by(|a, b| a.as_slice()[depth] == b.as_slice()[depth]) {
            let (range, width) = (group[0].as_slice()[depth], group[0].len());
            let to = if depth + 1 == width {
                self.trailing(context, 4 - width)
            } else {
                let rest = self.trie(group, depth + 1, context, is_printable);
                *self.inside.entry(rest).or_insert_with_key(|rest| {
                    self.places.push((rest.clone(), false));
                    Spelt(self.places.len() - 1)
                })
            };
            let cost = if depth == 0 { self.wide_cost(width, is_printable) } else { Cost::ZERO };
            let context = if depth == 0 || depth + 1 == width { context } else { Context::Invalid };
            for byte in self.run_starts(range.start..=range.end) {
                edges.push(Edge {
                    class: self.alphabet.high_class(byte, context),
                    to,
                    cost,
                    text: Text::Byte(byte),
                });
            }
        }
        cheapest(edges)
    }

    /// At least one byte of each class among `bytes`.
    fn run_starts(&self, bytes: RangeInclusive<u8>) -> Vec<u8> {
        let (first, last) = (u32::from(*bytes.start()), u32::from(*bytes.end()));
        let runs = &self.alphabet.partition.runs;
        let later = &runs[runs.partition_point(|run| run.start <= first)..];
        let starts = later.iter().map(|run| run.start).take_while(|&start| start <= last);
        [first].into_iter().chain(starts).map(|byte| byte as u8).collect()
    }

    fn add_invalid_bytes(&mut self) {
        let mut done = 0;
        while let Some(&(behind, place)) = self.outside.get(done) {
            let edges = (0x80..=0xFF).filter_map(|byte| self.invalid_byte(behind, byte)).collect();
            self.places[place.0].0 = cheapest(edges);
            done += 1;
        }
    }

    /// `byte` as no part of a character, unless it would finish one.
    fn invalid_byte(&mut self, behind: Trailed, byte: u8) -> Option<Edge> {
        let unfinished = |next, missing| Trailed::Unfinished { next, missing };
        let (cost, text) = (Cost::new(1, false, 2 * FOREIGN), Text::Byte(byte));
        let after = match (behind, byte) {
            // Plain bytes read the same whether or not they make a character.
            _ if self.alphabet.units == Units::Bytes => Trailed::Nothing,
            (Trailed::Char { context, reach }, ..0xC0) => {
                let (class, to) =
                    (self.alphabet.high_class(byte, context), self.trailing(context, reach - 1));
                return Some(Edge { class, to, cost, text });
            }
            (Trailed::Unfinished { next, missing }, _) if (next.0..=next.1).contains(&byte) => {
                (missing > 1).then(|| unfinished((0x80, 0xBF), missing - 1))?
            }
            (_, 0xC2..=0xDF) => unfinished((0x80, 0xBF), 1),
            (_, 0xE0) => unfinished((0xA0, 0xBF), 2),
            (_, 0xED) => unfinished((0x80, 0x9F), 2),
            (_, 0xE1..=0xEF) => unfinished((0x80, 0xBF), 2),
            (_, 0xF0) => unfinished((0x90, 0xBF), 3),
            (_, 0xF1..=0xF3) => unfinished((0x80, 0xBF), 3),
            (_, 0xF4) => unfinished((0x80, 0x8F), 3),
            _ => Trailed::Nothing,
        };
        Some(Edge {
            class: self.alphabet.high_class(byte, Context::Invalid),
            to: self.outside(after),
            cost,
            text,
        })
    }
}

fn char_range((first, last): (u32, u32)) -> Option<ClassUnicodeRange> {
    Some(ClassUnicodeRange::new(char::from_u32(first)?, char::from_u32(last)?))
}
