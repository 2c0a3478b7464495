//! Finds the repetition that does most to make a pattern's automata large.
//!
//! An NFA grows with a repetition's unrolled size. A DFA grows exponentially where a repetition can
//! also match what comes just before it, as in `a.{20}`: it must remember each place where the
//! repetition may have begun.

use super::{Pattern, byte_range, flags::Flags, translate};
use regex_syntax::{
    ast::{self, Ast},
    hir::{Class, Hir, HirKind},
};
use std::ops::Range;

/// An overlap doubles the score for each copy, up to this many. The cap lets a repetition of
/// absurd size outweigh a modest one that overlaps.
const MOST_DOUBLINGS: u32 = 10;
/// A repetition is not to blame for a pattern that is this many times its score without unrolling.
const NEGLIGIBLE: u64 = 16;

/// A rough set of characters: a bit for each in ASCII, with the top bit shared by all the rest.
type Characters = u128;

pub(super) fn worst_repetition(pattern: &Pattern) -> Option<Range<usize>> {
    let translator = translate::Translator::new(&pattern.text, pattern.mode);
    let mut search = Blame { translator, leaves: 0, worst: None };
    search.measure(&pattern.ast, &mut Flags::at_start(pattern.mode), 0);
    let (score, span) = search.worst?;
    (score >= search.leaves / NEGLIGIBLE).then_some(span)
}

#[derive(Default)]
struct Measure {
    unrolled_size: u64,
    /// What it may match anywhere.
    all: Characters,
    /// What may have been matched last when it ends.
    last: Characters,
}

struct Blame<'p> {
    translator: translate::Translator<'p>,
    leaves: u64,
    worst: Option<(u64, Range<usize>)>,
}

impl Blame<'_> {
    /// `before` is what may have been matched just before `ast`.
    fn measure(&mut self, ast: &Ast, flags: &mut Flags, before: Characters) -> Measure {
        let nothing = Measure { last: before, ..Measure::default() };
        match ast {
            Ast::Empty(_) | Ast::Assertion(_) => Measure { unrolled_size: 1, ..nothing },
            Ast::Flags(set) => {
                flags.apply(&set.flags);
                nothing
            }
            Ast::Group(group) => self.measure(&group.ast, &mut flags.within(group), before),
            Ast::Repetition(repetition) => self.repetition(repetition, flags, before),
            Ast::Concat(concat) => concat.asts.iter().fold(nothing, |sum, ast| {
                let part = self.measure(ast, flags, sum.last);
                Measure { last: part.last, ..sum.plus(&part) }
            }),
            Ast::Alternation(alternation) => {
                let branches = alternation.asts.iter().map(|ast| self.measure(ast, flags, before));
                branches.fold(Measure::default(), |sum, branch| sum.plus(&branch))
            }
            _ => {
                self.leaves += 1;
                let all = match ast {
                    Ast::Literal(literal) if !flags.case_insensitive => bit(literal.c.into()),
                    _ => self.translator.leaf(ast, *flags).map_or(!0, |hir| characters(&hir)),
                };
                Measure { unrolled_size: 1, all, last: all }
            }
        }
    }

    fn repetition(
        &mut self,
        repetition: &ast::Repetition,
        flags: &mut Flags,
        before: Characters,
    ) -> Measure {
        let body = self.measure(&repetition.ast, flags, before);
        let (min, max) = translate::bounds(repetition);
        let copies = max.unwrap_or(min.max(1));
        let unrolled_size = body.unrolled_size.saturating_mul(copies.into());
        let doublings = if body.all & before == 0 { 0 } else { copies.min(MOST_DOUBLINGS) };
        let score = unrolled_size.saturating_mul(1 << doublings);
        // In a tie the inner one stays, so `(a{500})?` blames the count.
        if self.worst.as_ref().is_none_or(|(worst, _)| score > *worst) {
            self.worst = Some((score, byte_range(&repetition.span)));
        }
        let last = if min == 0 { body.last | before } else { body.last };
        Measure { unrolled_size, all: body.all, last }
    }
}

impl Measure {
    fn plus(&self, other: &Self) -> Self {
        Self {
            unrolled_size: self.unrolled_size.saturating_add(other.unrolled_size),
            all: self.all | other.all,
            last: self.last | other.last,
        }
    }
}

fn bit(code: u32) -> Characters {
    1 << code.min(127)
}

fn characters(leaf: &Hir) -> Characters {
    let add = |set: Characters, start: u32, end: u32| set | bit(end) | (bit(end) - bit(start));
    match leaf.kind() {
        HirKind::Literal(literal) => bit(literal.0[0].into()),
        // Ranges after the first 128 lie beyond ASCII, and add nothing.
        HirKind::Class(Class::Unicode(class)) => {
            class.iter().take(128).fold(0, |set, r| add(set, r.start().into(), r.end().into()))
        }
        HirKind::Class(Class::Bytes(class)) => {
            class.iter().fold(0, |set, r| add(set, r.start().into(), r.end().into()))
        }
        _ => 0,
    }
}
