//! Says for each node of an NFA which units a path from it can take first, so that the bounded backtracker opens
//! no choice that would fail at once.

use crate::{
    alphabet::Alphabet,
    intern,
    nfa::{Nfa, Node},
    part::Part,
};
use rexa_contract::captures::guard;

/// The runtime's `Guards`. An assertion counts as one that holds.
pub(crate) fn guards(nfa: &Nfa, alphabet: &Alphabet) -> Part {
    let of_set = |classes: &Vec<u16>| {
        classes.iter().fold(0, |all, &class| all | guard::of_class(class.into()))
    };
    let by_set = Vec::from_iter(nfa.alphabet(alphabet).members.iter().map(of_set));
    let (nodes, guards) = (&nfa.nodes[..], &mut vec![0; nfa.nodes.len()][..]);
    let mut sources = vec![Vec::new(); nodes.len()];
    let mut changed = Vec::new();
    for (id, &node) in nodes.iter().enumerate() {
        match node {
            Node::Match(_) => changed.push((id, guard::of_class(guard::END_CLASS))),
            Node::Consume { set, .. } => changed.push((id, by_set[set.0 as usize])),
            Node::Split { first, second } => {
                [first, second].into_iter().for_each(|next| sources[next as usize].push(id))
            }
            Node::Look { next, .. } | Node::Save { next, .. } => sources[next as usize].push(id),
        }
    }
    // Each node's guard goes back along the ε-edges that lead to it.
    while let Some((id, added)) = changed.pop() {
        if added & !guards[id] != 0 {
            guards[id] |= added;
            changed.extend(sources[id].iter().map(|&source| (source, guards[id])));
        }
    }
    // Only the two ways of a choice are asked.
    let is_asked =
        |id: usize| sources[id].iter().any(|&source| matches!(nodes[source], Node::Split { .. }));
    let mut distinct = vec![guard::ANY];
    let mut number = |id: usize| {
        let has_room = distinct.len() <= u8::MAX.into() || distinct.contains(&guards[id]);
        if is_asked(id) && has_room { intern(&mut distinct, guards[id]) as u8 } else { 0 }
    };
    let by_node = Vec::from_iter((0..nodes.len()).map(&mut number));
    describe(by_node, Vec::from_iter(distinct[1..].iter().flat_map(|guard| guard.to_le_bytes())))
}

/// The `Guards` that let everything through.
pub(crate) fn no_guards() -> Part {
    describe(Vec::new(), Vec::new())
}

fn describe(by_node: Vec<u8>, distinct: Vec<u8>) -> Part {
    Part::new("Guards").with("by_node", by_node).with("distinct", distinct)
}
