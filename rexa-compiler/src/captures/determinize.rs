//! Builds a tagged DFA (Laurikari's TDFA), which finds the groups of a match from a known start in one pass.
//!
//! This is the subset construction with *registers*, which hold positions in the haystack. A state's *kernel* lists its
//! threads in order of preference, before any ε-edge is followed. Each thread is an NFA node and a *memory*: the number of a
//! map from slots (the starts and ends of groups) to the registers that hold them. A kernel is stored flat, as
//! `[node, memory, node, memory, ...]`.
//!
//! As in `subset`, ε-edges are followed only once the unit ahead is known. So an edge saves positions only for the threads
//! that survive the unit, which is the lookahead of Trofimovich's TDFA(1). All slots saved on one edge get the same position,
//! the one before the unit, so one register serves them all. For `(a*)b`:
//!
//! ```text
//! start    on a: set r2 -> loop    the group starts in r2
//!          on b: set r2 -> done    the group starts and ends in r2
//! loop     on a:        -> loop    the thread that closes the group dies on a, so nothing is saved
//!          on b: set r3 -> done'   the group starts in r2 and ends in r3
//! ```
//!
//! The threads are those of Pike's VM: where two reach one node the preferred thread goes on, and threads that rank below a
//! match are dropped. An edge sets only a register that no survivor still needs, so each memory gives the slots that the VM's
//! thread would hold. `registers.rs` picks the registers. `states.rs` keeps states few, by letting some edges copy registers.
//!
//! A *one-pass* DFA is the case in which only one thread survives each edge, so that no memory is needed.
//!
//! States can be exponentially many. `Limits` are checked after each state and for each distinct edge.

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

/// The construction gives up beyond these.
#[derive(Clone, Copy)]
pub(crate) struct Limits {
    /// The most live states.
    pub(crate) states: usize,
    /// The most work, in the units of `subset::Budget`.
    pub(crate) work: usize,
}

/// The work charged for each closure of a state, beyond the nodes that the closure visits.
const STATE_WORK: usize = 200;
/// The work charged for each distinct edge, beyond its threads, and for each copy on the edge.
const EDGE_WORK: usize = 60;

/// The next state, and an *action*: 0 for none, a register to set to the position, or `FIRST_COPY_LIST` plus an index
/// into `TaggedDfa::copy_lists`.
type Edge = (StateId, u32);

/// The action that names the first list of copies. Lower actions name registers.
pub const FIRST_COPY_LIST: u32 = 256;

/// The result, before it is laid out as a table. State 0 is the dead state.
pub struct TaggedDfa {
    pub class_count: usize,
    /// At `state * class_count + class`.
    pub edges: Vec<Edge>,
    /// Each list holds `(to, from)` pairs of registers, to be copied in order. Register 0 starts out with the position.
    pub copy_lists: Vec<Vec<Transfer>>,
    /// The start state for each context of the unit before the match.
    pub starts: [StateId; Context::COUNT],
    /// By state and by context ahead: an index into `endings`, if the state accepts there.
    pub accepts: Vec<[Option<usize>; Context::COUNT]>,
    /// For each way to accept: the registers that the groups are read from. Register 0 then holds the match's end. If
    /// several reads name one group, the greatest position wins for each bound.
    pub endings: Vec<Vec<FinalRead>>,
    /// The reads that every match makes besides those of its ending. Only a one-pass DFA has any.
    pub shared: Vec<FinalRead>,
    /// Includes the two reserved registers: 0, and 1, which is never set.
    pub register_count: usize,
}

/// The tagged DFA of `nfa`, or with `one_pass` the one-pass DFA. With `at_edge`, matches start only at the haystack's
/// start.
///
/// `None` if the DFA passes `limits` or runs out of registers, or if `one_pass` is set and two threads survive some
/// edge.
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
    // `Edge`, and then the contexts that some class has on the given side.
    let occurs = |side: fn(&Sides) -> Context| {
        let on_units =
            move |context: &Context| alphabet.sides.iter().any(|sides| side(sides) == *context);
        Vec::from_iter([Context::Edge].into_iter().chain(Context::ALL.into_iter().filter(on_units)))
    };
    for behind in if at_edge { vec![Context::Edge] } else { occurs(|sides| sides.before) } {
        builder.dfa.starts[behind as usize] = builder.edge_to(&[nfa.start, NOTHING], behind, 0)?.0;
    }
    let contexts_ahead = occurs(|sides| sides.after);
    // States are expanded in the order found: exactly those below `accepts.len()` have their rows.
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
    /// By node: whether ε-edges lead from the node to an assertion that depends on the context behind.
    looks_behind: Vec<bool>,
    /// The states found so far.
    states: States,
    /// The index of each list in `dfa.copy_lists`.
    list_ids: SortedMap<Vec<Transfer>, u32>,
    /// The ε-closure of the state being expanded.
    closure: Closure,
    registers: Registers,
    /// By node: the value of `edge_count` when a thread last reached the node. Finds duplicates with no clearing.
    last_edge_to: Vec<usize>,
    /// How many distinct edges have been computed.
    edge_count: usize,
    /// The work so far, apart from that counted in `registers`.
    work: usize,
    limits: Limits,
    dfa: TaggedDfa,
}

/// A block of a partition refinement: the classes that are taken by the same *consumers*, the closure's threads that
/// wait for a unit. Blocks form a tree, and the path from a block to the root, block 0, lists those consumers.
#[derive(Clone, Copy)]
struct Block {
    /// The block that this one was split from.
    parent: usize,
    /// The index of the consumer that made the split: the least preferred of this block's consumers.
    consumer: usize,
    /// The last consumer that split this block, and the child that resulted.
    split: (usize, usize),
    /// The last edge computed for this block, and the context behind that the edge's target was made for.
    edge: Option<(Edge, Context)>,
}

impl Builder<'_> {
    /// The edge that sets `register` and leads to the state for `kernel`, with copies if that state keeps its slots in
    /// other registers. `None` if the registers run out.
    fn edge_to(&mut self, kernel: &[u32], behind: Context, register: u8) -> Option<Edge> {
        // The context behind is kept only if some thread can depend on it, so that equal kernels are otherwise one
        // state.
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
        // An edge has only one action, so setting `register` becomes the list's first copy.
        let moves = [&[(register, END as u8)], &copies[..]].concat();
        let list = self.list_ids.entry(moves).or_insert_with_key(|moves| {
            self.dfa.copy_lists.push(moves.clone());
            self.dfa.copy_lists.len() as u32 - 1
        });
        Some((*state, FIRST_COPY_LIST + *list))
    }

    /// Appends the row and the `accepts` of the first state that has none. `None` if the construction must give up.
    fn expand_next(&mut self, contexts_ahead: &[Context]) -> Option<()> {
        let (kernel, behind) = self.states.kernels[self.dfa.accepts.len()].clone();
        let mut accepts = [None; Context::COUNT];
        let mut row = vec![(DEAD, 0); self.dfa.class_count];
        for &ahead in contexts_ahead {
            self.closure.take(&self.nfa.nodes, &kernel, behind, ahead);
            self.work += STATE_WORK + 3 * self.closure.visits;
            let ending = self.ending();
            // A closure that met no assertion is the same for every context ahead.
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

    /// If the closure reached a match: adds that match's reads to `endings`, and returns their index.
    fn ending(&mut self) -> Option<usize> {
        let reads = self.registers.ending(&self.closure, self.closure.matched?);
        self.dfa.endings.push(reads);
        Some(self.dfa.endings.len() - 1)
    }

    /// Writes the closure's edges into `row`: for the classes whose context ahead is `only`, or for all classes.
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

    /// Partitions the classes by which consumers take them. Returns each class's block, and the blocks. Block 0 holds
    /// the classes that no consumer takes.
    fn blocks(&mut self) -> (Vec<usize>, Vec<Block>) {
        let whole = Block { parent: 0, consumer: 0, split: (usize::MAX, 0), edge: None };
        let (mut by_class, mut blocks) = (vec![0; self.dfa.class_count], vec![whole]);
        let (block_of, consumers, mut consumer) =
            (&mut by_class[..], &self.closure.consumers[..], 0);
        // Invariant: the path from a class's block to the root lists the consumers so far that take the class, the
        // least preferred first.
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

    /// The edge for the classes of `block` that leave the context `behind`.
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
