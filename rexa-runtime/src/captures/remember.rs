//! Pike's VM with a memo of doomed threads, for an iterator whose searches overrun too much.
//!
//! At a match's end, the threads above the winner are doomed. In the next search they go first at each position, so
//! that the VM drops any other that reaches their nodes. Where groups are wanted, a second sweep covers just the match.
//!
//! The memo also takes the [`Settler`]'s records from one search to the next. They are numbered after the nodes.

use super::PikeGroups;
use crate::{
    engine::{Slots, Span},
    nfa::{
        Anchor, Program, Settler,
        pike::{Position, Query, Vm, WORD_BITS, Words},
    },
    overrun::{Memo, Remember, StateSet},
};

impl Remember for PikeGroups {
    fn search(
        &self,
        haystack: &[u8],
        starts: [usize; 2],
        memo: &mut Option<Memo>,
        groups: &mut Slots,
        reach: &mut usize,
    ) -> Option<Span> {
        self.remember::<false>(haystack, starts, memo, groups, reach)
    }
}

impl PikeGroups {
    #[inline(always)]
    pub(crate) fn remember<const CALLS: bool>(
        &self,
        haystack: &[u8],
        [at, last]: [usize; 2],
        memo: &mut Option<Memo>,
        groups: &mut Slots,
        reach: &mut usize,
    ) -> Option<Span> {
        let (program, mut found) = (self.program, None);
        let record_bits =
            program.calls.filter(|_| CALLS).map_or(0, |calls| calls.record_words * WORD_BITS);
        let nothing = Memo::new(at, program.bounds.nodes + record_bits);
        let memo = memo.get_or_insert(nothing);
        (self.scratch)(&mut |scratch: &mut [usize]| {
            let mut sweeps =
                Sweeps::<CALLS> { program, haystack, scratch, records: None, reach: 0, detours: 0 };
            if CALLS {
                sweeps.take_records(memo, at, nothing.states);
            }
            let mut start = [0];
            found = sweeps
                .sweep([at, last], None, memo, 0, &mut start)
                .map(|end| Span { start: start[0], end });
            if CALLS {
                sweeps.leave_records(memo);
            }
            if let Some(Span { start, end }) = found.filter(|_| !groups.marks.is_empty()) {
                self.in_passes(groups, |first_slot, slots| {
                    sweeps
                        .sweep(
                            [start, usize::MAX],
                            Some(end),
                            &mut Memo { at: start, ..nothing },
                            first_slot,
                            slots,
                        )
                        .is_some()
                });
            }
            *reach = sweeps.reach.saturating_add(sweeps.detours).max(*reach);
        });
        found
    }
}

struct Sweeps<'a, const CALLS: bool> {
    program: &'a Program,
    haystack: &'a [u8],
    scratch: &'a mut [usize],
    /// The settler's, and their position.
    records: Option<(usize, StateSet)>,
    reach: usize,
    detours: usize,
}

impl<const CALLS: bool> Sweeps<'_, CALLS> {
    /// Takes the records out of `memo`, and moves them up to `at`. `empty` is a set of the memo's kind.
    fn take_records(&mut self, memo: &mut Memo, at: usize, empty: StateSet) {
        let (Some(mut settler), _) = Settler::new(self.program, self.haystack, self.scratch) else {
            return;
        };
        let nodes = self.program.bounds.nodes;
        if let Some(known) = memo.records_at() {
            settler.restore(known, nodes, &memo.states);
        }
        self.records = settler.save(at, nodes, empty).map(|records| (at, records));
        self.detours = Settler::reach(&Some(settler), 0);
    }

    /// The records go in first. To lose a doomed thread costs only time, but they must be whole.
    fn leave_records(&self, memo: &mut Memo) {
        memo.set_records_at(self.records.map(|(at, _)| at));
        if let Some((_, records)) = self.records {
            let doomed = core::mem::replace(&mut memo.states, records);
            doomed.for_each(|state| {
                if state < self.program.bounds.nodes {
                    memo.states.insert(state);
                }
            });
        }
    }

    /// Searches from the starts `from..=last` until the match is settled, or up to its `end`, and gives that end. It
    /// leaves the winner's slots in `best`, and in `learnt` what the next search is to start with.
    #[inline(never)]
    fn sweep(
        &mut self,
        [from, last]: [usize; 2],
        end: Option<usize>,
        learnt: &mut Memo,
        first_slot: usize,
        best: &mut [usize],
    ) -> Option<usize> {
        let Self { program, haystack, .. } = *self;
        let (mut settler, scratch) = Settler::if_wanted::<CALLS>(program, haystack, self.scratch);
        if let (Some(settler), Some((at, records))) = (&mut settler, &self.records) {
            settler.restore(*at, program.bounds.nodes, records);
        }
        let query = Query { anchor: Anchor::Nowhere, earliest: false, first_slot };
        let (vm, memo) = (&mut Vm::new(program, query, best.len(), scratch), &mut { *learnt });
        let (mut at, mut settled) = (memo.at.min(from), None);
        let mut behind = program.own_reader.before(haystack, at);
        loop {
            let ahead = program.own_reader.after(haystack, at);
            let position =
                Position { at, context_pair: program.contexts.pair(behind, ahead).into(), ahead };
            if memo.at == at {
                step_memo::<CALLS>(vm, &mut settler, memo, position, program.bounds.nodes);
            }
            let (next, may_start) = (
                at + ahead.map_or(0, |unit| unit.width),
                settled.is_none() && from <= at && at <= last,
            );
            let has_matched = vm.step::<true, CALLS>(&mut settler, position, may_start, best);
            // If the last start has no match, all that is under way is doomed as well.
            if has_matched || may_start && next > last {
                (settled, *learnt) = (has_matched.then_some(at), *memo);
                // On bytes, a search may start inside a character that the memo is already past.
                if ahead.is_some() && memo.at == next {
                    insert_threads(&vm.threads, vm.thread_words(), &mut learnt.states);
                }
            }
            let is_spent = (settled.is_some() || next > last.max(from)) && vm.threads.len == 0;
            if ahead.is_none() || end.map_or(is_spent, |end| at >= end) {
                break;
            }
            // Or inside one that the memo has just stepped over.
            (at, behind) = match at < from && from < next {
                true => (from, program.own_reader.before(haystack, from)),
                false => (next, ahead),
            };
        }
        (self.reach, self.detours) = (at.max(self.reach), Settler::reach(&settler, self.detours));
        settled
    }
}

/// Moves the memo's threads over one unit, and leaves the nodes that they pass as visited.
#[inline(always)]
fn step_memo<const CALLS: bool>(
    vm: &mut Vm,
    settler: &mut Option<Settler>,
    memo: &mut Memo,
    position: Position,
    nodes: usize,
) {
    memo.at += position.ahead.map_or(0, |unit| unit.width);
    memo.states.take().for_each(
        #[inline(always)]
        |state| {
            vm.successors.len = 0;
            let accepts = state < nodes && vm.follow::<true, CALLS>(settler, state, position);
            debug_assert!(!accepts, "a doomed thread matches");
            insert_threads(&vm.successors, vm.thread_words(), &mut memo.states);
        },
    );
}

fn insert_threads(threads: &Words, thread_words: usize, states: &mut StateSet) {
    let mut thread = 0;
    while thread < threads.len {
        states.insert(threads.get(thread));
        thread += thread_words;
    }
}
