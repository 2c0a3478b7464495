//! Walks a DFA whose edges carry tags. One-pass DFAs and tagged DFAs differ only in how they are built.
//!
//! An edge may set one *register* to the position, however many groups open or close there, and a rare
//! one copies registers. At the end each bound of a group is read off the registers that may hold it: the
//! greatest is the latest.

use crate::{
    dfa::{Accelerate, DEAD},
    engine::{Extract, Slots},
    reader::{Contexts, Reader},
    table::{entry, u8_or_zero},
};
use rexa_contract::{
    captures::{FinalRead, POSITION, decode_range},
    context::SLOTS,
    dfa::cell,
};

/// How many units of a self-loop make a vector scan likely to pay.
const LONG_LOOP: usize = 12;

/// A cell is `CELL` bytes, half for the next state and half for an action: a register to set, or from
/// `REGISTERS` on, a list of copies.
///
/// Without `SKIPS`, no code for `accelerator` is linked. States are in the order of [`Dfa`](crate::dfa::Dfa)'s.
pub struct TaggedDfa<R, const CELL: usize, const REGISTERS: usize, const SKIPS: bool> {
    pub reader: R,
    pub contexts: Contexts,
    pub states: usize,
    /// A column of `states` cells for each class.
    pub cells: &'static [u8],
    /// For each list, a range of `copies`.
    pub copy_lists: &'static [u8],
    /// Two bytes each: a register to copy to, and one to copy from.
    pub copies: &'static [u8],
    /// By the context of the unit behind the starting position.
    pub starts: [u16; SLOTS],
    /// For each accepting state, a bit for each context of unit ahead that it accepts before.
    pub accepts: &'static [u8],
    /// The first state that does not always accept.
    pub first_conditional: usize,
    /// The first state that accepts before no unit.
    pub first_plain: usize,
    /// [`FinalRead`]s.
    pub reads: &'static [u8],
    /// How many of the first reads every match takes.
    pub shared_reads: usize,
    /// For each accepting state, a range of the reads that it adds.
    pub endings: &'static [u8],
    /// Each state has an ending for each context ahead, rather than one.
    pub ends_by_context: bool,
    pub accelerator: Option<&'static dyn Accelerate>,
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
    fn edge(&self, state: usize, class: usize) -> (usize, usize) {
        let cell = entry::<CELL>(self.cells, cell(self.states, state, class));
        let half = |at: usize| match CELL {
            2 => usize::from(cell[at]),
            _ => u16::from_le_bytes([cell[at], cell[at + 1]]).into(),
        };
        (half(0), half(CELL / 2))
    }

    #[inline(always)]
    fn act(&self, action: usize, at: usize, registers: &mut [usize; REGISTERS]) {
        if let Some(register) = registers.get_mut(action) {
            *register = at + 1;
            return;
        }
        registers[POSITION] = at + 1;
        let copies =
            self.copies.as_chunks().0.get(decode_range(entry(self.copy_lists, action - REGISTERS)));
        for &[to, from] in copies.unwrap_or_default() {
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
                Some(unit) if self.edge(state, unit.class) == (state, POSITION) => at += unit.width,
                _ => return at,
            }
        }
        if at < within.len() { accelerator.skip(state, within, at) } else { at }
    }

    #[inline(always)]
    fn accepts(&self, state: usize, ahead: u8) -> bool {
        u8_or_zero(self.accepts, state) >> ahead & 1 != 0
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
        let (mut state, mut best) = (usize::from(self.starts[usize::from(behind) % SLOTS]), None);
        while at < within.len() {
            let unit = self.reader.after(haystack, at)?;
            let (next, action) = self.edge(state, unit.class);
            if state < self.first_plain {
                let ahead = self.contexts.after(Some(unit));
                if self.accepts(state, ahead) {
                    best = Some(Ending { at, state, ahead, overrun: next != DEAD });
                }
                if next == DEAD {
                    return best;
                }
            }
            if action != POSITION {
                self.act(action, at, registers);
            }
            at += unit.width;
            if SKIPS
                && next == state
                && action == POSITION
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
            SLOTS * ending.state + usize::from(ending.ahead)
        } else {
            ending.state
        };
        let (first, marks, reads) = (groups.first, &mut *groups.marks, self.reads.as_chunks().0);
        marks.fill([0; 2]);
        for range in [0..self.shared_reads, decode_range(entry(self.endings, index))] {
            for &read in reads.get(range).unwrap_or_default() {
                let FinalRead { group, start, end } = FinalRead::decode(read);
                if let Some(marks) = marks.get_mut(usize::from(group).wrapping_sub(first)) {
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
                registers[POSITION] = ending.at + 1;
                self.read(ending, &registers, groups);
                return Some(ending.at);
            }
            stop = ending.at;
        }
    }
}
