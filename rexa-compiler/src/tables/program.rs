//! An NFA as a table for Pike's VM, with bounds on the space that running it takes.

use super::dispatch::Dispatch;
use crate::{
    Error, Optimize,
    alphabet::Alphabet,
    intern,
    nfa::{Nfa, Node},
};

/// The ceiling on a simulation's scratch space: 512 KiB on a 64-bit target.
pub const MOST_SCRATCH_WORDS: usize = 1 << 16;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Program {
    pub nodes: Vec<u8>,
    pub narrow: bool,
    pub start: usize,
    pub bitmaps: Vec<u8>,
    pub most_threads: usize,
    pub most_pending: usize,
}

impl Program {
    /// As [`Self::new`], but a wide choice at the start looks at the next class first.
    pub fn for_speed(nfa: &Nfa, alphabet: &Alphabet) -> Result<Self, Error> {
        let dispatching = Dispatch::new(nfa, alphabet).and_then(|Dispatch { mut nfa, first }| {
            // This node has a dispatch's fields, and its bounds hold for one.
            nfa.nodes.push(Node::Split { first: nfa.start, second: first });
            nfa.start = nfa.nodes.len() as u32 - 1;
            let mut program = Self::new(&nfa, alphabet).ok()?;
            let opcode = &mut program.nodes[8 * program.start];
            *opcode = *opcode & !7 | 5;
            Some(program)
        });
        dispatching.map_or_else(|| Self::new(nfa, alphabet), Ok)
    }

    pub fn new(nfa: &Nfa, alphabet: &Alphabet) -> Result<Self, Error> {
        let stride = alphabet.class_count().div_ceil(8);
        let mut bitmaps = vec![0; (alphabet.members.len() - 1) * stride];
        for (bitmap, classes) in bitmaps.chunks_exact_mut(stride).zip(&alphabet.members) {
            classes.iter().for_each(|&class| bitmap[usize::from(class / 8)] |= 1 << (class % 8));
        }
        let conditions_start = bitmaps.len();
        let mut conditions = Vec::new();
        let mut set_uses = vec![0; alphabet.members.len()];
        let mut nodes = Vec::with_capacity(8 * nfa.nodes.len());
        for node in &nfa.nodes {
            let (opcode, next, operand) = match *node {
                Node::Match(pattern) => (0, 0, pattern as usize),
                Node::Consume { set, next } => {
                    set_uses[set.0 as usize] += 1;
                    (1, next, set.0 as usize * stride)
                }
                Node::Split { first, second } => (2, first, second as usize),
                Node::Look { condition, next } => {
                    (3, next, conditions_start + 8 * intern(&mut conditions, condition))
                }
                Node::Save { slot, next } => (4, next, slot as usize),
            };
            nodes.extend_from_slice(
                &((operand as u64) << 32 | (next as u64) << 3 | opcode).to_le_bytes(),
            );
        }
        bitmaps.extend(conditions.iter().flat_map(|condition| condition.0.to_le_bytes()));

        // The threads alive after a unit all came through nodes that consume its class.
        let mut consumers = vec![0; alphabet.class_count()];
        for (classes, uses) in alphabet.members.iter().zip(set_uses) {
            classes.iter().for_each(|&class| consumers[usize::from(class)] += uses);
        }
        let most_threads =
            consumers.into_iter().max().unwrap_or(0).min(nfa.most_threads.unwrap_or(usize::MAX));
        let program = Self {
            nodes,
            narrow: false,
            start: nfa.start as usize,
            bitmaps,
            most_threads,
            most_pending: most_pending(nfa),
        };
        if program.scratch_words(1) > MOST_SCRATCH_WORDS {
            return Err(Error::new(format!(
                "the pattern is too large: it could have {most_threads} alternatives under way at once, \
                 and following them would pass the limit of {} KiB of stack",
                MOST_SCRATCH_WORDS * 8 / 1024
            ))
            .help("lower the counts of its repetitions, or split it into several patterns"));
        }
        Ok(program)
    }

    /// With nodes of three bytes, if size is the goal and every node fits.
    pub fn suiting(self, optimize: Optimize) -> Self {
        let narrow = |node: &[u8; 8]| {
            let (first, operand) =
                (u64::from_le_bytes(*node) as u32, u64::from_le_bytes(*node) >> 32);
            let [low, middle, high, _] = (first | (operand as u32) << 13).to_le_bytes();
            (first < 1 << 13 && operand < 1 << 11).then_some([low, middle, high])
        };
        let nodes = || self.nodes.as_chunks().0.iter().map(narrow).collect::<Option<Vec<_>>>();
        match (optimize == Optimize::Size && !self.narrow).then(nodes).flatten() {
            Some(nodes) => Self { nodes: nodes.into_flattened(), narrow: true, ..self },
            None => self,
        }
    }

    pub fn node_count(&self) -> usize {
        self.nodes.len() / if self.narrow { 3 } else { 8 }
    }

    /// [`Self::scratch_words`] rounded up by at most a quarter, so that patterns share a few sizes.
    pub fn scratch_size(&self, slots: usize) -> usize {
        let words = self.scratch_words(slots);
        words.next_multiple_of((words.next_power_of_two() / 8).max(8))
    }

    /// The scratch space for threads that carry `slots` slots, on any target of 16 bits or more.
    pub fn scratch_words(&self, slots: usize) -> usize {
        let node_count = self.node_count();
        // A target of 16 bits cannot hold a table of more than 4,096 nodes.
        let seen = node_count.div_ceil(if node_count <= 4096 { 16 } else { 32 });
        2 * seen + self.most_pending + slots + 2 * self.most_threads * (1 + slots)
    }
}

/// Following one thread stays among nodes joined by ε-edges, and leaves a word on the stack for each
/// split and two for each save. This gives the most that any such group can leave.
fn most_pending(nfa: &Nfa) -> usize {
    let mut parents: Vec<usize> = (0..nfa.nodes.len()).collect();
    let (parents, totals) = (&mut parents[..], &mut vec![0; nfa.nodes.len()][..]);
    let root = |parents: &mut [usize], mut id: usize| {
        while parents[id] != id {
            parents[id] = parents[parents[id]];
            id = parents[id];
        }
        id
    };
    let mut most = 0;
    for (id, node) in nfa.nodes.iter().enumerate() {
        let (targets, words) = match *node {
            Node::Match(_) | Node::Consume { .. } => continue,
            Node::Split { first, second } => ([first, second], 1),
            Node::Look { next, .. } => ([next; 2], 0),
            Node::Save { next, .. } => ([next; 2], 2),
        };
        let group = root(parents, id);
        totals[group] += words;
        for target in targets {
            let other = root(parents, target as usize);
            if other != group
                && !matches!(nfa.nodes[target as usize], Node::Match(_) | Node::Consume { .. })
            {
                parents[other] = group;
                totals[group] += totals[other];
            }
        }
        most = most.max(totals[group]);
    }
    most
}
