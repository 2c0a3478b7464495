//! Writes out a set's plan.

use super::{automata, bytes, name, number, option, prefilter::prefilter, search::search_name};
use proc_macro2::TokenStream;
use quote::quote;
use rexa_compiler::{
    set::{SetPlan, Standalone, UnionDfa},
    tables::{LabelledTable, Reader},
};

/// An `rt::CompiledSet`. Each engine is a block, so that the names of its items are its own.
pub(crate) fn compiled(plan: &SetPlan) -> TokenStream {
    let reader = (!plan.unions.is_empty()).then(|| automata::reader(&plan.reader, &plan.contexts));
    let unions = plan.unions.iter().map(|one| union(one, &plan.reader));
    let standalones = plan.standalones.iter().map(standalone);
    quote!({
        #reader
        rt::CompiledSet { unions: &[#(#unions),*], standalones: &[#(#standalones),*] }
    })
}

/// Defines `DFA0` and `LABELS`.
pub(super) fn labelled(table: &LabelledTable, reader: &Reader) -> TokenStream {
    let dfa = automata::dfa(&name("DFA", 0), &table.dfa, reader);
    let (labels, by_context) = (bytes(&table.labels), table.by_context);
    quote! {
        #dfa
        const LABELS: rt::Labels = rt::Labels { table: #labels, by_context: #by_context };
    }
}

fn union(union: &UnionDfa, reader: &Reader) -> TokenStream {
    let (table, filter) = (labelled(&union.table, reader), union.prefilter.as_ref().map(prefilter));
    let leap = option(filter.as_ref().map(|_| quote!(&PREFILTER)));
    let (offsets, marks, mark_count) =
        (bytes(&union.offsets), bytes(&union.marks), number(union.mark_count));
    quote!({
        #table
        #filter
        const UNION: &dyn rt::ScanSet = &rt::UnionDfa {
            dfa: &DFA0,
            labels: LABELS,
            offsets: #offsets,
            marks: #marks,
            mark_count: #mark_count,
            prefilter: #leap,
        };
        UNION
    })
}

fn standalone(Standalone { index, factors, plan }: &Standalone) -> TokenStream {
    let (items, test) = (super::searches(plan), search_name(plan.is_match));
    quote!(rt::Standalone { index: #index, factors: #factors, test: { #items #test } })
}
