//! Loads a pattern's groups, and the engine that finds them.

use crate::{automata, bytes, leak, prefilter::member, search::scratch};
use rexa_compiler::captures::{Automaton, Captures, Groups, Route, Step};
use rexa_compiler::tables::TaggedTable;
use rexa_runtime::parts as rt;

pub fn groups(groups: &Groups) -> &'static rt::Groups {
    let names = groups.names().map(|(index, name)| (index, &*name.to_owned().leak()));
    leak(rt::Groups {
        len: groups.explicit.len() + 1,
        static_len: groups.static_len,
        names: Vec::from_iter(names).leak(),
    })
}

/// `program` lends its reader.
pub fn search(
    captures: &Captures,
    find: &'static dyn rt::Find,
    program: &rt::Program,
) -> &'static dyn rt::Capture {
    let (reader, kinds) = (program.reader, program.kinds);
    let automaton = captures.automaton.as_ref().map(|automaton| match automaton {
        Automaton::OnePass(table) | Automaton::Tagged(table) => match table.cell_width {
            2 => dfa::<2>(table, reader, kinds),
            _ => dfa::<4>(table, reader, kinds),
        },
        Automaton::Pike { program, slots_per_pass, backtracks } => {
            let vm = rt::PikeGroups {
                program: leak(automata::program(program, reader, kinds)),
                slots_per_pass: *slots_per_pass,
                scratch: scratch(program.scratch_size(*slots_per_pass)),
            };
            if *backtracks { any(rt::Backtracker(vm)) } else { any(vm) }
        }
    });
    let offsets =
        captures.distances.as_deref().map(|table| rt::Offsets { distances: bytes(table) });
    let engine = match (offsets, automaton) {
        (Some(offsets), Some(otherwise)) => any(rt::IfAscii { offsets, otherwise }),
        (offsets, automaton) => {
            offsets.map(any).or(automaton).expect("a plan has an engine for its groups")
        }
    };
    let engine = match captures.parser.clone() {
        Some(parser) => {
            let exits = Vec::from_iter(parser.exits.iter().map(|&set| member(0, set)));
            let parse = move |haystack: &[u8], window: &mut rt::Window| {
                let cursor = &mut rt::Cursor::new(haystack, &exits);
                take_steps(&parser.steps, cursor, window)?;
                cursor.finish(parser.ascii_only)
            };
            any(rt::Parser { parse, otherwise: engine })
        }
        None => engine,
    };
    let shortest = captures.shortest;
    match captures.route {
        Route::Located => leak(rt::Located { find, shortest, engine }),
        Route::Eager => leak(rt::Eager(rt::Located { find, shortest, engine })),
        Route::AtStart => leak(rt::AtStart { engine }),
    }
}

/// Does what the macro would write as code.
fn take_steps(steps: &[Step], cursor: &mut rt::Cursor, window: &mut rt::Window) -> Option<()> {
    let set = |set| member(0, set).set;
    for step in steps {
        match *step {
            Step::Clear => window.clear(),
            Step::Classify => cursor.classify()?,
            Step::Save(slot) => cursor.save(slot, window),
            Step::Text(ref text) => cursor.text(text)?,
            Step::OneOf(bytes) => cursor.one_of(&set(bytes))?,
            Step::Run { exit, min, max, tail } => cursor.run(exit, min, max, tail)?,
            Step::End => cursor.end()?,
            Step::If { sees, ref then, ref otherwise } => {
                take_steps(if cursor.sees(&set(sees)) { then } else { otherwise }, cursor, window)?;
            }
            Step::While { sees, ref body } => {
                while cursor.sees(&set(sees)) {
                    take_steps(body, cursor, window)?;
                }
            }
        }
    }
    Some(())
}

fn dfa<const CELL: usize>(
    table: &TaggedTable,
    reader: rt::AnyReader,
    kinds: rt::Kinds,
) -> AnyEngine {
    match table.stamps {
        16 => any(sized_dfa::<CELL, 16>(table, reader, kinds)),
        64 => any(sized_dfa::<CELL, 64>(table, reader, kinds)),
        _ => any(sized_dfa::<CELL, 256>(table, reader, kinds)),
    }
}

fn sized_dfa<const CELL: usize, const STAMPS: usize>(
    table: &TaggedTable,
    reader: rt::AnyReader,
    kinds: rt::Kinds,
) -> rt::TaggedDfa<rt::AnyReader, CELL, STAMPS, true> {
    rt::TaggedDfa {
        reader,
        kinds,
        states: table.states,
        cells: bytes(&table.cells),
        shuffles: bytes(&table.shuffles),
        moves: bytes(&table.moves),
        first_unsure: table.first_unsure,
        starts: table.starts,
        accepts: bytes(&table.accepts),
        first_quiet: table.first_quiet,
        readings: bytes(&table.readings),
        shared_readings: table.shared_readings,
        endings: bytes(&table.endings),
        ends_by_kind: table.ends_by_kind,
        loops: table.loops.as_ref().map(automata::loops),
    }
}

struct AnyEngine(Box<dyn rt::Dissect>);

fn any(engine: impl rt::Dissect + 'static) -> AnyEngine {
    AnyEngine(Box::new(engine))
}

impl rt::Dissect for AnyEngine {
    fn dissect(
        &self,
        haystack: &[u8],
        start: usize,
        end: Option<usize>,
        window: &mut rt::Window,
    ) -> Option<usize> {
        self.0.dissect(haystack, start, end, window)
    }
}
