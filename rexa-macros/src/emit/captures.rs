//! Writes out a pattern's groups, and the engine that finds them.

use super::{
    automata, bytes, number, option,
    prefilter::{byte_set, member},
    search::search_name,
};
use proc_macro2::{Literal, TokenStream};
use quote::quote;
use rexa_compiler::{
    captures::{Automaton, Groups, Instruction, Parser, Route},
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
    let engine = match captures.parser.as_ref().map(parser) {
        Some(parse) => quote!(rt::Parser { parse: #parse, otherwise: #engine }),
        None => engine,
    };
    let find = search_name(plan.find);
    let shortest = number(captures.shortest);
    let located = quote!(rt::Located { find: #find, shortest: #shortest, engine: #engine });
    match captures.route {
        Route::Located => quote!(&#located),
        Route::Eager => quote!(&rt::Eager(#located)),
        Route::AtStart => quote!(&rt::AtStart { engine: #engine }),
    }
}

fn automaton(automaton: &Automaton, plan: &Plan) -> TokenStream {
    match automaton {
        Automaton::OnePass(table) | Automaton::Tagged(table) => dfa(table),
        Automaton::Pike { program, slots_per_pass, backtracks } => {
            let [words, slots] =
                [program.scratch_size(*slots_per_pass), *slots_per_pass].map(number);
            let program = automata::program(program, &plan.reader);
            let vm = quote!(rt::PikeGroups { program: { #program &PROGRAM }, slots_per_pass: #slots, scratch: rt::on_stack::<#words> });
            if *backtracks { quote!(rt::Backtracker(#vm)) } else { vm }
        }
    }
}

fn dfa(table: &TaggedTable) -> TokenStream {
    let [cell_width, registers, states, first_conditional, first_plain, shared_readings] = [
        table.cell_width,
        table.registers,
        table.states,
        table.first_conditional,
        table.first_plain,
        table.shared_readings,
    ]
    .map(number);
    let [cells, shuffles, moves, accepts, readings, endings] = [
        &table.cells,
        &table.shuffles,
        &table.moves,
        &table.accepts,
        &table.readings,
        &table.endings,
    ]
    .map(|table| bytes(table));
    let (starts, ends_by_context) =
        (table.starts.map(Literal::u16_unsuffixed), table.ends_by_context);
    let skips = table.loops.is_some();
    let loops = option(table.loops.as_ref().map(automata::loops));
    quote!(rt::TaggedDfa::<_, #cell_width, #registers, #skips> {
        reader: READER,
        contexts: CONTEXTS,
        states: #states,
        cells: #cells,
        shuffles: #shuffles,
        moves: #moves,
        starts: [#(#starts),*],
        accepts: #accepts,
        first_conditional: #first_conditional,
        first_plain: #first_plain,
        readings: #readings,
        shared_readings: #shared_readings,
        endings: #endings,
        ends_by_context: #ends_by_context,
        accelerator: #loops,
    })
}

fn parser(Parser { instructions, exits, ascii_only }: &Parser) -> TokenStream {
    let (instructions, exits) = (statements(instructions), exits.iter().map(|&set| member(0, set)));
    quote!(|haystack: &[rt::u8], groups: &mut rt::Slots<'_>| {
        let cursor = &mut rt::Cursor::new(haystack, const { &[#(#exits),*] });
        #instructions
        cursor.finish(#ascii_only)
    })
}

fn statements(instructions: &[Instruction]) -> TokenStream {
    let statement = |instruction: &Instruction| match instruction {
        Instruction::Clear => quote!(groups.clear();),
        Instruction::Classify => quote!(cursor.classify()?;),
        Instruction::Save(slot) => quote!(cursor.save(#slot, groups);),
        Instruction::Text(text) => {
            let text = bytes(text);
            quote!(cursor.text(#text)?;)
        }
        Instruction::OneOf(set) => {
            let set = byte_set(*set);
            quote!(cursor.one_of(const { &#set })?;)
        }
        Instruction::Run { exit, min, max, tail } => {
            let max = option(*max);
            quote!(cursor.run(#exit, #min, #max, #tail)?;)
        }
        Instruction::End => quote!(cursor.end()?;),
        Instruction::If { sees, then, otherwise } => {
            let (set, then, otherwise) = (byte_set(*sees), statements(then), statements(otherwise));
            quote!(if cursor.sees(const { &#set }) { #then } else { #otherwise })
        }
        Instruction::While { sees, body } => {
            let (set, body) = (byte_set(*sees), statements(body));
            quote!(while cursor.sees(const { &#set }) { #body })
        }
    };
    instructions.iter().map(statement).collect()
}
