//! What may come next at a point of a pattern: the FIRST sets of parsing theory.

use crate::{
    alphabet::Alphabet,
    byte_set::ByteSet,
    expr::{Expr, Look, SetId, Sets, Units},
};

#[derive(Clone, Copy)]
pub(super) struct Guard {
    pub(super) bytes: ByteSet,
    /// Where units are characters, their classes, which tell more apart than first bytes do.
    classes: ByteSet,
    pub(super) at_end: bool,
}

impl Guard {
    pub(super) const NOTHING: Self =
        Self { bytes: ByteSet::EMPTY, classes: ByteSet::EMPTY, at_end: false };

    pub(super) fn or(self, other: Self) -> Self {
        let (bytes, classes) = (self.bytes.union(other.bytes), self.classes.union(other.classes));
        Self { bytes, classes, at_end: self.at_end || other.at_end }
    }

    pub(super) fn without(self, bytes: ByteSet) -> Self {
        Self { bytes: self.bytes.without(bytes), ..self }
    }

    /// Whether no unit can be both.
    pub(super) fn is_apart_from(self, other: Self) -> bool {
        self.bytes.is_apart_from(other.bytes) || self.classes.is_apart_from(other.classes)
    }
}

/// A set of units, as the backtracker tests it.
#[derive(Clone, Copy)]
pub(super) struct Members {
    /// Those of one byte.
    pub(super) narrow: ByteSet,
    /// Its classes, if it has wider characters.
    pub(super) wide: Option<ByteSet>,
    /// It has every character beyond ASCII, and the haystack is valid, so it may as well take their bytes.
    pub(super) takes_any_wide: bool,
    pub(super) first: Guard,
}

pub(super) struct Firsts {
    by_set: Vec<Members>,
    /// What lies ahead once a match is complete.
    pub(super) anything: Guard,
}

impl Firsts {
    pub(super) fn new(sets: &Sets, alphabet: &Alphabet) -> Self {
        let is_chars = sets.units == Units::Chars;
        let members = |index: usize| {
            let (id, ranges) = (SetId(index as u32), &sets.all()[index]);
            let narrow = ByteSet::narrow_units(sets, id);
            let mut classes = if is_chars { ByteSet::EMPTY } else { narrow };
            if is_chars {
                alphabet.classes(id).iter().for_each(|&class| classes.insert(class as u8));
            }
            let wide = &ranges[if is_chars {
                ranges.partition_point(|range| range.1 < 0x80)
            } else {
                ranges.len()
            }..];
            let bytes = narrow.union(ByteSet::leads(wide));
            Members {
                narrow,
                wide: (!wide.is_empty()).then_some(classes),
                takes_any_wide: alphabet.is_str && matches!(wide, [(..=0x80, 0x10_FFFF)]),
                first: Guard { bytes, classes, at_end: false },
            }
        };
        let continuations =
            if is_chars && alphabet.is_str { ByteSet::range(0x80, 0xBF) } else { ByteSet::EMPTY };
        let anything =
            Guard { bytes: continuations.complement(), classes: ByteSet::ALL, at_end: true };
        Self { by_set: (0..sets.all().len()).map(members).collect(), anything }
    }

    /// Whether all input passes `guard`.
    pub(super) fn is_anything(&self, guard: Guard) -> bool {
        guard.at_end && self.anything.bytes.without(guard.bytes).is_empty()
    }

    pub(super) fn members(&self, set: SetId) -> Members {
        self.by_set[set.0 as usize]
    }

    /// What lies behind a look-behind's start.
    pub(super) fn anything_behind(&self) -> Guard {
        Guard { bytes: ByteSet::ALL, ..self.anything }
    }

    /// Every byte that a match of `expr` can hold.
    pub(super) fn bytes_in(&self, expr: &Expr) -> ByteSet {
        match *expr {
            Expr::Set(set) => {
                let Members { narrow, wide, .. } = self.members(set);
                wide.map_or(narrow, |_| narrow.union(ByteSet::HIGH))
            }
            Expr::Around { .. } => ByteSet::EMPTY,
            _ => {
                expr.parts().iter().fold(ByteSet::EMPTY, |all, part| all.union(self.bytes_in(part)))
            }
        }
    }

    /// What lies behind after `expr`, given what does before it: the LAST sets.
    pub(super) fn after(&self, expr: &Expr, before: Guard) -> Guard {
        match expr {
            Expr::Set(_) => Guard { bytes: self.bytes_in(expr), at_end: false, ..before },
            Expr::Look(Look::Start) => Guard { bytes: ByteSet::EMPTY, ..before },
            Expr::Look(_) | Expr::Around { .. } => before,
            Expr::Concat(items) => {
                items.iter().fold(before, |before, item| self.after(item, before))
            }
            Expr::Alt(branches) => branches
                .iter()
                .fold(Guard::NOTHING, |all, branch| all.or(self.after(branch, before))),
            Expr::Repeat { sub, min: 0, .. } => self.after(sub, before).or(before),
            Expr::Repeat { sub, .. } | Expr::Group { sub, .. } | Expr::Atomic(sub) => {
                self.after(sub, before)
            }
        }
    }

    /// What lies ahead before `expr`, given what does after it.
    pub(super) fn before(&self, expr: &Expr, after: Guard) -> Guard {
        match expr {
            Expr::Set(set) => self.by_set[set.0 as usize].first,
            Expr::Look(Look::End) => Guard { at_end: after.at_end, ..Guard::NOTHING },
            Expr::Look(Look::EndLF) => {
                Guard { bytes: after.bytes.intersection(ByteSet::range(10, 10)), ..after }
            }
            Expr::Around { behind: false, negated: false, sub } => {
                let own = self.before(sub, self.anything);
                let (bytes, classes) =
                    (own.bytes.intersection(after.bytes), own.classes.intersection(after.classes));
                Guard { bytes, classes, at_end: own.at_end && after.at_end }
            }
            Expr::Look(_) | Expr::Around { .. } => match expr.as_peek() {
                Some((set, false, _)) => {
                    let Members { narrow, first, .. } = self.members(set);
                    Guard {
                        bytes: after.bytes.without(narrow),
                        classes: after.classes.without(first.classes),
                        ..after
                    }
                }
                _ => after,
            },
            Expr::Concat(items) => {
                let reached = items
                    .iter()
                    .position(|item| !item.is_nullable())
                    .map_or(items.len(), |last| last + 1);
                items[..reached].iter().rfold(after, |after, item| self.before(item, after))
            }
            Expr::Alt(branches) => branches
                .iter()
                .fold(Guard::NOTHING, |all, branch| all.or(self.before(branch, after))),
            Expr::Repeat { sub, min: 0, .. } => self.before(sub, after).or(after),
            Expr::Repeat { sub, .. } | Expr::Group { sub, .. } | Expr::Atomic(sub) => {
                self.before(sub, after)
            }
        }
    }
}
