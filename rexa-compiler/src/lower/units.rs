//! Decides whether automata step by bytes or by characters.

use crate::{
    expr::Units,
    syntax::{Construct, Mode, Pattern},
};
use regex_syntax::hir::{Class, Hir, HirKind, Look};

/// A class with no more characters beyond ASCII than a letter has cases is cheap to spell out,
/// unless a count copies it more than a few times.
const FEW_CHARS: u32 = 4;
const FEW_COPIES: u32 = 4;
/// With more such classes than this, as in a list of words that ignores case, spelling them out
/// would keep the words from sharing their beginnings.
const FEW_SMALL_CLASSES: usize = 200;

#[derive(Default)]
struct Needs {
    raw_bytes: bool,
    wide_class: bool,
    small_classes: usize,
    char_boundaries: bool,
}

impl Needs {
    fn visit(&mut self, hir: &Hir, copies: u32) {
        match hir.kind() {
            HirKind::Empty | HirKind::Look(_) => {}
            HirKind::Literal(literal) => self.raw_bytes |= str::from_utf8(&literal.0).is_err(),
            HirKind::Class(Class::Bytes(class)) => self.raw_bytes |= !class.is_ascii(),
            HirKind::Class(Class::Unicode(class)) => {
                self.small_classes += usize::from(!class.is_ascii());
                let allowed = if copies > FEW_COPIES { 0 } else { FEW_CHARS };
                let ranges = class.ranges().iter().rev();
                let beyond_ascii = ranges
                    .flat_map(|range| u32::from(range.start()).max(0x80)..=u32::from(range.end()));
                self.wide_class |=
                    beyond_ascii.take(allowed as usize + 1).count() > allowed as usize;
            }
            HirKind::Repetition(repetition) => {
                let count = repetition.max.unwrap_or(repetition.min).max(1);
                self.visit(&repetition.sub, copies.saturating_mul(count));
            }
            HirKind::Capture(capture) => {
                // As one unit, a character is one that contexts can tell.
                self.wide_class |= Construct::of(capture).is_some() && has_wide(&capture.sub);
                self.visit(&capture.sub, copies)
            }
            HirKind::Concat(parts) | HirKind::Alternation(parts) => {
                parts.iter().for_each(|part| self.visit(part, copies));
            }
        }
    }
}

fn has_wide(hir: &Hir) -> bool {
    match hir.kind() {
        HirKind::Literal(literal) => !literal.0.is_ascii(),
        HirKind::Class(Class::Unicode(class)) => !class.is_ascii(),
        _ => false,
    }
}

fn may_be_empty(hir: &Hir) -> bool {
    match hir.kind() {
        HirKind::Capture(capture) => {
            matches!(Construct::of(capture), Some(Construct::Around { .. }))
                || may_be_empty(&capture.sub)
        }
        HirKind::Repetition(repetition) => repetition.min == 0 || may_be_empty(&repetition.sub),
        HirKind::Concat(parts) => parts.iter().all(may_be_empty),
        HirKind::Alternation(parts) => parts.iter().any(may_be_empty),
        kind => matches!(kind, HirKind::Empty | HirKind::Look(_)),
    }
}

/// Whether an empty match could lie inside a character but not at its start.
fn may_match_inside_char(pattern: &Pattern) -> bool {
    let looks = [Look::WordAsciiNegate, Look::WordStartHalfAscii, Look::WordEndHalfAscii];
    may_be_empty(&pattern.hir)
        && (pattern.has_look_around()
            || looks.iter().any(|&look| pattern.hir.properties().look_set().contains(look)))
}

pub(crate) fn prefers_chars(pattern: &Pattern) -> bool {
    choose(&[pattern]).0
}

/// Whether characters are worth trying, and which byte units serve otherwise.
pub(super) fn choose(patterns: &[&Pattern]) -> (bool, Units) {
    let mut needs = Needs::default();
    for pattern in patterns {
        needs.visit(&pattern.hir, 1);
        needs.char_boundaries |= pattern.hir.properties().look_set().contains_word_unicode();
        if may_match_inside_char(pattern) {
            // Such a match counts in bytes, and does not in a `str`.
            needs.char_boundaries |= pattern.mode == Mode::Str;
            needs.raw_bytes |= pattern.mode != Mode::Str;
        }
    }
    let bytes = if needs.char_boundaries { Units::BytesInContext } else { Units::Bytes };
    (
        !needs.raw_bytes
            && (needs.wide_class
                || needs.small_classes > FEW_SMALL_CLASSES
                || needs.char_boundaries),
        bytes,
    )
}
