//! Writes out a set's plan.

use super::{automata, bytes, name, number, option, prefilter::prefilter, search::search_name};
use proc_macro2::TokenStream;
use quote::quote;
use rexa_compiler::{
    set::{Joint, Loner, SetPlan},
    tables::{LabelledTable, Reader},
};

/// An `rt::CompiledSet`. Each engine is a block, so that the names of its items are its own.
pub(crate) fn compiled(plan: &SetPlan) -> TokenStream {
    let reader = (!plan.joints.is_empty()).then(|| automata::reader(&plan.reader, &plan.kinds));
    let joints = plan.joints.iter().map(|one| joint(one, &plan.reader));
    let loners = plan.loners.iter().map(loner);
    quote!({
        #reader
        rt::CompiledSet { joints: &[#(#joints),*], loners: &[#(#loners),*] }
    })
}

/// Defines `DFA0` and `LABELS`.
pub(super) fn labelled(table: &LabelledTable, reader: &Reader) -> TokenStream {
    let dfa = automata::dfa(&name("DFA", 0), &table.dfa, reader);
    let (labels, by_kind) = (bytes(&table.labels), table.by_kind);
    quote! {
        #dfa
        const LABELS: rt::Labels = rt::Labels { table: #labels, by_kind: #by_kind };
    }
}

fn joint(joint: &Joint, reader: &Reader) -> TokenStream {
    let (table, filter) = (labelled(&joint.table, reader), joint.prefilter.as_ref().map(prefilter));
    let leap = option(filter.as_ref().map(|_| quote!(&PREFILTER)));
    let (offsets, marks, mark_count) =
        (bytes(&joint.offsets), bytes(&joint.marks), number(joint.mark_count));
    quote!({
        #table
        #filter
        const JOINT: &dyn rt::Survey = &rt::Joint {
            dfa: &DFA0,
            labels: LABELS,
            offsets: #offsets,
            marks: #marks,
            mark_count: #mark_count,
            prefilter: #leap,
        };
        JOINT
    })
}

fn loner(Loner { index, clues, plan }: &Loner) -> TokenStream {
    let (items, test) = (super::searches(plan), search_name(plan.is_match));
    quote!(rt::Loner { index: #index, clues: #clues, test: { #items #test } })
}
