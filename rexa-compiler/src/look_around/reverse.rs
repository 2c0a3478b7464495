//! Turns a product's edges round. Its pattern cannot be reversed, since an atomic group has a direction.

use crate::{
    alphabet::Condition,
    nfa::{Direction, Nfa, Node, NodeId},
};

/// It has the same matches, with no preference among them. `nfa` must not overrun.
pub(crate) fn reverse(nfa: &Nfa) -> Nfa {
    let count = nfa.nodes.len();
    let turned = |id: NodeId| count as NodeId - 1 - id;
    let to = |next| Node::Split { first: next, second: next };
    // The last list is the start's.
    let mut ways = vec![Vec::new(); count + 1];
    ways[turned(nfa.start) as usize].push(Node::Match(0));
    for (id, node) in (0..).zip(&nfa.nodes) {
        let (back, mut add) =
            (turned(id), |from: NodeId, way| ways[turned(from) as usize].push(way));
        match *node {
            Node::Match(_) => ways[count].push(to(back)),
            Node::Consume { set, next } => add(next, Node::Consume { set, next: back }),
            Node::Look { condition, next } => {
                add(next, Node::Look { condition: condition.reversed(), next: back })
            }
            Node::Save { next, .. } => add(next, to(back)),
            Node::Split { first, second } => {
                [first, second].into_iter().for_each(|next| add(next, to(back)))
            }
        }
    }
    let mut nodes = vec![Node::Look { condition: Condition(0), next: 0 }; count + 1];
    for (id, ways) in ways.into_iter().enumerate() {
        let joined = ways.into_iter().reduce(|a, b| {
            nodes.extend([a, b]);
            Node::Split { first: nodes.len() as NodeId - 2, second: nodes.len() as NodeId - 1 }
        });
        nodes[id] = joined.unwrap_or(nodes[id]);
    }
    Nfa {
        nodes,
        start: count as NodeId,
        lazy_ends: vec![None],
        direction: Direction::Reverse,
        most_threads: None,
        product: nfa.product.clone(),
        calls: None,
    }
}
