//! Bounds on the space that Pike's VM takes to run an NFA: its threads, and its stack.

use crate::{
    alphabet::{Alphabet, Condition, Context},
    nfa::{Nfa, Node, NodeId},
    sorted::SortedSet,
};
use rexa_contract::program::Bounds;

/// Room for so many threads costs too little to spend build time on a closer bound.
const FEW_THREADS: usize = 2048;
/// The search for a closer bound gives up at a larger set of threads than this, or after so many steps for each node.
const LARGEST_SET: usize = 256;
const STEPS_PER_NODE: usize = 128;

pub(super) fn of(nfa: &Nfa, alphabet: &Alphabet) -> Bounds {
    Bounds {
        nodes: nfa.nodes.len(),
        threads: most_threads(nfa, alphabet),
        pending: most_pending(&nfa.nodes),
    }
}

/// The threads alive after a unit all came through nodes that consume its class.
fn most_threads(nfa: &Nfa, alphabet: &Alphabet) -> usize {
    let mut uses = vec![0; alphabet.members.len()];
    for node in &nfa.nodes {
        if let Node::Consume { set, .. } = node {
            uses[set.0 as usize] += 1;
        }
    }
    let mut consumers = vec![0; alphabet.class_count()];
    for (classes, uses) in alphabet.members.iter().zip(uses) {
        classes.iter().for_each(|&class| consumers[usize::from(class)] += uses);
    }
    let most = consumers.into_iter().max().unwrap_or(0).min(nfa.most_threads.unwrap_or(usize::MAX));
    if most <= FEW_THREADS {
        return most;
    }
    most_threads_reached(nfa, alphabet).map_or(most, |reached| reached.min(most))
}

/// Lists the sets of threads that some input leads to, as subset construction does, and gives the
/// size of the largest. This sees that `<[^<>]{0,9000}>` has one thread, since each `<` ends the last.
/// `None` if a set is large, or there are too many.
///
/// A thread starts at every position, none is cut by a match, and an assertion holds if it can. So
/// whatever the search, the VM's threads are among those of one set.
fn most_threads_reached(nfa: &Nfa, alphabet: &Alphabet) -> Option<usize> {
    let inside =
        Condition::from_fn(|behind, ahead| behind != Context::Edge && ahead != Context::Edge);
    let (mut most, mut steps_left) = (0, STEPS_PER_NODE * nfa.nodes.len());
    // By node: the last round in which it was visited.
    let (mut visited, mut round) = (vec![0; nfa.nodes.len()], 0_usize);
    let mut by_class: Vec<Vec<NodeId>> = vec![Vec::new(); alphabet.class_count()];
    // Each set comes with the pairs of contexts that may lie around its position.
    let mut unexplored = vec![(Vec::new(), Condition::ALWAYS), (Vec::new(), inside)];
    let mut known = SortedSet::new();
    while let Some((mut pending, contexts)) = unexplored.pop() {
        round += 1;
        pending.push(nfa.start);
        while let Some(id) = pending.pop() {
            steps_left = steps_left.checked_sub(1)?;
            if std::mem::replace(&mut visited[id as usize], round) == round {
                continue;
            }
            match nfa.nodes[id as usize] {
                Node::Consume { set, next } => {
                    steps_left = steps_left.checked_sub(alphabet.classes(set).len())?;
                    for &class in alphabet.classes(set) {
                        by_class[usize::from(class)].push(next);
                    }
                }
                Node::Split { first, second } => pending.extend([first, second]),
                Node::Save { next, .. } => pending.push(next),
                Node::Look { condition, next }
                    if condition.0 & contexts.0 != 0 || condition.as_call().is_some() =>
                {
                    pending.push(next)
                }
                Node::Look { .. } | Node::Match(_) => {}
            }
        }
        for threads in by_class.iter_mut().filter(|threads| !threads.is_empty()) {
            // The VM keeps two threads that go on to one node, until the next position.
            most = most.max(threads.len());
            if most > LARGEST_SET {
                return None;
            }
            threads.sort_unstable();
            threads.dedup();
            if !known.contains(threads) {
                known.insert(threads.clone());
                unexplored.push((threads.clone(), inside));
            }
            threads.clear();
        }
    }
    Some(most)
}

/// A node's ε-edges, each with the words that it leaves on the stack while the VM is beyond it. A
/// split leaves its second way there during its first, and a save leaves a slot and its old value.
fn edge(node: Node, index: usize) -> Option<(usize, usize)> {
    match (node, index) {
        (Node::Split { first, .. }, 0) => Some((first as usize, 1)),
        (Node::Split { second: next, .. }, 1) | (Node::Look { next, .. }, 0) => {
            Some((next as usize, 0))
        }
        (Node::Save { next, .. }, 0) => Some((next as usize, 2)),
        _ => None,
    }
}

/// The deepest that the stack gets while the VM follows one thread: the heaviest path of ε-edges
/// that visits no node twice. Where ε-edges form cycles, a path is taken to use all of their nodes.
///
/// This is Tarjan's algorithm, which finishes each strongly connected component after those that it leads to.
fn most_pending(nodes: &[Node]) -> usize {
    const UNSEEN: usize = 0;
    const FINISHED: usize = usize::MAX;
    // By node: the least height of `open` that it is known to reach, and the heaviest path from it.
    let (lows, depths) = (&mut vec![UNSEEN; nodes.len()][..], &mut vec![0; nodes.len()][..]);
    // The nodes of unfinished components; the walk's nodes, each with its height there and its next edge.
    let (mut open, mut path, mut most) = (Vec::new(), Vec::new(), 0);
    for root in 0..nodes.len() {
        if lows[root] != UNSEEN || edge(nodes[root], 0).is_none() {
            continue;
        }
        path.push((root, 1, 0));
        while let Some((id, height, index)) = path.pop() {
            if lows[id] == UNSEEN {
                open.push(id);
                lows[id] = height;
            }
            match edge(nodes[id], index) {
                Some((next, _)) if lows[next] == UNSEEN => {
                    path.push((id, height, index));
                    path.push((next, open.len() + 1, 0));
                }
                Some((next, _)) => {
                    lows[id] = lows[id].min(lows[next]);
                    path.push((id, height, index + 1));
                }
                None if lows[id] == height => {
                    let depth = component_depth(nodes, &open[height - 1..], depths);
                    for member in open.drain(height - 1..) {
                        (lows[member], depths[member]) = (FINISHED, depth);
                    }
                    most = most.max(depth);
                }
                None => {}
            }
        }
    }
    most
}

/// The heaviest path from a component. `depths` has those from the nodes beyond it, and 0 for its own.
fn component_depth(nodes: &[Node], members: &[usize], depths: &[usize]) -> usize {
    // All members' words, and the most that the way out adds to those of the member that it leaves.
    let (mut inside, mut beyond) = (0, 0);
    for &id in members {
        let Some((first, words)) = edge(nodes[id], 0) else { continue };
        inside += words;
        beyond = beyond.max(depths[first]);
        if let Some((second, _)) = edge(nodes[id], 1) {
            beyond = beyond.max(depths[second].saturating_sub(words));
        }
    }
    inside + beyond
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{construct, lower, nfa::Direction, syntax};

    fn nfa(pattern: &str, direction: Direction) -> (Nfa, Alphabet) {
        let lowered = lower::lower(&[&syntax::parse(pattern, syntax::Mode::Str).unwrap()]).unwrap();
        (
            construct::nfa(&[&lowered.exprs[0]], &lowered.alphabet, direction).unwrap(),
            lowered.alphabet,
        )
    }

    #[test]
    fn an_anchored_pattern_is_entered_once() {
        let threads = |pattern, direction| nfa(pattern, direction).0.most_threads;
        assert_eq!(threads("^a{1,99}", Direction::Forward), Some(1));
        assert_eq!(threads("^a{1,99}", Direction::Reverse), Some(99));
        assert_eq!(threads("a{1,99}$", Direction::Forward), Some(99));
        assert_eq!(threads("a{1,99}$", Direction::Reverse), Some(1));
        assert_eq!(threads("(?m)^a{1,99}", Direction::Forward), Some(99));
        assert_eq!(threads("(?:^b)?a{1,99}", Direction::Forward), Some(100));
    }

    #[test]
    fn only_threads_that_some_input_has_together_are_counted() {
        for (pattern, expected) in [
            ("<[a-z]{0,999}>", Some(1)),
            ("^(?:/[a-z]{1,30}){1,30}$", Some(1)),
            ("^[a-z]{1,3}[a-z]{1,999}", Some(3)),
            ("a{9}", Some(9)),
            ("a{999}", None),
            ("a[ab]{40}", None),
        ] {
            let (nfa, alphabet) = nfa(pattern, Direction::Forward);
            assert_eq!(most_threads_reached(&nfa, &alphabet), expected, "{pattern}");
        }
    }

    #[test]
    fn the_stack_holds_only_what_one_path_leaves() {
        for (pattern, expected) in
            [("abc", 0), ("a{1,999}", 1), ("ab|cd|ef|gh", 1), ("(a)(b)", 4), ("a??b??c??d", 3)]
        {
            assert_eq!(
                most_pending(&nfa(pattern, Direction::Forward).0.nodes),
                expected,
                "{pattern}"
            );
        }
    }

    #[test]
    fn a_cycle_counts_each_of_its_nodes_once() {
        let (save, split) =
            (|next| Node::Save { slot: 0, next }, |first, second| Node::Split { first, second });
        assert_eq!(most_pending(&[save(1), save(2), split(0, 3), save(4), Node::Match(0)]), 6);
    }
}
