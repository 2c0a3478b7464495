//! Loads the reader, the NFA and the DFAs.

use crate::{array, bytes, leak, prefilter::member};
use rexa_compiler::tables;
use rexa_runtime::parts as rt;

pub type Dfa = rt::Dfa<DfaReader, AnyTransitions>;

pub fn reader(reader: &tables::Reader) -> rt::AnyReader {
    let byte_reader = |classes| rt::ByteReader { classes: array(classes) };
    match reader {
        tables::Reader::Bytes { classes } => rt::AnyReader::Bytes(leak(byte_reader(classes))),
        tables::Reader::Chars(chars) => rt::AnyReader::Chars(leak(char_reader(chars))),
        tables::Reader::Context { classes, first_high, chars } => {
            let (bytes, chars) = (byte_reader(classes), char_reader(chars));
            rt::AnyReader::Context(leak(rt::ContextReader {
                bytes,
                first_high: *first_high,
                chars,
            }))
        }
        tables::Reader::ByteRuns(runs) => rt::AnyReader::ByteRuns(leak(rt::ByteRuns(bytes(runs)))),
        tables::Reader::CharRuns(chars) => rt::AnyReader::CharRuns(leak(char_runs(chars))),
        tables::Reader::ContextRuns { runs, first_high, chars } => {
            let (bytes, chars) = (rt::ByteRuns(bytes(runs)), char_runs(chars));
            rt::AnyReader::ContextRuns(leak(rt::ContextRuns {
                bytes,
                first_high: *first_high,
                chars,
            }))
        }
    }
}

fn char_runs(chars: &tables::CharRuns) -> rt::CharRuns {
    rt::CharRuns {
        runs: bytes(&chars.runs),
        index: bytes(&chars.index),
        class_bits: chars.class_bits,
        invalid: chars.invalid,
        strays: bytes(&chars.strays),
    }
}

/// The plan's reader, or `None` for a DFA that reads raw bytes.
pub struct DfaReader(Option<rt::AnyReader>);

impl DfaReader {
    fn chosen(&self) -> &dyn rt::Reader {
        self.0.as_ref().map_or(&rt::RawBytes, |reader| reader)
    }
}

impl rt::Reader for DfaReader {
    fn after(&self, haystack: &[u8], at: usize) -> Option<rt::Unit> {
        self.chosen().after(haystack, at)
    }

    fn before(&self, haystack: &[u8], at: usize) -> Option<rt::Unit> {
        self.chosen().before(haystack, at)
    }
}

fn char_reader(chars: &tables::CharReader) -> rt::CharReader {
    let map = match &chars.map {
        tables::CharMap::Uniform(class) => rt::CharMap::Uniform(*class),
        tables::CharMap::Trie { top, middle, leaves } => {
            rt::CharMap::Trie { top: bytes(top), middle: bytes(middle), leaves: bytes(leaves) }
        }
    };
    rt::CharReader {
        ascii: array(&chars.ascii),
        map,
        invalid: chars.invalid,
        strays: bytes(&chars.strays),
    }
}

pub fn program(
    program: &tables::Program,
    reader: rt::AnyReader,
    contexts: rt::Contexts,
) -> rt::Program {
    rt::Program {
        reader,
        own_reader: leak(reader),
        contexts,
        nodes: bytes(&program.nodes),
        narrow: program.narrow,
        node_count: program.node_count(),
        start: program.start,
        bitmaps: bytes(&program.bitmaps),
        most_threads: program.most_threads,
        most_pending: program.most_pending,
    }
}

pub fn masks(
    masks: &tables::BitParallel,
    reader: rt::AnyReader,
    contexts: rt::Contexts,
) -> rt::Masks {
    rt::Masks {
        reader,
        contexts,
        words: masks.words,
        steps: bytes(&masks.steps),
        jumps: bytes(&masks.jumps),
        conditions: bytes(&masks.conditions),
        consumers: bytes(&masks.consumers),
    }
}

pub struct AnyTransitions(Box<dyn rt::Transitions>);

impl rt::Transitions for AnyTransitions {
    fn next(&self, state: usize, class: usize) -> usize {
        self.0.next(state, class)
    }

    fn favors_size(&self) -> bool {
        self.0.favors_size()
    }
}

/// Takes the branches that `engine = direct` would write as code.
struct Branches(Vec<Vec<(usize, usize, u32)>>);

impl rt::Transitions for Branches {
    fn next(&self, state: usize, class: usize) -> usize {
        let edge = self.0[state].iter().find(|(first, last, _)| (*first..=*last).contains(&class));
        edge.map_or(0, |edge| edge.2 as usize)
    }
}

pub fn dfa(table: &tables::DfaTable, reader: rt::AnyReader, contexts: rt::Contexts) -> Dfa {
    let states = table.states;
    let transitions = AnyTransitions(match &table.transitions {
        tables::Transitions::Dense8(cells) => Box::new(rt::Dense8 { states, cells: bytes(cells) }),
        tables::Transitions::Dense16(cells) => {
            Box::new(rt::Dense16 { states, cells: bytes(cells) })
        }
        tables::Transitions::Branches(rows) => Box::new(Branches(rows.clone())),
        tables::Transitions::Packed(packed) => {
            let (rows, edges) = (bytes(&packed.rows), bytes(&packed.edges));
            match packed.wide {
                false => Box::new(rt::Packed8 { rows, edges }),
                true => Box::new(rt::Packed16 { rows, edges }),
            }
        }
    });
    let is_raw = matches!(&table.transitions, tables::Transitions::Packed(packed) if packed.raw);
    let loops = table.loops.as_ref().map(loops);
    rt::Dfa {
        reader: DfaReader((!is_raw).then_some(reader)),
        contexts,
        transitions,
        starts: table.starts,
        accepts: bytes(&table.accepts),
        first_conditional: table.first_conditional,
        first_plain: table.first_plain,
        accelerator: loops,
    }
}

pub fn loops(loops: &tables::Accelerator) -> &'static dyn rt::Accelerate {
    let exits = Vec::from_iter(loops.exits.iter().map(|&set| member(0, set))).leak();
    leak(rt::Accelerator { by_state: bytes(&loops.by_state), exits })
}
