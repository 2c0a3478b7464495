//! Spots patterns that can be checked by position, with a few byte ranges for each.

use crate::{
    byte_set::ByteSet,
    expr::{Expr, Look, SetId, Sets, Units},
    part::Part,
};

const MOST_RANGES: usize = 4;
const MOST_RUN_RANGES: usize = 6;
const MOST_POSITIONS: usize = 256;

/// For each range: its lowest byte at every position, then its width less one at every position.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Positions {
    pub len: usize,
    pub planes: Vec<u8>,
}

/// Fixed positions, a run of one class, and more fixed positions.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Shape {
    pub head: Positions,
    /// Each range's lowest byte, then its width less one.
    pub run: Vec<u8>,
    pub shortest_run: usize,
    pub longest_run: Option<usize>,
    pub tail: Positions,
    /// The tables leave out characters beyond ASCII that the pattern allows.
    pub ascii_only: bool,
}

impl Positions {
    pub(crate) fn describe(self) -> Part {
        let part = Part::new("Positions").with("len", self.len).with("planes", self.planes);
        part.says("a check of each position")
    }

    /// The runtime's `ShortLiteral`, if a mask on one word can tell the same.
    pub(crate) fn as_short_literal(&self) -> Option<Part> {
        let (len, mut masks, mut values) = (self.len, [0; 8], [0; 8]);
        for position in 0..len {
            let range = |plane: &[u8]| {
                ByteSet::range(
                    plane[position].into(),
                    (plane[position] + plane[len + position]).into(),
                )
            };
            let set = self.planes.chunks(2 * len).map(range).fold(ByteSet::EMPTY, ByteSet::union);
            let (mask, value) = Some(set.mask_and_value())
                .filter(|&(mask, value)| ByteSet::matching(mask, value) == set)?;
            (*masks.get_mut(position)?, values[position]) = (mask, value);
        }
        let part =
            Part::new("ShortLiteral").with("len", len).with("mask", u64::from_le_bytes(masks));
        Some(part.with("value", u64::from_le_bytes(values)).says("a comparison of one word"))
    }
}

impl Shape {
    pub(crate) fn describe(self) -> Part {
        Part::new("Shape")
            .with("head", self.head.describe())
            .with("run", Part::wrapping("Ranges", self.run))
            .with("shortest_run", self.shortest_run)
            .with("longest_run", self.longest_run)
            .with("tail", self.tail.describe())
            .with("ascii_only", self.ascii_only)
            .says("a check of all positions at once")
    }
}

/// The positions of a pattern that is one set of bytes after another.
pub fn positions(expr: &Expr, sets: &Sets) -> Option<Positions> {
    expr.length(sets).fixed().filter(|_| sets.units != Units::Chars)?;
    planes(expr.items(), sets)
}

/// The shape of the whole strings that `expr` matches.
pub fn shape(expr: &Expr, sets: &Sets) -> Option<Shape> {
    let items = expr.items();
    let items = items.strip_prefix(&[Expr::Look(Look::Start)]).unwrap_or(items);
    let items = items.strip_suffix(&[Expr::Look(Look::End)]).unwrap_or(items);
    let is_run = |item: &Expr| matches!(item, Expr::Repeat { min, max, .. } if Some(*min) != *max);
    let (head, rest) = items.split_at(items.iter().position(is_run).unwrap_or(items.len()));
    let (run, min, max, tail) = match rest {
        [Expr::Repeat { sub, min, max, .. }, tail @ ..] => {
            let Expr::Set(set) = **sub else { return None };
            (ranges(set, sets, MOST_RUN_RANGES)?, *min, *max, tail)
        }
        _ => (Vec::new(), 0, Some(0), rest),
    };
    Some(Shape {
        head: planes(head, sets)?,
        run: run.into_iter().flat_map(|(first, last)| [first, last - first]).collect(),
        shortest_run: min as usize,
        longest_run: max.map(|max| max as usize),
        tail: planes(tail, sets)?,
        ascii_only: sets.units == Units::Chars,
    })
}

/// The set's units of one byte.
fn ranges(set: SetId, sets: &Sets, most: usize) -> Option<Vec<(u8, u8)>> {
    Some(ByteSet::narrow_units(sets, set).ranges())
        .filter(|ranges| (1..=most).contains(&ranges.len()))
}

fn planes(items: &[Expr], sets: &Sets) -> Option<Positions> {
    let mut positions = Vec::new();
    items.iter().try_for_each(|item| unroll(item, sets, &mut positions))?;
    let mut planes = Vec::new();
    for plane in 0..positions.iter().map(Vec::len).max().unwrap_or(0) {
        // A position with fewer ranges repeats its last.
        let column = positions.iter().map(|ranges| ranges[plane.min(ranges.len() - 1)]);
        planes.extend(column.clone().map(|(first, _)| first));
        planes.extend(column.map(|(first, last)| last - first));
    }
    Some(Positions { len: positions.len(), planes })
}

fn unroll(expr: &Expr, sets: &Sets, positions: &mut Vec<Vec<(u8, u8)>>) -> Option<()> {
    match *expr {
        Expr::Set(set) if positions.len() < MOST_POSITIONS => {
            positions.push(ranges(set, sets, MOST_RANGES)?);
            Some(())
        }
        Expr::Concat(ref items) => items.iter().try_for_each(|item| unroll(item, sets, positions)),
        Expr::Repeat { ref sub, min, max, .. } if max == Some(min) => {
            (0..min).try_for_each(|_| unroll(sub, sets, positions))
        }
        _ => None,
    }
}
