//! Loads a pattern's groups, and the engine that finds them.

use crate::{automata, bytes, leak, prefilter::member, search::scratch};
use rexa_compiler::captures::{Automaton, Captures, Groups, Instruction, Route};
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
    let (reader, contexts) = (program.reader, program.contexts);
    let automaton = captures.automaton.as_ref().map(|automaton| match automaton {
        Automaton::OnePass(table) | Automaton::Tagged(table) => match table.cell_width {
            2 => dfa::<2>(table, reader, contexts),
            _ => dfa::<4>(table, reader, contexts),
        },
        Automaton::Pike { program, slots_per_pass, backtracks } => {
            let vm = rt::PikeGroups {
                program: leak(automata::program(program, reader, contexts)),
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
            let parse = move |haystack: &[u8], groups: &mut rt::Slots| {
                let cursor = &mut rt::Cursor::new(haystack, &exits);
                execute(&parser.instructions, cursor, groups)?;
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
fn execute(
    instructions: &[Instruction],
    cursor: &mut rt::Cursor,
    groups: &mut rt::Slots,
) -> Option<()> {
    let set = |set| member(0, set).set;
    for instruction in instructions {
        match *instruction {
            Instruction::Clear => groups.clear(),
            Instruction::Classify => cursor.classify()?,
            Instruction::Save(slot) => cursor.save(slot, groups),
            Instruction::Text(ref text) => cursor.text(text)?,
            Instruction::OneOf(bytes) => cursor.one_of(&set(bytes))?,
            Instruction::Run { exit, min, max, tail } => cursor.run(exit, min, max, tail)?,
            Instruction::End => cursor.end()?,
            Instruction::If { sees, ref then, ref otherwise } => {
                execute(if cursor.sees(&set(sees)) { then } else { otherwise }, cursor, groups)?;
            }
            Instruction::While { sees, ref body } => {
                while cursor.sees(&set(sees)) {
                    execute(body, cursor, groups)?;
                }
            }
        }
    }
    Some(())
}

fn dfa<const CELL: usize>(
    table: &TaggedTable,
    reader: rt::AnyReader,
    contexts: rt::Contexts,
) -> AnyEngine {
    match table.registers {
        16 => any(sized_dfa::<CELL, 16>(table, reader, contexts)),
        64 => any(sized_dfa::<CELL, 64>(table, reader, contexts)),
        _ => any(sized_dfa::<CELL, 256>(table, reader, contexts)),
    }
}

fn sized_dfa<const CELL: usize, const REGISTERS: usize>(
    table: &TaggedTable,
    reader: rt::AnyReader,
    contexts: rt::Contexts,
) -> rt::TaggedDfa<rt::AnyReader, CELL, REGISTERS, true> {
    rt::TaggedDfa {
        reader,
        contexts,
        states: table.states,
        cells: bytes(&table.cells),
        shuffles: bytes(&table.shuffles),
        moves: bytes(&table.moves),
        first_conditional: table.first_conditional,
        starts: table.starts,
        accepts: bytes(&table.accepts),
        first_plain: table.first_plain,
        readings: bytes(&table.readings),
        shared_readings: table.shared_readings,
        endings: bytes(&table.endings),
        ends_by_context: table.ends_by_context,
        accelerator: table.loops.as_ref().map(automata::loops),
    }
}

struct AnyEngine(Box<dyn rt::Extract>);

fn any(engine: impl rt::Extract + 'static) -> AnyEngine {
    AnyEngine(Box::new(engine))
}

impl rt::Extract for AnyEngine {
    fn extract(
        &self,
        haystack: &[u8],
        start: usize,
        end: Option<usize>,
        groups: &mut rt::Slots,
    ) -> Option<usize> {
        self.0.extract(haystack, start, end, groups)
    }
}
