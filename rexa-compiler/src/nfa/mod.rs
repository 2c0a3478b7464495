//! A nondeterministic automaton on classes.

mod calls;

pub use calls::Calls;
pub(crate) use calls::{Body, Call};

use crate::{
    alphabet::{Alphabet, Condition, Context, Sides},
    expr::SetId,
    sorted::Sort,
};
use rexa_contract::thresholds::MOST_SUBSUMING_COUNTS;
use std::{cmp::Reverse, rc::Rc};

pub type NodeId = u32;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Node {
    /// The pattern with this index has matched.
    Match(u32),
    Consume {
        set: SetId,
        next: NodeId,
    },
    /// Both ways, preferring `first`.
    Split {
        first: NodeId,
        second: NodeId,
    },
    Look {
        condition: Condition,
        next: NodeId,
    },
    /// Notes the position: slot `2 * g` is group `g`'s start, and the next its end.
    Save {
        slot: u32,
        next: NodeId,
    },
}

impl Node {
    pub(crate) fn renumbered(self, new: impl Fn(NodeId) -> NodeId) -> Self {
        match self {
            Self::Match(_) => self,
            Self::Consume { set, next } => Self::Consume { set, next: new(next) },
            Self::Split { first, second } => Self::Split { first: new(first), second: new(second) },
            Self::Look { condition, next } => Self::Look { condition, next: new(next) },
            Self::Save { slot, next } => Self::Save { slot, next: new(next) },
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    Forward,
    Reverse,
}

impl Direction {
    /// A class's context once it has been read, and its context just before.
    pub fn behind_and_ahead(self, sides: Sides) -> (Context, Context) {
        match self {
            Self::Forward => (sides.before, sides.after),
            Self::Reverse => (sides.after, sides.before),
        }
    }
}

#[derive(Clone, Debug)]
pub struct Nfa {
    pub nodes: Vec<Node>,
    pub start: NodeId,
    /// By pattern, if it holds a lazy repetition: its nodes, and those of earlier ones, lie below this.
    pub lazy_ends: Vec<Option<NodeId>>,
    pub direction: Direction,
    /// No more of its nodes than this can take one unit, if that is known.
    pub most_threads: Option<usize>,
    /// For look-around that contexts cannot tell, if it is multiplied in.
    pub product: Option<Rc<Product>>,
    /// If it is not. Only Pike's VM can run such an NFA.
    pub calls: Option<Calls>,
}

/// What an NFA that is a product has beside its nodes.
#[derive(Debug)]
pub struct Product {
    /// With the sets that its nodes add. The classes are the same.
    pub alphabet: Alphabet,
    pub overruns: bool,
    pub needs_history: bool,
}

impl Nfa {
    /// The alphabet that numbers its sets, given that of its pattern.
    pub(crate) fn alphabet<'a>(&'a self, of_pattern: &'a Alphabet) -> &'a Alphabet {
        self.product.as_ref().map_or(of_pattern, |product| &product.alphabet)
    }

    /// The same NFA, numbered so that the *joins* come first: the nodes that more than one edge leads to. Gives their count too.
    pub(crate) fn with_joins_first(&self) -> (Self, usize) {
        let mut entries = vec![0_u32; self.nodes.len()];
        entries[self.start as usize] = 1;
        for &node in &self.nodes {
            match node {
                Node::Match(_) => {}
                Node::Consume { next, .. } | Node::Look { next, .. } | Node::Save { next, .. } => {
                    entries[next as usize] += 1
                }
                Node::Split { first, second } => {
                    entries[first as usize] += 1;
                    entries[second as usize] += 1;
                }
            }
        }
        let (mut order, others): (Vec<usize>, Vec<usize>) =
            (0..self.nodes.len()).partition(|&id| entries[id] > 1);
        let (joins, mut new_ids) = (order.len(), vec![0; self.nodes.len()]);
        order.extend(others);
        order.iter().enumerate().for_each(|(new, &old)| new_ids[old] = new as NodeId);
        let nodes = order
            .iter()
            .map(|&old| self.nodes[old].renumbered(|id| new_ids[id as usize]))
            .collect();
        (
            Self {
                nodes,
                start: new_ids[self.start as usize],
                lazy_ends: Vec::new(),
                product: self.product.clone(),
                calls: self.calls.clone(),
                ..*self
            },
            joins,
        )
    }

    /// The first and the last node of each long stretch like that of `x{0,9}`: choices, two apart, between one more `x`
    /// and a common exit. A later one has more of the count left, so it matches all that an earlier one does.
    pub(crate) fn counts(&self) -> Vec<(NodeId, NodeId)> {
        /// A shorter count multiplies a DFA's states too little to matter.
        const FEWEST_CHOICES: NodeId = 5;
        // In a product, other edges may lead into such a stretch.
        if self.product.is_some() {
            return Vec::new();
        }
        // For a choice whose `x` is the node before it: that set, where it leads, and the exit.
        let link = |id: NodeId| {
            let Node::Split { first, second } = *self.nodes.get(id as usize)? else { return None };
            let Node::Consume { set, next } = self.nodes[id.checked_sub(1)? as usize] else {
                return None;
            };
            [(first, second), (second, first)]
                .into_iter()
                .find(|&(again, _)| again == id - 1)
                .map(|(_, exit)| (set, next, exit))
        };
        let (mut counts, mut first) = (Vec::new(), 0);
        while (first as usize) < self.nodes.len() {
            let mut last = first;
            if let Some((set, next, exit)) = link(first)
                && next == exit
            {
                while link(last + 2) == Some((set, last, exit)) {
                    last += 2;
                }
            }
            if (last - first) / 2 + 1 >= FEWEST_CHOICES {
                counts.push((first, last));
            }
            first = last + 1;
        }
        // The longest multiply the states most.
        counts.order_by_key(|&(first, last)| (Reverse(last - first), first));
        counts.truncate(MOST_SUBSUMING_COUNTS);
        counts
    }

    /// It may accept a match only after reading past its end. If it needs history, that is known only of
    /// the matches at the haystack's edge.
    pub(crate) fn overruns(&self) -> bool {
        self.product.as_ref().is_some_and(|product| product.overruns)
    }

    /// Its start is right only at the haystack's edge.
    pub(crate) fn needs_history(&self) -> bool {
        self.product.as_ref().is_some_and(|product| product.needs_history)
    }
}
