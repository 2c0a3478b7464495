//! Pike's VM with a memo of doomed threads, for an iterator whose searches overrun too much.
//!
//! The doomed threads go first at each position, so that the VM drops any other that reaches their nodes.
//! A look-ahead may also read far and then hold. The winning thread's nodes past its match are then *sure*,
//! and a later thread that reaches one has matched.
//!
//! At a match's end, the threads above the winner are doomed. Where that end shows only later, or groups are wanted,
//! a second sweep goes just that far.

use super::{
    Anchor, Marked, Program,
    pike::{Position, Query, Vm},
};
use crate::{
    captures::{PikeGroups, Slots},
    engine::Span,
    overrun::{Memo, Remember},
};
use rexa_contract::overrun::MARKED_SLOTS;

impl Remember for PikeGroups {
    fn search(
        &self,
        haystack: &[u8],
        at: usize,
        memo: &mut Option<Memo>,
        groups: &mut Slots,
        reach: &mut usize,
    ) -> Option<Span> {
        let memo = memo.get_or_insert_with(|| Memo::new(at, self.program.bounds.nodes));
        Sweeps { program: self.program, haystack, from: at, is_marked: false }
            .run(self, memo, groups, reach)
    }
}

impl Remember for Marked {
    fn search(
        &self,
        haystack: &[u8],
        at: usize,
        memo: &mut Option<Memo>,
        groups: &mut Slots,
        reach: &mut usize,
    ) -> Option<Span> {
        let memo = memo.get_or_insert_with(|| Memo::new(at, 2 * self.vm.program.bounds.nodes));
        let history = self
            .history
            .as_ref()
            .map_or(0, |history| history.resume(haystack, at, &mut memo.history));
        let program = &Program { start: self.entry(history), ..*self.vm.program };
        let groups = &mut Slots { first: groups.first + 1, marks: groups.marks };
        Sweeps { program, haystack, from: at, is_marked: true }.run(&self.vm, memo, groups, reach)
    }
}

struct Sweeps<'a> {
    program: &'a Program,
    haystack: &'a [u8],
    from: usize,
    /// The match is the program's first group. In a memo, a sure node is its number plus the count of nodes.
    is_marked: bool,
}

impl Sweeps<'_> {
    fn run(
        &self,
        engine: &PikeGroups,
        memo: &mut Memo,
        groups: &mut Slots,
        reach: &mut usize,
    ) -> Option<Span> {
        let mut found = None;
        (engine.scratch)(&mut |scratch| {
            let before = *memo;
            let Some((span, tail)) = self.find(scratch, memo, reach) else { return };
            found = Some(span);
            if !self.is_marked && groups.marks.is_empty() {
                return;
            }
            let (mut first_slot, mut rest) = (2 * groups.first, groups.marks.as_flattened_mut());
            loop {
                let count = rest.len().min(engine.slots_per_pass);
                let (slots, later) = rest.split_at_mut_checked(count).unwrap_or_default();
                *memo = before;
                let vm = &mut self.vm(first_slot, count, scratch);
                self.sweep(vm, memo, Some(span.end), slots, &mut { before });
                self.learn(vm, memo, span.end, tail, slots);
                // The VM's `UNSET` wraps round to zero.
                slots.iter_mut().for_each(|slot| *slot = slot.wrapping_add(1));
                if later.is_empty() {
                    break;
                }
                (first_slot, rest) = (first_slot + count, later);
            }
        });
        found
    }

    fn vm<'s>(&'s self, first_slot: usize, slots: usize, scratch: &'s mut [usize]) -> Vm<'s> {
        Vm::new(
            self.program,
            Query { anchor: Anchor::Nowhere, earliest: false, first_slot },
            slots,
            scratch,
        )
    }

    /// The match, and the winner's node after the unit at its end, if it had a look-ahead left to settle.
    fn find(
        &self,
        scratch: &mut [usize],
        memo: &mut Memo,
        reach: &mut usize,
    ) -> Option<(Span, Option<usize>)> {
        let (first_slot, count) = if self.is_marked { (2, MARKED_SLOTS) } else { (0, 1) };
        let (vm, mut best) = (&mut self.vm(first_slot, count, scratch), [0; MARKED_SLOTS]);
        let settled = self.sweep(vm, &mut { *memo }, None, best.get_mut(..count)?, memo)?;
        *reach = vm.reach.max(*reach);
        let [start, end, tail] = best;
        let end = if self.is_marked { end } else { settled };
        Some((Span { start, end }, (end < settled).then_some(tail)))
    }

    /// With `vm` and `memo` just past the unit at a match's `end`, adds what the search has shown, and reads the winner's `slots`.
    fn learn(
        &self,
        vm: &Vm,
        memo: &mut Memo,
        end: usize,
        tail: Option<usize>,
        slots: &mut [usize],
    ) {
        // On bytes, a search may start inside a character that the memo is already past.
        let is_level = self
            .program
            .own_reader
            .after(self.haystack, end)
            .is_some_and(|unit| memo.at == end + unit.width);
        let mut thread = 0;
        while thread < vm.threads.len {
            let node = vm.threads.get(thread);
            let is_winner = Some(node) == tail;
            if is_level {
                memo.states.insert(if is_winner { node + self.program.bounds.nodes } else { node });
            }
            if is_winner {
                return copy_slots(vm, thread, slots);
            }
            thread += vm.thread_words();
        }
    }

    /// Runs until the match is settled, or over the unit at `end`. Gives where the last match was noted.
    /// Unless it is marked, a match is known to end there, so `learnt` is what the next search is to start with.
    #[inline(never)]
    fn sweep(
        &self,
        vm: &mut Vm,
        memo: &mut Memo,
        end: Option<usize>,
        best: &mut [usize],
        learnt: &mut Memo,
    ) -> Option<usize> {
        let Self { program, haystack, from, is_marked } = *self;
        let (mut at, mut settled) = (memo.at.min(from), None);
        let mut behind = program.own_reader.before(haystack, at);
        loop {
            let ahead = program.own_reader.after(haystack, at);
            let context_pair = program.contexts.pair(behind, ahead).into();
            let position =
                Position { at, context_pair, calls: program.settle(haystack, at), ahead };
            if memo.at == at {
                if is_marked && self.meets_sure_node(vm, memo, best) {
                    settled = Some(at);
                }
                self.step_memo(vm, memo, position);
            }
            let may_start = if is_marked { at == from } else { at >= from && settled.is_none() };
            if vm.step::<true>(position, may_start, best) {
                settled = Some(at);
                if !is_marked && end.is_none() {
                    *learnt = *memo;
                    self.learn(vm, learnt, at, None, &mut []);
                }
            }
            vm.reach = at;
            let is_over = end.map_or(settled.is_some() && vm.threads.len == 0, |end| at >= end);
            let Some(unit) = ahead.filter(|_| !is_over) else { return settled };
            let mut thread = 0;
            while is_marked && end.is_none() && thread < vm.threads.len {
                // Its slots are the match's start, its end, and its first node after that.
                if vm.threads.get(thread + 2) == at {
                    vm.threads.set(thread + 3, vm.threads.get(thread));
                }
                thread += vm.thread_words();
            }
            (at, behind) = (at + unit.width, ahead);
        }
    }

    /// If a thread is at a sure node, it has matched, and those below it are dropped.
    fn meets_sure_node(&self, vm: &mut Vm, memo: &Memo, best: &mut [usize]) -> bool {
        let mut thread = 0;
        while thread < vm.threads.len {
            if memo.states.contains(vm.threads.get(thread) + self.program.bounds.nodes) {
                copy_slots(vm, thread, best);
                vm.threads.len = thread;
                return true;
            }
            thread += vm.thread_words();
        }
        false
    }

    /// Moves the memo over one unit, and leaves the nodes that its doomed threads pass as visited.
    fn step_memo(&self, vm: &mut Vm, memo: &mut Memo, position: Position) {
        let (states, nodes) = (memo.states.take(), self.program.bounds.nodes);
        memo.at += position.ahead.map_or(0, |unit| unit.width);
        for base in [nodes, 0].into_iter().skip(usize::from(!self.is_marked)) {
            vm.forget_visits();
            states.for_each(|state| {
                let Some(node) = state.checked_sub(base).filter(|&node| node < nodes) else {
                    return;
                };
                vm.successors.len = 0;
                let accepts = vm.follow::<true>(node, position);
                debug_assert!(!accepts || base > 0, "a doomed thread matches");
                let mut thread = 0;
                while thread < vm.successors.len {
                    memo.states.insert(vm.successors.get(thread) + base);
                    thread += vm.thread_words();
                }
            });
        }
    }
}

fn copy_slots(vm: &Vm, thread: usize, slots: &mut [usize]) {
    slots.iter_mut().zip(thread + 1..).for_each(|(slot, index)| *slot = vm.threads.get(index));
}
