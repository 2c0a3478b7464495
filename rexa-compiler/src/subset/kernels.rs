//! Numbers each distinct *kernel*: the NFA nodes that a DFA state is in before any ε-edge.

use crate::{
    alphabet::Context,
    dfa::{DEAD, StateId},
    nfa::NodeId,
};

#[derive(Clone, Copy)]
struct Entry {
    start: usize,
    end: usize,
    hash: u32,
    behind: Context,
}

/// An open-addressed table over one flat list of nodes.
pub struct Kernels {
    nodes: Vec<NodeId>,
    entries: Vec<Entry>,
    /// `DEAD` marks a free slot.
    slots: Vec<StateId>,
    /// Order is preference, so `[a, b]` and `[b, a]` differ.
    ordered: bool,
    /// By node, for comparing kernels as sets: the last comparison that it was in.
    marks: Vec<u32>,
    comparisons: u32,
}

impl Kernels {
    pub(crate) fn new(node_count: usize, ordered: bool) -> Self {
        let dead = Entry { start: 0, end: 0, hash: 0, behind: Context::Other };
        let (slots, marks) = (vec![DEAD; 64], vec![0; node_count]);
        Self { nodes: Vec::new(), entries: vec![dead], slots, ordered, marks, comparisons: 0 }
    }

    pub(crate) fn count(&self) -> usize {
        self.entries.len()
    }

    /// A state's nodes, and the context of the unit that led to it if they can tell.
    pub fn get(&self, state: StateId) -> (&[NodeId], Context) {
        let entry = self.entries[state as usize];
        (&self.nodes[entry.start..entry.end], entry.behind)
    }

    /// Unless order counts, `kernel` holds no node twice.
    pub(crate) fn intern(&mut self, kernel: &[NodeId], behind: Context) -> StateId {
        let (mut sum, mut index) = (behind as u64, 0);
        while index < kernel.len() {
            // A sum ignores order. Squaring keeps sets with equal totals apart.
            let node = kernel[index] as u64 + if self.ordered { 7 * index as u64 } else { 0 };
            sum += (node * node + 0x9E37 * node) & 0xFFFF_FFFF;
            index += 1;
        }
        let hash = (sum.wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 32) as u32;
        let mask = self.slots.len() - 1;
        let mut slot = hash as usize & mask;
        loop {
            let state = self.slots[slot];
            if state == DEAD {
                break;
            }
            let entry = self.entries[state as usize];
            if entry.hash == hash
                && entry.behind as u8 == behind as u8
                && self.equals(entry, kernel)
            {
                return state;
            }
            slot = (slot + 1) & mask;
        }
        let (state, start) = (self.entries.len() as StateId, self.nodes.len());
        self.nodes.extend_from_slice(kernel);
        self.entries.push(Entry { start, end: start + kernel.len(), hash, behind });
        self.slots[slot] = state;
        if 2 * state as usize > mask {
            self.grow();
        }
        state
    }

    fn equals(&mut self, entry: Entry, kernel: &[NodeId]) -> bool {
        let known = &self.nodes[entry.start..entry.end];
        if known == kernel {
            return true;
        }
        if self.ordered || known.len() != kernel.len() {
            return false;
        }
        self.comparisons += 1;
        let (marks, mut index) = (&mut self.marks[..], 0);
        while index < known.len() {
            marks[known[index] as usize] = self.comparisons;
            index += 1;
        }
        while index > 0 && marks[kernel[index - 1] as usize] == self.comparisons {
            index -= 1;
        }
        index == 0
    }

    fn grow(&mut self) {
        self.slots = vec![DEAD; 4 * self.slots.len()];
        let (slots, entries) = (&mut self.slots[..], &self.entries[..]);
        let (mask, mut state) = (slots.len() - 1, 1);
        while state < entries.len() {
            let mut slot = entries[state].hash as usize & mask;
            while slots[slot] != DEAD {
                slot = (slot + 1) & mask;
            }
            slots[slot] = state as StateId;
            state += 1;
        }
    }
}
