//! Says whether a look-around holds at a position, for Pike's VM. The positions that it is asked about seldom go back.
//!
//! To simulate `(?<=#.*)` or `(?=.*;)` anew at each position would be quadratic. So each body has a *record* of what is
//! known at one position, which is moved up to the next question a unit at a time.
//!
//! - A look-behind's record is its threads. It holds where one of them has come to its end.
//! - A look-ahead is settled by a *run* forward from the position. If that fails, its start is *doomed*, and so is each
//!   node that a doomed one leads to. If it succeeds, its start is *sure*: one of the nodes that it leads to will reach
//!   the end. A later run takes a copy of the record along, and stops once its threads are all doomed, or include a
//!   sure set. So the second run of `.*;` on a line takes one step.
//!
//! In a deterministic body each node is sure on its own. No two runs then take the same node at the same position,
//! which makes them linear together. Any other body keeps only its last few sure sets.
//!
//! A record holds those of the bodies that it calls, so the recursion is as deep as the pattern, whatever the input.

use super::{
    Body, BodyKind, Call, Calls, Program,
    calls::split,
    node_set as set,
    pike::{Position, WORD_BITS},
    program::holds,
};
use crate::{overrun::StateSet, table::entry};
use rexa_contract::program::Node;

/// A run this long takes the place of the oldest sure set. A shorter one is cheap to repeat.
const LONG_RUN: usize = 16;

pub(crate) struct Settler<'s> {
    text: Text<'s>,
    calls: &'static Calls,
    /// The first word of each is one more than its position, or zero until it has one.
    records: &'s mut [usize],
    spare: &'s mut [usize],
    /// The bytes that it has read off the VM's own path: back, and ahead.
    detours: usize,
}

#[derive(Clone, Copy)]
struct Text<'s> {
    program: &'s Program,
    haystack: &'s [u8],
}

impl<'s> Settler<'s> {
    /// Takes its space off the front of `scratch`, and gives the rest back. `None` for a program with no calls.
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

    /// As [`Self::new`]. Without `CALLS`, none of this file is linked.
    #[inline(always)]
    pub(crate) fn if_wanted<const CALLS: bool>(
        program: &'s Program,
        haystack: &'s [u8],
        scratch: &'s mut [usize],
    ) -> (Option<Self>, &'s mut [usize]) {
        if CALLS { Self::new(program, haystack, scratch) } else { (None, scratch) }
    }

    /// How far the search counts as having read, if the VM came to `reach`. An iterator takes the detours for an overrun.
    #[inline(always)]
    pub(crate) fn reach(settler: &Option<Self>, reach: usize) -> usize {
        reach.saturating_add(settler.as_ref().map_or(0, |settler| settler.detours))
    }

    #[inline(never)]
    pub(super) const fn holds(&mut self, index: usize, position: &Position) -> bool {
        let Some((call, body)) = self.calls.get(index) else { return false };
        self.move_up(body, position.at, false);
        let record = body.record(self.records);
        self.text.settle(body, call, record, position, self.spare, &mut self.detours)
    }

    /// Brings `body`'s record to `to`. With `asks`, its calls are settled all along the way.
    const fn move_up(&mut self, body: &Body, to: usize, asks: bool) {
        let record = body.record(self.records);
        let [known, ..] = *record else { return };
        let floor = if known > 0 && known - 1 <= to { Some(known - 1) } else { None };
        let mut at = match floor {
            Some(floor) if body.has_fates => floor,
            Some(floor) => self.text.start_behind(body, floor, to),
            None => self.text.start_behind(body, 0, to),
        };
        if at + 1 != known {
            set::clear(record);
            self.detours = self.detours.saturating_add(to - at);
        }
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
        // On bytes, a search that has no look-behind may start inside a character.
        if at > to {
            set::clear(record);
        }
        record[0] = to + 1;
    }

    /// Moves the records that an iterator keeps up to `to`, and gives them with each bit's number raised by `base`.
    /// `None` if they do not fit in `room`.
    ///
    /// It settles their calls at every position. A search may ask about one past its match, and forget the answer.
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

    /// Takes up what [`Self::save`] gave for `at`.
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

/// Each method takes records that are at `position`, and adds what its runs read to `detours`.
impl Text<'_> {
    const fn position(self, at: usize) -> Position {
        let (reader, haystack) = (&self.program.reader, self.haystack);
        let ahead = reader.after(haystack, at);
        let context_pair = self.program.contexts.pair(reader.before(haystack, at), ahead) as usize;
        Position { at, context_pair, ahead }
    }

    /// The last position from `floor` on at which an empty record will do for `body`, to be right at `at`.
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
        let (copy, spare) = split(spare, record.len());
        set::copy(copy, record);
        let (succeeds, steps) = self.run(body, threads, copy, *position, spare, detours);
        learn(body, body.parts(record).0, call.start, succeeds, steps);
        succeeds != call.negated
    }

    /// Goes on with `threads`, which have taken the unit at `position`. Says whether they reach the end, and after how
    /// many steps that was known.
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

    /// Moves `record` over one unit.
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
            // A sure set promised only that one of its nodes would get there.
            if has_ended && matches!(body.kind, BodyKind::Unbounded) {
                set::clear(nodes);
            }
            sets = rest;
        }
        let mut index = 0;
        while index < body.calls.bodies.len() {
            let called = &body.calls.bodies[index];
            let record = called.record(inner);
            // Otherwise only a run's copy of the record would ever learn, and each run would start ignorant.
            self.ask_all(body.calls, called, record, position, spare, detours);
            self.advance(called, record, position, spare, detours);
            index += 1;
        }
    }

    /// Settles each of `calls` that is to `body`, if that has something to learn.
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

    /// Follows the ε-edges from `nodes` and takes one unit. Says whether the end lies before that unit.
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

/// No pending node lies below word `lowest`.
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

// A look-ahead's `sets` are the doomed one and then the sure ones, the newest first.

/// Whether `node` reaches the end, if that is known.
#[inline]
const fn fate_of_node(body: &Body, sets: &mut [usize], node: usize) -> Option<bool> {
    let Some((doomed, sure)) = sets.split_at_checked(body.set_words) else { return None };
    match body.kind {
        _ if set::contains(doomed, node) => Some(false),
        BodyKind::Deterministic if set::contains(sure, node) => Some(true),
        _ => None,
    }
}

/// Drops those of `threads` that are doomed, and says whether one of the others is known to reach the end.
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
        set::remove_all(sure, doomed);
        if !set::is_empty(sure) && set::includes(threads, sure) {
            return true;
        }
        others = rest;
    }
    false
}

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
        let mut index = sure.len();
        while index > 0 {
            index -= 1;
            sure[index] = if index < body.set_words { 0 } else { sure[index - body.set_words] };
        }
    }
    set::insert(sure, start);
}
