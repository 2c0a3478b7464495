//! A nondeterministic automaton on classes.

use crate::{
    alphabet::{Alphabet, Condition, Context, Sides},
    expr::SetId,
    look_around::Product,
};
use std::rc::Rc;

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
    pub(crate) fn slot(self) -> Option<u32> {
        if let Self::Save { slot, .. } = self { Some(slot) } else { None }
    }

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
    /// For look-around that contexts cannot tell.
    pub product: Option<Rc<Product>>,
}

impl Nfa {
    /// The alphabet that numbers its sets, given that of its pattern.
    pub(crate) fn alphabet<'a>(&'a self, of_pattern: &'a Alphabet) -> &'a Alphabet {
        self.product.as_ref().map_or(of_pattern, |product| &product.alphabet)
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
