//! Follows ε-edges from a kernel, in order of preference.

use super::Goal;
use crate::{
    alphabet::Context,
    nfa::{Node, NodeId},
};
use rexa_contract::context::SLOTS;

/// A node that waits for a unit.
#[derive(Clone, Copy)]
pub(super) struct Consumer {
    pub(super) set: usize,
    pub(super) next: NodeId,
}

/// The last closure taken, in buffers that every closure reuses.
pub(super) struct Closure {
    consumers: Vec<Consumer>,
    consumer_count: usize,
    pub(super) matched: Vec<u32>,
    /// The NFA's, for [`Goal::Token`].
    pub(super) lazy_ends: Vec<Option<NodeId>>,
    /// An assertion was met, so another context ahead might give another closure.
    pub(super) met_look: bool,
    pub(super) visits: usize,
    /// How many nodes any closure so far has visited.
    pub(super) nodes_reached: usize,
    /// By node: the last round that visited it.
    visited: Vec<u32>,
    round: u32,
    pending: Vec<NodeId>,
}

impl Closure {
    pub(super) fn new(node_count: usize) -> Self {
        Self {
            consumers: vec![Consumer { set: 0, next: 0 }; node_count],
            consumer_count: 0,
            matched: Vec::new(),
            lazy_ends: Vec::new(),
            met_look: false,
            visits: 0,
            nodes_reached: 0,
            visited: vec![0; node_count],
            round: 0,
            pending: vec![0; node_count],
        }
    }

    pub(super) fn consumers(&self) -> &[Consumer] {
        &self.consumers[..self.consumer_count]
    }

    pub(super) fn take(
        &mut self,
        nodes: &[Node],
        kernel: &[NodeId],
        behind: Context,
        ahead: Context,
        goal: Goal,
    ) {
        self.round += 1;
        (self.consumer_count, self.met_look, self.visits) = (0, false, 0);
        self.matched.clear();
        let (consumers, visited) = (&mut self.consumers[..], &mut self.visited[..]);
        let pending = &mut self.pending[..];
        let (mut depth, mut taken) = (0, 0);
        while depth > 0 || taken < kernel.len() {
            let mut id = if depth > 0 {
                depth -= 1;
                pending[depth]
            } else {
                taken += 1;
                kernel[taken - 1]
            } as usize;
            while visited[id] != self.round {
                self.nodes_reached += (visited[id] == 0) as usize;
                self.visits += 1;
                visited[id] = self.round;
                match nodes[id] {
                    Node::Consume { set, next } => {
                        consumers[self.consumer_count] = Consumer { set: set.0 as usize, next };
                        self.consumer_count += 1;
                    }
                    Node::Split { first, second } => {
                        pending[depth] = second;
                        depth += 1;
                        id = first as usize;
                    }
                    Node::Look { condition, next } => {
                        self.met_look = true;
                        if condition.holds(behind, ahead) {
                            id = next as usize;
                        }
                    }
                    Node::Save { next, .. } => id = next as usize,
                    Node::Match(pattern) => {
                        self.matched.push(pattern);
                        // Every thread that is still to come ranks below this match.
                        if matches!(goal, Goal::Preferred) {
                            return;
                        }
                        // Only this pattern's threads are cut. They are the next in line.
                        if let Some(&Some(end)) = self.lazy_ends.get(pattern as usize) {
                            depth = 0;
                            while taken < kernel.len() && kernel[taken] < end {
                                taken += 1;
                            }
                        }
                    }
                }
            }
        }
    }
}

/// By node: whether ε-edges lead from it to an assertion that depends on the unit behind.
pub(crate) fn looks_behind(nodes: &[Node]) -> Vec<bool> {
    let depends = |condition: u64| {
        (1..Context::COUNT).any(|context| (condition >> (SLOTS * context)) as u8 != condition as u8)
    };
    let mut found = vec![false; nodes.len()];
    let mut changed = nodes.iter().any(|node| matches!(node, Node::Look { .. }));
    // Only loops lead to later nodes, so this takes a pass for each level of their nesting.
    while changed {
        changed = false;
        let (found, mut id) = (&mut found[..], 0);
        while id < nodes.len() {
            if !found[id] {
                found[id] = match nodes[id] {
                    Node::Match(_) | Node::Consume { .. } => false,
                    Node::Split { first, second } => {
                        found[first as usize] || found[second as usize]
                    }
                    Node::Look { condition, next } => found[next as usize] || depends(condition.0),
                    Node::Save { next, .. } => found[next as usize],
                };
                changed |= found[id];
            }
            id += 1;
        }
    }
    found
}
