//! Pike's VM: simulates an NFA in one pass over the haystack, in borrowed scratch space.
//!
//! A *thread* is an NFA node with its *slots*, the offsets at which groups have started and ended. Threads are listed by
//! priority, which is the order in which a backtracker would try them. A *step* takes each thread's ε-closure and then moves the
//! threads over one *unit*, a byte or a character. The closure waits for that unit, so an assertion sees both of its sides.
//!
//! ```text
//! abc|a on "abd"
//! offset  ahead  threads    step
//! 0       a      (new)      both branches take the a
//! 1       b      a·bc, a·   the first takes the b; the second matches, so the best end so far is 1
//! 2       d      ab·c       fails; no thread is left, so the match is 0..1
//! ```
//!
//! **Right.** Two threads at one node and offset have the same future, so only the one of higher priority is kept. A new thread
//! has the lowest priority, so an earlier start wins. A match drops all lower threads, so any later match is a better one.
//!
//! **Linear.** A step visits each node at most once. A `Call` node asks `settler.rs` whether a look-around holds, and that file
//! bounds the cost of the answers.
//!
//! The steps are `const fn`s, so that the `const` methods can run the VM too.

use super::{Anchor, Program, Settler};
use crate::{engine::Stop, reader::Unit};
use core::mem::swap;
use rexa_contract::program::Node;

/// A slot's value until its group takes part.
const UNSET: usize = usize::MAX;

pub(crate) const WORD_BITS: usize = usize::BITS as usize;
/// Set in an entry of `Vm::pending` that names a slot to restore, and clear in one that names a node.
pub(crate) const RESTORE: usize = 1 << (WORD_BITS - 1);

/// What to look for.
#[derive(Clone, Copy)]
pub(crate) struct Query {
    /// Whether a match must start where the search starts, and whether it must also end with the haystack.
    pub(crate) anchor: Anchor,
    /// Stop at the first offset where any match ends, even if a better match may follow.
    pub(crate) earliest: bool,
    /// Threads carry a window of the pattern's slots, which begins at this one. Slot 0 is the match's start.
    pub(crate) first_slot: usize,
}

/// A stack of words in a borrowed buffer. `get` and `set` reach the whole buffer, so it also serves as an array.
pub(crate) struct Words<'s> {
    /// Sized from the program's bounds, so that no push overflows.
    buffer: &'s mut [usize],
    /// The height of the stack. It stays 0 in an array.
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

/// An offset in the haystack, with all that a step needs to know of the text there.
#[derive(Clone, Copy)]
pub(crate) struct Position {
    /// In bytes.
    pub(crate) at: usize,
    /// The contexts (line feed, word character and so on) behind and ahead, as an index into an assertion's truth table.
    pub(crate) context_pair: usize,

    /// The unit that the step takes. `None` at the end of the input.
    pub(crate) ahead: Option<Unit>,
}

/// The buffers and settings of one simulation.
pub(crate) struct Vm<'s> {
    program: &'s Program,
    query: Query,
    /// The match's end, if the caller knows it, or else `usize::MAX`. A search that has a match stops here, and does not wait
    /// for threads of higher priority to fail.
    pub(crate) stop: usize,
    /// No match may end before this offset. Used to find the groups of a look-behind, whose end is given. Needs `CALLS`.
    pub(crate) least_end: usize,
    /// `Save` nodes do nothing from this offset on. Used to find an earlier place where a repeated look-around held.
    /// Needs `CALLS`.
    pub(crate) saves_until: usize,
    /// The offset of the last search's last step.
    pub(crate) reach: usize,
    /// A bit for each node visited at this offset. All zero between steps.
    seen: Words<'s>,
    /// The indices of the nonzero words of `seen`, so that clearing costs no more than the visits did.
    dirty: Words<'s>,
    /// The stack of `follow`. An entry is a node still to visit, or `slot | RESTORE` on top of that slot's old value.
    pending: Words<'s>,
    /// The slots of the thread being followed.
    slots: Words<'s>,
    /// The threads at this offset, before their ε-closure, highest priority first. Each is a node followed by its slots.
    pub(crate) threads: Words<'s>,
    /// The threads for the next offset, in the same form, while a step collects them.
    pub(crate) successors: Words<'s>,
}

/// Defines the search loop, once for run time and once as a `const fn`. A `const fn` cannot call a trait's method, so it reads
/// units through `AnyReader`, which links every reader. The loop for run time links only the program's own reader.
macro_rules! define_run {
    ($name:ident, $reader:ident $(, $qualifier:ident)?) => {
        /// Searches from `from` for a match's end, and leaves that match's slots in `best`.
        ///
        /// An unanchored search with no match and no thread gives `Stop::Idle` at an offset from `idle_from` on, so that a
        /// prefilter can skip ahead. Without `CALLS`, `Call` nodes fail and no code of the settler is linked.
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
            // Invariant: `end` and `best` describe the best match that ends before `at`, if there is one, and every
            // thread in `threads` outranks that match. `behind` is the unit before `at`.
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
    /// The words of scratch that `new` and a `Settler` need together, if each thread carries `slots` slots.
    pub(crate) const fn scratch_len(program: &Program, slots: usize) -> usize {
        let for_calls = match program.calls {
            Some(calls) => calls.record_words + calls.spare_words,
            None => 0,
        };
        program.bounds.buffers(slots, WORD_BITS).words() + for_calls
    }

    /// A VM whose threads each carry `slots` slots. The words of `scratch` that become `seen`, its first, must be zero.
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

    /// As `run_with`, but not forced inline, so that callers can share one copy.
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

    /// Moves every thread over the unit at `position`, and says whether a match ends before that unit.
    ///
    /// With `may_start`, a new thread joins at the lowest priority. With `CUTS`, a match drops all threads of lower priority
    /// and leaves its slots in `best`. Without `CUTS` all threads go on, as a reverse search needs, and `best` is meaningless.
    /// Nodes that the caller has already visited with `follow` are closed to every thread.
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
        // `thread` is an index of words, and the new thread counts as lying just past the list. Invariant: `successors` holds
        // the survivors of the threads before `thread`, in order of priority.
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

    /// The words of one thread in `threads` or `successors`.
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

    /// Takes the ε-closure of node `id`, depth first and in order of priority, and adds to `successors` each thread that takes
    /// the unit ahead. Says whether the closure holds a match. With `CUTS`, stops at that match and leaves its slots in `slots`.
    #[inline(always)]
    pub(crate) const fn follow<const CUTS: bool, const CALLS: bool>(
        &mut self,
        settler: &mut Option<Settler>,
        mut id: usize,
        position: Position,
    ) -> bool {
        let (program, mut matched) = (self.program, false);
        self.pending.len = 0;
        // Invariant: `slots` holds the values on the path to `id`. `pending` holds the branches that this path has passed over,
        // and above each branch the entries that undo the saves made since.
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
                    // Skips the branches of a wide choice that cannot start with the unit ahead.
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
            // This path has ended. Undo its saves, back to the latest branch not yet taken.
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

    /// Marks node `id` as visited at this offset, and says whether it was unmarked.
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

    /// Adds a thread at node `next`, with the current slots, to `successors`.
    #[inline(always)]
    const fn survive(&mut self, next: usize) {
        self.successors.push(next);
        let mut slot = 0;
        while slot < self.slots.buffer.len() {
            self.successors.push(self.slots.get(slot));
            slot += 1;
        }
    }

    /// Sets a slot until `follow` backtracks. `slot` counts from `first_slot`. A slot outside the window is ignored: the number
    /// of one below the window has wrapped round, and so is too large as well.
    #[inline(always)]
    const fn save(&mut self, slot: usize, at: usize) {
        if slot < self.slots.buffer.len() {
            self.pending.push(self.slots.get(slot));
            self.pending.push(slot | RESTORE);
            self.slots.set(slot, at);
        }
    }
}

/// For the lazy DFA. Its VM carries no slots, so `threads` is a plain list of nodes: a DFA state.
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

    /// Replaces the threads by the `count` nodes that `write` fills in. If they do not fit or `write` gives `false`, keeps the
    /// old threads and gives `false`.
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
