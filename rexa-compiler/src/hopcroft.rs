//! Hopcroft's minimisation.
//!
//! States that can never accept are merged with the dead state first, and edges to it are then left
//! out, as Valmari and Lehtinen do. Most edges of an anchored DFA are of that kind.

use crate::{
    dfa::{DEAD, Dfa, StateId},
    sorted::Sort,
};

const NONE: usize = usize::MAX;
/// Where each round doubles the states told apart, this many pass any limit.
const MOORE_ROUNDS: usize = 20;
const MIXER: u64 = 0x9E37_79B9_7F4A_7C15;

/// The minimal DFA. Its states are numbered breadth first, so equal languages give equal DFAs.
pub fn minimize(dfa: &Dfa) -> Dfa {
    minimize_from(dfa, &mut dfa.starts.clone())
}

/// As [`minimize`], for the states that `roots` lead to. It gives `roots` their new numbers.
pub(crate) fn minimize_from(dfa: &Dfa, roots: &mut [StateId]) -> Dfa {
    let incoming = Incoming::new(dfa);
    let mut blocks = Blocks::new(dfa, &live_states(dfa, &incoming));
    refine(&mut blocks, &incoming, dfa.class_count);
    quotient(dfa, &blocks.block_of, roots)
}

/// Whether a few of Moore's rounds, on hashes, show that the minimal DFA has more than `limit` live states.
/// For a blow-up, that is several times as quick as minimising. Equivalent states hash alike, so it is never wrong.
pub fn needs_more_than(dfa: &Dfa, limit: usize) -> bool {
    if dfa.state_count() - 1 <= limit {
        return false;
    }
    let mut hashes = Vec::from_iter(dfa.verdict_of.iter().map(|&verdict| u64::from(verdict)));
    let mut distinct = 0;
    for _ in 0..MOORE_ROUNDS {
        let before = &hashes[..];
        let rehash = |(row, &(mut hash)): (&[StateId], &u64)| {
            let (mut class, classes) = (0, row.len());
            while class < classes {
                hash = (hash ^ hash >> 32).wrapping_mul(MIXER) ^ before[row[class] as usize];
                class += 1;
            }
            hash
        };
        hashes = Vec::from_iter(dfa.next.chunks(dfa.class_count).zip(before).map(rehash));
        let mut sorted = hashes.clone();
        sorted.order();
        sorted.dedup();
        if sorted.len() - 1 > limit || sorted.len() == distinct {
            return sorted.len() - 1 > limit;
        }
        distinct = sorted.len();
    }
    false
}

#[derive(Clone, Copy)]
struct Edge {
    source: StateId,
    class: u32,
}

/// The edges into state `s` are `edges[offsets[s]..offsets[s + 1]]`.
struct Incoming {
    offsets: Vec<usize>,
    edges: Vec<Edge>,
}

impl Incoming {
    fn new(dfa: &Dfa) -> Self {
        let mut offsets = vec![0; dfa.state_count() + 1];
        let (next, ends) = (&dfa.next[..], &mut offsets[..]);
        let mut cell = 0;
        while cell < next.len() {
            ends[next[cell] as usize] += 1;
            cell += 1;
        }
        ends[DEAD as usize] = 0;
        (1..ends.len()).for_each(|state| ends[state] += ends[state - 1]);
        let mut edges = vec![Edge { source: 0, class: 0 }; ends[ends.len() - 1]];
        let slots = &mut edges[..];
        // Filling each range from its end leaves its start in `offsets`.
        while cell > 0 {
            cell -= 1;
            if next[cell] != DEAD {
                let target = next[cell] as usize;
                ends[target] -= 1;
                let (source, class) = (cell / dfa.class_count, cell % dfa.class_count);
                slots[ends[target]] = Edge { source: source as StateId, class: class as u32 };
            }
        }
        Self { offsets, edges }
    }
}

/// The states from which some input is accepted.
fn live_states(dfa: &Dfa, incoming: &Incoming) -> Vec<usize> {
    let mut is_live: Vec<bool> = dfa.verdict_of.iter().map(|&verdict| verdict != 0).collect();
    let mut live: Vec<usize> = (0..is_live.len()).filter(|&state| is_live[state]).collect();
    let (is_live, offsets, edges) = (&mut is_live[..], &incoming.offsets[..], &incoming.edges[..]);
    let mut done = 0;
    while done < live.len() {
        let state = live[done];
        let mut edge = offsets[state];
        while edge < offsets[state + 1] {
            let source = edges[edge].source as usize;
            if !is_live[source] {
                is_live[source] = true;
                live.push(source);
            }
            edge += 1;
        }
        done += 1;
    }
    live
}

/// `states[start..end]`, of which `states[start..marked_end]` are marked.
#[derive(Clone, Copy)]
struct Block {
    start: usize,
    marked_end: usize,
    end: usize,
}

/// A partition of the live states.
struct Blocks {
    states: Vec<usize>,
    /// By state: its index in `states`, and its block or `NONE`.
    place_of: Vec<usize>,
    block_of: Vec<usize>,
    blocks: Vec<Block>,
    count: usize,
}

impl Blocks {
    /// A block for each verdict.
    fn new(dfa: &Dfa, live: &[usize]) -> Self {
        let mut by_verdict = vec![Vec::new(); dfa.verdicts.len()];
        live.iter().for_each(|&state| by_verdict[dfa.verdict_of[state] as usize].push(state));
        let mut partition = Self {
            states: Vec::with_capacity(live.len()),
            place_of: vec![NONE; dfa.state_count()],
            block_of: vec![NONE; dfa.state_count()],
            blocks: vec![Block { start: 0, marked_end: 0, end: 0 }; live.len()],
            count: 0,
        };
        for members in by_verdict.iter().filter(|members| !members.is_empty()) {
            let start = partition.states.len();
            for &state in members {
                partition.place_of[state] = partition.states.len();
                partition.block_of[state] = partition.count;
                partition.states.push(state);
            }
            partition.blocks[partition.count] =
                Block { start, marked_end: start, end: start + members.len() };
            partition.count += 1;
        }
        partition
    }
}

/// Splits blocks until no class leads two states of one block to different blocks.
///
/// The smaller half of a split becomes the new block, and blocks serve as splitters in the order of
/// their numbers. So the blocks not yet reached are Hopcroft's work list.
fn refine(partition: &mut Blocks, incoming: &Incoming, class_count: usize) {
    let (offsets, edges) = (&incoming.offsets[..], &incoming.edges[..]);
    let (states, place_of) = (&mut partition.states[..], &mut partition.place_of[..]);
    let (block_of, blocks) = (&mut partition.block_of[..], &mut partition.blocks[..]);
    // The splitter's incoming edges, in a linked list for each class that has any.
    let (heads, links) = (&mut vec![NONE; class_count][..], &mut vec![NONE; edges.len()][..]);
    let (classes, touched) = (&mut vec![0; class_count][..], &mut vec![0; states.len()][..]);
    let mut splitter = 0;
    while splitter < partition.count && partition.count < states.len() {
        let (mut place, mut classes_len) = (blocks[splitter].start, 0);
        while place < blocks[splitter].end {
            let mut edge = offsets[states[place]];
            while edge < offsets[states[place] + 1] {
                let class = edges[edge].class as usize;
                if heads[class] == NONE {
                    classes[classes_len] = class;
                    classes_len += 1;
                }
                (links[edge], heads[class]) = (heads[class], edge);
                edge += 1;
            }
            place += 1;
        }
        while classes_len > 0 {
            classes_len -= 1;
            let (mut edge, mut touched_len) = (heads[classes[classes_len]], 0);
            heads[classes[classes_len]] = NONE;
            while edge != NONE {
                let source = edges[edge].source as usize;
                let block = &mut blocks[block_of[source]];
                if block.marked_end == block.start {
                    touched[touched_len] = block_of[source];
                    touched_len += 1;
                }
                let unmarked = states[block.marked_end];
                (states[place_of[source]], place_of[unmarked]) = (unmarked, place_of[source]);
                (states[block.marked_end], place_of[source]) = (source, block.marked_end);
                block.marked_end += 1;
                edge = links[edge];
            }
            while touched_len > 0 {
                touched_len -= 1;
                let (kept, new) = halves(blocks[touched[touched_len]]);
                blocks[touched[touched_len]] = kept;
                if new.start < new.end {
                    let mut place = new.start;
                    while place < new.end {
                        block_of[states[place]] = partition.count;
                        place += 1;
                    }
                    blocks[partition.count] = new;
                    partition.count += 1;
                }
            }
        }
        splitter += 1;
    }
}

/// The larger and the smaller of a block's marked and unmarked parts, with no marks.
fn halves(Block { start, marked_end, end }: Block) -> (Block, Block) {
    let marked = Block { start, marked_end: start, end: marked_end };
    let unmarked = Block { start: marked_end, marked_end, end };
    if marked_end - start > end - marked_end { (marked, unmarked) } else { (unmarked, marked) }
}

fn quotient(dfa: &Dfa, block_of: &[usize], roots: &mut [StateId]) -> Dfa {
    let mut names = vec![DEAD; dfa.state_count()];
    let (names, mut kept) = (&mut names[..], vec![DEAD]);
    let mut done = 0;
    while done < kept.len() {
        // The dead state has no edges to follow, so its turn goes to the roots.
        let targets = if done == 0 { &*roots } else { dfa.row(kept[done]) };
        let mut index = 0;
        while index < targets.len() {
            let block = block_of[targets[index] as usize];
            if block != NONE && names[block] == DEAD {
                names[block] = kept.len() as StateId;
                kept.push(targets[index]);
            }
            index += 1;
        }
        done += 1;
    }
    let renamed: Vec<_> =
        block_of.iter().map(|&block| if block == NONE { DEAD } else { names[block] }).collect();
    roots.iter_mut().for_each(|root| *root = renamed[*root as usize]);
    dfa.renumbered(&kept, &renamed)
}
