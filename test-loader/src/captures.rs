//! Loads a pattern's groups, and the engine that finds them.

use crate::{automata, bytes, leak, search::scratch};
use rexa_compiler::captures::{Automaton, Captures, Groups, Route};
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
        Automaton::Pike { program, slots_per_pass } => any(rt::PikeGroups {
            program: leak(automata::program(program, reader, kinds)),
            slots_per_pass: *slots_per_pass,
            scratch: scratch(program.scratch_size(*slots_per_pass)),
        }),
    });
    let offsets =
        captures.distances.as_deref().map(|table| rt::Offsets { distances: bytes(table) });
    let engine = match (offsets, automaton) {
        (Some(offsets), Some(otherwise)) => any(rt::IfAscii { offsets, otherwise }),
        (offsets, automaton) => {
            offsets.map(any).or(automaton).expect("a plan has an engine for its groups")
        }
    };
    match captures.route {
        Route::Located => leak(rt::Located { find, engine }),
        Route::Eager => leak(rt::Eager(rt::Located { find, engine })),
        Route::AtStart => leak(rt::AtStart { engine }),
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
