//! Follows ε-edges in order of preference, and notes the slots that each path saves.

use crate::{
    alphabet::Context,
    nfa::{Node, NodeId},
};

/// A way through ε-edges, from one thread of a kernel.
#[derive(Clone, Copy)]
pub(super) struct Path {
    /// What that thread remembers.
    pub(super) memory: u32,
    /// Its last save, as an index into the closure's; 0 for none.
    last_save: usize,
}

impl Path {
    pub(super) fn saves_any(self) -> bool {
        self.last_save != 0
    }
}

/// A node that waits for a unit.
#[derive(Clone, Copy)]
pub(super) struct Consumer {
    pub(super) set: usize,
    pub(super) next: NodeId,
    pub(super) path: Path,
}

/// The last closure taken, in buffers that every closure reuses.
pub(super) struct Closure {
    pub(super) consumers: Vec<Consumer>,
    /// The path to a match. What ranks below it is left out.
    pub(super) matched: Option<Path>,
    /// An assertion was met, so another context ahead might give another closure.
    pub(super) met_look: bool,
    pub(super) visits: usize,
    /// Each is a slot, and the save before it on its path.
    saves: Vec<(u32, usize)>,
    /// By node: the last round that visited it.
    visited: Vec<u32>,
    round: u32,
    pending: Vec<(NodeId, usize)>,
}

impl Closure {
    pub(super) fn new(node_count: usize) -> Self {
        Self {
            consumers: Vec::new(),
            matched: None,
            met_look: false,
            visits: 0,
            saves: vec![(0, 0); node_count + 1],
            visited: vec![0; node_count],
            round: 0,
            pending: vec![(0, 0); node_count],
        }
    }

    /// `kernel` holds a node and a memory for each thread.
    pub(super) fn take(&mut self, nodes: &[Node], kernel: &[u32], behind: Context, ahead: Context) {
        self.round += 1;
        (self.matched, self.met_look, self.visits) = (None, false, 0);
        self.consumers.clear();
        let (visited, pending, saves) =
            (&mut self.visited[..], &mut self.pending[..], &mut self.saves[..]);
        let (mut depth, mut taken, mut save_count) = (0, 0, 0);
        while depth > 0 || taken < kernel.len() {
            let (mut id, mut last_save) = if depth > 0 {
                depth -= 1;
                pending[depth]
            } else {
                taken += 2;
                (kernel[taken - 2], 0)
            };
            let memory = kernel[taken - 1];
            while visited[id as usize] != self.round {
                self.visits += 1;
                visited[id as usize] = self.round;
                match nodes[id as usize] {
                    Node::Consume { set, next } => {
                        self.consumers.push(Consumer {
                            set: set.0 as usize,
                            next,
                            path: Path { memory, last_save },
                        });
                    }
                    Node::Split { first, second } => {
                        pending[depth] = (second, last_save);
                        depth += 1;
                        id = first;
                    }
                    Node::Look { condition, next } => {
                        self.met_look = true;
                        if condition.holds(behind, ahead) {
                            id = next;
                        }
                    }
                    Node::Save { slot, next } => {
                        save_count += 1;
                        saves[save_count] = (slot, last_save);
                        (id, last_save) = (next, save_count);
                    }
                    Node::Match(_) => {
                        self.matched = Some(Path { memory, last_save });
                        return;
                    }
                }
            }
        }
    }

    /// The slots that `path` saves, in order.
    pub(super) fn saved_on(&self, path: Path) -> Vec<u32> {
        let (mut slots, mut save) = (Vec::new(), path.last_save);
        while save != 0 {
            slots.push(self.saves[save].0);
            save = self.saves[save].1;
        }
        slots.sort_unstable();
        slots.dedup();
        slots
    }
}
