//! Walks a DFA whose edges carry tags. One-pass DFAs and tagged DFAs differ only in how they are built.
//!
//! An edge may set one *register* to the position, however many groups open or close there, and a rare
//! one copies registers. At the end each bound of a group is read off the registers that may hold it: the
//! greatest is the latest.

use super::{Extract, Slots};
use crate::{
    dfa::{Accelerate, DEAD},
    reader::{Contexts, Reader},
    table::{entry, u8_at},
};
use core::ops::Range;

/// No edge sets this register, so as an action it means none. A shuffle finds the position in it, and
/// the readings find the match's end.
const HERE: usize = 0;
/// How many units of a self-loop make a vector scan likely to pay.
const LONG_LOOP: usize = 12;

/// A cell is `CELL` bytes, half for the next state and half for an action: a register to set, or from
/// `REGISTERS` on, a shuffle.
///
/// Without `SKIPS`, no code for `accelerator` is linked. States are in the order of [`Dfa`](crate::dfa::Dfa)'s.
pub struct TaggedDfa<R, const CELL: usize, const REGISTERS: usize, const SKIPS: bool> {
    pub reader: R,
    pub contexts: Contexts,
    pub states: usize,
    /// A column of `states` cells for each class.
    pub cells: &'static [u8],
    /// For each shuffle, a 16-bit range of `moves`.
    pub shuffles: &'static [u8],
    /// Two bytes each: a register to copy to, and one to copy from.
    pub moves: &'static [u8],
    /// By the context of the unit behind the starting position.
    pub starts: [u16; 8],
    /// For each accepting state, a bit for each context of unit ahead that it accepts before.
    pub accepts: &'static [u8],
    /// The first state that does not always accept.
    pub first_conditional: usize,
    /// The first state that accepts before no unit.
    pub first_plain: usize,
    /// Four bytes each: a 16-bit group, a register for its start and one for its end.
    pub readings: &'static [u8],
    /// How many of the first readings every match takes.
    pub shared_readings: usize,
    /// For each accepting state, a 16-bit range of the readings that it adds.
    pub endings: &'static [u8],
    /// Each state has eight endings, by the context ahead, rather than one.
    pub ends_by_context: bool,
    pub accelerator: Option<&'static dyn Accelerate>,
}

#[inline(always)]
fn range(table: &[u8], index: usize) -> Range<usize> {
    let [a, b, c, d] = entry(table, index);
    u16::from_le_bytes([a, b]).into()..u16::from_le_bytes([c, d]).into()
}

/// A match, as a walk saw it.
#[derive(Clone, Copy)]
struct Ending {
    at: usize,
    state: usize,
    ahead: u8,
    /// The walk went on in hope of a better match, and may have overwritten this one's registers.
    overrun: bool,
}

impl<R: Reader, const CELL: usize, const REGISTERS: usize, const SKIPS: bool>
    TaggedDfa<R, CELL, REGISTERS, SKIPS>
{
    #[inline(always)]
    fn edge(&self, state: usize, class: usize) -> Option<(usize, usize)> {
        let cell = self.cells.as_chunks::<CELL>().0.get(class * self.states..)?.get(state)?;
        let half = |at: usize| match CELL {
            2 => usize::from(cell[at]),
            _ => u16::from_le_bytes([cell[at], cell[at + 1]]).into(),
        };
        Some((half(0), half(CELL / 2)))
    }

    #[inline(always)]
    fn act(&self, action: usize, at: usize, registers: &mut [usize; REGISTERS]) {
        if let Some(register) = registers.get_mut(action) {
            *register = at + 1;
            return;
        }
        registers[HERE] = at + 1;
        let moves = self.moves.as_chunks().0.get(range(self.shuffles, action - REGISTERS));
        for &[to, from] in moves.unwrap_or_default() {
            registers[usize::from(to) % REGISTERS] = registers[usize::from(from) % REGISTERS];
        }
    }

    /// Runs on through a self-loop. No step here waits for the one before it.
    #[inline(always)]
    fn skip(
        &self,
        accelerator: &dyn Accelerate,
        state: usize,
        haystack: &[u8],
        within: &[u8],
        mut at: usize,
    ) -> usize {
        let long = within.len().min(at + LONG_LOOP);
        while at < long {
            match self.reader.after(haystack, at) {
                Some(unit) if self.edge(state, unit.class) == Some((state, HERE)) => {
                    at += unit.width
                }
                _ => return at,
            }
        }
        if at < within.len() { accelerator.skip(state, within, at) } else { at }
    }

    #[inline(always)]
    fn accepts(&self, state: usize, ahead: u8) -> bool {
        u8_at(self.accepts, state) >> ahead & 1 != 0
    }

    /// Walks from `at` until the match is settled, or to the end of `within`, a prefix of `haystack`.
    #[inline(always)]
    fn walk(
        &self,
        haystack: &[u8],
        within: &[u8],
        mut at: usize,
        registers: &mut [usize; REGISTERS],
    ) -> Option<Ending> {
        let behind = self.contexts.before(self.reader.before(haystack, at));
        let (mut state, mut best) = (usize::from(self.starts[usize::from(behind & 7)]), None);
        while at < within.len() {
            let unit = self.reader.after(haystack, at)?;
            let (next, action) = self.edge(state, unit.class)?;
            if state < self.first_plain {
                let ahead = self.contexts.after(Some(unit));
                if self.accepts(state, ahead) {
                    best = Some(Ending { at, state, ahead, overrun: next != DEAD });
                }
                if next == DEAD {
                    return best;
                }
            }
            if action != HERE {
                self.act(action, at, registers);
            }
            at += unit.width;
            if SKIPS
                && next == state
                && action == HERE
                && !(self.first_conditional..self.first_plain).contains(&state)
                && let Some(accelerator) = self.accelerator
            {
                at = self.skip(accelerator, state, haystack, within, at);
            }
            state = next;
        }
        let ahead = self.contexts.after(self.reader.after(haystack, at));
        if self.accepts(state, ahead) {
            Some(Ending { at, state, ahead, overrun: false })
        } else {
            best
        }
    }

    #[inline(always)]
    fn read(&self, ending: Ending, registers: &[usize; REGISTERS], groups: &mut Slots) {
        let index = if self.ends_by_context {
            8 * ending.state + usize::from(ending.ahead)
        } else {
            ending.state
        };
        let (first, marks, readings) =
            (groups.first, &mut *groups.marks, self.readings.as_chunks().0);
        marks.fill([0; 2]);
        for range in [0..self.shared_readings, range(self.endings, index)] {
            for &[low, high, start, end] in readings.get(range).unwrap_or_default() {
                let group = usize::from(u16::from_le_bytes([low, high]));
                if let Some(marks) = marks.get_mut(group.wrapping_sub(first)) {
                    marks[0] = marks[0].max(registers[usize::from(start) % REGISTERS]);
                    marks[1] = marks[1].max(registers[usize::from(end) % REGISTERS]);
                }
            }
        }
    }
}

impl<R: Reader, const CELL: usize, const REGISTERS: usize, const SKIPS: bool> Extract
    for TaggedDfa<R, CELL, REGISTERS, SKIPS>
{
    #[inline]
    fn extract(
        &self,
        haystack: &[u8],
        start: usize,
        end: Option<usize>,
        groups: &mut Slots,
    ) -> Option<usize> {
        let mut stop = end.unwrap_or(haystack.len());
        // At most twice: a walk that stops at a match's end overruns nothing.
        loop {
            let mut registers = [0; REGISTERS];
            let ending = self.walk(haystack, haystack.get(..stop)?, start, &mut registers)?;
            if !ending.overrun {
                registers[HERE] = ending.at + 1;
                self.read(ending, &registers, groups);
                return Some(ending.at);
            }
            stop = ending.at;
        }
    }
}
