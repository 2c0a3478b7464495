//! Short names for sets of units, such as `a-z`, `not "` and `\w except \d`.

use rexa_compiler::{
    alphabet::{Alphabet, HIGH_CONTEXTS},
    expr::{Look, SetId, Units},
};
use std::collections::BTreeSet;
use unicode_width::UnicodeWidthStr;

/// In columns. What is wider is cut short.
const WIDEST: usize = 44;
/// Up to this width, a list of ranges is clearer than any name.
const PLAIN_ENOUGH: usize = 11;
const MOST_NAMES: usize = 24;

/// Classes of the alphabet's partition.
type Set = BTreeSet<usize>;

pub struct Labels {
    units: Units,
    /// By class of the alphabet: its class of the partition, and its context if it has one.
    parts: Vec<(usize, Option<usize>)>,
    /// By class of the partition.
    ranges: Vec<Vec<(u32, u32)>>,
    everything: Set,
    /// The pattern's own names for sets that take long to list, largest first.
    names: Vec<(Set, String)>,
}

impl Labels {
    pub fn new(alphabet: &Alphabet, names: Vec<(SetId, String)>) -> Self {
        let partition = &alphabet.partition;
        let mut ranges = vec![Vec::new(); partition.class_count];
        for (first, last, class) in partition.ranges().filter(|range| range.0 <= char::MAX.into()) {
            ranges[class].push((first, last.min(char::MAX.into())));
        }
        let part = |(class, &unit): (usize, &u32)| {
            let has_context = alphabet.units == Units::BytesInContext && unit >= 0x80;
            let context = || (class - partition.class_of(0x80)) % HIGH_CONTEXTS.len();
            (partition.class_of(unit), has_context.then(context))
        };
        let mut labels = Self {
            units: alphabet.units,
            parts: alphabet.representatives.iter().enumerate().map(part).collect(),
            everything: (0..ranges.len()).filter(|&class| !ranges[class].is_empty()).collect(),
            ranges,
            names: Vec::new(),
        };
        let named =
            names.into_iter().map(|(set, name)| (labels.set_of(alphabet.classes(set)), name));
        let mut names: Vec<_> = named
            .filter(|(set, name)| labels.spell_out(set).width() > PLAIN_ENOUGH.max(name.len()))
            .take(MOST_NAMES)
            .collect();
        names.sort_by_key(|(set, _)| std::cmp::Reverse(set.len()));
        labels.names = names;
        labels
    }

    /// The label of an edge that `classes` of the alphabet take.
    pub fn of(&self, classes: &[u16]) -> String {
        let set = self.set_of(classes);
        let class_count = self.parts.iter().filter(|(part, _)| set.contains(part)).count();
        if class_count == classes.len() {
            return cut_short(self.describe(&set));
        }
        let contexts =
            [(None, ""), (Some(0), r" of \W"), (Some(1), r" of \w"), (Some(2), " otherwise")];
        let in_context = contexts.into_iter().filter_map(|(context, suffix)| {
            let parts = classes.iter().map(|&class| self.parts[class as usize]);
            let set: Set = parts.filter(|part| part.1 == context).map(|part| part.0).collect();
            (!set.is_empty()).then(|| self.describe(&set) + suffix)
        });
        cut_short(in_context.collect::<Vec<_>>().join("; "))
    }

    pub fn ranges_of(&self, classes: &[u16]) -> Vec<(u32, u32)> {
        self.merged_ranges(&self.set_of(classes))
    }

    /// One unit of an input.
    pub fn of_input(&self, bytes: &[u8]) -> String {
        match str::from_utf8(bytes).ok().and_then(|text| text.chars().next()) {
            Some(c) => symbol(c),
            None => format!(r"\x{:02X}", bytes[0]),
        }
    }

    pub fn of_look(look: Look) -> &'static str {
        match look {
            Look::Start => "^",
            Look::End => "$",
            Look::StartLF => "(?m)^",
            Look::EndLF => "(?m)$",
            Look::StartCRLF => "(?mR)^",
            Look::EndCRLF => "(?mR)$",
            Look::WordUnicode => r"\b",
            Look::WordUnicodeNegate => r"\B",
            Look::WordStartUnicode => r"\<",
            Look::WordEndUnicode => r"\>",
            Look::WordStartHalfUnicode => r"\b{start-half}",
            Look::WordEndHalfUnicode => r"\b{end-half}",
            Look::WordAscii => r"(?-u)\b",
            Look::WordAsciiNegate => r"(?-u)\B",
            Look::WordStartAscii => r"(?-u)\<",
            Look::WordEndAscii => r"(?-u)\>",
            Look::WordStartHalfAscii => r"(?-u)\b{start-half}",
            Look::WordEndHalfAscii => r"(?-u)\b{end-half}",
        }
    }

    fn set_of(&self, classes: &[u16]) -> Set {
        classes.iter().map(|&class| self.parts[class as usize].0).collect()
    }

    /// The shortest of several ways to say `set`.
    fn describe(&self, set: &Set) -> String {
        let rest = &self.everything - set;
        if set.is_empty() || rest.is_empty() {
            return if set.is_empty() { "nothing" } else { "any" }.to_owned();
        }
        let mut ways = vec![self.list(set), format!("not {}", self.list(&rest))];
        // `not "` says more than the two ranges around it, however short those are.
        if set.contains(&0) && self.merged_ranges(&rest).len() < self.merged_ranges(set).len() {
            ways.swap(0, 1);
        }
        if ways[0].width() > PLAIN_ENOUGH {
            let larger =
                || self.names.iter().filter(|(named, _)| set.is_subset(named) && named != set);
            for (named, name) in larger() {
                ways.push(format!("{name} except {}", self.list(&(named - set))));
                let meeting = larger().filter(|(other, _)| named & other == *set);
                ways.extend(meeting.map(|(_, other)| format!("{name} and {other}")));
            }
        }
        ways.into_iter().min_by_key(|way| way.width()).unwrap_or_default()
    }

    /// The named sets within `set`, then its other ranges.
    fn list(&self, set: &Set) -> String {
        let (mut items, mut rest) = (Vec::new(), set.clone());
        for (named, name) in &self.names {
            if named.is_subset(set) && !named.is_disjoint(&rest) {
                items.push(name.clone());
                rest = &rest - named;
            }
        }
        items.extend((!rest.is_empty()).then(|| self.spell_out(&rest)));
        let (with_names, without) = (items.join(","), self.spell_out(set));
        if with_names.width() < without.width() { with_names } else { without }
    }

    /// Stops once it is surely too wide.
    fn spell_out(&self, set: &Set) -> String {
        let unit = |code: u32| match char::from_u32(code) {
            Some(c) if c.is_ascii() || self.units == Units::Chars => match c {
                // These mean something else in a label, or are easily missed.
                ',' | 'ε' | '.' | '-' | '_' => format!("'{c}'"),
                _ => symbol(c),
            },
            Some(_) => format!(r"\x{code:02X}"),
            // The alphabet counts the surrogates in with the character before them.
            None => symbol('\u{D7FF}'),
        };
        let item = |(first, last): (u32, u32)| match last - first {
            0 => unit(first),
            1 => format!("{},{}", unit(first), unit(last)),
            // Few know the order of punctuation by heart.
            2..5 if first > 0x20 && last < 0x7F && !(first..=last).all(is_alphanumeric) => {
                (first..=last).map(unit).collect::<Vec<_>>().join(",")
            }
            _ => format!("{}-{}", unit(first), unit(last)),
        };
        self.merged_ranges(set).into_iter().take(2 * WIDEST).map(item).collect::<Vec<_>>().join(",")
    }

    fn merged_ranges(&self, set: &Set) -> Vec<(u32, u32)> {
        let mut ranges: Vec<_> =
            set.iter().flat_map(|&class| &self.ranges[class]).copied().collect();
        ranges.sort_unstable();
        ranges.dedup_by(|next, last| {
            let touches = last.1 + 1 == next.0;
            if touches {
                last.1 = next.1;
            }
            touches
        });
        ranges
    }
}

fn is_alphanumeric(code: u32) -> bool {
    char::from_u32(code).is_some_and(char::is_alphanumeric)
}

/// Whether `c` shows as something when it stands alone.
pub fn is_visible(c: char) -> bool {
    c.is_ascii_graphic() || !c.is_whitespace() && c.escape_debug().len() == 1
}

fn symbol(c: char) -> String {
    match c {
        ' ' => "␣".to_owned(),
        '\t' | '\n' | '\r' => c.escape_debug().to_string(),
        _ if c != '␣' && is_visible(c) => c.to_string(),
        _ if c.is_ascii() => format!(r"\x{:02X}", c as u8),
        _ => format!(r"\u{{{:X}}}", c as u32),
    }
}

fn cut_short(mut label: String) -> String {
    if label.width() <= WIDEST {
        return label;
    }
    while label.width() > WIDEST - 2 {
        let last_char = label.char_indices().next_back().map_or(0, |(at, _)| at);
        label.truncate(label.rfind(',').unwrap_or(last_char));
    }
    label + ",…"
}
