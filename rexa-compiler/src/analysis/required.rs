//! Finds the literals, and the choices of literals, that every match holds, wherever they stand in it.

use super::{
    ByteSet,
    factors::{Extractor, Factor, rate},
    scanner,
};
use crate::{
    Target,
    expr::{Expr, Sets},
    part::Part,
};
use rexa_contract::thresholds::{
    COMMONEST_REQUIRED_LITERAL, MOST_REQUIRED_BYTES, MOST_REQUIRED_LITERALS, STRIDE,
};

/// A set with more units than a letter has cases ends a literal.
const FEW_UNITS: u32 = 4;
const NEAR: usize = 2;
/// Only so many literals of a pattern are rated, to bound the time that it takes to build.
const MOST_RATED: usize = 24;

/// A literal that every match holds.
pub(crate) struct Literal {
    /// The runtime's `Factor`.
    pub(crate) part: Part,
    /// Which of the pattern's items it starts in.
    place: usize,
    /// Whether a gap lies between it and the match's start, and between it and the end.
    pub(crate) follows_gap: bool,
    pub(crate) precedes_gap: bool,
}

impl Literal {
    /// Whether it starts among the first bytes from item `known` on, which a scan for that item probes.
    pub(crate) fn goes_with(&self, known: usize, expr: &Expr, sets: &Sets) -> bool {
        expr.items().get(known..self.place).is_some_and(|between| {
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
        if rate <= COMMONEST_REQUIRED_LITERAL && rated.iter().all(|(_, _, other)| *other != factors)
        {
            rated.push((rate, place, factors));
        }
    }
    rated.sort_by(|a, b| a.0.total_cmp(&b.0));
    let describe = |(_, place, factors): (f32, usize, Vec<Factor>)| {
        // A 16-bit target must be able to name them.
        let length = |items| Expr::total_length(items, sets).min.min(u16::MAX.into());
        let (scanner, span) =
            (scanner::for_literals(&factors, target)?, factors.iter().map(Vec::len).min()?);
        // It may lie anywhere in a repetition, so only the items after that are sure to follow it.
        let tail = if is_literal(&items[place], sets) {
            length(&items[place..])
        } else {
            span + length(&items[place + 1..])
        };
        let part = Part::new("Factor")
            .with("scanner", scanner.describe().by_ref())
            .with("before", length(&items[..place]))
            .with("tail", tail.clamp(span, u16::MAX.into()));
        Some(Literal {
            part,
            place,
            follows_gap: is_gap(&items[..place], sets),
            precedes_gap: is_gap(&items[place..], sets),
        })
    };
    rated.into_iter().filter_map(describe).take(MOST_REQUIRED_LITERALS + 2).collect()
}

/// A few bytes that every match holds: the first that the pattern names, and marks of punctuation. How common those
/// are depends so much on the text that no estimate can say which is worth a scan.
pub(crate) fn required_bytes(expr: &Expr, sets: &Sets) -> Vec<u8> {
    let byte = |item: &Expr| match *item {
        Expr::Set(set) => match *sets.get(set) {
            [(first, last)] if first == last => u8::try_from(first).ok().filter(u8::is_ascii),
            _ => None,
        },
        _ => None,
    };
    let mut bytes = Vec::new();
    for byte in expr.items().iter().filter_map(byte) {
        let is_wanted = bytes.is_empty() || byte.is_ascii_punctuation() && !bytes.contains(&byte);
        if is_wanted && bytes.len() < MOST_REQUIRED_BYTES {
            bytes.push(byte);
        }
    }
    bytes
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
