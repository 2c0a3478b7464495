//! Writes out the engines that a plan chose.

use super::{automata::any_reader, bytes, name, number, option, prefilter::member};
use proc_macro2::{Ident, TokenStream};
use quote::quote;
use rexa_compiler::{
    analysis::{ClassRun, Positions, Shape},
    plan::{Anchor, Attempt, Check, DfaId, Plan, Role, Search, SearchId, StartFinder},
    tables::{BitParallel, ByteDfa, Rows},
};

pub(super) fn search_name(id: SearchId) -> Ident {
    name("SEARCH", id.0)
}

fn dfa_name(id: DfaId) -> Ident {
    name("DFA", id.0)
}

pub(super) fn searches(plan: &Plan) -> TokenStream {
    let mut items =
        plan.bit_parallel.as_ref().map(|masks| bit_parallel(masks, plan)).unwrap_or_default();
    for (index, (role, search)) in plan.searches.iter().enumerate() {
        let role = match role {
            Role::Test => quote!(dyn rt::Test),
            Role::Find => quote!(dyn rt::Find),
        };
        let (name, engine) = (search_name(SearchId(index)), engine(search, &role, plan));
        items.extend(quote!(const #name: &#role = &#engine;));
    }
    items
}

fn engine(search: &Search, role: &TokenStream, plan: &Plan) -> TokenStream {
    let prefilter = |anchor| {
        option((anchor == Anchor::Nowhere && plan.prefilter.is_some()).then(|| quote!(&PREFILTER)))
    };
    let forward = |dfa| {
        let (dfa, prefilter) = (dfa_name(dfa), prefilter(Anchor::Nowhere));
        quote!(rt::Forward { dfa: &#dfa, prefilter: #prefilter })
    };
    match *search {
        Search::Whole(dfa) => {
            let dfa = dfa_name(dfa);
            quote!(rt::Whole { dfa: &#dfa })
        }
        Search::Anchored(ref tried) => {
            let attempt = attempt(tried);
            quote!(rt::Anchored { attempt: &#attempt })
        }
        Search::Forward(dfa) => forward(dfa),
        Search::Backward(dfa) => {
            let dfa = dfa_name(dfa);
            quote!(rt::Backward { dfa: &#dfa })
        }
        Search::TwoPass { forward: dfa, start } => {
            let (forward, start) = (forward(dfa), start_finder(start));
            quote!(rt::TwoPass { forward: #forward, start: &#start })
        }
        Search::Candidates { attempt: ref tried, fallback, fallback_is_dfa } => {
            let (attempt, fallback) = (attempt(tried), option(fallback.map(search_name)));
            quote!(rt::Candidates::<_, #role> { prefilter: &PREFILTER, attempt: &#attempt, fallback: #fallback, fallback_is_dfa: #fallback_is_dfa })
        }
        Search::Nearby { attempt, fallback } => {
            let (attempt, fallback) = (dfa_name(attempt), search_name(fallback));
            quote!(rt::Nearby { attempt: &#attempt, fallback: #fallback })
        }
        Search::ByteRun { set, run } => {
            let (member, counts) = (member(0, set), counts(run));
            quote!(rt::ByteRun { member: #member, counts: #counts })
        }
        Search::CharRun { bytes, members, words, run } => {
            let (bytes, counts) = (member(0, bytes), counts(run));
            quote!(rt::CharRun { reader: &READER, bytes: #bytes, members: #members, words: #words, counts: #counts })
        }
        Search::Pike(anchored) => {
            let (anchor, prefilter) = (anchor(anchored), prefilter(anchored));
            let words = number(plan.program.scratch_size(1));
            quote!(rt::Pike { program: &PROGRAM, anchor: #anchor, prefilter: #prefilter, scratch: rt::on_stack::<#words> })
        }
        Search::BitParallel(anchored) => {
            let (anchor, prefilter) = (anchor(anchored), prefilter(anchored));
            quote!(rt::BitParallel { masks: &MASKS, anchor: #anchor, prefilter: #prefilter })
        }
        Search::Entire(test) => {
            let test = search_name(test);
            quote!(rt::Entire { test: #test })
        }
        Search::Gated { gate, search } => {
            let (gate, search) = (search_name(gate), search_name(search));
            quote!(rt::Gated { gate: #gate, search: #search })
        }
        Search::Shortcut { ref check, otherwise } => {
            let check = match check {
                Check::Shape(fields) => shape(fields),
                Check::ByteDfa(fields) => byte_dfa(fields),
            };
            let otherwise = search_name(otherwise);
            quote!(rt::Shortcut { decide: |haystack: &[rt::u8]| (#check).decide(haystack), otherwise: #otherwise })
        }
    }
}

fn attempt(attempt: &Attempt) -> TokenStream {
    match attempt {
        Attempt::Dfa(dfa) => {
            let dfa = dfa_name(*dfa);
            quote!(#dfa)
        }
        Attempt::Positions(fields) => positions(fields),
    }
}

fn start_finder(start: StartFinder) -> TokenStream {
    match start {
        StartFinder::FixedLength(length) => quote!(rt::FixedLength(#length)),
        StartFinder::Reverse(dfa) => attempt(&Attempt::Dfa(dfa)),
    }
}

fn anchor(anchor: Anchor) -> TokenStream {
    match anchor {
        Anchor::Nowhere => quote!(rt::Anchor::Nowhere),
        Anchor::Start => quote!(rt::Anchor::Start),
        Anchor::Both => quote!(rt::Anchor::Both),
    }
}

fn counts(ClassRun { min, max, whole_words, .. }: ClassRun) -> TokenStream {
    let (min, max) = (number(min as usize), option(max.map(|max| number(max as usize))));
    quote!(rt::Counts { min: #min, max: #max, whole_words: #whole_words })
}

fn positions(Positions { len, planes }: &Positions) -> TokenStream {
    let (len, planes) = (number(*len), bytes(planes));
    quote!(rt::Positions { len: #len, planes: #planes })
}

fn shape(Shape { head, run, shortest_run, longest_run, tail, ascii_only }: &Shape) -> TokenStream {
    let (head, run, tail) = (positions(head), bytes(run), positions(tail));
    let (shortest_run, longest_run) = (number(*shortest_run), option(longest_run.map(number)));
    quote!(rt::Shape {
        head: #head,
        run: rt::Ranges(#run),
        shortest_run: #shortest_run,
        longest_run: #longest_run,
        tail: #tail,
        ascii_only: #ascii_only,
    })
}

fn byte_dfa(ByteDfa { rows, start, settled, accepting, ascii_only }: &ByteDfa) -> TokenStream {
    let (layout, rows) = match rows {
        Rows::Shift(rows) => (quote!(rt::ShiftRows), bytes(rows)),
        Rows::Bytes(rows) => (quote!(rt::ByteRows), bytes(rows)),
    };
    quote!(rt::ByteDfa {
        rows: #layout(#rows),
        start: #start,
        settled: #settled,
        accepting: #accepting,
        ascii_only: #ascii_only,
    })
}

/// Defines `MASKS`.
fn bit_parallel(
    BitParallel { words, steps, jumps, conditions, consumers }: &BitParallel,
    plan: &Plan,
) -> TokenStream {
    let (reader, words) = (any_reader(&plan.reader), number(*words));
    let [steps, jumps, conditions, consumers] =
        [steps, jumps, conditions, consumers].map(|table| bytes(table));
    quote! {
        static MASKS: rt::Masks = rt::Masks {
            reader: #reader,
            contexts: CONTEXTS,
            words: #words,
            steps: #steps,
            jumps: #jumps,
            conditions: #conditions,
            consumers: #consumers,
        };
    }
}
