//! Writes out a lexer's scanner, as a table walk or as code.
//!
//! The code has no calls that nest: `'token` loops over skipped text, and within it each node is a
//! `match` on the next byte, whose arms hold the next node's code or jump to it.

use super::{automata, bytes, name, number, set::labelled};
use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;
use rexa_compiler::{
    analysis::ByteSet,
    intern,
    lexer::{Advance, Arm, Flow, Jump, LexerPlan, Node, SKIP, Scanner, Step},
};
use syn::Lifetime;

/// A `match` with at least this many arms is best left to a jump table.
const MANY_ARMS: usize = 6;
/// More bytes than this are tested as a range or looked up, rather than listed.
const FEW_BYTES: usize = 4;
/// Vectors test a run against at most this many ranges.
const MOST_RANGES: usize = 4;

/// Defines `fn scan`, which gives the next token from an offset on.
pub(crate) fn scanner(plan: &LexerPlan) -> TokenStream {
    let reader = || automata::reader(&plan.reader, &plan.contexts);
    let (items, body) = match &plan.scanner {
        Scanner::Table(table) => {
            let (reader, table) = (reader(), labelled(table, &plan.reader));
            (quote!(#reader #table), quote!(rt::scan_table(&DFA0, &LABELS, source, at)))
        }
        Scanner::Code { nodes, flow } => {
            let mut writer =
                Writer { nodes, flow, sets: Vec::new(), runs: Vec::new(), reads_units: false };
            let body = writer.body();
            let (reader, items) = (writer.reads_units.then(reader), writer.items());
            (quote!(#reader #items), body)
        }
    };
    quote! {
        #items
        #[inline(always)]
        #[allow(unreachable_code, unused_assignments, unused_labels, unused_mut, clippy::all)]
        fn scan(source: &[rt::u8], mut at: rt::usize) -> rt::Scanned {
            #body
        }
    }
}

struct Writer<'a> {
    nodes: &'a [Node],
    flow: &'a Flow,
    /// What the code so far has named.
    sets: Vec<ByteSet>,
    runs: Vec<ByteSet>,
    reads_units: bool,
}

impl Writer<'_> {
    fn body(&mut self) -> TokenStream {
        let (flow, start) = (self.flow, self.node(0));
        let others = flow.entries[1..].iter().map(|&id| {
            let (code, id) = (self.node(id), number(id));
            quote!(if entry == #id { #code })
        });
        let entries = quote!(if entry != 0 { rt::cold_path(); #(#others)* } #start);
        let code = self.followed(entries, self.nodes.len());
        quote! {
            'token: loop {
                let (start, mut entry) = (at, 0);
                let mut noted = rt::Scanned { label: rt::NO_TOKEN, start, end: start };
                'enter: loop { #code }
                if noted.label != rt::SKIP {
                    return noted;
                }
                at = noted.end;
            }
        }
    }

    /// `code`, then the nodes that it may break out to.
    fn followed(&mut self, code: TokenStream, id: usize) -> TokenStream {
        self.flow.followers[id].iter().fold(code, |code, &follower| {
            let (label, follower) = (label("to", follower), self.node(follower));
            quote!(#label: { #code } #follower)
        })
    }

    fn node(&mut self, id: usize) -> TokenStream {
        let Node { run, arms } = &self.nodes[id];
        let run = (!run.is_empty()).then(|| {
            let run = name("run", intern(&mut self.runs, *run));
            quote!(at = #run(source, at);)
        });
        let choice = match &arms[..] {
            [only] => self.step(id, &only.step),
            _ => {
                let arms = arms.iter().enumerate().map(|(index, arm)| {
                    let is_last = index + 1 == arms.len();
                    let pattern = if is_last { quote!(_) } else { self.pattern(arm, arms.len()) };
                    let step = self.step(id, &arm.step);
                    quote!(#pattern => { #step })
                });
                quote!(match rt::peek(source, at) { #(#arms)* })
            }
        };
        let (code, again) = (self.followed(quote!(#run #choice), id), label("again", id));
        if self.flow.is_loop[id] { quote!(#again: loop { #code }) } else { code }
    }

    fn pattern(&mut self, arm: &Arm, arm_count: usize) -> TokenStream {
        let end = arm.at_end.then(|| quote!(rt::END_OF_INPUT));
        let is_listed = arm_count >= MANY_ARMS || arm.bytes.len() <= FEW_BYTES;
        let ways = match arm.bytes.ranges()[..] {
            _ if is_listed => Vec::from_iter(arm.bytes.iter().map(|byte| {
                let byte = number(byte.into());
                quote!(#byte)
            })),
            [(first, last)] => {
                let (first, last) = (number(first.into()), number(last.into()));
                vec![quote!(#first..=#last)]
            }
            _ => {
                let (set, end) = (self.set(arm.bytes), end.iter());
                return quote!(byte if rt::holds(#set, byte) #(|| byte == #end)*);
            }
        };
        let ways = ways.into_iter().chain(end);
        quote!(#(#ways)|*)
    }

    fn step(&mut self, from: usize, step: &Step) -> TokenStream {
        match *step {
            Step::Yield(SKIP) => quote!(continue 'token;),
            Step::Yield(label) => {
                let label = number(label.into());
                quote!(return rt::Scanned { label: #label, start, end: at };)
            }
            Step::Retreat => quote!(break 'enter;),
            Step::Go { note, advance, to } => {
                let note = note.map(|label| {
                    let label = number(label.into());
                    quote!(noted.label = #label; noted.end = at;)
                });
                let advance = match advance {
                    Advance::Nothing => quote!(),
                    Advance::Byte => quote!(at += 1;),
                    Advance::Unit => quote!(at += unit.width;),
                };
                let jump = self.jump(from, to);
                quote!(#note #advance #jump)
            }
            Step::ByClass(ref arms) => {
                let choice = self.choice(from, quote!(unit.class), arms);
                let loops =
                    |(_, step): &(_, Step)| matches!(*step, Step::Go { to, .. } if to == from);
                let read =
                    if arms.iter().any(loops) { quote!(unit_at) } else { quote!(rare_unit_at) };
                quote!(let unit = rt::#read(&READER, source, at); #choice)
            }
            Step::ByContextBehind(ref arms) => {
                self.choice(from, quote!(rt::context_behind(&READER, CONTEXTS, source, at)), arms)
            }
        }
    }

    fn choice(
        &mut self,
        from: usize,
        key: TokenStream,
        arms: &[(Vec<usize>, Step)],
    ) -> TokenStream {
        self.reads_units = true;
        let arms = arms.iter().enumerate().map(|(index, (keys, step))| {
            let (keys, step) = (keys.iter().copied().map(number), self.step(from, step));
            if index + 1 == arms.len() {
                quote!(_ => { #step })
            } else {
                quote!(#(#keys)|* => { #step })
            }
        });
        quote!(match #key { #(#arms)* })
    }

    fn jump(&mut self, from: usize, to: usize) -> TokenStream {
        let (forward, back, entry) = (label("to", to), label("again", to), number(to));
        match self.flow.jump(from, to) {
            Jump::Inline => self.node(to),
            Jump::Break => quote!(break #forward;),
            Jump::Continue => quote!(continue #back;),
            Jump::Enter => quote!(entry = #entry; continue 'enter;),
        }
    }

    fn set(&mut self, set: ByteSet) -> Ident {
        name("SET", intern(&mut self.sets, set))
    }

    /// The functions and tables that the code has named.
    fn items(mut self) -> TokenStream {
        let mut items = TokenStream::new();
        for (index, run) in std::mem::take(&mut self.runs).into_iter().enumerate() {
            let (function, set) = (name("run", index), self.set(run));
            let (inside, outside) = (run.ranges(), run.complement().ranges());
            let negated = outside.len() < inside.len();
            let ranges =
                Some(if negated { outside } else { inside }).filter(|r| r.len() <= MOST_RANGES);
            let ranges = ranges.into_iter().flatten().flat_map(|(low, high)| [low, high - low]);
            let ranges = bytes(&Vec::from_iter(ranges));
            items.extend(quote! {
                #[inline]
                fn #function(source: &[rt::u8], at: rt::usize) -> rt::usize {
                    rt::Run { set: #set, ranges: rt::Ranges(#ranges), negated: #negated }.end(source, at)
                }
            });
        }
        for (index, set) in self.sets.into_iter().enumerate() {
            let mut table = [0; 256];
            set.iter().for_each(|byte| table[usize::from(byte)] = 1);
            let (name, table) = (name("SET", index), bytes(&table));
            items.extend(quote!(const #name: &[rt::u8; 256] = #table;));
        }
        items
    }
}

fn label(stem: &str, id: usize) -> Lifetime {
    Lifetime::new(&format!("'{stem}{id}"), Span::call_site())
}
