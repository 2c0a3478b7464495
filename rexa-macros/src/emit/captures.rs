//! Writes out a pattern's groups, and the engine that finds them.

use super::{automata, bytes, number, option, search::search_name};
use proc_macro2::{Literal, TokenStream};
use quote::quote;
use rexa_compiler::{
    captures::{Automaton, Groups, Route},
    plan::Plan,
    tables::TaggedTable,
};

/// An `&rt::Groups`.
pub(super) fn groups(groups: &Groups) -> TokenStream {
    let (len, static_len) =
        (number(groups.explicit.len() + 1), option(groups.static_len.map(number)));
    let names = groups.names().map(|(index, name)| quote!((#index, #name)));
    quote!(&rt::Groups { len: #len, static_len: #static_len, names: &[#(#names),*] })
}

/// An `&dyn rt::Capture`.
pub(super) fn search(plan: &Plan) -> TokenStream {
    let captures = &plan.captures;
    let offsets = captures
        .distances
        .as_deref()
        .map(bytes)
        .map(|table| quote!(rt::Offsets { distances: #table }));
    let automaton = captures.automaton.as_ref().map(|automaton| self::automaton(automaton, plan));
    let engine = match (offsets, automaton) {
        (Some(offsets), Some(automaton)) => {
            quote!(rt::IfAscii { offsets: #offsets, otherwise: #automaton })
        }
        (offsets, automaton) => quote!(#offsets #automaton),
    };
    let find = search_name(plan.find);
    match captures.route {
        Route::Located => quote!(&rt::Located { find: #find, engine: #engine }),
        Route::Eager => quote!(&rt::Eager(rt::Located { find: #find, engine: #engine })),
        Route::AtStart => quote!(&rt::AtStart { engine: #engine }),
    }
}

fn automaton(automaton: &Automaton, plan: &Plan) -> TokenStream {
    match automaton {
        Automaton::OnePass(table) | Automaton::Tagged(table) => dfa(table),
        Automaton::Pike { program, slots_per_pass } => {
            let [words, slots] =
                [program.scratch_size(*slots_per_pass), *slots_per_pass].map(number);
            let program = automata::program(program, &plan.reader);
            quote!(rt::PikeGroups { program: { #program &PROGRAM }, slots_per_pass: #slots, scratch: rt::on_stack::<#words> })
        }
    }
}

fn dfa(table: &TaggedTable) -> TokenStream {
    let [cell_width, stamps, states, first_quiet, shared_readings] =
        [table.cell_width, table.stamps, table.states, table.first_quiet, table.shared_readings]
            .map(number);
    let [cells, accepts, readings, endings] =
        [&table.cells, &table.accepts, &table.readings, &table.endings].map(|table| bytes(table));
    let (starts, ends_by_kind) = (table.starts.map(Literal::u16_unsuffixed), table.ends_by_kind);
    let loops = option(table.loops.as_ref().map(automata::loops));
    quote!(rt::TaggedDfa::<_, #cell_width, #stamps> {
        reader: READER,
        kinds: KINDS,
        states: #states,
        cells: #cells,
        starts: [#(#starts),*],
        accepts: #accepts,
        first_quiet: #first_quiet,
        readings: #readings,
        shared_readings: #shared_readings,
        endings: #endings,
        ends_by_kind: #ends_by_kind,
        loops: #loops,
    })
}
