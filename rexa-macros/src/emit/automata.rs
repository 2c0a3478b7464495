//! Writes out the reader, the NFA and the DFAs.

use super::{bytes, number, option, prefilter::member};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};
use rexa_compiler::{
    dfa::StateId,
    tables::{
        Accelerator, CharMap, CharReader, CharRuns, DfaTable, Packed, Program, Reader, Transitions,
    },
};

pub(super) fn reader_type(reader: &Reader) -> TokenStream {
    match reader {
        Reader::Bytes { .. } => quote!(rt::ByteReader),
        Reader::Chars(_) => quote!(rt::CharReader),
        Reader::Context { .. } => quote!(rt::ContextReader),
        Reader::ByteRuns(_) => quote!(rt::ByteRuns),
        Reader::CharRuns(_) => quote!(rt::CharRuns),
        Reader::ContextRuns { .. } => quote!(rt::ContextRuns),
    }
}

pub(super) fn any_reader(reader: &Reader) -> TokenStream {
    match reader {
        Reader::Bytes { .. } => quote!(rt::AnyReader::Bytes(&READER)),
        Reader::Chars(_) => quote!(rt::AnyReader::Chars(&READER)),
        Reader::Context { .. } => quote!(rt::AnyReader::Context(&READER)),
        Reader::ByteRuns(_) => quote!(rt::AnyReader::ByteRuns(&READER)),
        Reader::CharRuns(_) => quote!(rt::AnyReader::CharRuns(&READER)),
        Reader::ContextRuns { .. } => quote!(rt::AnyReader::ContextRuns(&READER)),
    }
}

/// Defines `READER` and `CONTEXTS`.
pub(crate) fn reader(reader: &Reader, contexts: &[u8]) -> TokenStream {
    let byte_reader = |classes| {
        let classes = bytes(classes);
        quote!(rt::ByteReader { classes: #classes })
    };
    let value = match reader {
        Reader::Bytes { classes } => byte_reader(classes),
        Reader::Chars(chars) => char_reader(chars),
        Reader::Context { classes, first_high, chars } => {
            let (bytes, first_high, chars) =
                (byte_reader(classes), number(*first_high), char_reader(chars));
            quote!(rt::ContextReader { bytes: #bytes, first_high: #first_high, chars: #chars })
        }
        Reader::ByteRuns(runs) => byte_runs(runs),
        Reader::CharRuns(chars) => char_runs(chars),
        Reader::ContextRuns { runs, first_high, chars } => {
            let (bytes, first_high, chars) =
                (byte_runs(runs), number(*first_high), char_runs(chars));
            quote!(rt::ContextRuns { bytes: #bytes, first_high: #first_high, chars: #chars })
        }
    };
    let (reader_type, contexts) = (reader_type(reader), bytes(contexts));
    quote! {
        static READER: #reader_type = #value;
        const CONTEXTS: rt::Contexts = rt::Contexts(#contexts);
    }
}

fn char_reader(CharReader { ascii, map, invalid, strays }: &CharReader) -> TokenStream {
    let map = match map {
        CharMap::Uniform(class) => quote!(rt::CharMap::Uniform(#class)),
        CharMap::Trie { top, middle, leaves } => {
            let [top, middle, leaves] = [top, middle, leaves].map(|table| bytes(table));
            quote!(rt::CharMap::Trie { top: #top, middle: #middle, leaves: #leaves })
        }
    };
    let (ascii, strays) = (bytes(ascii), bytes(strays));
    quote!(rt::CharReader { ascii: #ascii, map: #map, invalid: #invalid, strays: #strays })
}

fn byte_runs(runs: &[u8]) -> TokenStream {
    let runs = bytes(runs);
    quote!(rt::ByteRuns(#runs))
}

fn char_runs(CharRuns { runs, index, class_bits, invalid, strays }: &CharRuns) -> TokenStream {
    let [runs, index, strays] = [runs, index, strays].map(|table| bytes(table));
    quote!(rt::CharRuns { runs: #runs, index: #index, class_bits: #class_bits, invalid: #invalid, strays: #strays })
}

/// Defines `PROGRAM`.
pub(crate) fn program(program: &Program, reader: &Reader) -> TokenStream {
    let (reader, nodes, bitmaps) =
        (any_reader(reader), bytes(&program.nodes), bytes(&program.bitmaps));
    let (narrow, node_count) = (program.narrow, number(program.node_count()));
    let [start, most_threads, most_pending] =
        [program.start, program.most_threads, program.most_pending].map(number);
    quote! {
        static PROGRAM: rt::Program = rt::Program {
            reader: #reader,
            own_reader: &READER,
            contexts: CONTEXTS,
            nodes: #nodes,
            narrow: #narrow,
            node_count: #node_count,
            start: #start,
            bitmaps: #bitmaps,
            most_threads: #most_threads,
            most_pending: #most_pending,
        };
    }
}

/// Defines a DFA of that name.
pub(crate) fn dfa(name: &Ident, table: &DfaTable, reader: &Reader) -> TokenStream {
    let dense = |layout: TokenStream, cells| {
        let (states, cells) = (number(table.states), bytes(cells));
        (quote!(#layout { states: #states, cells: #cells }), layout, None)
    };
    let (transitions, layout, code) = match &table.transitions {
        Transitions::Dense8(cells) => dense(quote!(rt::Dense8), cells),
        Transitions::Dense16(cells) => dense(quote!(rt::Dense16), cells),
        Transitions::Packed(Packed { wide, rows, edges, .. }) => {
            let layout = if *wide { quote!(rt::Packed16) } else { quote!(rt::Packed8) };
            let (rows, edges) = (bytes(rows), bytes(edges));
            (quote!(#layout { rows: #rows, edges: #edges }), layout, None)
        }
        Transitions::Branches(rows) => {
            let layout = format_ident!("BranchesOf{name}");
            (quote!(#layout), quote!(#layout), Some(branches(&layout, rows)))
        }
    };
    let (reader_type, reader) = match table.transitions {
        Transitions::Packed(Packed { raw: true, .. }) => {
            (quote!(rt::RawBytes), quote!(rt::RawBytes))
        }
        _ => (reader_type(reader), quote!(READER)),
    };
    let accepts = bytes(&table.accepts);
    let starts = table.starts.map(Literal::u16_unsuffixed);
    let (first_conditional, first_plain) =
        (number(table.first_conditional), number(table.first_plain));
    let loops = option(table.loops.as_ref().map(loops));
    quote! {
        #code
        static #name: rt::Dfa<#reader_type, #layout> = rt::Dfa {
            reader: #reader,
            contexts: CONTEXTS,
            transitions: #transitions,
            starts: [#(#starts),*],
            accepts: #accepts,
            first_conditional: #first_conditional,
            first_plain: #first_plain,
            accelerator: #loops,
        };
    }
}

pub(super) fn loops(Accelerator { by_state, exits }: &Accelerator) -> TokenStream {
    let (by_state, exits) = (bytes(by_state), exits.iter().map(|&set| member(0, set)));
    quote!(&rt::Accelerator { by_state: #by_state, exits: &[#(#exits),*] })
}

/// The direct-coded back end: a branch on the state, then one on the class.
fn branches(name: &Ident, rows: &[Vec<(usize, usize, StateId)>]) -> TokenStream {
    let arms =
        rows.iter().enumerate().filter(|(_, edges)| !edges.is_empty()).map(|(state, edges)| {
            let edges = edges.iter().map(|&(first, last, target)| {
                let (is_single, [first, last, target]) =
                    (first == last, [first, last, target as usize].map(number));
                if is_single {
                    quote!(#first => #target,)
                } else {
                    quote!(#first..=#last => #target,)
                }
            });
            let state = number(state);
            quote!(#state => match class { #(#edges)* _ => 0 },)
        });
    quote! {
        struct #name;
        impl rt::Transitions for #name {
            #[inline]
            fn next(&self, state: rt::usize, class: rt::usize) -> rt::usize {
                let _ = class;
                match state { #(#arms)* _ => 0 }
            }
        }
    }
}
