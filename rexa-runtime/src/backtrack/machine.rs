//! The state of a backtracking search, with a method for each instruction. The interpreter calls them
//! from a table, and an expansion from code of its own, in which their operands are constants.
//!
//! Each method says whether the attempt goes on. After one that does not, [`Machine::resume`] says where.

use super::fuel::{Fuel, Tank};
use crate::{
    dfa::Automaton,
    engine::{Marks, Slots, Span},
    reader::utf8,
    table::cold_path,
};
use rexa_contract::{
    backtrack::FRAME_WORDS,
    thresholds::{FUEL_PER_FAILURE, STEPS_PER_FUEL},
};

/// An open choice: an instruction, a position and a bound. Or with `UNDO`, a slot and its former value.
pub type Frame = [usize; FRAME_WORDS];
const UNDO: usize = 1 << (usize::BITS - 1);
/// Beside an instruction, or alone: a look-around or an atomic group began here.
const MARK: usize = UNDO >> 1;

/// In place of an instruction: there is nothing more to try.
pub const DONE: usize = usize::MAX;

/// A set of bytes. `from..to` lies in the haystack.
pub trait Members: Copy {
    fn contains(self, byte: u8) -> bool;
    /// The first offset in `from..to` that holds no member, or `to`.
    fn skip(self, haystack: &[u8], from: usize, to: usize) -> usize;
    /// The last offset in `from..to` that holds a member.
    fn last(self, haystack: &[u8], from: usize, to: usize) -> Option<usize>;
}

/// The characters beyond ASCII that an instruction takes.
pub trait Wide: Copy {
    /// A run is left to it from its first byte on.
    const TAKES_RUNS: bool = false;
    /// Whether there are any.
    fn exists(self) -> bool;
    /// Moves over up to `most` members, ASCII too. Gives their end and their count.
    fn skip(self, haystack: &[u8], at: usize, most: usize) -> (usize, usize);
    /// Whether a member ends at `at`.
    fn ends_at(self, haystack: &[u8], at: usize) -> bool;
}

/// For an instruction that takes none.
impl Wide for () {
    #[inline(always)]
    fn exists(self) -> bool {
        false
    }

    #[inline(always)]
    fn skip(self, _: &[u8], at: usize, _: usize) -> (usize, usize) {
        (at, 0)
    }

    #[inline(always)]
    fn ends_at(self, _: &[u8], _: usize) -> bool {
        false
    }
}

/// One call's work: an attempt from each start in `start..=last_start`.
pub struct Job {
    /// Afterwards, the start of the match, or the offset before which none starts.
    pub(super) start: usize,
    pub(super) last_start: usize,
    /// A match must end with the haystack.
    pub(super) must_end: bool,
    pub(super) tank: Tank,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Attempted {
    Ends(usize),
    Failed,
    OutOfFuel,
    /// It needs a deeper stack, or code has met a character beyond ASCII that it leaves to the interpreter.
    Unfit,
}

impl Job {
    #[inline(always)]
    pub(super) fn new(start: usize, must_end: bool, fuel: Fuel) -> Self {
        Self { start, last_start: start, must_end, tank: Tank::new(fuel, start) }
    }

    #[inline(always)]
    pub(super) fn span(&self, end: usize) -> Span {
        Span { start: self.start, end }
    }
}

pub struct Machine<'a> {
    pub(super) haystack: &'a [u8],
    job: &'a mut Job,
    /// A slot holds one more than its position.
    slots: &'a mut [usize],
    first_slot: usize,
    /// Someone will read the slots.
    has_groups: bool,
    stack: &'a mut [Frame],
    depth: usize,
    pub(super) at: usize,
    /// The shortest end of a greedy run, or how many more units a lazy one may take.
    bound: usize,
    /// The last instruction came off the stack.
    is_resumed: bool,
    /// Where the next attempt starts, if this one fails.
    next_start: usize,

    /// Some group may take no part; no slot holds a value that a failure has left behind.
    clears: bool,
    is_clear: bool,
    /// A slot has been set that nothing on the stack will reset.
    is_stale: bool,
    outcome: Attempted,
}

impl<'a> Machine<'a> {
    #[inline(always)]
    pub fn new(haystack: &'a [u8], groups: &'a mut Slots, job: &'a mut Job, clears: bool) -> Self {
        Self::with_slots(haystack, groups.first, groups.marks, job, clears)
    }

    #[inline(always)]
    fn with_slots(
        haystack: &'a [u8],
        first_group: usize,
        marks: &'a mut [Marks],
        job: &'a mut Job,
        clears: bool,
    ) -> Self {
        Self {
            haystack,
            at: job.start,
            next_start: job.start + 1,
            job,
            first_slot: 2 * first_group,
            has_groups: true,
            slots: marks.as_flattened_mut(),
            stack: &mut [],
            depth: 0,
            bound: 0,
            is_resumed: false,

            clears,
            is_clear: false,
            is_stale: false,
            outcome: Attempted::Failed,
        }
    }

    /// For code, which has a place in `marks` for each of its groups, so that a save checks no bounds.
    #[inline(always)]
    pub fn for_code(
        haystack: &'a [u8],
        marks: &'a mut [Marks],
        has_groups: bool,
        job: &'a mut Job,
        clears: bool,
    ) -> Self {
        Self { has_groups, ..Self::with_slots(haystack, 1, marks, job, clears) }
    }

    #[inline(always)]
    pub fn lend(&mut self, stack: &'a mut [Frame]) {
        self.stack = stack;
    }

    #[inline(always)]
    pub fn outcome(&self) -> Attempted {
        self.outcome
    }

    /// Fails, and ends the job.
    #[inline(always)]
    pub(super) fn give_up(&mut self) -> bool {
        cold_path();

        self.outcome = Attempted::Unfit;
        false
    }

    /// The byte ahead, or 256.
    #[inline(always)]
    pub fn peek(&self) -> usize {
        self.haystack.get(self.at).map_or(256, |&byte| byte.into())
    }

    #[inline(always)]
    pub fn sees(&self, set: impl Members, or_end: bool) -> bool {
        self.haystack.get(self.at).map_or(or_end, |&byte| set.contains(byte))
    }

    #[inline(always)]
    pub(super) fn rest(&self) -> &'a [u8] {
        self.haystack.get(self.at..).unwrap_or_default()
    }

    #[inline(always)]
    fn is_wide_at(&self, at: usize, wide: impl Wide) -> bool {
        wide.exists() && self.haystack.get(at).is_some_and(|byte| !byte.is_ascii())
    }

    #[inline(always)]
    pub(super) fn advance_if(&mut self, fits: bool, len: usize) -> bool {
        if fits {
            self.at += len;
        }
        fits
    }

    #[inline(always)]
    pub fn byte(&mut self, byte: u8) -> bool {
        self.advance_if(self.haystack.get(self.at) == Some(&byte), 1)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn one(&mut self, set: impl Members, wide: impl Wide) -> bool {
        if self.sees(set, false) {
            return self.advance_if(true, 1);
        }
        self.is_wide_at(self.at, wide) && {
            let (end, count) = wide.skip(self.haystack, self.at, 1);
            self.advance_if(count == 1, end - self.at)
        }
    }

    /// Takes from `min` to `max` units, as many as there are. If it `leads`, no attempt need start
    /// within them.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn run<W: Wide>(
        &mut self,
        set: impl Members,
        wide: W,
        min: usize,
        max: Option<usize>,
        leads: bool,
    ) -> bool {
        let (from, len) = (self.at, self.haystack.len());
        let limit = max.map_or(len, |max| len.min(from.saturating_add(max)));
        let mut end = if W::TAKES_RUNS { from } else { set.skip(self.haystack, from, limit) };
        let mut count = end - from;
        if W::TAKES_RUNS || self.is_wide_at(end, wide) && max != Some(count) {
            let most = max.map_or(usize::MAX, |max| max - count);
            let (wide_end, more) = wide.skip(self.haystack, end, most);
            (end, count) = (wide_end, count + more);
        }

        if leads && max != Some(count) {
            self.next_start = self.next_start.max(end);
        }
        (self.at, self.bound, self.is_resumed) = (end, from.wrapping_add(min), false);
        count >= min
    }

    /// Comes after a run, as instruction `pc`. It stays at the run's end if that passes the guard
    /// `follow`, and after each failure moves to the last byte of `back` before.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn give_back(
        &mut self,
        pc: usize,
        follow: impl Members,
        or_end: bool,
        back: impl Members,
    ) -> bool {
        if self.is_resumed || !self.sees(follow, or_end) {
            let end = back.last(self.haystack, self.bound, self.at);
            self.job.tank.go_back(self.at, end.unwrap_or(self.bound));
            self.at = end.unwrap_or(self.bound);
            if end.is_none() {
                return false;
            }
        }
        self.at == self.bound || self.push(pc)
    }

    /// Starts a lazy run of up to `max` units.
    #[inline(always)]
    pub fn limit(&mut self, max: Option<usize>) {
        (self.bound, self.is_resumed) = (max.unwrap_or(usize::MAX), false);
    }

    /// As instruction `pc`, moves a lazy run on to the next place that passes the guard `follow`.
    /// `plain` is the members that do not pass it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[expect(clippy::too_many_arguments, reason = "they are an instruction's operands")]
    pub fn extend(
        &mut self,
        pc: usize,
        set: impl Members,
        wide: impl Wide,
        leads: bool,
        follow: impl Members,
        or_end: bool,
        plain: impl Members,
    ) -> bool {
        let mut must_take = self.is_resumed;
        loop {
            if must_take {
                if self.bound == 0 {
                    return false;
                }
                if !self.one(set, wide) {
                    if leads {
                        self.next_start = self.next_start.max(self.at);
                    }
                    return false;
                }
                self.bound -= 1;
            }
            let end = plain.skip(
                self.haystack,
                self.at,
                self.haystack.len().min(self.at.saturating_add(self.bound)),
            );
            self.tick();
            (self.bound, self.at, must_take) = (self.bound - (end - self.at), end, true);
            if self.sees(follow, or_end) {
                return self.push(pc);
            }
        }
    }

    /// As [`Self::extend`], but backwards. `stops` is the bytes that pass `follow` or are no members.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn extend_back(
        &mut self,
        pc: usize,
        set: impl Members,
        wide: impl Wide,
        follow: impl Members,
        or_start: bool,
        stops: impl Members,
    ) -> bool {
        let mut must_take = self.is_resumed;
        loop {
            if must_take {
                if self.bound == 0 || !self.peeks(set, wide, true, false) {
                    return false;
                }
                self.back(1, self.is_wide_at(self.at - 1, wide));
                self.bound -= 1;
            }
            let floor = self.at.saturating_sub(self.bound);
            let start = stops.last(self.haystack, floor, self.at).map_or(floor, |stop| stop + 1);
            self.tick();
            (self.bound, must_take) = (self.bound - (self.at - start), true);
            self.go_back(start);
            if self
                .haystack
                .get(start.wrapping_sub(1))
                .map_or(or_start, |&byte| follow.contains(byte))
            {
                return self.push(pc);
            }
        }
    }

    /// Leaves open the choice to go on at instruction `pc` from here.
    #[inline(always)]
    pub fn push(&mut self, pc: usize) -> bool {
        self.push_frame([pc, self.at, self.bound])
    }

    #[inline(always)]
    fn push_frame(&mut self, frame: Frame) -> bool {
        let Some(top) = self.stack.get_mut(self.depth) else { return self.give_up() };
        *top = frame;
        self.depth += 1;
        true
    }

    /// Look-around at one unit.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn peeks(
        &mut self,
        set: impl Members,
        wide: impl Wide,
        behind: bool,
        negated: bool,
    ) -> bool {
        let at = self.at.wrapping_sub(behind.into());
        let is_member = match self.haystack.get(at) {
            Some(&byte) if byte.is_ascii() || !wide.exists() => set.contains(byte),
            Some(_) if behind => wide.ends_at(self.haystack, self.at),
            Some(_) => wide.skip(self.haystack, at, 1).1 == 1,
            None => false,
        };
        is_member != negated
    }

    /// A look-around whose body is `dfa`, which is reversed if it looks `behind`.
    #[inline(always)]
    pub fn asks(&mut self, dfa: &dyn Automaton, behind: bool, negated: bool) -> bool {
        let walk = match behind {
            true => dfa.walk_back(self.haystack, 0, self.at, true),
            false => dfa.walk(self.haystack, self.at, true, None),
        };
        self.job.tank.furthest = self.job.tank.furthest.max(walk.at);
        self.job.tank.spend(1 + walk.at.abs_diff(self.at) / STEPS_PER_FUEL);
        self.has_fuel() && walk.end.is_some() != negated
    }

    /// Opens a look-around or an atomic group. If that fails, instruction `pc` is next, unless it is 0.
    #[inline(always)]
    pub fn mark(&mut self, pc: usize) -> bool {
        self.push(pc | MARK)
    }

    /// Closes the choices since the last mark, and keeps what resets the slots that were set meanwhile.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn cut(&mut self, checks: bool, rewinds: bool) -> bool {
        let open = self.stack.get_mut(..self.depth).unwrap_or_default();
        let Some(mark) = open.iter().rposition(|&[head, ..]| head & (UNDO | MARK) == MARK) else {
            return self.give_up();
        };
        let (since, mut kept) = (&mut open[mark..], 0);
        let start = since[0][1];
        self.job.tank.spend(since.len());
        if checks && start != self.at {
            return false;
        }
        for index in 1..since.len() {
            if since[index][0] & UNDO != 0 {
                since[kept] = since[index];
                kept += 1;
            }
        }
        self.depth = mark + kept;
        if rewinds {
            self.go_back(start);
        }
        self.has_fuel()
    }

    #[inline(always)]
    fn go_back(&mut self, to: usize) {
        self.job.tank.go_back(self.at, to);
        self.at = to;
    }

    #[inline(always)]
    fn has_fuel(&mut self) -> bool {
        let is_empty = self.job.tank.is_empty();
        if is_empty {
            self.outcome = Attempted::OutOfFuel;
        }
        !is_empty
    }

    /// Moves back over `count` bytes, or characters.
    #[inline(always)]
    pub fn back(&mut self, count: usize, chars: bool) -> bool {
        let before = |at: usize, _| Some(utf8::back_to_lead(self.haystack, at.checked_sub(1)?));
        let start =
            if chars { (0..count).try_fold(self.at, before) } else { self.at.checked_sub(count) };
        self.go_back(start.unwrap_or(0));
        start.is_some()
    }

    /// Pays for a pass through a loop.
    #[inline(always)]
    pub fn tick(&mut self) {
        self.job.tank.spend(1);
    }

    /// Comes before an attempt's first save, and before a match.
    #[inline(always)]
    pub fn clear_once(&mut self) {
        if self.clears && !self.is_clear {
            self.slots.fill(0);
            self.is_clear = true;
        }
    }

    /// Notes the position `back` bytes ago.
    #[inline(always)]
    pub fn save(&mut self, slot: usize, back: usize) {
        if let Some(slot) = self.slots.get_mut(slot.wrapping_sub(self.first_slot)) {
            *slot = self.at + 1 - back;
        }
    }

    /// Comes before a save that a failure must reset.
    #[inline(always)]
    pub fn remember(&mut self, slot: usize) -> bool {
        let index = slot.wrapping_sub(self.first_slot);
        match self.slots.get(index) {
            Some(&former) if self.depth > 0 && self.has_groups => {
                self.push_frame([index | UNDO, former, 0])
            }
            _ => {
                self.is_stale = true;
                true
            }
        }
    }

    #[inline(always)]
    pub fn is_at_start(&self) -> bool {
        self.at == 0
    }

    #[inline(always)]
    pub fn is_at_end(&self) -> bool {
        self.at == self.haystack.len()
    }

    /// Whether a match may end here. If so, the job is done.
    #[inline(always)]
    pub fn accept(&mut self) -> bool {
        let accepts = !self.job.must_end || self.is_at_end();
        if accepts {
            self.outcome = Attempted::Ends(self.at);
        }
        accepts
    }

    /// Moves to the first start that holds none of `never_first`, and gives instruction 0, or [`DONE`].
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn begin(&mut self, never_first: impl Members) -> usize {
        let (mut start, last) = (self.at, self.job.last_start);
        if start <= last && self.sees(never_first, false) {
            start = never_first.skip(self.haystack, start + 1, self.haystack.len().min(last + 1));
        }
        (self.job.start, self.at, self.next_start) = (start, start, start + 1);
        if start <= last { 0 } else { DONE }
    }

    /// After a failure: the instruction of the last open choice, or 0 if there is none, or [`DONE`] if
    /// the job must end.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn pop(&mut self) -> usize {
        if self.outcome != Attempted::Failed {
            return DONE;
        }
        self.job.tank.spend(FUEL_PER_FAILURE);
        self.job.tank.furthest = self.job.tank.furthest.max(self.at);
        if !self.has_fuel() {
            return DONE;
        }
        while let Some(&[head, first, second]) = self.stack.get(self.depth.wrapping_sub(1)) {
            self.depth -= 1;
            if head & UNDO != 0 {
                if let Some(slot) = self.slots.get_mut(head & !UNDO) {
                    *slot = first;
                }
            } else if head != MARK {
                self.go_back(first);
                (self.bound, self.is_resumed) = (second, true);
                return head & !MARK;
            }
        }
        0
    }

    /// As [`Self::pop`], but with no choice left it goes on to the next start.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn resume(&mut self, never_first: impl Members) -> usize {
        match self.pop() {
            0 => {
                self.is_clear &= !self.is_stale;
                self.is_stale = false;
                self.go_back(self.next_start);
                self.begin(never_first)
            }
            pc => pc,
        }
    }
}
