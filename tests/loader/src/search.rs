//! Loads the engines that a plan chose.

use crate::{array, automata, bytes, leak, prefilter};
use rexa_compiler::{
    analysis::{ClassRun, Positions},
    plan::{Anchor, Attempt, Check, DfaId, Plan, Role, Search, SearchId, StartFinder},
    tables::{ByteDfa, MOST_SCRATCH_WORDS, Rows},
};
use rexa_runtime::parts as rt;

#[derive(Clone, Copy)]
enum Engine {
    Test(&'static dyn rt::Test),
    Find(&'static dyn rt::Find),
}

fn either(role: Role, engine: impl rt::Test + rt::Find + 'static) -> Engine {
    match role {
        Role::Test => Engine::Test(leak(engine)),
        Role::Find => Engine::Find(leak(engine)),
    }
}

pub struct Loaded {
    pub program: &'static rt::Program,
    scratch: rt::Scratch,
    masks: Option<&'static rt::Masks>,
    prefilter: Option<&'static rt::Prefilter>,
    dfas: &'static [automata::Dfa],
    engines: Vec<Engine>,
}

impl Loaded {
    pub fn new(plan: &Plan) -> Self {
        let (reader, contexts) =
            (automata::reader(&plan.reader), rt::Contexts(bytes(&plan.contexts)));
        let mut loaded = Self {
            program: leak(automata::program(&plan.program, reader, contexts)),
            scratch: scratch(plan.program.scratch_size(1)),
            masks: plan
                .bit_parallel
                .as_ref()
                .map(|masks| leak(automata::masks(masks, reader, contexts))),
            prefilter: plan.prefilter.as_ref().map(prefilter::prefilter).map(leak),
            dfas: Vec::from_iter(
                plan.dfas.iter().map(|table| automata::dfa(table, reader, contexts)),
            )
            .leak(),
            engines: Vec::new(),
        };
        for (role, search) in &plan.searches {
            loaded.engines.push(loaded.engine(*role, search));
        }
        loaded
    }

    pub fn test(&self, id: SearchId) -> &'static dyn rt::Test {
        let Engine::Test(test) = self.engines[id.0] else { panic!("{id:?} is no test") };
        test
    }

    pub fn find(&self, id: SearchId) -> &'static dyn rt::Find {
        let Engine::Find(find) = self.engines[id.0] else { panic!("{id:?} finds nothing") };
        find
    }

    fn leap(&self, anchor: Anchor) -> Option<&'static dyn rt::Propose> {
        self.prefilter.filter(|_| anchor == Anchor::Nowhere).map(|prefilter| prefilter as _)
    }

    fn engine(&self, role: Role, search: &Search) -> Engine {
        let dfas = self.dfas;
        let dfa = |id: DfaId| &dfas[id.0];
        let forward = |id| rt::Forward { dfa: dfa(id), prefilter: self.leap(Anchor::Nowhere) };
        match *search {
            Search::Whole(id) => Engine::Test(leak(rt::Whole { dfa: dfa(id) })),
            Search::Anchored(Attempt::Dfa(id)) => either(role, rt::Anchored { attempt: dfa(id) }),
            Search::Anchored(Attempt::Positions(ref fields)) => {
                either(role, rt::Anchored { attempt: leak(positions(fields)) })
            }
            Search::Forward(id) => Engine::Test(leak(forward(id))),
            Search::Backward(id) => either(role, rt::Backward { dfa: dfa(id) }),
            Search::TwoPass { forward: id, start: StartFinder::FixedLength(length) } => {
                Engine::Find(leak(rt::TwoPass {
                    forward: forward(id),
                    start: leak(rt::FixedLength(length)),
                }))
            }
            Search::TwoPass { forward: id, start: StartFinder::Reverse(reverse) } => {
                Engine::Find(leak(rt::TwoPass { forward: forward(id), start: dfa(reverse) }))
            }
            Search::Candidates { attempt: Attempt::Dfa(id), fallback, fallback_is_dfa } => {
                self.trial(role, dfa(id), fallback, fallback_is_dfa)
            }
            Search::Candidates {
                attempt: Attempt::Positions(ref fields),
                fallback,
                fallback_is_dfa,
            } => self.trial(role, leak(positions(fields)), fallback, fallback_is_dfa),
            Search::Nearby { attempt, fallback } => Engine::Find(leak(rt::Nearby {
                attempt: dfa(attempt),
                fallback: self.find(fallback),
            })),
            Search::ByteRun { set, run } => {
                either(role, rt::ByteRun { member: prefilter::member(0, set), counts: counts(run) })
            }
            Search::CharRun { bytes, members, words, run } => {
                let rt::AnyReader::Chars(reader) = self.program.reader else {
                    panic!("a run of characters reads characters")
                };
                let bytes = prefilter::member(0, bytes);
                either(role, rt::CharRun { reader, bytes, members, words, counts: counts(run) })
            }
            Search::Pike(anchored) => {
                let (anchor, prefilter) = (anchor(anchored), self.leap(anchored));
                either(
                    role,
                    rt::Pike { program: self.program, anchor, prefilter, scratch: self.scratch },
                )
            }
            Search::BitParallel(anchored) => {
                let masks = self.masks.expect("a plan holds the masks that it uses");
                Engine::Test(leak(rt::BitParallel {
                    masks,
                    anchor: anchor(anchored),
                    prefilter: self.leap(anchored),
                }))
            }
            Search::Entire(test) => Engine::Find(leak(rt::Entire { test: self.test(test) })),
            Search::Gated { gate, search } => {
                Engine::Find(leak(rt::Gated { gate: self.test(gate), search: self.find(search) }))
            }
            Search::Shortcut { ref check, otherwise } => {
                Engine::Test(shortcut(check, self.test(otherwise)))
            }
        }
    }

    fn trial<A: rt::Attempt>(
        &self,
        role: Role,
        attempt: &'static A,
        fallback: Option<SearchId>,
        fallback_is_dfa: bool,
    ) -> Engine {
        let prefilter = self.prefilter.expect("a trial has a prefilter");
        match role {
            Role::Test => Engine::Test(leak(rt::Candidates {
                prefilter,
                attempt,
                fallback: fallback.map(|id| self.test(id)),
                fallback_is_dfa,
            })),
            Role::Find => Engine::Find(leak(rt::Candidates {
                prefilter,
                attempt,
                fallback: fallback.map(|id| self.find(id)),
                fallback_is_dfa,
            })),
        }
    }
}

/// The VM carves out only what the program's bounds ask for, so spare words hide no fault.
pub fn scratch(words: usize) -> rt::Scratch {
    match words {
        0..=256 => rt::on_stack::<256>,
        257..=4096 => rt::on_stack::<4096>,
        _ => rt::on_stack::<MOST_SCRATCH_WORDS>,
    }
}

fn anchor(anchor: Anchor) -> rt::Anchor {
    match anchor {
        Anchor::Nowhere => rt::Anchor::Nowhere,
        Anchor::Start => rt::Anchor::Start,
        Anchor::Both => rt::Anchor::Both,
    }
}

fn counts(run: ClassRun) -> rt::Counts {
    rt::Counts {
        min: run.min as usize,
        max: run.max.map(|max| max as usize),
        whole_words: run.whole_words,
    }
}

fn positions(fields: &Positions) -> rt::Positions {
    rt::Positions { len: fields.len, planes: bytes(&fields.planes) }
}

fn shortcut(check: &Check, otherwise: &'static dyn rt::Test) -> &'static dyn rt::Test {
    match check {
        Check::Shape(fields) => {
            let shape = rt::Shape {
                head: positions(&fields.head),
                run: rt::Ranges(bytes(&fields.run)),
                shortest_run: fields.shortest_run,
                longest_run: fields.longest_run,
                tail: positions(&fields.tail),
                ascii_only: fields.ascii_only,
            };
            leak(rt::Shortcut { decide: move |haystack: &[u8]| shape.decide(haystack), otherwise })
        }
        Check::ByteDfa(fields) => match &fields.rows {
            Rows::Shift(rows) => byte_dfa(rt::ShiftRows(array(rows)), fields, otherwise),
            Rows::Bytes(rows) => byte_dfa(rt::ByteRows(array(rows)), fields, otherwise),
        },
    }
}

fn byte_dfa(
    rows: impl rt::Rows + rt::Part + 'static,
    fields: &ByteDfa,
    otherwise: &'static dyn rt::Test,
) -> &'static dyn rt::Test {
    let ByteDfa { start, settled, accepting, ascii_only, .. } = *fields;
    let dfa = rt::ByteDfa { rows, start, settled, accepting, ascii_only };
    leak(rt::Shortcut { decide: move |haystack: &[u8]| dfa.decide(haystack), otherwise })
}
