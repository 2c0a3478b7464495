//! Pike's VM with a memo: the search that an iterator falls back on when its searches read the same text too often.
//! `overrun/mod.rs` decides when.
//!
//! At a match's end, the threads that outrank the winner read on. If none matches, they were *doomed*: no path from their
//! nodes accepts on this text. The memo keeps those nodes. The next search steps the doomed nodes first at each position, so the
//! VM finds them visited, and drops any thread of its own that reaches one.
//!
//! ```text
//! a*b|a on "aaaa"
//! search from 0: matches 0..1; the thread in a* reads to the end and fails; the memo is {in a*} at 2
//! search from 1: matches 1..2; at 2 the thread in a* meets the memo and is dropped; the memo is {in a*} at 3
//! ```
//!
//! **Right.** A dropped thread could never have matched, so the winner is the same as without the memo.
//!
//! **Linear.** A search goes on past its match only with a thread at a node that is not yet doomed there, and then dooms that
//! node. So no more searches read a position in vain than the NFA has nodes, provided that the memo has room.
//!
//! A *sweep* is one pass of the VM. The first sweep finds the match's bounds. Further sweeps find any groups, within the match.
//!
//! The memo also carries the look-arounds' records (`nfa/settler.rs`) from one search to the next. Bit `n` of the records is
//! stored as state `nodes + n`, after the NFA's own nodes.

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
    /// `Remember::search`, for a match that starts in `at..=last`. A program that calls look-arounds needs `CALLS`.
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
                // Records cannot go back, and doomed threads that lag behind `at` may ask for them too.
                sweeps.take_records(memo, at.min(memo.at), nothing.states);
            }
            let mut start = [0];
            found = sweeps
                .sweep([at, last], None, memo, 0, &mut start)
                .map(|end| Span { start: start[0], end });
            if CALLS {
                sweeps.leave_records(memo);
            }
            if let Some(Span { start, end }) = found.filter(|_| !groups.marks.is_empty()) {
                // These sweeps start from an empty memo, since the real one has moved on past the match's start.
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

/// What the sweeps of one search share.
struct Sweeps<'a, const CALLS: bool> {
    program: &'a Program,
    haystack: &'a [u8],
    /// Space for a settler and a VM, which each sweep builds anew.
    scratch: &'a mut [usize],
    /// The first offset that a sweep may visit, and the packed records at that offset. Every sweep begins with these. `None` if the program
    /// has no calls, or the records do not fit in a set.
    records: Option<(usize, StateSet)>,
    /// The furthest offset at which a sweep has taken a step.
    reach: usize,
    /// The bytes that the settlers have read besides, in all.
    detours: usize,
}

impl<const CALLS: bool> Sweeps<'_, CALLS> {
    /// Sets `self.records` to the records in `memo`, moved up to `at`. `empty` is an empty set with the layout of the memo's.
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

    /// Stores `self.records` in `memo`, in place of any older records. The records go in before the doomed nodes, since the set
    /// may fill up: a lost doomed node costs only time, but a record with a bit missing could give a wrong answer.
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

    /// Gives the end of the preferred match that starts in `from..=last`, and leaves its slots, from `first_slot` on, in `best`.
    /// Stops at `end` if that is given, and otherwise when no thread is left and none may start.
    ///
    /// `learnt` holds the doomed nodes that earlier searches found, and is replaced by the memo for the next search.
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
        // A memo that lies before `from` is first stepped up to it, with no thread of the search's own.
        let (mut at, mut settled) = (memo.at.min(from), None);
        let mut behind = program.own_reader.before(haystack, at);
        // Invariant: `memo` holds only nodes that earlier searches doomed, and waits at `memo.at` until the sweep arrives.
        // `settled` is the end of the best match so far, which all the VM's threads outrank.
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
            // The live threads are doomed unless one matches later, and such a match overwrites `learnt` here. The same goes
            // for the threads that are alive after the last start, when there is no match yet.
            if has_matched || may_start && next > last {
                (settled, *learnt) = (has_matched.then_some(at), *memo);
                // The threads are at `next`, and can join only a memo at that offset. On bytes, a search may start inside
                // a character that the memo is already past.
                if ahead.is_some() && memo.at == next {
                    insert_threads(&vm.threads, vm.thread_words(), &mut learnt.states);
                }
            }
            // `next` may pass `last` while `from` is still to come, inside this character.
            let is_spent = (settled.is_some() || from <= at && next > last) && vm.threads.len == 0;
            if ahead.is_none() || end.map_or(is_spent, |end| at >= end) {
                break;
            }
            // If `from` lies inside the character that the memo has just stepped over, the search must still start there.
            (at, behind) = match at < from && from < next {
                true => (from, program.own_reader.before(haystack, from)),
                false => (next, ahead),
            };
        }
        (self.reach, self.detours) = (at.max(self.reach), Settler::reach(&settler, self.detours));
        settled
    }
}

/// Moves the doomed nodes over one unit. Their ε-closure stays marked as visited, which closes it to the VM's next step.
/// States from `nodes` on are bits of records, and are dropped.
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

/// Adds the node of each thread to `states`.
fn insert_threads(threads: &Words, thread_words: usize, states: &mut StateSet) {
    let mut thread = 0;
    while thread < threads.len {
        states.insert(threads.get(thread));
        thread += thread_words;
    }
}
