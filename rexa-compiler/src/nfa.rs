//! A nondeterministic automaton on classes.

use crate::{
    alphabet::{Condition, Context, Sides},
    expr::SetId,
};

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
}
