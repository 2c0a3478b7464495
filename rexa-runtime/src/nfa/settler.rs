//! *Settles* look-arounds for Pike's VM: says whether one holds at a position.
//!
//! Each look-around has an NFA of its own, its *body*. A *call* asks about a body from one start node. (The choices of an
//! atomic group are calls that share a body, each with its own start.) To simulate the body of `(?<=#.*)` or `(?=.*;)` anew
//! at each position would be quadratic. So each body has a *record*: sets of nodes that say what is known at one position.
//! The record is stepped forward, a unit at a time, to the position of the next call.
//!
//! - A look-behind's record is the threads of an unanchored simulation. The look-behind holds where a thread accepts.
//! - A look-ahead is settled by a *run*: a simulation forward from the position. If the run fails, its start node is *doomed*
//!   there, which means that no path from the node accepts (a failed state, in Reps's memoised maximal munch). If the run
//!   succeeds, its start node forms a *sure set*: a path from at least one member accepts. These two facts are *fates*.
//!   A later run steps a copy of the record beside its own threads, and stops once they are all doomed or include a sure set.
//! - A look-ahead of bounded length keeps no sets, since each run is short.
//!
//! ```text
//! (?=.*;) on "abc;"
//! call at 0: the run reads to the `;` and succeeds, so the record at 0 has the sure set {start}
//! call at 1: the record steps to {in .*}; one unit later the run's threads include the sure set, and the run stops
//! ```
//!
//! **Right.** Every successor of a doomed node is doomed. The successors of a sure set form a sure set, until a member accepts.
//! So stepping a record keeps its facts true. A record that is lost is rebuilt from the text, which costs only time.
//!
//! **Linear,** while the calls' positions do not go back. A record then passes each unit once. A failing run goes on only while
//! it has a node that is not yet doomed at that position. That node descends from the run's start, so it is doomed for later
//! runs. So no more failing runs pass a position than the body has nodes. In a `BodyKind::Deterministic` body a node has one
//! successor for each unit, so all sure sets are single nodes, kept in one set, and the same bound covers successful
//! runs. Any other look-ahead with fates is `BodyKind::Unbounded`. It keeps only four sure sets, and can be quadratic if it
//! holds in more ways at once (`docs/limits.md`).
//!
//! A record contains the records of the bodies that its body calls. Recursion is thus as deep as the look-arounds nest,
//! whatever the input.

use super::{
    Body, BodyKind, Call, Calls, Program,
    calls::split,
    node_set as set,
    pike::{Position, WORD_BITS},
    program::holds,
};
use crate::{overrun::StateSet, table::entry};
use rexa_contract::program::Node;

/// In a `BodyKind::Unbounded` body, a successful run of this many steps is worth a sure set, at the cost of the oldest one.
/// A shorter run is cheap to repeat, and is kept only if there is no sure set at all.
const LONG_RUN: usize = 16;

/// The records of one program's look-arounds, on one haystack.
pub(crate) struct Settler<'s> {
    text: Text<'s>,
    /// The calls that the main program makes, and their bodies.
    calls: &'static Calls,
    /// A record for each of those bodies: a position word, the body's sets, and the records nested in it. The position word is
    /// the offset plus one, or zero before the first call. Nested records move with the outermost, and leave their word unused.
    records: &'s mut [usize],
    /// Space for temporary sets and copies of records, used as a stack.
    spare: &'s mut [usize],
    /// The bytes read besides the VM's own pass: behind, to rebuild a record, and ahead, in runs.
    detours: usize,
}

/// The haystack, and the program whose reader cuts it into units. Separate from `Settler`, so that its methods can be
/// lent the records.
#[derive(Clone, Copy)]
struct Text<'s> {
    program: &'s Program,
    haystack: &'s [u8],
}

impl<'s> Settler<'s> {
    /// Takes the settler's space off the front of `scratch`, and gives the rest back. `None` for a program with no calls.
    #[inline]
    pub(crate) const fn new(
        program: &'s Program,
        haystack: &'s [u8],
        scratch: &'s mut [usize],
    ) -> (Option<Self>, &'s mut [usize]) {
        let Some(calls) = program.calls else { return (None, scratch) };
        let (records, scratch) = split(scratch, calls.record_words);
        let (spare, scratch) = split(scratch, calls.spare_words);
        set::clear(records);
        let text = Text { program, haystack };
        (Some(Self { text, calls, records, spare, detours: 0 }), scratch)
    }

    /// As `new`. Without `CALLS`, none of this file is linked.
    #[inline(always)]
    pub(crate) fn if_wanted<const CALLS: bool>(
        program: &'s Program,
        haystack: &'s [u8],
        scratch: &'s mut [usize],
    ) -> (Option<Self>, &'s mut [usize]) {
        if CALLS { Self::new(program, haystack, scratch) } else { (None, scratch) }
    }

    /// `reach` plus the detours. An iterator thus counts detours as an overrun: as text that later searches may read again.
    #[inline(always)]
    pub(crate) fn reach(settler: &Option<Self>, reach: usize) -> usize {
        reach.saturating_add(settler.as_ref().map_or(0, |settler| settler.detours))
    }

    /// Whether the main program's call number `index` holds at `position`, with its negation applied.
    #[inline(never)]
    pub(super) const fn holds(&mut self, index: usize, position: &Position) -> bool {
        let Some((call, body)) = self.calls.get(index) else { return false };
        self.move_up(body, position.at, false);
        let record = body.record(self.records);
        self.text.settle(body, call, record, position, self.spare, &mut self.detours)
    }

    /// Brings `body`'s record to offset `to`. With `asks`, settles the body's calls at each position on the way, so that the
    /// record learns their fates.
    const fn move_up(&mut self, body: &Body, to: usize, asks: bool) {
        let record = body.record(self.records);
        let [known, ..] = *record else { return };
        // The record's offset, unless it has none or is past `to`.
        let floor = if known > 0 && known - 1 <= to { Some(known - 1) } else { None };
        // Fates would be lost in a jump, so a record that has them steps all the way. Any other skips text that cannot matter.
        let mut at = match floor {
            Some(floor) if body.has_fates => floor,
            Some(floor) => self.text.start_behind(body, floor, to),
            None => self.text.start_behind(body, 0, to),
        };
        if at + 1 != known {
            set::clear(record);
            self.detours = self.detours.saturating_add(to - at);
        }
        // Invariant: the record's sets are true at `at`, and lack no look-behind thread that matters at `to`.
        while at < to {
            let position = self.text.position(at);
            let Some(unit) = position.ahead else { break };
            if asks {
                self.text.ask_all(
                    self.calls,
                    body,
                    record,
                    &position,
                    self.spare,
                    &mut self.detours,
                );
            }
            self.text.advance(body, record, &position, self.spare, &mut self.detours);
            at += unit.width;
        }
        // The last unit straddled `to`, so the sets are for the wrong offset. On bytes, a search that has no look-behind may
        // start inside a character.
        if at > to {
            set::clear(record);
        }
        record[0] = to + 1;
    }

    /// Packs records for an iterator to keep between searches. Moves each record that is costly to rebuild up to `to`, and adds
    /// `base + n` to `room` for each of their set bits `n` in `records`, bar the position words. `None` if `room` overflows.
    ///
    /// Calls are settled at every position on the way, because what a search learns in its own settler is thrown away.
    pub(crate) fn save(&mut self, to: usize, base: usize, mut room: StateSet) -> Option<StateSet> {
        for body in self.calls.bodies.iter().filter(|body| body.is_unbounded()) {
            self.move_up(body, to, true);
            let words = (body.offset..).zip(body.record(self.records)).skip(1);
            for (index, &mut word) in words {
                let mut word = [word];
                while let Some(bit) = set::pop(&mut word, &mut 0) {
                    room.insert(base + index * WORD_BITS + bit);
                    room.contains(base + index * WORD_BITS + bit).then_some(())?;
                }
            }
        }
        Some(room)
    }

    /// Unpacks into a new settler what `save` gave for offset `at`. Members of `saved` below `base` are ignored.
    pub(crate) fn restore(&mut self, at: usize, base: usize, saved: &StateSet) {
        saved.for_each(|state| {
            if let Some(bit) = state.checked_sub(base) {
                set::insert(self.records, bit);
            }
        });
        for body in self.calls.bodies.iter().filter(|body| body.is_unbounded()) {
            set::copy(body.record(self.records), &[at + 1]);
        }
    }
}

impl Calls {
    /// Call number `index`, and its body.
    #[inline]
    const fn get(&self, index: usize) -> Option<(&Call, &Body)> {
        debug_assert!(index < self.all.len() && self.all[index].body < self.bodies.len());
        if index < self.all.len() && self.all[index].body < self.bodies.len() {
            Some((&self.all[index], &self.bodies[self.all[index].body]))
        } else {
            None
        }
    }
}

/// In these methods, a `record` or `inner` that is passed in is at `position`. `inner` is the records nested in `body`'s record,
/// `spare` is free space, and `detours` grows by the bytes that runs read.
impl Text<'_> {
    const fn position(self, at: usize) -> Position {
        let (reader, haystack) = (&self.program.reader, self.haystack);
        let ahead = reader.after(haystack, at);
        let context_pair = self.program.contexts.pair(reader.before(haystack, at), ahead) as usize;
        Position { at, context_pair, ahead }
    }

    /// The offset from which an empty record must be stepped, to be right at `at`. Scans back over the units that a look-behind
    /// in `body` can take, for no more than the longest such look-behind, and stops at `floor`.
    const fn start_behind(self, body: &Body, floor: usize, mut at: usize) -> usize {
        let mut count = 0;
        while at > floor
            && !matches!(body.longest_behind, Some(longest) if count == longest)
            && let Some(unit) = self.program.reader.before(self.haystack, at)
            && holds(body.taken_behind, 0, unit.class)
        {
            (at, count) = (at - unit.width, count + 1);
        }
        at
    }

    /// Whether `call` holds at `position`, with its negation applied. The record stays at `position`, and learns the result of
    /// any run.
    const fn settle(
        self,
        body: &Body,
        call: &Call,
        record: &mut [usize],
        position: &Position,
        spare: &mut [usize],
        detours: &mut usize,
    ) -> bool {
        let (threads, spare) = split(spare, body.set_words);
        let (sets, inner) = body.parts(record);
        set::clear(threads);
        if matches!(body.kind, BodyKind::Behind) {
            set::copy(threads, sets);
        } else if let Some(fate) = fate_of_node(body, sets, call.start) {
            return fate != call.negated;
        }
        set::insert(threads, call.start);
        let ends_here = self.step(body, threads, inner, position, spare, detours);
        if ends_here || matches!(body.kind, BodyKind::Behind) || set::is_empty(threads) {
            return ends_here != call.negated;
        }
        // The run moves a copy, since the next call may be at this position again.
        let (copy, spare) = split(spare, record.len());
        set::copy(copy, record);
        let (succeeds, steps) = self.run(body, threads, copy, *position, spare, detours);
        learn(body, body.parts(record).0, call.start, succeeds, steps);
        succeeds != call.negated
    }

    /// Continues a run whose `threads` have taken the unit at `position`. Says whether the body accepts, and after how many
    /// steps that was known. `record` moves along with the run.
    const fn run(
        self,
        body: &Body,
        threads: &mut [usize],
        record: &mut [usize],
        mut position: Position,
        spare: &mut [usize],
        detours: &mut usize,
    ) -> (bool, usize) {
        let mut steps = 0;
        // Invariant: `record` is at `position`, `threads` are one unit further, and no thread has accepted yet.
        while let Some(unit) = position.ahead {
            self.advance(body, record, &position, spare, detours);
            (position, steps) = (self.position(position.at + unit.width), steps + 1);
            *detours = detours.saturating_add(unit.width);
            let (sets, inner) = body.parts(record);
            if is_sure(body, sets, threads)
                || self.step(body, threads, inner, &position, spare, detours)
            {
                return (true, steps);
            }
            if set::is_empty(threads) {
                break;
            }
        }
        (false, steps)
    }

    /// Moves `record`, and the records nested in it, over the unit at `position`.
    const fn advance(
        self,
        body: &Body,
        record: &mut [usize],
        position: &Position,
        spare: &mut [usize],
        detours: &mut usize,
    ) {
        let (mut sets, inner) = body.parts(record);
        if matches!(body.kind, BodyKind::Behind) {
            set::insert(sets, body.start);
        }
        while let Some((nodes, rest)) = sets.split_at_mut_checked(body.set_words) {
            let has_ended =
                !set::is_empty(nodes) && self.step(body, nodes, inner, position, spare, detours);
            // A sure set promises only one accepting path. Once that path has ended, nothing is known of the other members.
            if has_ended && matches!(body.kind, BodyKind::Unbounded) {
                set::clear(nodes);
            }
            sets = rest;
        }
        let mut index = 0;
        while index < body.calls.bodies.len() {
            let called = &body.calls.bodies[index];
            let record = called.record(inner);
            // Teach the nested record here. Otherwise only a run's copy would learn, and every run would repeat the work.
            self.ask_all(body.calls, called, record, position, spare, detours);
            self.advance(called, record, position, spare, detours);
            index += 1;
        }
    }

    /// Settles every call to `body` among `calls`, only so that `record` learns. Does nothing if `body` keeps no fates.
    const fn ask_all(
        self,
        calls: &Calls,
        body: &Body,
        record: &mut [usize],
        position: &Position,
        spare: &mut [usize],
        detours: &mut usize,
    ) {
        let mut index = 0;
        while body.kind.has_fates() && index < calls.all.len() {
            if let Some((call, called)) = calls.get(index)
                && called.offset == body.offset
            {
                self.settle(body, call, record, position, spare, detours);
            }
            index += 1;
        }
    }

    /// Replaces `nodes` by their successors: takes the ε-closure, and then the unit at `position`. Says whether the closure
    /// accepts. Only acceptance matters, so there are no priorities or slots.
    const fn step(
        self,
        body: &Body,
        nodes: &mut [usize],
        inner: &mut [usize],
        position: &Position,
        spare: &mut [usize],
        detours: &mut usize,
    ) -> bool {
        let (seen, spare) = split(spare, body.set_words);
        let (pending, spare) = split(spare, body.set_words);
        set::copy(seen, nodes);
        set::copy(pending, nodes);
        set::clear(nodes);
        let (mut word, mut has_ended) = (0, false);
        // Invariant: `seen` is the closure so far, and `pending` is the part of it whose edges are still to be followed.
        // No pending node lies below word `word`.
        while let Some(id) = set::pop(pending, &mut word) {
            let (first, second) = match Node::decode(Node::split_wide(entry(body.nodes, id))) {
                Node::Split { first, second } => (first, second),
                Node::Look { bitmap, next }
                    if holds(body.bitmaps, bitmap, position.context_pair) =>
                {
                    (next, next)
                }
                Node::Call { index, next } => match body.calls.get(index) {
                    Some((call, called))
                        if self.settle(
                            called,
                            call,
                            called.record(inner),
                            position,
                            spare,
                            detours,
                        ) =>
                    {
                        (next, next)
                    }
                    _ => continue,
                },
                Node::Save { next, .. } => (next, next),
                Node::Consume { bitmap, next } => {
                    if matches!(position.ahead, Some(unit) if holds(body.bitmaps, bitmap, unit.class))
                    {
                        set::insert(nodes, next);
                    }
                    continue;
                }
                other => {
                    has_ended |= matches!(other, Node::Match);
                    continue;
                }
            };
            visit(first, seen, pending, &mut word);
            visit(second, seen, pending, &mut word);
        }
        has_ended
    }
}

/// Queues `node` unless it has been seen, and keeps `lowest` at or below the first nonzero word of `pending`.
#[inline(always)]
const fn visit(node: usize, seen: &mut [usize], pending: &mut [usize], lowest: &mut usize) {
    if !set::contains(seen, node) {
        set::insert(seen, node);
        set::insert(pending, node);
        if node / WORD_BITS < *lowest {
            *lowest = node / WORD_BITS;
        }
    }
}

// A look-ahead's `sets` are the doomed set and then the sure sets, the newest first. A bounded look-ahead has none.

/// Whether a path from `node` accepts, if `sets` tell without a run.
#[inline]
const fn fate_of_node(body: &Body, sets: &mut [usize], node: usize) -> Option<bool> {
    let Some((doomed, sure)) = sets.split_at_checked(body.set_words) else { return None };
    match body.kind {
        _ if set::contains(doomed, node) => Some(false),
        BodyKind::Deterministic if set::contains(sure, node) => Some(true),
        _ => None,
    }
}

/// Drops the doomed nodes from `threads`, and says whether a path from one of the others is known to accept.
#[inline]
const fn is_sure(body: &Body, sets: &mut [usize], threads: &mut [usize]) -> bool {
    let Some((doomed, mut others)) = sets.split_at_mut_checked(body.set_words) else {
        return false;
    };
    set::remove_all(threads, doomed);
    if matches!(body.kind, BodyKind::Deterministic) {
        return set::overlap(threads, others);
    }
    while let Some((sure, rest)) = others.split_at_mut_checked(body.set_words) {
        // The accepting path starts at no doomed member. `threads` has lost those too, and could not include them.
        set::remove_all(sure, doomed);
        if !set::is_empty(sure) && set::includes(threads, sure) {
            return true;
        }
        others = rest;
    }
    false
}

/// Notes in `sets` the result of a run from node `start` that took `steps` steps.
#[inline]
const fn learn(body: &Body, sets: &mut [usize], start: usize, succeeds: bool, steps: usize) {
    let Some((doomed, sure)) = sets.split_at_mut_checked(body.set_words) else { return };
    if !succeeds {
        return set::insert(doomed, start);
    }
    if matches!(body.kind, BodyKind::Unbounded) {
        if steps < LONG_RUN && !set::is_empty(sure) {
            return;
        }
        // Shift the sure sets by one place, which drops the oldest and leaves the first empty.
        let mut index = sure.len();
        while index > 0 {
            index -= 1;
            sure[index] = if index < body.set_words { 0 } else { sure[index - body.set_words] };
        }
    }
    set::insert(sure, start);
}
