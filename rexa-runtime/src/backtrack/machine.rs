//! The state of a backtracking search, with a method for each instruction. The interpreter calls the methods with
//! operands from a table, and generated code calls them with constants.
//!
//! An *attempt* tries for a match from one start. An instruction's method returns `false` if the current path fails.
//! `Machine::resume` then goes back to the newest *open choice* (a choice point on the stack), or on to the next start.
//! A *unit* is a byte or a character, and a *run* is a repetition of one set of units. A *guard* is the set of bytes
//! that a path can start with, and a flag for the haystack's end: a FIRST set. For `.*;[0-9]` on `a;1;b`:
//!
//! ```text
//! run          takes all five bytes
//! give_back    moves back to the `;` at 3, and leaves a choice open
//!              `;[0-9]` fails on `;b`, so `resume` returns to that choice
//! give_back    moves back to the `;` at 1
//!              `;[0-9]` matches, so `accept` ends the match at 3
//! ```
//!
//! Starts are tried from left to right and paths in order of preference, and only those that must fail are skipped.
//! So the first match found is the leftmost-first match.
//!
//! The machine keeps no set of visited states. A budget, *fuel*, keeps it linear: failures, passes through loops and
//! moves back over the text all cost fuel, and beyond a fixed allowance fuel is earned only in proportion to the
//! furthest position reached. When fuel runs out the job ends, and the caller turns to a linear engine.
//! The balance is tested only in `pop`, `cut` and `asks`. That is enough, since no loop has an empty pass: a path that
//! meets none of them soon runs out of text.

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

/// An entry of the stack. The flags in its first word tell the three kinds apart:
///
/// - `[pc, at, bound]` is an open choice: the instruction to resume at, and the state to restore.
/// - `[pc | MARK, at, bound]` is the start of a look-around or an atomic group. It is also a choice, unless `pc` is 0.
/// - `[index | UNDO, former, 0]` is an undo record: backtracking past it writes `former` back to that slot.
pub type Frame = [usize; FRAME_WORDS];
/// Flags a frame that restores a slot.
const UNDO: usize = 1 << (usize::BITS - 1);
/// Flags the frame at which a look-around or an atomic group began.
const MARK: usize = UNDO >> 1;

/// Returned in place of an instruction's number when the job is over.
pub const DONE: usize = usize::MAX;

/// A set of bytes. Callers keep `from..to` within the haystack.
pub trait Members: Copy {
    fn contains(self, byte: u8) -> bool;
    /// The first offset in `from..to` that holds no member, or `to`.
    fn skip(self, haystack: &[u8], from: usize, to: usize) -> usize;
    /// The last offset in `from..to` that holds a member.
    fn last(self, haystack: &[u8], from: usize, to: usize) -> Option<usize>;
}

/// The *wide* members of an instruction's set: its characters beyond ASCII.
pub trait Wide: Copy {
    /// Whether `Machine::run` leaves the whole run to `skip`, ASCII included. That makes generated code smaller.
    const TAKES_RUNS: bool = false;
    /// Whether the set has any wide member.
    fn exists(self) -> bool;
    /// Moves from `at` over up to `most` members, ASCII ones included. Returns the end offset and the number of characters.
    fn skip(self, haystack: &[u8], at: usize, most: usize) -> (usize, usize);
    /// Whether the wide character that ends at `at` is a member.
    fn ends_at(self, haystack: &[u8], at: usize) -> bool;
}

/// For an instruction that takes only single bytes.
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

/// The attempts from each start in `start..=last_start`. A job outlives its machine, so a second machine can take the
/// job over with the fuel that is left.
pub struct Job {
    /// The start being tried. No match starts between the job's first start and this offset.
    pub(super) start: usize,
    /// The last start to try.
    pub(super) last_start: usize,
    /// A match must end at the haystack's end.
    pub(super) must_end: bool,
    /// The fuel earned and spent, over all attempts.
    pub(super) tank: Tank,
}

/// How a job ended.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Attempted {
    /// A match runs from the job's `start` to this offset.
    Ends(usize),
    /// No start of the job has a match.
    Failed,
    /// Fuel ran out during the attempt from the job's `start`.
    OutOfFuel,
    /// That attempt needs a deeper stack, or generated code met a wide character that only the interpreter handles.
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

/// The registers and the stack for one job.
pub struct Machine<'a> {
    pub(super) haystack: &'a [u8],
    job: &'a mut Job,
    /// The start and end of each group in turn. A slot holds its position plus one, or 0 if it is unset.
    slots: &'a mut [usize],
    /// The pattern's number for `slots[0]`. Group `g` has the slots `2 * g` and `2 * g + 1`.
    first_slot: usize,
    /// If false, the caller ignores the slots, so saves need no undo records.
    has_groups: bool,
    /// Room for frames. Empty until `lend` is called.
    stack: &'a mut [Frame],
    /// The number of frames in use.
    depth: usize,
    /// The current position in the haystack.
    pub(super) at: usize,
    /// For a greedy run, the offset of its earliest end. For a lazy run, how many more units it may take.
    bound: usize,
    /// The current run was resumed from the stack, so its present end has been tried and has failed.
    is_resumed: bool,
    /// Where the next attempt starts if this one fails: one byte on, or past a leading run (see `run`).
    next_start: usize,

    /// A match may skip some group, so the slots must be zeroed before an attempt.
    clears: bool,
    /// The slots have been zeroed, and need not be zeroed again for this attempt.
    is_clear: bool,
    /// This attempt has made a save that needs undoing with no undo record, so the next attempt must zero the slots.
    is_stale: bool,
    /// `Failed` while the job runs. Any other value ends the job.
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

    /// A machine for generated code. `marks` has room for every group from 1 on, so the bounds checks of saves fold away.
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

    /// Supplies the stack. Generated code does so late, so that an early failure does not pay for zeroing a stack.
    #[inline(always)]
    pub fn lend(&mut self, stack: &'a mut [Frame]) {
        self.stack = stack;
    }

    #[inline(always)]
    pub fn outcome(&self) -> Attempted {
        self.outcome
    }

    /// Ends the job as `Unfit`. Returns `false`, for the failing instruction to pass on.
    #[inline(always)]
    pub(super) fn give_up(&mut self) -> bool {
        cold_path();

        self.outcome = Attempted::Unfit;
        false
    }

    /// The next byte, or 256 at the haystack's end.
    #[inline(always)]
    pub fn peek(&self) -> usize {
        self.haystack.get(self.at).map_or(256, |&byte| byte.into())
    }

    /// Tests a guard: whether the next byte is in `set`. At the haystack's end the answer is `or_end`.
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

    /// Takes one unit: a byte of `set`, or a character of `wide`.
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

    /// Takes as many members as there are, up to `max`, and fails if they are fewer than `min`.
    ///
    /// A run `leads` if every path through the pattern begins with it, assertions and look-around aside. If such a run
    /// stops short of `max`, an attempt from inside the run could only try ends that this attempt tries. So the next
    /// attempt starts at the run's end: after `[a-z]+=` fails on `abc;`, the starts 1 and 2 are skipped.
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
        // `from + min` counts bytes, so the compiler keeps `min` at most 1 where `give_back` follows a wide set.
        (self.at, self.bound, self.is_resumed) = (end, from.wrapping_add(min), false);
        count >= min
    }

    /// Backtracks into the greedy run before it. `pc` is this instruction's own number, at which a failure resumes.
    ///
    /// The run's longest end is tried first, if it passes the guard `follow` and `or_end`. Each later try moves to the
    /// previous byte of `back`, which holds the bytes that both start a member and pass the guard.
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
        // At its earliest end the run has nothing left to give back, so no choice stays open.
        self.at == self.bound || self.push(pc)
    }

    /// Starts a lazy run of up to `max` units.
    #[inline(always)]
    pub fn limit(&mut self, max: Option<usize>) {
        (self.bound, self.is_resumed) = (max.unwrap_or(usize::MAX), false);
    }

    /// Moves a lazy run on to its next end that passes the guard `follow` and `or_end`, and leaves a choice open there.
    ///
    /// `pc` is this instruction's own number, and `leads` is as in `run`. `plain` holds the one-byte members that fail
    /// the guard, which one scan can skip.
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
        // Invariant: every end before `at` has been tried or fails the guard, and with `must_take` so has `at` itself.
        // The run may take `bound` more units.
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

    /// The mirror image of `extend`, for a look-behind: the run grows leftwards, and the guard tests the byte behind.
    /// `stops` holds the bytes that a scan must not skip: those that pass `follow`, and all but the one-byte members.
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
        // Invariant: as in `extend`, for the positions after `at`.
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

    /// Leaves a choice open: a failure will resume at instruction `pc`, from the current position.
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

    /// A look-around whose body is one set: tests the unit ahead or `behind`, and does not move.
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

    /// A look-around whose body is `dfa`, which reads backwards if it looks `behind`. The bytes read cost fuel.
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

    /// Opens a look-around or an atomic group. If the body fails, the search goes on at instruction `pc`, as a negative
    /// look-around needs. With a `pc` of 0, the failure passes on to the choice before.
    #[inline(always)]
    pub fn mark(&mut self, pc: usize) -> bool {
        self.push(pc | MARK)
    }

    /// Commits to the path through a body, like Prolog's cut: drops the newest mark and the choices above it.
    ///
    /// With `checks`, it fails unless the position is the mark's, as for a look-behind whose body was matched forwards.
    /// With `rewinds`, it moves back to the mark's position.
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
        // Undo records stay, since a later failure must still reset the body's groups.
        // Invariant: `since[..kept]` holds the undo records met before `index`, in order.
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

    /// Moves to `to`, and pays for the bytes that may now be read again. A move forwards is free.
    #[inline(always)]
    fn go_back(&mut self, to: usize) {
        self.job.tank.go_back(self.at, to);
        self.at = to;
    }

    /// Whether fuel is left. If none is, the job ends as `OutOfFuel`.
    #[inline(always)]
    fn has_fuel(&mut self) -> bool {
        let is_empty = self.job.tank.is_empty();
        if is_empty {
            self.outcome = Attempted::OutOfFuel;
        }
        !is_empty
    }

    /// Moves back over `count` bytes, or with `chars` characters. Fails if the haystack's start comes first.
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

    /// Zeroes the slots if the pattern needs it and `is_clear` is false. Call before an attempt's first save, and before
    /// reporting a match.
    #[inline(always)]
    pub fn clear_once(&mut self) {
        if self.clears && !self.is_clear {
            self.slots.fill(0);
            self.is_clear = true;
        }
    }

    /// Sets `slot` to the position `back` bytes before the current one. A slot that the caller has no room for is ignored.
    #[inline(always)]
    pub fn save(&mut self, slot: usize, back: usize) {
        if let Some(slot) = self.slots.get_mut(slot.wrapping_sub(self.first_slot)) {
            *slot = self.at + 1 - back;
        }
    }

    /// Pushes an undo record for `slot`, ahead of a save that a failure must reset. With no frame on the stack a failure
    /// ends the attempt, so it is enough to note that the slots are stale.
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

    /// Whether a match may end here. If so, the end becomes the job's outcome.
    #[inline(always)]
    pub fn accept(&mut self) -> bool {
        let accepts = !self.job.must_end || self.is_at_end();
        if accepts {
            self.outcome = Attempted::Ends(self.at);
        }
        accepts
    }

    /// Begins an attempt at the first start from here on whose byte is not in `never_first`. Returns instruction 0, or
    /// `DONE` if the job has no start left.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn begin(&mut self, never_first: impl Members) -> usize {
        let (mut start, last) = (self.at, self.job.last_start);
        if start <= last && self.sees(never_first, false) {
            start = never_first.skip(self.haystack, start + 1, self.haystack.len().min(last + 1));
        }
        (self.job.start, self.at, self.next_start) = (start, start, start + 1);
        if start <= last { 0 } else { DONE }
    }

    /// Backtracks after a failure. Returns the instruction of the newest open choice, 0 if the attempt has no choice left,
    /// or `DONE` if the job must end. No choice resumes at instruction 0.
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
        // Invariant: every undo record above `depth` has been applied. A bare `MARK` is no choice, and is dropped.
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

    /// As `pop`, but an attempt with no choice left is followed by the attempt from the next start.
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
