//! The subset construction for an NFA with groups, anchored at its start.
//!
//! As in [`crate::subset`], ε-edges are followed only once the unit ahead is known. So an edge saves
//! positions only for the threads that survive it, which is the lookahead of Trofimovich's TDFA(1).

use super::{
    closure::{Closure, Consumer},
    registers::{END, NOTHING, Registers},
    states::{States, Transfer},
};
use crate::{
    alphabet::{Alphabet, Context, Sides},
    dfa::{DEAD, StateId},
    nfa::Nfa,
    sorted::SortedMap,
    subset::looks_behind,
};
use rexa_contract::captures::FinalRead;

#[derive(Clone, Copy)]
pub(crate) struct Limits {
    pub(crate) states: usize,
    /// In the units of [`crate::subset::Budget`].
    pub(crate) work: usize,
}

/// The work of a state and of a distinct edge, beyond the nodes that they visit.
const STATE_WORK: usize = 200;
const EDGE_WORK: usize = 60;

/// The next state, and a register to set or a list of copies to make.
type Edge = (StateId, u32);

/// Among the actions of edges, the number of the first list of copies.
pub const FIRST_COPY_LIST: u32 = 256;

pub struct TaggedDfa {
    pub class_count: usize,
    /// At `state * class_count + class`.
    pub edges: Vec<Edge>,
    /// Copies, made in order, with the position in register 0.
    pub copy_lists: Vec<Vec<Transfer>>,
    /// By the context of the unit behind the start.
    pub starts: [StateId; Context::COUNT],
    /// By state and by the context ahead: if it accepts, its index in `endings`.
    pub accepts: Vec<[Option<usize>; Context::COUNT]>,
    pub endings: Vec<Vec<FinalRead>>,
    /// What every match reads besides its ending.
    pub shared: Vec<FinalRead>,
    pub register_count: usize,
}

/// `None` if it passes its limits, or is to be one-pass and is not.
pub(crate) fn determinize(
    nfa: &Nfa,
    alphabet: &Alphabet,
    at_edge: bool,
    one_pass: bool,
    limits: Limits,
) -> Option<TaggedDfa> {
    let alphabet = nfa.alphabet(alphabet);
    let class_count = alphabet.class_count();
    let mut builder = Builder {
        nfa,
        alphabet,
        looks_behind: looks_behind(&nfa.nodes),
        states: States::new(),
        list_ids: SortedMap::new(),
        closure: Closure::new(nfa.nodes.len()),
        registers: Registers::new(one_pass),
        last_edge_to: vec![0; nfa.nodes.len()],
        edge_count: 0,
        work: 0,
        limits,
        dfa: TaggedDfa {
            class_count,
            edges: vec![(DEAD, 0); class_count],
            copy_lists: Vec::new(),
            starts: [DEAD; Context::COUNT],
            accepts: vec![[None; Context::COUNT]],
            endings: Vec::new(),
            shared: Vec::new(),
            register_count: 0,
        },
    };
    let occurs = |side: fn(&Sides) -> Context| {
        let on_units =
            move |context: &Context| alphabet.sides.iter().any(|sides| side(sides) == *context);
        Vec::from_iter([Context::Edge].into_iter().chain(Context::ALL.into_iter().filter(on_units)))
    };
    for behind in if at_edge { vec![Context::Edge] } else { occurs(|sides| sides.before) } {
        builder.dfa.starts[behind as usize] = builder.edge_to(&[nfa.start, NOTHING], behind, 0)?.0;
    }
    let contexts_ahead = occurs(|sides| sides.after);
    while builder.dfa.accepts.len() < builder.states.kernels.len() {
        builder.expand_next(&contexts_ahead)?;
    }
    Some(TaggedDfa {
        shared: builder.registers.shared(),
        register_count: builder.registers.count,
        ..builder.dfa
    })
}

struct Builder<'a> {
    nfa: &'a Nfa,
    alphabet: &'a Alphabet,
    looks_behind: Vec<bool>,
    states: States,
    list_ids: SortedMap<Vec<Transfer>, u32>,
    closure: Closure,
    registers: Registers,
    /// By node: the last edge that a thread reached it by.
    last_edge_to: Vec<usize>,
    edge_count: usize,
    work: usize,
    limits: Limits,
    dfa: TaggedDfa,
}

/// The classes that the same consumers take. Each is split off its parent by one more consumer.
#[derive(Clone, Copy)]
struct Block {
    parent: usize,
    consumer: usize,
    /// The last consumer that split it, and the block that that made.
    split: (usize, usize),
    /// Its edge, and the context of the class that this was made for.
    edge: Option<(Edge, Context)>,
}

impl Builder<'_> {
    fn edge_to(&mut self, kernel: &[u32], behind: Context, register: u8) -> Option<Edge> {
        let mut index = 0;
        while index < kernel.len() && !self.looks_behind[kernel[index] as usize] {
            index += 2;
        }
        let behind = if index < kernel.len() { behind } else { Context::Other };
        let (state, copies) = self.states.resolve(kernel, behind, &mut self.registers)?;
        if copies.is_empty() {
            return Some((*state, register.into()));
        }
        self.work += EDGE_WORK * copies.len();
        let moves = [&[(register, END as u8)], &copies[..]].concat();
        let list = self.list_ids.entry(moves).or_insert_with_key(|moves| {
            self.dfa.copy_lists.push(moves.clone());
            self.dfa.copy_lists.len() as u32 - 1
        });
        Some((*state, FIRST_COPY_LIST + *list))
    }

    fn expand_next(&mut self, contexts_ahead: &[Context]) -> Option<()> {
        let (kernel, behind) = self.states.kernels[self.dfa.accepts.len()].clone();
        let mut accepts = [None; Context::COUNT];
        let mut row = vec![(DEAD, 0); self.dfa.class_count];
        for &ahead in contexts_ahead {
            self.closure.take(&self.nfa.nodes, &kernel, behind, ahead);
            self.work += STATE_WORK + 3 * self.closure.visits;
            let ending = self.ending();
            if !self.closure.met_look {
                contexts_ahead.iter().for_each(|&context| accepts[context as usize] = ending);
                self.fill(&mut row, None)?;
                break;
            }
            accepts[ahead as usize] = ending;
            if ahead != Context::Edge {
                self.fill(&mut row, Some(ahead))?;
            }
        }
        self.dfa.edges.extend_from_slice(&row);
        self.dfa.accepts.push(accepts);
        self.check_limits()
    }

    fn check_limits(&self) -> Option<()> {
        (self.states.kernels.len() - 1 <= self.limits.states
            && self.work + self.registers.work <= self.limits.work)
            .then_some(())
    }

    fn ending(&mut self) -> Option<usize> {
        let reads = self.registers.ending(&self.closure, self.closure.matched?);
        self.dfa.endings.push(reads);
        Some(self.dfa.endings.len() - 1)
    }

    /// Writes the closure's edges, for all classes or for those of one context.
    fn fill(&mut self, row: &mut [Edge], only: Option<Context>) -> Option<()> {
        let (block_of, mut blocks) = self.blocks();
        let (block_of, blocks, sides) = (&block_of[..], &mut blocks[..], &self.alphabet.sides[..]);
        let mut class = 0;
        while class < row.len() {
            let (block, behind) = (block_of[class], sides[class].before);
            if block != 0
                && !matches!(only, Some(context) if context as u8 != sides[class].after as u8)
            {
                row[class] = match blocks[block].edge {
                    Some((edge, context)) if context as u8 == behind as u8 => edge,
                    _ => self.edge(blocks, block, behind)?,
                };
                blocks[block].edge = Some((row[class], behind));
            }
            class += 1;
        }
        self.work += 3 * row.len();
        Some(())
    }

    /// Each class's block, and the blocks. No consumer takes block 0.
    fn blocks(&mut self) -> (Vec<usize>, Vec<Block>) {
        let whole = Block { parent: 0, consumer: 0, split: (usize::MAX, 0), edge: None };
        let (mut by_class, mut blocks) = (vec![0; self.dfa.class_count], vec![whole]);
        let (block_of, consumers, mut consumer) =
            (&mut by_class[..], &self.closure.consumers[..], 0);
        while consumer < consumers.len() {
            let (classes, mut index) = (&self.alphabet.members[consumers[consumer].set][..], 0);
            while index < classes.len() {
                let parent = block_of[classes[index] as usize];
                let mut split = blocks[parent].split;
                if split.0 != consumer {
                    split = (consumer, blocks.len());
                    blocks[parent].split = split;
                    blocks.push(Block { parent, consumer, ..whole });
                }
                block_of[classes[index] as usize] = split.1;
                index += 1;
            }
            self.work += 8 + 3 * classes.len();
            consumer += 1;
        }
        (by_class, blocks)
    }

    fn edge(&mut self, blocks: &[Block], mut block: usize, behind: Context) -> Option<Edge> {
        let mut survivors: Vec<Consumer> = Vec::new();
        while block != 0 {
            survivors.push(self.closure.consumers[blocks[block].consumer]);
            block = blocks[block].parent;
        }
        survivors.reverse();
        self.work += EDGE_WORK + 20 * survivors.len();
        self.edge_count += 1;
        // Of the threads that reach one node, the preferred one goes on.
        survivors.retain(|thread| {
            std::mem::replace(&mut self.last_edge_to[thread.next as usize], self.edge_count)
                != self.edge_count
        });
        let mut kernel = Vec::with_capacity(2 * survivors.len());
        let register = self.registers.edge(&self.closure, &survivors, &mut kernel)?;
        self.check_limits()?;
        self.edge_to(&kernel, behind, register)
    }
}
