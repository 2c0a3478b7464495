//! Finds the literals, and the choices of literals, that every match holds, wherever they stand in it.

use super::{
    Prefix,
    factors::{Extractor, Factor, rate},
    scanner::{self, Scanner},
};
use crate::{
    Target,
    byte_set::ByteSet,
    expr::{Expr, Sets},
    part::Part,
    sorted::Sort,
};
use rexa_contract::thresholds::{
    COMMONEST_REQUIRED_LITERAL, MOST_REQUIRED_BYTES, MOST_REQUIRED_LITERALS, SHARED_LEAD_PROBES,
    STRIDE,
};

/// A set with more units than a letter has cases ends a literal.
const FEW_UNITS: u32 = 4;
/// A scan for a factor is likely to probe a literal that starts so few bytes into it.
const NEAR: usize = 2;
/// Only so many literals of a pattern are rated, to bound the time that it takes to build.
const MOST_RATED: usize = 24;

/// A literal that every match holds.
pub(crate) struct Literal {
    pub(super) scanner: Scanner,
    prefix: Prefix,
    tail: usize,
    /// Which of the pattern's items it starts in.
    pub(super) place: usize,
    /// The byte that it is, if it is only one.
    pub(super) byte: Option<u8>,
    /// The share of positions that it is likely to start at.
    rate: f32,
    /// Whether a gap lies between it and the match's start, and between it and the end.
    pub(crate) follows_gap: bool,
    pub(crate) precedes_gap: bool,
}

impl Literal {
    /// For `span` bytes that `scanner` finds at item `place`, or anywhere in it if that is a repetition.
    fn new(scanner: Scanner, span: usize, place: usize, items: &[Expr], sets: &Sets) -> Self {
        let (before, from_it) = items.split_at(place);
        let within = Some(&items[place]).filter(|item| !is_literal(item, sets));
        let length = |items| Expr::total_length(items, sets).min;
        let tail = if within.is_some() { span + length(&from_it[1..]) } else { length(from_it) };
        Self {
            scanner,
            prefix: match Prefix::new(before, within, sets) {
                prefix if within.is_some() => prefix,
                prefix => prefix.ending_in(before, sets),
            },
            tail: tail.max(span),
            place,
            byte: byte_of(&items[place], sets).filter(|_| span == 1),
            rate: 0.0,
            follows_gap: is_gap(before, sets),
            precedes_gap: is_gap(from_it, sets),
        }
    }

    /// Whether most lines lack it.
    pub(crate) fn is_rare(&self) -> bool {
        self.rate <= COMMONEST_REQUIRED_LITERAL
    }

    /// The runtime's `Factor`.
    pub(crate) fn for_leaps(&self) -> Part {
        self.prefix.before(self.scanner.describe(), self.tail)
    }

    /// The same, with no more than a test for its presence needs.
    pub(crate) fn for_screen(&self) -> Part {
        self.prefix.loosened().before(self.scanner.describe(), self.tail)
    }

    /// The same, with [a kernel that rules share](super::Scan::with_shared_kernel).
    pub(crate) fn for_compact_plan(&self) -> Part {
        self.prefix
            .loosened()
            .before(self.scanner.clone().with_lead_of(SHARED_LEAD_PROBES).describe(), self.tail)
    }

    /// Whether it starts among the first bytes from item `scanned` on, which a scan for that item probes.
    pub(crate) fn goes_with(&self, scanned: Option<usize>, expr: &Expr, sets: &Sets) -> bool {
        scanned.and_then(|scanned| expr.items().get(scanned..self.place)).is_some_and(|between| {
            Expr::total_length(between, sets).fixed().is_some_and(|distance| distance <= NEAR)
        })
    }
}

/// Some items in a row that spell a few strings between them.
struct Stretch<'e> {
    items: &'e [Expr],
    place: usize,
}

/// The rarest literals, rarest first. There are enough to choose the screen's from.
pub(crate) fn required(expr: &Expr, sets: &Sets, target: Target) -> Vec<Literal> {
    let (items, extractor) = (expr.items(), &mut Extractor::new(sets));
    let mut stretches = Vec::new();
    find_stretches(items, None, sets, &mut stretches);
    let mut rated = Vec::<(f32, usize, Vec<Factor>)>::new();
    for Stretch { items, place } in stretches.into_iter().take(MOST_RATED) {
        let factors = extractor.factors(items, 0);
        let rate = rate(&factors);
        // Even `   ` is rare in some text.
        let is_telling =
            rate <= COMMONEST_REQUIRED_LITERAL || factors.iter().all(|factor| factor.len() > 1);
        if is_telling && rated.iter().all(|(_, _, other)| *other != factors) {
            rated.push((rate, place, factors));
        }
    }
    rated.order_by(|a, b| a.0.total_cmp(&b.0));
    let describe = |(rate, place, factors): (f32, usize, Vec<Factor>)| {
        let (scanner, span) =
            (scanner::for_literals(&factors, target)?, factors.iter().map(Vec::len).min()?);
        Some(Literal { rate, ..Literal::new(scanner, span, place, items, sets) })
    };
    rated.into_iter().filter_map(describe).take(MOST_REQUIRED_LITERALS + 2).collect()
}

/// The literals of several expressions as one list, rarest first.
pub(crate) fn rarest(literals: impl Iterator<Item = Literal>) -> Vec<Literal> {
    let mut all = Vec::from_iter(literals);
    all.order_by(|a, b| a.rate.total_cmp(&b.rate));
    all.dedup_by(|a, b| a.scanner.describe() == b.scanner.describe());
    all
}

/// A few bytes that every match holds: the first that the pattern names, and marks of punctuation. How common those
/// are depends so much on the text that no estimate can say which is worth a scan.
pub(super) fn required_bytes(expr: &Expr, sets: &Sets) -> Vec<Literal> {
    let mut literals = Vec::new();
    for (place, item) in expr.items().iter().enumerate() {
        let Some(byte) = byte_of(item, sets) else { continue };
        let is_wanted =
            literals.is_empty() || byte.is_ascii_punctuation() && !has_byte(&literals, byte);
        if is_wanted && literals.len() < MOST_REQUIRED_BYTES {
            literals.push(Literal::new(Scanner::Byte(byte), 1, place, expr.items(), sets));
        }
    }
    literals
}

/// Whether one of `literals` is just this byte.
pub(super) fn has_byte(literals: &[Literal], byte: u8) -> bool {
    literals.iter().any(|literal| literal.byte == Some(byte))
}

/// The one byte of ASCII that `item` takes, if that is all.
fn byte_of(item: &Expr, sets: &Sets) -> Option<u8> {
    let &Expr::Set(set) = item else { return None };
    match *sets.get(set) {
        [(first, last)] if first == last => u8::try_from(first).ok().filter(u8::is_ascii),
        _ => None,
    }
}

/// `outer` is the place of the repetition that `items` stand in, if they do.
fn find_stretches<'e>(
    items: &'e [Expr],
    outer: Option<usize>,
    sets: &Sets,
    found: &mut Vec<Stretch<'e>>,
) {
    let mut index = 0;
    while index < items.len() {
        let (place, len) = (
            outer.unwrap_or(index),
            items[index..].iter().take_while(|item| is_literal(item, sets)).count(),
        );
        if len > 0 {
            found.push(Stretch { items: &items[index..index + len], place });
        } else if let Expr::Repeat { sub, min: 1.., .. } = &items[index] {
            find_stretches(sub.items(), Some(place), sets, found);
        }
        index += len.max(1);
    }
}

fn is_literal(expr: &Expr, sets: &Sets) -> bool {
    match expr {
        Expr::Set(set) => {
            let ranges = sets.get(*set);
            ranges.len() <= FEW_UNITS as usize
                && ranges.iter().map(|(first, last)| last - first + 1).sum::<u32>() <= FEW_UNITS
        }
        Expr::Concat(items) => items.iter().all(|item| is_literal(item, sets)),
        // A branch need only start with one.
        Expr::Alt(branches) => branches
            .iter()
            .all(|it| it.items().first().is_some_and(|first| is_literal(first, sets))),
        _ => false,
    }
}

/// Whether `items` are likely to take many bytes: more than a word.
pub(crate) fn is_gap(items: &[Expr], sets: &Sets) -> bool {
    let is_long = Expr::total_length(items, sets).max.is_none_or(|max| max > STRIDE);
    let loose =
        items.iter().filter(|item| !matches!(item, Expr::Set(_)) || !is_literal(item, sets));
    let extractor = Extractor::new(sets);
    let has_space = || items.iter().any(|item| extractor.bytes(item).contains(b' '));
    is_long
        && loose.fold(ByteSet::EMPTY, |all, item| all.union(extractor.bytes(item))).is_broad()
        && has_space()
}
