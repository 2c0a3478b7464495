//! A deterministic automaton on classes.

use crate::alphabet::{Alphabet, Context};

pub type StateId = u32;

/// Accepts nothing, and leads nowhere else.
pub const DEAD: StateId = rexa_contract::dfa::DEAD as StateId;

/// Which patterns a state accepts, by the context of the unit ahead.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Verdict(pub [Vec<u32>; Context::COUNT]);

impl Verdict {
    /// A bit for each context that some pattern is accepted before.
    pub fn contexts(&self) -> u8 {
        (0..Context::COUNT)
            .fold(0, |bits, context| bits | u8::from(!self.0[context].is_empty()) << context)
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Dfa {
    pub class_count: usize,
    /// At `state * class_count + class`.
    pub next: Vec<StateId>,
    /// By the context of the unit behind the start.
    pub starts: [StateId; Context::COUNT],
    /// By state: its index in `verdicts`, whose first accepts nothing.
    pub verdict_of: Vec<u32>,
    pub verdicts: Vec<Verdict>,
    /// A bit for each context that can lie ahead.
    pub contexts_ahead: u8,
}

impl Dfa {
    /// With the dead state.
    pub fn state_count(&self) -> usize {
        self.verdict_of.len()
    }

    pub fn row(&self, state: StateId) -> &[StateId] {
        &self.next[state as usize * self.class_count..][..self.class_count]
    }

    pub fn verdict(&self, state: StateId) -> &Verdict {
        &self.verdicts[self.verdict_of[state as usize] as usize]
    }

    /// By state: a bit for each context that it accepts before.
    pub fn accepting_contexts(&self) -> Vec<u8> {
        let by_verdict: Vec<u8> = self.verdicts.iter().map(Verdict::contexts).collect();
        self.verdict_of.iter().map(|&verdict| by_verdict[verdict as usize]).collect()
    }

    /// This DFA with no edge out of a position where it accepts.
    pub fn cut_at_accepts(&self, alphabet: &Alphabet) -> Self {
        Self { next: self.edges_before_accepts(alphabet), ..self.clone() }
    }

    /// The edges of that DFA.
    pub(crate) fn edges_before_accepts(&self, alphabet: &Alphabet) -> Vec<StateId> {
        let mut edges = self.next.clone();
        let rows = edges.chunks_exact_mut(self.class_count).zip(self.accepting_contexts());
        for (row, accepts) in rows.filter(|&(_, accepts)| accepts != 0) {
            for (next, sides) in row.iter_mut().zip(&alphabet.sides) {
                if accepts >> sides.after as u8 & 1 != 0 {
                    *next = DEAD;
                }
            }
        }
        edges
    }

    /// By state: whether some input takes a walk from there to its end with nothing accepted, so that
    /// the match is one that ended earlier.
    pub fn may_retreat(&self, alphabet: &Alphabet) -> Vec<bool> {
        let accepting = self.accepting_contexts();
        let accepts = |state: usize, context: Context| accepting[state] >> context as u8 & 1 != 0;
        let mut found =
            Vec::from_iter((0..self.state_count()).map(|state| !accepts(state, Context::Edge)));
        debug_assert!(found[DEAD as usize]);
        let is_conditional = |&state: &usize| accepting[state] != self.contexts_ahead;
        let conditional = Vec::from_iter((0..self.state_count()).rev().filter(is_conditional));
        let mut changed = true;
        while changed {
            changed = false;
            for &state in &conditional {
                let mut edges = self.row(state as StateId).iter().zip(&alphabet.sides);
                if !found[state]
                    && edges
                        .any(|(&next, sides)| found[next as usize] && !accepts(state, sides.after))
                {
                    (found[state], changed) = (true, true);
                }
            }
        }
        found
    }

    /// The DFA whose state `i` is `kept[i]`, with each edge to a state `s` led to `renamed[s]`.
    pub fn renumbered(&self, kept: &[StateId], renamed: &[StateId]) -> Self {
        let mut next = vec![DEAD; kept.len() * self.class_count];
        for (new_row, &state) in next.chunks_exact_mut(self.class_count).zip(kept) {
            let (row, mut class) = (self.row(state), 0);
            while class < row.len() {
                new_row[class] = renamed[row[class] as usize];
                class += 1;
            }
        }
        Self {
            next,
            starts: self.starts.map(|start| renamed[start as usize]),
            verdict_of: kept.iter().map(|&state| self.verdict_of[state as usize]).collect(),
            verdicts: self.verdicts.clone(),
            ..*self
        }
    }
}
