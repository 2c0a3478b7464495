//! The minimal DFA of what look-aheads still ask of the input once their match has ended.
//!
//! For `\w+(?=\s*\()` it has three states: one that loops on `\s`, the *met* state that `(` leads to, and the dead
//! state. A state's language is every rest of the haystack that meets it. Since the DFA is minimal, an obligation
//! is met or dead as soon as its outcome is certain, and equal obligations have one number, whichever pattern made them.

use super::{
    formula::{FALSE, Formula, TRUE},
    reading::{History, Place, Reading},
    too_large,
};
use crate::{
    Error,
    alphabet::{Context, Sides},
    dfa::{DEAD, Dfa, StateId, Verdict},
    hopcroft, intern,
    intern::Numbering,
};
use std::collections::VecDeque;

/// A state of the DFA.
pub(crate) type Obligation = StateId;

/// All that a thread past its pattern's end depends on.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Tail {
    pub(super) obligation: Formula,
    pub(super) history: History,
    pub(super) behind: Context,
}

impl Tail {
    const fn constant(obligation: Formula) -> Self {
        Self { obligation, history: 0, behind: Context::Edge }
    }
}

/// The dead state.
impl Default for Tail {
    fn default() -> Self {
        Self::constant(FALSE)
    }
}

pub(crate) struct Obligations {
    /// It has a column for each group of classes that no look-around tells apart.
    dfa: Dfa,
    /// By class.
    columns: Vec<usize>,
    pub(crate) met: Obligation,
}

impl Obligations {
    /// The DFA, and the state of each of `tails`.
    pub(super) fn new(
        reading: &mut Reading,
        tails: impl Iterator<Item = Tail>,
    ) -> Result<(Self, Vec<Obligation>), Error> {
        let mut groups = Vec::new();
        let group = |(&class, sides): (_, &Sides)| {
            let behind = if reading.graph.has_enclosed_look { sides.before } else { Context::Edge };
            intern(&mut groups, (class, behind))
        };
        let columns = Vec::from_iter(reading.alike.iter().zip(&reading.alphabet.sides).map(group));

        let mut states = Numbering::default();
        let tails = tails.chain([Tail::constant(TRUE)]);
        let mut roots = Vec::from_iter(tails.map(|tail| states.number(tail)));
        let (mut next, mut verdict_of) = (Vec::new(), Vec::new());
        while verdict_of.len() < states.count() {
            let Tail { obligation, history, behind } = states[verdict_of.len() as u32];
            let edge = Place { history, behind, class: None };
            verdict_of.push(u32::from(reading.advance(edge, obligation, false).0 == TRUE));
            for &(class, behind) in &groups {
                let place = Place { class: Some(class), ..edge };
                next.push(states.number(match reading.advance(place, obligation, false) {
                    (settled @ (FALSE | TRUE), _) => Tail::constant(settled),
                    (obligation, history) => Tail { obligation, history, behind },
                }));
                if !reading.formulas.spend() {
                    return Err(too_large());
                }
            }
        }

        let mut at_edge = Verdict::default();
        at_edge.0[Context::Edge as usize].push(0);
        let dfa = Dfa {
            class_count: groups.len(),
            next,
            starts: [DEAD; Context::COUNT],
            verdict_of,
            verdicts: vec![Verdict::default(), at_edge],
            contexts_ahead: 1 << Context::Edge as u8,
        };
        let dfa = hopcroft::minimize_from(&dfa, &mut roots);
        let met = roots.pop().expect("the last root is the met state");
        Ok((Self { dfa, columns, met }, roots))
    }

    pub(crate) fn count(&self) -> usize {
        self.dfa.state_count()
    }

    /// Classes with the same column lead every obligation to the same one.
    pub(crate) fn column(&self, class: usize) -> usize {
        self.columns[class]
    }

    /// What each column leaves of `obligation`.
    pub(crate) fn row(&self, obligation: Obligation) -> &[Obligation] {
        self.dfa.row(obligation)
    }

    /// Whether `obligation` is met if the haystack ends here.
    pub(crate) fn holds_at_edge(&self, obligation: Obligation) -> bool {
        self.dfa.verdict_of[obligation as usize] != 0
    }

    /// By obligation: the most units that it may take to be met or dead, if there is a bound.
    pub(crate) fn longest_waits(&self) -> Vec<Option<usize>> {
        // A topological sort, backwards from those two. It never comes to a state that leads to a cycle.
        let mut sources = vec![Vec::new(); self.count()];
        for state in (1..self.count() as StateId).filter(|&state| state != self.met) {
            self.row(state).iter().for_each(|&to| sources[to as usize].push(state));
        }
        let mut edges_left = vec![self.dfa.class_count; self.count()];
        let mut waits = vec![None; self.count()];
        let mut ready = VecDeque::from([(DEAD, 0), (self.met, 0)]);
        while let Some((state, wait)) = ready.pop_front() {
            waits[state as usize] = Some(wait);
            for &source in &sources[state as usize] {
                edges_left[source as usize] -= 1;
                // The queue is in order of waits, so the last edge is on the longest way.
                ready.extend((edges_left[source as usize] == 0).then_some((source, wait + 1)));
            }
        }
        waits
    }
}
