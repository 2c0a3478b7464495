//! Where an NFA starts with a wide choice, lists for each class the branches that can start with it.
//!
//! An unanchored simulation starts a thread at every position, and most of its time would otherwise
//! go to branches that fail at once.

use crate::{
    alphabet::{Alphabet, Condition},
    nfa::{Nfa, Node, NodeId},
};

const FEWEST_BRANCHES: usize = 8;
/// The lists may add this many nodes for each branch, and finding them may visit this many.
const NODES_PER_BRANCH: usize = 16;
const VISITS_PER_BRANCH: usize = 200;

/// `nfa` with more nodes. Node `first + c` does what the start does, if class `c` is next.
pub(super) struct Dispatch {
    pub(super) nfa: Nfa,
    pub(super) first: NodeId,
}

impl Dispatch {
    pub(super) fn new(nfa: &Nfa, alphabet: &Alphabet) -> Option<Self> {
        let branches = Some(branches(nfa)).filter(|branches| branches.len() >= FEWEST_BRANCHES)?;
        let mut by_class = vec![Vec::new(); alphabet.class_count()];
        for &branch in &branches {
            let classes = first_classes(nfa, branch, alphabet).into_iter().zip(&mut by_class);
            classes.filter(|(is_first, _)| *is_first).for_each(|(_, viable)| viable.push(branch));
        }
        if by_class.iter().map(Vec::len).sum::<usize>() > NODES_PER_BRANCH * branches.len() {
            return None;
        }
        let mut nfa = nfa.clone();
        let first = nfa.nodes.len();
        nfa.nodes.resize(first + by_class.len(), Node::Look { condition: Condition(0), next: 0 });
        for (class, viable) in by_class.iter().enumerate() {
            let chain = viable.iter().copied().rev().reduce(|second, first| {
                nfa.nodes.push(Node::Split { first, second });
                nfa.nodes.len() as NodeId - 1
            });
            if let Some(next) = chain {
                nfa.nodes[first + class] = Node::Look { condition: Condition::ALWAYS, next };
            }
        }
        Some(Self { nfa, first: first as NodeId })
    }
}

/// The start's choices in order of preference. A split that something else leads to, as a loop's
/// does, is left whole, since whether it has been visited decides what an empty iteration prefers.
fn branches(nfa: &Nfa) -> Vec<NodeId> {
    let mut ways_in = vec![0_usize; nfa.nodes.len()];
    ways_in[nfa.start as usize] = 1;
    for node in &nfa.nodes {
        match *node {
            Node::Match(_) => {}
            Node::Split { first, second } => {
                [first, second].iter().for_each(|&id| ways_in[id as usize] += 1)
            }
            Node::Consume { next, .. } | Node::Look { next, .. } | Node::Save { next, .. } => {
                ways_in[next as usize] += 1
            }
        }
    }
    let (mut branches, mut pending) = (Vec::new(), vec![nfa.start]);
    while let Some(id) = pending.pop() {
        match nfa.nodes[id as usize] {
            Node::Split { first, second } if ways_in[id as usize] == 1 => {
                pending.extend([second, first])
            }
            _ => branches.push(id),
        }
    }
    branches
}

/// By class: whether the branch may get anywhere when that class is next.
fn first_classes(nfa: &Nfa, branch: NodeId, alphabet: &Alphabet) -> Vec<bool> {
    let mut classes = vec![false; alphabet.class_count()];
    let (mut visited, mut pending) = (Vec::new(), vec![branch]);
    while let Some(id) = pending.pop() {
        if visited.contains(&id) {
            continue;
        }
        visited.push(id);
        match nfa.nodes[id as usize] {
            _ if visited.len() > VISITS_PER_BRANCH => return vec![true; classes.len()],
            Node::Match(_) => return vec![true; classes.len()],
            Node::Consume { set, .. } => {
                alphabet.classes(set).iter().for_each(|&class| classes[usize::from(class)] = true)
            }
            Node::Split { first, second } => pending.extend([first, second]),
            Node::Look { next, .. } | Node::Save { next, .. } => pending.push(next),
        }
    }
    classes
}
