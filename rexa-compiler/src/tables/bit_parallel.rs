//! An NFA as masks over its *positions*, the nodes that consume a unit, if they are few enough.

use crate::{
    alphabet::{Alphabet, Condition},
    nfa::{Nfa, Node, NodeId},
    part::{Classifier, Part, Storage},
    sorted::SortedMap,
};
use rexa_contract::dfa::MOST_MASK_WORDS;

/// Each jump costs every step a test. With more, Pike's VM is usually quicker.
const MOST_JUMPS: usize = 24;

type Mask = [u64; MOST_MASK_WORDS];

fn set_bit(mask: &mut Mask, bit: usize) {
    mask[bit / 64] |= 1 << (bit % 64);
}

/// The runtime's `Masks`.
pub(crate) fn masks(nfa: &Nfa, alphabet: &Alphabet, classifier: &Classifier) -> Option<Part> {
    let alphabet = nfa.alphabet(alphabet);
    // Nodes were added last to first, so this numbers a concatenation's positions in order.
    // Position 0 is the start.
    let mut successors = vec![nfa.start];
    let mut bit_of = vec![0; nfa.nodes.len()];
    let mut consumers = vec![Mask::default(); alphabet.class_count()];
    for (id, node) in nfa.nodes.iter().enumerate().rev() {
        if let Node::Consume { set, next } = *node {
            bit_of[id] = Some(successors.len()).filter(|bit| bit + 1 < 64 * MOST_MASK_WORDS)?;
            alphabet
                .classes(set)
                .iter()
                .for_each(|&class| set_bit(&mut consumers[class as usize], bit_of[id]));
            successors.push(next);
        }
    }
    let words = (successors.len() + 1).div_ceil(64).next_power_of_two();

    let (mut chained, mut looping) = (Mask::default(), Mask::default());
    let mut jumps: SortedMap<(Condition, Mask), Mask> = SortedMap::new();
    let mut conditions = vec![0; nfa.nodes.len()];
    for (source, &successor) in successors.iter().enumerate() {
        let mut targets: SortedMap<Condition, Mask> = SortedMap::new();
        for (id, condition) in reachable(nfa, successor, &mut conditions) {
            let target =
                if matches!(nfa.nodes[id], Node::Match(_)) { 64 * words - 1 } else { bit_of[id] };
            let mask = match condition {
                Condition::ALWAYS if target == source + 1 => &mut chained,
                Condition::ALWAYS if target == source => &mut looping,
                _ => targets.entry(condition).or_default(),
            };
            set_bit(mask, target);
        }
        targets.into_iter().for_each(|jump| set_bit(jumps.entry(jump).or_default(), source));
        if jumps.len() > MOST_JUMPS {
            return None;
        }
    }
    let bytes = |masks: &[Mask]| -> Vec<u8> {
        masks.iter().flat_map(|mask| &mask[..words]).flat_map(|word| word.to_le_bytes()).collect()
    };
    let ends: Vec<Mask> =
        jumps.iter().flat_map(|(&(_, targets), &sources)| [sources, targets]).collect();
    let conditions =
        Vec::from_iter(jumps.keys().flat_map(|(condition, _)| condition.0.to_le_bytes()));
    let part = Part::new("Masks")
        .with("reader", classifier.any_reader())
        .with("contexts", &classifier.contexts)
        .with("words", words)
        .with("steps", bytes(&[chained, looping]))
        .with("jumps", bytes(&ends))
        .with("conditions", conditions)
        .with("consumers", bytes(&consumers));
    Some(part.counted_as("bit-parallel NFA").stored(Storage::Static))
}

/// The positions and matches that ε-edges lead to from `start`, each with the condition under which
/// some path is open. `open` is scratch space, all zeros before and after.
fn reachable(nfa: &Nfa, start: NodeId, open: &mut [u64]) -> Vec<(usize, Condition)> {
    let (mut visited, mut pending) = (Vec::new(), vec![(start, Condition::ALWAYS.0)]);
    while let Some((id, path)) = pending.pop() {
        let id = id as usize;
        if path & !open[id] == 0 {
            continue;
        }
        if open[id] == 0 {
            visited.push(id);
        }
        open[id] |= path;
        match nfa.nodes[id] {
            Node::Match(_) | Node::Consume { .. } => {}
            Node::Split { first, second } => pending.extend([(first, path), (second, path)]),
            Node::Look { condition, next } => pending.push((next, path & condition.0)),
            Node::Save { next, .. } => pending.push((next, path)),
        }
    }
    let conditions = visited.into_iter().map(|id| (id, Condition(std::mem::take(&mut open[id]))));
    conditions
        .filter(|&(id, _)| matches!(nfa.nodes[id], Node::Match(_) | Node::Consume { .. }))
        .collect()
}
