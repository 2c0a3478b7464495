//! An NFA as a table for Pike's VM, with bounds on the space that running it takes.

use super::{bounds, dispatch::Dispatch, fold, look_around};
use crate::{
    Error, Options, Target,
    alphabet::Alphabet,
    nfa::{Calls, Nfa, Node, NodeId},
    part::{Classifier, Part, Storage, Value},
    sorted::SortedMap,
};
use rexa_contract::program::{self, Bounds, most_scratch_words};
use std::rc::Rc;

/// The same on every target, so that a pattern builds for all or for none.
const CEILING: usize = most_scratch_words(64);

#[derive(Clone, Debug)]
pub struct Program {
    /// The runtime's `Program`.
    pub part: Part,
    pub bytes: usize,
    nodes: Rc<[program::Node]>,
    bounds: Bounds,
    call_words: usize,
    word_bits: usize,
}

impl Program {
    /// As [`Self::new`], but for speed a wide choice at the start looks at the next class first.
    pub fn for_search(
        nfa: &Nfa,
        alphabet: &Alphabet,
        classifier: &Classifier,
        options: Options,
    ) -> Result<Self, Error> {
        let alphabet = nfa.alphabet(alphabet);
        let dispatch = (options.is_for_speed() && nfa.calls.is_none())
            .then(|| Dispatch::new(nfa, alphabet))
            .flatten();
        let dispatching = dispatch.and_then(|Dispatch { mut nfa, first }| {
            // This node has a dispatch's fields, and its bounds hold for one.
            nfa.nodes.push(Node::Split { first: nfa.start, second: first });
            nfa.start = nfa.nodes.len() as NodeId - 1;
            Self::build(&nfa, true, alphabet, classifier, options).ok()
        });
        dispatching.map_or_else(|| Self::new(nfa, alphabet, classifier, options), Ok)
    }

    pub fn new(
        nfa: &Nfa,
        alphabet: &Alphabet,
        classifier: &Classifier,
        options: Options,
    ) -> Result<Self, Error> {
        Self::build(nfa, false, alphabet, classifier, options)
    }

    fn build(
        nfa: &Nfa,
        dispatches: bool,
        alphabet: &Alphabet,
        classifier: &Classifier,
        options: Options,
    ) -> Result<Self, Error> {
        let alphabet = nfa.alphabet(alphabet);
        let bounds = bounds::of(nfa, alphabet);
        let call_words = nfa.calls.as_ref().map_or(0, Calls::words);
        if bounds.buffers(1, 32).words() + call_words > CEILING {
            return Err(Error::new(format!(
                "the pattern is too large: it could have {} alternatives under way at once, \
                 and following them would pass the limit of {} KiB of stack",
                bounds.threads,
                CEILING * 8 / 1024
            ))
            .help("lower the counts of its repetitions, or split it into several patterns"));
        }
        let (mut nodes, bitmaps) = nodes_and_bitmaps(nfa, alphabet);
        if dispatches && let program::Node::Split { first, second } = nodes[nfa.start as usize] {
            nodes[nfa.start as usize] = program::Node::Dispatch { first: second, at_edge: first };
        }
        let narrow = || nodes.iter().map(|node| node.narrow()).collect::<Option<Vec<_>>>();
        let narrow = (!options.is_for_speed()).then(narrow).flatten().map(Vec::into_flattened);
        let (layout, table) = match narrow {
            Some(table) => ("NodeLayout::Narrow", table),
            None => (
                "NodeLayout::Wide",
                Vec::from_iter(nodes.iter().map(|node| node.wide())).into_flattened(),
            ),
        };
        let bytes = table.len() + bitmaps.len();
        let described_bounds = Part::new("Bounds")
            .with("nodes", bounds.nodes)
            .with("threads", bounds.threads)
            .with("pending", bounds.pending);
        let part = Part::new("Program")
            .with("reader", classifier.any_reader())
            .with("own_reader", classifier.reader.by_ref())
            .with("contexts", &classifier.contexts)
            .with("nodes", table)
            .with("layout", Part::new(layout))
            .with("start", nfa.start)
            .with("bitmaps", bitmaps)
            .with("calls", nfa.calls.as_ref().map(|it| look_around::calls(it, alphabet).by_ref()))
            .with("bounds", described_bounds)
            .counted_as("NFA")
            .stored(Storage::Static);
        Ok(Self {
            part,
            bytes,
            nodes: nodes.into(),
            bounds,
            call_words,
            word_bits: options.target.word_bits as usize,
        })
    }

    /// The same program with its counts folded, if that at least halves its nodes' table. A step is then slower.
    pub(crate) fn folded(&self, target: Target) -> Self {
        let Some(Value::Bytes(plain)) = self.part.field("nodes") else {
            unreachable!("a program has nodes")
        };
        let bits = Vec::from_iter(self.nodes.iter().map(|node| u64::from_le_bytes(node.wide())));
        // A microcontroller's runtime leaves the code for it out.
        let table = (!target.is_embedded).then(|| fold::folded(&bits)).flatten();
        let Some(table) = table.filter(|it| 2 * it.len() <= plain.len()) else {
            return self.clone();
        };
        let bytes = self.bytes - plain.len() + table.len();
        let part =
            self.part.clone().with("nodes", table).with("layout", Part::new("NodeLayout::Folded"));
        Self { part, bytes, ..self.clone() }
    }

    /// The scratch space for threads that carry `slots` slots. It is rounded up by at most a quarter,
    /// so that patterns share a few sizes.
    pub fn scratch(&self, slots: usize) -> Value {
        let words = self.words(slots);
        Value::Scratch(words.next_multiple_of((words.next_power_of_two() / 8).max(8)))
    }

    /// How many slots each thread can carry in `words` of scratch space, or under the ceiling.
    pub fn slots_within(&self, words: usize) -> usize {
        words.min(CEILING).saturating_sub(self.words(0)) / (self.words(1) - self.words(0))
    }

    pub(crate) fn words(&self, slots: usize) -> usize {
        self.bounds.buffers(slots, self.word_bits).words() + self.call_words
    }
}

/// The bitmaps are those of the sets and the assertions that the nodes name.
pub(super) fn nodes_and_bitmaps(nfa: &Nfa, alphabet: &Alphabet) -> (Vec<program::Node>, Vec<u8>) {
    let stride = alphabet.class_count().div_ceil(8);
    let (mut bitmaps, mut of_sets) = (Vec::new(), vec![None; alphabet.members.len()]);
    let mut of_conditions = SortedMap::new();
    let nodes = Vec::from_iter(nfa.nodes.iter().map(|node| match *node {
        Node::Match(_) => program::Node::Match,
        Node::Consume { set, next } => {
            let bitmap = *of_sets[set.0 as usize].get_or_insert_with(|| {
                let offset = bitmaps.len();
                bitmaps.resize(offset + stride, 0);
                for &class in alphabet.classes(set) {
                    bitmaps[offset + usize::from(class / 8)] |= 1 << (class % 8);
                }
                offset
            });
            program::Node::Consume { bitmap, next: next as usize }
        }
        Node::Split { first, second } => {
            program::Node::Split { first: first as usize, second: second as usize }
        }
        Node::Look { condition, next } => match condition.as_call() {
            Some(index) => program::Node::Call { index, next: next as usize },
            None => {
                let bitmap = *of_conditions.entry(condition).or_insert_with(|| {
                    bitmaps.extend(condition.0.to_le_bytes());
                    bitmaps.len() - size_of_val(&condition)
                });
                program::Node::Look { bitmap, next: next as usize }
            }
        },
        Node::Save { slot, next } => {
            program::Node::Save { slot: slot as usize, next: next as usize }
        }
    }));
    (nodes, bitmaps)
}
