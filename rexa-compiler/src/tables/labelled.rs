//! A DFA of several patterns, whose table also says what each state accepts.

use super::{DfaTable, Layout, dfa::ranks};
use crate::{
    alphabet::Alphabet,
    dfa::Dfa,
    part::{Classifier, Part},
};
use rexa_contract::context::SLOTS;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LabelledTable {
    pub dfa: DfaTable,
    /// 16 bits for each accepting state, or for each of its contexts ahead.
    pub labels: Vec<u8>,
    pub by_context: bool,
}

impl LabelledTable {
    /// `label` numbers a list of accepted patterns. `None` if a number does not fit 16 bits.
    pub fn new(
        dfa: &Dfa,
        alphabet: &Alphabet,
        layout: Layout,
        mut label: impl FnMut(&[u32]) -> usize,
    ) -> Option<Self> {
        let mut by_verdict = Vec::new();
        for verdict in &dfa.verdicts {
            let mut labels = [None; SLOTS];
            for (context, accepted) in verdict.0.iter().enumerate().filter(|(_, a)| !a.is_empty()) {
                labels[context] = Some(u16::try_from(label(accepted)).ok()?);
            }
            by_verdict.push(labels);
        }
        let first = |labels: &[Option<u16>; SLOTS]| labels.iter().find_map(|&label| label);
        let varies =
            |all: &[Option<u16>; SLOTS]| all.iter().any(|&one| one.is_some() && one != first(all));
        let by_context = by_verdict.iter().any(varies);

        let dfa = &*layout.arrange(dfa);
        let table = DfaTable::of_arranged(dfa, alphabet, layout);
        let mut labels = Vec::new();
        for &state in &ranks(dfa).concat()[..table.accepts.len()] {
            let all = &by_verdict[dfa.verdict_of[state as usize] as usize];
            let kept = if by_context { &all[..] } else { &[first(all)] };
            labels.extend(kept.iter().flat_map(|label| label.unwrap_or(0).to_le_bytes()));
        }
        Some(Self { dfa: table, labels, by_context })
    }

    /// The runtime's `Labels`.
    pub fn labels(&self) -> Part {
        Part::new("Labels").with("table", self.labels.clone()).with("by_context", self.by_context)
    }

    /// The runtime's `LexerTable`.
    pub fn lexer(self, classifier: &Classifier) -> Part {
        let states = self.dfa.states;
        self.fill(Part::new("LexerTable"), classifier).with("states", states)
    }

    /// `part` with the fields `dfa` and `labels`.
    pub fn fill(self, part: Part, classifier: &Classifier) -> Part {
        let labels = self.labels();
        part.with("dfa", self.dfa.describe(classifier).by_ref()).with("labels", labels)
    }
}
