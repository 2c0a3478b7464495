//! Runs an input through the NFA and both DFAs, in step.

use super::{Textbook, start};
use rexa_compiler::{
    alphabet::{Alphabet, Context},
    dfa::StateId,
    expr::Units,
    nfa::{Node, NodeId},
};
use std::ops::Range;

/// A character or a byte of the input.
pub struct Unit {
    pub bytes: Range<usize>,
    pub class: usize,
}

/// Where the automata are, at the start or after a unit.
pub struct Step {
    /// The bytes just read.
    pub read: Range<usize>,
    /// The NFA states that the unit led to, and their ε-closure, both sorted.
    pub moved: Vec<NodeId>,
    pub closure: Vec<NodeId>,
    /// The NFA edges that led to them all.
    pub edges: Vec<(NodeId, NodeId)>,
    /// The states of the subset DFA and of the minimal one, if those fit.
    pub states: Option<(StateId, StateId)>,
    /// The input ends here, and is accepted.
    pub is_accepted: bool,
}

impl Textbook {
    /// The steps up to the end of `input`, or to the first that leaves no NFA state.
    pub fn run(&self, input: &[u8]) -> impl Iterator<Item = Step> {
        let units = units(&self.alphabet, input);
        let mut done = 0;
        std::iter::successors(Some(self.step(None, None, units.first())), move |last| {
            let unit = units.get(done).filter(|_| !last.closure.is_empty())?;
            done += 1;
            Some(self.step(Some(last), Some(unit), units.get(done)))
        })
    }

    pub fn accepts(&self, input: &[u8]) -> bool {
        self.run(input).any(|step| step.is_accepted)
    }

    pub fn units(&self, input: &[u8]) -> Vec<Unit> {
        units(&self.alphabet, input)
    }

    fn step(&self, last: Option<&Step>, unit: Option<&Unit>, next: Option<&Unit>) -> Step {
        let (nfa, sides) = (&self.thompson.nfa, &self.alphabet.sides);
        let dfas = self.dfas.as_ref().ok();
        let (mut edges, mut moved) = (Vec::new(), vec![nfa.start]);
        let mut subset = dfas.map(|dfas| start(&dfas.subset));
        if let Some((last, &Unit { class, .. })) = last.zip(unit) {
            edges.extend(last.closure.iter().filter_map(|&from| match nfa.nodes[from as usize] {
                Node::Consume { set, next } => {
                    self.alphabet.classes(set).contains(&(class as u16)).then_some((from, next))
                }
                _ => None,
            }));
            moved = edges.iter().map(|&(_, to)| to).collect();
            subset = dfas.zip(last.states).map(|(dfas, (from, _))| dfas.subset.row(from)[class]);
        }
        let behind = unit.map_or(Context::Edge, |unit| sides[unit.class].before);
        let ahead = next.map_or(Context::Edge, |unit| sides[unit.class].after);
        let (closure, followed) = self.closure(&moved, behind, ahead);
        edges.extend(followed);
        Step {
            read: unit.map_or(0..0, |unit| unit.bytes.clone()),
            is_accepted: next.is_none() && closure.last() == Some(&self.thompson.accepting()),
            states: dfas.zip(subset).map(|(dfas, state)| (state, dfas.merged_into[state as usize])),
            moved,
            closure,
            edges,
        }
    }

    /// The sorted states that `kernel` reaches without reading, and the edges that it takes.
    pub(super) fn closure(
        &self,
        kernel: &[NodeId],
        behind: Context,
        ahead: Context,
    ) -> (Vec<NodeId>, Vec<(NodeId, NodeId)>) {
        let nodes = &self.thompson.nfa.nodes;
        let mut is_reached = vec![false; nodes.len()];
        let (mut pending, mut reached, mut edges) = (kernel.to_vec(), Vec::new(), Vec::new());
        while let Some(from) = pending.pop() {
            if std::mem::replace(&mut is_reached[from as usize], true) {
                continue;
            }
            reached.push(from);
            let targets = match nodes[from as usize] {
                Node::Split { first, second } if first != second => &[first, second][..],
                Node::Split { first: next, .. } | Node::Save { next, .. } => &[next],
                Node::Look { condition, next } if condition.holds(behind, ahead) => &[next],
                Node::Look { .. } | Node::Consume { .. } | Node::Match(_) => &[],
            };
            pending.extend(targets);
            edges.extend(targets.iter().map(|&to| (from, to)));
        }
        reached.sort_unstable();
        (reached, edges)
    }
}

/// Cuts `input` as the runtime's readers do.
fn units(alphabet: &Alphabet, input: &[u8]) -> Vec<Unit> {
    let mut units: Vec<Unit> = Vec::new();
    let mut push = |width, class| {
        let start = units.last().map_or(0, |unit| unit.bytes.end);
        units.push(Unit { bytes: start..start + width, class });
    };
    // Stray continuation bytes take the context of the character before, within four bytes of its start.
    let (mut context, mut reach) = (Context::Invalid, 0);
    for chunk in input.utf8_chunks() {
        for c in chunk.valid().chars() {
            let width = c.len_utf8();
            context =
                if regex_syntax::is_word_character(c) { Context::Word } else { Context::Other };
            reach = 4 - width;
            if c.is_ascii() || alphabet.units == Units::Chars {
                push(width, alphabet.partition.class_of(c.into()));
                continue;
            }
            for (index, byte) in c.encode_utf8(&mut [0; 4]).bytes().enumerate() {
                let is_outer = index == 0 || index + 1 == width;
                push(
                    1,
                    alphabet.high_class(byte, if is_outer { context } else { Context::Invalid }),
                );
            }
        }
        for &byte in chunk.invalid() {
            let trails = byte < 0xC0 && reach > 0;
            reach = if trails { reach - 1 } else { 0 };
            push(1, alphabet.high_class(byte, if trails { context } else { Context::Invalid }));
        }
    }
    units
}
