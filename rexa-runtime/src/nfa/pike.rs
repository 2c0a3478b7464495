//! Pike's VM: all of an NFA's threads in step, in order of preference, in borrowed scratch space.
//!
//! A thread's ε-edges are followed only once the next unit has been read, when both sides of every
//! assertion are known. Its steps are `const fn`s, so the `const` methods run this too.

use super::{Anchor, Program, Settler};
use crate::{engine::Stop, reader::Unit};
use core::mem::swap;
use rexa_contract::program::Node;

/// A slot's value until its group takes part.
const UNSET: usize = usize::MAX;

pub(crate) const WORD_BITS: usize = usize::BITS as usize;
/// Marks a stack entry that restores a slot, rather than one that names a node.
pub(crate) const RESTORE: usize = 1 << (WORD_BITS - 1);

/// What to look for.
#[derive(Clone, Copy)]
pub(crate) struct Query {
    pub(crate) anchor: Anchor,
    /// Any match will do.
    pub(crate) earliest: bool,
    /// The first of the slots that threads carry. Slot 0 is the match's start.
    pub(crate) first_slot: usize,
}

/// A stack of words in a borrowed buffer.
pub(crate) struct Words<'s> {
    buffer: &'s mut [usize],
    pub(crate) len: usize,
}

impl<'s> Words<'s> {
    /// Takes `capacity` words off the front of `scratch`, and gives the rest back.
    const fn carve(scratch: &'s mut [usize], capacity: usize) -> (Self, &'s mut [usize]) {
        debug_assert!(capacity <= scratch.len(), "the scratch space was sized too small");
        match scratch.split_at_mut_checked(capacity) {
            Some((buffer, rest)) => (Self { buffer, len: 0 }, rest),
            None => (Self { buffer: &mut [], len: 0 }, &mut []),
        }
    }

    #[inline(always)]
    pub(crate) const fn get(&self, index: usize) -> usize {
        if index < self.buffer.len() { self.buffer[index] } else { 0 }
    }

    #[inline(always)]
    pub(super) const fn set(&mut self, index: usize, word: usize) {
        debug_assert!(index < self.buffer.len(), "the program's bounds are wrong");
        if index < self.buffer.len() {
            self.buffer[index] = word;
        }
    }

    #[inline(always)]
    const fn push(&mut self, word: usize) {
        self.set(self.len, word);
        self.len += 1;
    }

    #[inline(always)]
    const fn pop(&mut self) -> usize {
        self.len -= 1;
        self.get(self.len)
    }
}

/// The units around a position, as the NFA sees them.
#[derive(Clone, Copy)]
pub(crate) struct Position {
    pub(crate) at: usize,
    pub(crate) context_pair: usize,

    pub(crate) ahead: Option<Unit>,
}

pub(crate) struct Vm<'s> {
    program: &'s Program,
    query: Query,
    /// Where the match is known to end, if it is. Threads that rank above it are then not waited for.
    pub(crate) stop: usize,
    /// For the groups in a look-around: no match ends before the first, and no slot is set from the second on.
    pub(crate) least_end: usize,
    pub(crate) saves_until: usize,
    /// Where the last run stopped reading.
    pub(crate) reach: usize,
    /// A bit for each node reached at this position, and which of those words to clear.
    seen: Words<'s>,
    dirty: Words<'s>,
    pending: Words<'s>,
    /// The slots of the thread being followed.
    slots: Words<'s>,
    /// Each thread is a node followed by its slots.
    pub(crate) threads: Words<'s>,
    pub(crate) successors: Words<'s>,
}

/// A `const fn` can call no trait, so it links every reader. A search at run time links only its own.
macro_rules! define_run {
    ($name:ident, $reader:ident $(, $qualifier:ident)?) => {
        /// Searches from `from` for a match's end, and leaves that match's slots in `best`. Without `CALLS` it
        /// links no settler.
        #[inline(always)]
        pub(crate) $($qualifier)? fn $name<const CALLS: bool>(
            &mut self,
            settler: &mut Option<Settler>,
            haystack: &[u8],
            from: usize,
            idle_from: Option<usize>,
            best: &mut [usize],
        ) -> Stop<usize> {
            let program = self.program;
            let unanchored = matches!(self.query.anchor, Anchor::Nowhere);
            let mut behind = program.$reader.before(haystack, from);
            let (mut at, mut end) = (from, None);
            self.threads.len = 0;
            loop {
                let ahead = program.$reader.after(haystack, at);
                let context_pair = program.contexts.pair(behind, ahead) as usize;
                let may_start = end.is_none() && (unanchored || at == from);
                self.reach = at;
                let position = Position { at, context_pair, ahead };
                if self.step::<true, CALLS>(settler, position, may_start, best) {
                    end = Some(at);
                }
                let Some(unit) = ahead else { return Stop::Done(end) };
                if end.is_some() && (self.query.earliest || at >= self.stop) {
                    return Stop::Done(end);
                }
                at += unit.width;
                behind = ahead;
                if self.threads.len == 0 {
                    if end.is_some() || !unanchored {
                        return Stop::Done(end);
                    }
                    if matches!(idle_from, Some(idle_from) if at >= idle_from) {
                        return Stop::Idle(at);
                    }
                }
            }
        }
    };
}

impl<'s> Vm<'s> {
    /// How many words of scratch `new` and a [`Settler`] need.
    pub(crate) const fn scratch_len(program: &Program, slots: usize) -> usize {
        let for_calls = match program.calls {
            Some(calls) => calls.record_words + calls.spare_words,
            None => 0,
        };
        program.bounds.buffers(slots, WORD_BITS).words() + for_calls
    }

    /// `scratch` must hold zeros.
    pub(crate) const fn new(
        program: &'s Program,
        query: Query,
        slots: usize,
        scratch: &'s mut [usize],
    ) -> Self {
        let lens = program.bounds.buffers(slots, WORD_BITS);
        let (seen, scratch) = Words::carve(scratch, lens.bitmap);
        let (dirty, scratch) = Words::carve(scratch, lens.bitmap);
        let (pending, scratch) = Words::carve(scratch, lens.pending);
        let (slots, scratch) = Words::carve(scratch, lens.slots);
        let (threads, scratch) = Words::carve(scratch, lens.threads);
        let (successors, _) = Words::carve(scratch, lens.threads);
        Self {
            program,
            query,
            stop: usize::MAX,
            least_end: 0,
            saves_until: usize::MAX,
            reach: 0,
            seen,
            dirty,
            pending,
            slots,
            threads,
            successors,
        }
    }

    define_run!(run_with, own_reader);
    define_run!(const_run, reader, const);

    /// As `run_with`, but one copy serves every caller.
    pub(crate) fn run<const CALLS: bool>(
        &mut self,
        settler: &mut Option<Settler>,
        haystack: &[u8],
        from: usize,
        idle_from: Option<usize>,
        best: &mut [usize],
    ) -> Stop<usize> {
        self.run_with::<CALLS>(settler, haystack, from, idle_from, best)
    }

    /// Moves every thread over one unit, and says whether one has matched before it. With `CUTS`, a match
    /// drops the threads that rank below it.
    #[inline(always)]
    pub(crate) const fn step<const CUTS: bool, const CALLS: bool>(
        &mut self,
        settler: &mut Option<Settler>,
        position: Position,
        may_start: bool,
        best: &mut [usize],
    ) -> bool {
        let slot_count = self.slots.buffer.len();
        self.successors.len = 0;
        let (mut thread, mut matched) = (0, false);
        while !(CUTS && matched) && thread < self.threads.len + may_start as usize {
            let is_new = thread == self.threads.len;
            let mut slot = 0;
            while slot < slot_count {
                let value = match is_new {
                    false => self.threads.get(thread + 1 + slot),
                    true if self.query.first_slot + slot == 0 => position.at,
                    true => UNSET,
                };
                self.slots.set(slot, value);
                slot += 1;
            }
            let node = if is_new { self.program.start } else { self.threads.get(thread) };
            matched |= self.follow::<CUTS, CALLS>(settler, node, position);
            thread += 1 + slot_count;
        }
        let mut slot = 0;
        while matched && slot < best.len() {
            best[slot] = self.slots.get(slot);
            slot += 1;
        }
        self.forget_visits();
        swap(&mut self.threads, &mut self.successors);
        matched
    }

    #[inline(always)]
    pub(crate) const fn thread_words(&self) -> usize {
        1 + self.slots.buffer.len()
    }

    #[inline(always)]
    pub(super) const fn forget_visits(&mut self) {
        while self.dirty.len > 0 {
            let word = self.dirty.pop();
            self.seen.set(word, 0);
        }
    }

    /// Follows ε-edges depth first from `id`, and says whether they reach a match. With `CUTS` it stops there,
    /// with that match's slots in place.
    #[inline(always)]
    pub(crate) const fn follow<const CUTS: bool, const CALLS: bool>(
        &mut self,
        settler: &mut Option<Settler>,
        mut id: usize,
        position: Position,
    ) -> bool {
        let (program, mut matched) = (self.program, false);
        self.pending.len = 0;
        loop {
            while self.first_visit(id) {
                id = match program.node(id) {
                    Node::Consume { bitmap, next } => {
                        if matches!(position.ahead, Some(unit) if program.holds(bitmap, unit.class))
                        {
                            self.survive(next);
                        }
                        break;
                    }
                    Node::Split { first, second } => {
                        self.pending.push(second);
                        first
                    }
                    Node::Look { bitmap, next } if program.holds(bitmap, position.context_pair) => {
                        next
                    }
                    Node::Call { index, next } if CALLS => {
                        let Some(settler) = settler else { break };
                        if !settler.holds(index, &position) {
                            break;
                        }
                        next
                    }
                    Node::Dispatch { first, at_edge } => match position.ahead {
                        Some(unit) => first + unit.class,
                        None => at_edge,
                    },
                    Node::Save { slot, next } => {
                        if !CALLS || position.at < self.saves_until {
                            self.save(slot.wrapping_sub(self.query.first_slot), position.at);
                        }
                        next
                    }
                    Node::Match
                        if (position.ahead.is_none()
                            || !matches!(self.query.anchor, Anchor::Both))
                            && (!CALLS || position.at >= self.least_end) =>
                    {
                        if CUTS {
                            return true;
                        }
                        matched = true;
                        break;
                    }
                    Node::Look { .. } | Node::Call { .. } | Node::Match => break,
                };
            }
            loop {
                if self.pending.len == 0 {
                    return matched;
                }
                id = self.pending.pop();
                if id & RESTORE == 0 {
                    break;
                }
                let value = self.pending.pop();
                self.slots.set(id & !RESTORE, value);
            }
        }
    }

    #[inline(always)]
    const fn first_visit(&mut self, id: usize) -> bool {
        let (index, bit) = (id / WORD_BITS, 1 << (id % WORD_BITS));
        let word = self.seen.get(index);
        if word == 0 {
            self.dirty.push(index);
        }
        self.seen.set(index, word | bit);
        word & bit == 0
    }

    #[inline(always)]
    const fn survive(&mut self, next: usize) {
        self.successors.push(next);
        let mut slot = 0;
        while slot < self.slots.buffer.len() {
            self.successors.push(self.slots.get(slot));
            slot += 1;
        }
    }

    #[inline(always)]
    const fn save(&mut self, slot: usize, at: usize) {
        if slot < self.slots.buffer.len() {
            self.pending.push(self.slots.get(slot));
            self.pending.push(slot | RESTORE);
            self.slots.set(slot, at);
        }
    }
}

/// For a VM that carries no slots, whose threads are then the state of a DFA.
#[cfg(all(feature = "std", target_has_atomic = "32"))]
impl Vm<'_> {
    pub(crate) fn thread_nodes(&self) -> &[usize] {
        self.threads.buffer.get(..self.threads.len).unwrap_or_default()
    }

    pub(crate) fn retain_threads(&mut self, mut keeps: impl FnMut(usize) -> bool) {
        for index in 0..core::mem::take(&mut self.threads.len) {
            let node = self.threads.get(index);
            if keeps(node) {
                self.threads.push(node);
            }
        }
    }

    /// Takes the `count` threads that `write` gives, if there is room for them and it says that they are good.
    pub(crate) fn replace_threads(
        &mut self,
        count: usize,
        write: impl FnOnce(&mut [usize]) -> bool,
    ) -> bool {
        let is_written = self.successors.buffer.get_mut(..count).is_some_and(write);
        if is_written {
            self.successors.len = count;
            swap(&mut self.threads, &mut self.successors);
        }
        is_written
    }
}
