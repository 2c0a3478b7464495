//! Lists *literal factors*, short sequences of byte sets, such that every match starts with one of them.

use super::frequency;
use crate::{
    byte_set::ByteSet,
    expr::{Expr, SetId, Sets, Units},
    sorted::{Sort, SortedMap},
};
use regex_syntax::utf8::Utf8Sequences;
use rexa_contract::scan::LONGEST_FACTOR;

pub(super) type Factor = Vec<ByteSet>;

/// Factors stop growing rather than multiply past this count.
const MOST_OPEN: usize = 48;
/// Past this count, factors no longer grow into a loop. Each `+` around another would double them.
const MOST_CLOSED: usize = 1024;
/// A class is spelt out in full if it has at most this many ranges beyond ASCII.
const FEW_RANGES: usize = 4;

/// The ways to spell a set's units, and whether what follows comes right after each.
type Spellings = Vec<(Factor, bool)>;

pub(super) struct Extractor<'a> {
    sets: &'a Sets,
    spellings: Vec<Option<Spellings>>,
    closed: Vec<Factor>,
}

impl<'a> Extractor<'a> {
    pub(super) fn new(sets: &'a Sets) -> Self {
        Self { sets, spellings: vec![None; sets.all().len()], closed: Vec::new() }
    }

    /// No match is shorter than `shortest`. An empty factor means that one could start anywhere.
    pub(super) fn factors(&mut self, items: &[Expr], shortest: usize) -> Vec<Factor> {
        let mut factors = self.extend_all(vec![Vec::new()], items);
        factors.append(&mut self.closed);
        // A factor that stopped early still has bytes of the match after it.
        let (length, mut filler) = (shortest.min(LONGEST_FACTOR), None);
        for factor in factors.iter_mut().filter(|factor| factor.len() < length) {
            factor.resize(length, *filler.get_or_insert_with(|| self.bytes_of_all(items)));
        }
        merged_by_literal(factors)
    }

    /// Every byte that can occur in a match of `expr`.
    pub(super) fn bytes(&self, expr: &Expr) -> ByteSet {
        match expr {
            Expr::Set(id) if self.sets.width(*id).max == Some(1) => {
                ByteSet::below(256, self.sets.get(*id))
            }
            Expr::Set(id) => ByteSet::below(128, self.sets.get(*id)).union(ByteSet::HIGH),
            Expr::Look(_) | Expr::Around { .. } => ByteSet::EMPTY,
            Expr::Concat(parts) | Expr::Alt(parts) => self.bytes_of_all(parts),
            Expr::Repeat { sub, .. } | Expr::Group { sub, .. } | Expr::Atomic(sub) => {
                self.bytes(sub)
            }
        }
    }

    fn bytes_of_all(&self, parts: &[Expr]) -> ByteSet {
        parts.iter().fold(ByteSet::EMPTY, |all, part| all.union(self.bytes(part)))
    }

    fn extend_all(&mut self, mut open: Vec<Factor>, items: &[Expr]) -> Vec<Factor> {
        for item in items {
            if open.is_empty() {
                break;
            }
            open = self.extend(open, item);
        }
        open
    }

    /// Gives the factors that end exactly where `expr` does. The others are closed.
    fn extend(&mut self, mut open: Vec<Factor>, expr: &Expr) -> Vec<Factor> {
        match *expr {
            Expr::Set(id) => self.extend_by_set(open, id),
            Expr::Look(_) | Expr::Around { .. } => open,
            Expr::Concat(ref items) => self.extend_all(open, items),
            Expr::Group { ref sub, .. } | Expr::Atomic(ref sub) => self.extend(open, sub),
            Expr::Alt(ref branches) => {
                if let Some(spellings) = self.spell_char(branches) {
                    return self.extend_by_spellings(open, &spellings);
                }
                self.close_if_too_many(&mut open, branches.len());
                let mut extended = Vec::new();
                for branch in if open.is_empty() { &[] } else { &branches[..] } {
                    extended.append(&mut self.extend(open.clone(), branch));
                }
                extended
            }
            Expr::Repeat { ref sub, min, max, .. } => {
                let optional = max.map(|max| max - min).filter(|&optional| optional <= 2);
                for _ in 0..min.min(LONGEST_FACTOR as u32) {
                    open = self.extend_all(open, sub.items());
                }
                if min > LONGEST_FACTOR as u32
                    || optional.is_none() && self.closed.len() > MOST_CLOSED
                {
                    self.closed.append(&mut open);
                }
                let mut stopped = Vec::new();
                for _ in 0..optional.unwrap_or(1) {
                    self.close_if_too_many(&mut open, 2);
                    stopped.extend_from_slice(&open);
                    open = self.extend_all(open, sub.items());
                }
                // After a repetition of unknown count, nothing has a known offset.
                if optional.is_some() { &mut stopped } else { &mut self.closed }.append(&mut open);
                stopped
            }
        }
    }

    fn close_if_too_many(&mut self, open: &mut Vec<Factor>, factor: usize) {
        if open.len() > 1 && open.len() * factor > MOST_OPEN {
            self.closed.append(open);
        }
    }

    fn extend_by_set(&mut self, open: Vec<Factor>, id: SetId) -> Vec<Factor> {
        let known = self.spellings[id.0 as usize].take();
        let spellings = known.unwrap_or_else(|| spell(self.sets.get(id), self.sets.units));
        let extended = self.extend_by_spellings(open, &spellings);
        self.spellings[id.0 as usize] = Some(spellings);
        extended
    }

    /// Where each branch is one character's bytes, as for a letter's cases, those of one width
    /// share a spelling.
    fn spell_char(&self, branches: &[Expr]) -> Option<Spellings> {
        let mut by_width = ByWidth::default();
        for branch in branches {
            let set = |item: &Expr| {
                if let Expr::Set(id) = item { Some(self.sets.get(*id)) } else { None }
            };
            let lead = u8::try_from(set(branch.items().first()?)?.first()?.0).ok()?;
            let width = (lead.leading_ones() as usize).max(1);
            if self.sets.units == Units::Chars || branch.items().len() != width || width > 4 {
                return None;
            }
            let bytes = branch.items().iter().map(|item| Some(ByteSet::below(256, set(item)?)));
            by_width.add(&bytes.collect::<Option<Factor>>()?);
        }
        Some(by_width.spellings().collect())
    }

    fn extend_by_spellings(&mut self, mut open: Vec<Factor>, spellings: &Spellings) -> Vec<Factor> {
        if spellings.len() > 1 {
            self.close_if_too_many(&mut open, spellings.len());
        }
        let mut extended = Vec::with_capacity(open.len());
        for mut factor in open {
            for (index, (bytes, is_whole)) in spellings.iter().enumerate() {
                let is_last = index + 1 == spellings.len();
                let mut factor = if is_last { std::mem::take(&mut factor) } else { factor.clone() };
                factor.extend_from_slice(bytes);
                factor.truncate(LONGEST_FACTOR);
                let goes_on = *is_whole && factor.len() < LONGEST_FACTOR;
                if goes_on { &mut extended } else { &mut self.closed }.push(factor);
            }
        }
        extended
    }
}

/// Joins the factors that start with the same literal. The classes after it multiply them, and a scan for several
/// literals is better for having fewer.
fn merged_by_literal(factors: Vec<Factor>) -> Vec<Factor> {
    const SHORTEST_LITERAL: usize = 2;
    let (mut merged, mut places) = (Vec::<Factor>::new(), SortedMap::new());
    for factor in factors {
        let literal = &factor[..factor.iter().take_while(|set| set.len() <= 2).count()];
        let place = match literal.len() >= SHORTEST_LITERAL {
            true => *places.entry(literal.to_vec()).or_insert(merged.len()),
            false => merged.len(),
        };
        match merged.get_mut(place) {
            Some(known) => *known = known.iter().zip(factor).map(|(a, b)| a.union(b)).collect(),
            None => merged.push(factor),
        }
    }
    merged
}

/// The UTF-8 of several characters, merged position by position for each width.
#[derive(Default)]
struct ByWidth([Factor; 5]);

impl ByWidth {
    fn add(&mut self, sets: &[ByteSet]) {
        let factor = &mut self.0[sets.len()];
        factor.resize(sets.len(), ByteSet::EMPTY);
        factor.iter_mut().zip(sets).for_each(|(known, &set)| *known = known.union(set));
    }

    fn spellings(self) -> impl Iterator<Item = (Factor, bool)> {
        self.0.into_iter().filter(|factor| !factor.is_empty()).map(|factor| (factor, true))
    }
}

fn spell(set: &[(u32, u32)], units: Units) -> Spellings {
    if units != Units::Chars {
        return vec![(vec![ByteSet::below(256, set)], true)];
    }
    let ascii = ByteSet::below(128, set);
    let mut spellings = Vec::from_iter((!ascii.is_empty()).then(|| (vec![ascii], true)));
    let wide = &set[set.partition_point(|range| range.1 < 0x80)..];
    // A range's end may be a surrogate, which goes with the code point before it.
    let to_char = |code: u32| char::from_u32(code.max(0x80)).unwrap_or('\u{D7FF}');
    if wide.len() > FEW_RANGES {
        let lead = |code| u32::from(to_char(code).encode_utf8(&mut [0; 4]).as_bytes()[0]);
        let (mut leads, mut index) = (ByteSet::EMPTY, 0);
        while index < wide.len() {
            let last = lead(wide[index].1);
            leads = leads.union(ByteSet::range(lead(wide[index].0), last));
            index += wide[index..].partition_point(|range| lead(range.1) == last);
        }
        spellings.push((vec![leads, ByteSet::range(0x80, 0xBF)], false));
        return spellings;
    }
    let mut by_width = ByWidth::default();
    for sequence in
        wide.iter().flat_map(|range| Utf8Sequences::new(to_char(range.0), to_char(range.1)))
    {
        let bytes = sequence
            .as_slice()
            .iter()
            .map(|range| ByteSet::range(range.start.into(), range.end.into()));
        by_width.add(&bytes.collect::<Factor>());
    }
    spellings.extend(by_width.spellings());
    spellings
}

/// The share of positions at which some factor starts, as far as a scanner could tell.
pub(super) fn rate(factors: &[Factor]) -> f32 {
    const TESTS: usize = 4;
    let rate_of = |factor: &Factor| {
        let sets = &factor[..factor.len().min(8)];
        let mut frequencies = Vec::from_iter(sets.iter().enumerate().map(|(offset, set)| {
            let alone = frequency::frequency(*set);
            if sets[..offset].contains(set) { frequency::repeated(*set, alone) } else { alone }
        }));
        frequencies.order_by(f32::total_cmp);
        frequencies.into_iter().take(TESTS).fold(1.0, frequency::narrowed)
    };
    factors.iter().map(rate_of).sum::<f32>().min(1.0)
}

/// The same, where no other factors share their scan. One for a long run of a class can then tell more than probes.
pub(super) fn rate_alone(factors: &[Factor]) -> f32 {
    match factors {
        [run] if run.len() == LONGEST_FACTOR && run.iter().all(|set| *set == run[0]) => {
            rate(factors).min(frequency::run_rate(run[0], run.len()))
        }
        _ => rate(factors),
    }
}
