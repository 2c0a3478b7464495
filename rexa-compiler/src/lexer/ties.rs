//! Ranks rules as logos does, by how specific they are, and finds the ties that this leaves open.

use super::{
    Rule,
    examples::{self, Examples, describe},
};
use crate::{Error, Fault, alphabet::Alphabet, dfa::Dfa, sorted::SortedMap};
use regex_syntax::hir::{Hir, HirKind};

/// The priority that logos gives a `#[regex]`: 2 for each character or class that it must match.
pub fn specificity(hir: &Hir) -> i128 {
    match hir.kind() {
        HirKind::Empty | HirKind::Look(_) => 0,
        HirKind::Literal(literal) => {
            2 * str::from_utf8(&literal.0).map_or(literal.0.len(), |text| text.chars().count())
                as i128
        }
        HirKind::Class(_) => 2,
        HirKind::Repetition(repetition) => {
            specificity(&repetition.sub).saturating_mul(repetition.min.into())
        }
        HirKind::Capture(capture) => specificity(&capture.sub),
        HirKind::Concat(parts) => parts.iter().map(specificity).fold(0, i128::saturating_add),
        HirKind::Alternation(branches) => branches.iter().map(specificity).min().unwrap_or(0),
    }
}

/// Each rule that ties for the win with an earlier one that does something else. `rules` are by
/// rank, as `dfa` numbers them.
pub(super) fn find(dfa: &Dfa, alphabet: &Alphabet, rules: &[&Rule]) -> Vec<Fault> {
    let mut first_rivals = SortedMap::new();
    for accepted in dfa.verdicts.iter().flat_map(|verdict| &verdict.0) {
        for rival in rivals(accepted, rules) {
            first_rivals.entry(rival).or_insert(accepted[0]);
        }
    }
    if first_rivals.is_empty() {
        return Vec::new();
    }
    let by_start = examples::by_start(dfa);
    let mut examples = Examples::new(&by_start, alphabet);
    let fault = |(rival, first): (u32, u32)| {
        let ties = |accepted: &[u32]| {
            accepted.first() == Some(&first) && rivals(accepted, rules).any(|other| other == rival)
        };
        let (input, _) = examples.shortest(ties)?;
        let (other, priority) = (describe(rules[first as usize]), rules[rival as usize].priority);
        let error = Error::new(format!(
            "this rule ties with {other}, as on {input}: both have priority {priority}"
        ))
        .help(format!("give the one that should win `priority = {}`", priority.saturating_add(1)));
        Some(Fault { index: rival as usize, error })
    };
    first_rivals.into_iter().filter_map(fault).collect()
}

/// Those of the `accepted` rules that have the priority of the first, and another label.
fn rivals(accepted: &[u32], rules: &[&Rule]) -> impl Iterator<Item = u32> {
    accepted.iter().copied().filter(move |&rank| {
        let (first, rule) = (rules[accepted[0] as usize], rules[rank as usize]);
        rule.priority == first.priority && rule.label != first.label
    })
}
