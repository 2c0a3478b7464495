//! Finds the part of a pattern that a refusal is due to, by experiment.
//!
//! The suspects are put in a row, and taken out of the text one after another: a count is lowered to 1, and a
//! look-around is left out. The culprit is the one with which the refusal goes away.

use super::{Construct, Definitions, Pattern, bounds, byte_range, parse_with};
use crate::sorted::Sort;
use regex_syntax::ast::{Ast, RepetitionKind};
use std::{cmp::Reverse, ops::Range};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Suspects {
    LookArounds,
    CountsAndLookArounds,
}

#[derive(Clone)]
pub(crate) struct Culprit {
    pub(crate) span: Range<usize>,
    /// Otherwise it is a look-around, an atomic group or a possessive repetition.
    pub(crate) is_count: bool,
}

struct Suspect {
    culprit: Culprit,
    /// The higher, the sooner it is tried: counts in a look-around, then other counts, each the highest first.
    suspicion: (bool, u32),
    /// The bytes to replace to take it out, and their replacement.
    edit: (Range<usize>, String),
}

impl Pattern {
    /// `None` if no suspect is to blame, or if the pattern names definitions, without which it cannot be parsed again.
    pub(crate) fn culprit(
        &self,
        kinds: Suspects,
        is_refused: impl Fn(&Self) -> bool,
    ) -> Option<Culprit> {
        let mut suspects = Vec::new();
        self.gather(&self.ast, false, &mut suspects);
        suspects.retain(|it| kinds == Suspects::CountsAndLookArounds || !it.culprit.is_count);
        suspects.order_by_key(|suspect| Reverse(suspect.suspicion));
        // Each experiment builds an automaton, so this is a binary search. One past the last suspect stands for none.
        let (mut refused, mut taken) = (0, suspects.len() + 1);
        while refused + 1 < taken {
            let count = refused.midpoint(taken);
            let text = self.without(&suspects[..count]);
            let pattern = parse_with(&text, self.mode, self.style, Definitions::NONE).ok()?;
            if is_refused(&pattern) { refused = count } else { taken = count }
        }
        suspects.get(refused).map(|suspect| suspect.culprit.clone())
    }

    fn gather(&self, ast: &Ast, is_in_look_around: bool, suspects: &mut Vec<Suspect>) {
        let span = byte_range(ast.span());
        let mut suspect = |count: u32, edited: Range<usize>, text: &str| {
            // A look-around within another goes with that one.
            if count > 0 || !is_in_look_around {
                suspects.push(Suspect {
                    culprit: Culprit { span: span.clone(), is_count: count > 0 },
                    suspicion: (is_in_look_around, count),
                    edit: (edited, text.into()),
                });
            }
        };
        let (parts, looks_around) = match ast {
            Ast::Concat(concat) => (&concat.asts[..], false),
            Ast::Alternation(alternation) => (&alternation.asts[..], false),
            Ast::Group(group) => {
                let construct = Construct::written(&self.text, group);
                match construct {
                    Some(Construct::Atomic) => suspect(0, span.start..span.start + 3, "(?:"),
                    Some(Construct::Around { .. }) => suspect(0, span.clone(), "(?:)"),
                    None => {}
                }
                let looks_around = matches!(construct, Some(Construct::Around { .. }));
                (std::slice::from_ref(&*group.ast), looks_around)
            }
            Ast::Repetition(repetition) => {
                let (operator, (min, max)) = (byte_range(&repetition.op.span), bounds(repetition));
                let is_possessive = self.style.possessive
                    && repetition.op.kind == RepetitionKind::OneOrMore
                    && matches!(*repetition.ast, Ast::Repetition(_));
                match max.unwrap_or(min) {
                    _ if is_possessive => suspect(0, operator, ""),
                    0 | 1 => {}
                    count => {
                        let most = if max.is_some() { "1" } else { "" };
                        suspect(count, operator, &format!("{{{},{most}}}", min.min(1)));
                    }
                }
                (std::slice::from_ref(&*repetition.ast), false)
            }
            _ => return,
        };
        for part in parts {
            self.gather(part, is_in_look_around || looks_around, suspects);
        }
    }

    /// The text with these suspects taken out.
    fn without(&self, suspects: &[Suspect]) -> String {
        let mut edits = Vec::from_iter(suspects.iter().map(|suspect| &suspect.edit));
        edits.order_by_key(|(span, _)| span.start);
        let (mut text, mut copied) = (String::new(), 0);
        for (span, replacement) in edits {
            // An edit within another has nothing left to change.
            if span.start >= copied {
                text.extend([&self.text[copied..span.start], replacement]);
                copied = span.end;
            }
        }
        text + &self.text[copied..]
    }
}
