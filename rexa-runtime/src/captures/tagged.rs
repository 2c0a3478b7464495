//! Walks a DFA whose edges carry tags. One-pass DFAs and tagged DFAs differ only in how they are built.
//!
//! Each edge names one *stamp*, which taking it sets to the position. So a step has no branch and
//! no copy, however many groups open or close. At the end each bound of a group is read off the
//! stamps that may hold it: the greatest is the latest.

use super::{Dissect, Window};
use crate::{
    dfa::SkipLoop,
    reader::{Kinds, Reader},
    table::{entry, u8_at},
};

const DEAD: usize = 0;
/// Edges with no tag write to this stamp. At the end it is set to the match's end.
const END_STAMP: usize = 0;
/// How many bytes a walk covers before it looks for a self-loop to skip.
const STRIDE: usize = 8;

/// A cell is `CELL` bytes: the next state in one or two, then a stamp below `STAMPS`.
///
/// States are ordered: the dead one, those that accept before some unit, those that accept at the
/// edge, the rest.
pub struct TaggedDfa<R, const CELL: usize, const STAMPS: usize> {
    pub reader: R,
    pub kinds: Kinds,
    pub states: usize,
    /// A column of `states` cells for each class.
    pub cells: &'static [u8],
    /// By the kind of the unit behind the starting position.
    pub starts: [u16; 8],
    /// For each accepting state, a bit for each kind of unit ahead that it accepts before.
    pub accepts: &'static [u8],
    /// The first state that accepts before no unit.
    pub first_quiet: usize,
    /// Four bytes each: a 16-bit group, a stamp for its start and one for its end.
    pub readings: &'static [u8],
    /// How many of the first readings every match takes.
    pub shared_readings: usize,
    /// For each accepting state, a 16-bit range of the readings that it adds.
    pub endings: &'static [u8],
    /// Each state has eight endings, by the kind ahead, rather than one.
    pub ends_by_kind: bool,
    pub loops: Option<&'static dyn SkipLoop>,
}

/// A match, as a walk saw it.
#[derive(Clone, Copy)]
struct Ending {
    at: usize,
    state: usize,
    ahead: u8,
    /// The walk went on in hope of a better match, and may have overwritten this one's stamps.
    overrun: bool,
}

impl<R: Reader, const CELL: usize, const STAMPS: usize> TaggedDfa<R, CELL, STAMPS> {
    #[inline(always)]
    fn edge(&self, state: usize, class: usize) -> Option<(usize, usize)> {
        let cell = self.cells.as_chunks::<CELL>().0.get(class * self.states..)?.get(state)?;
        let next = if CELL == 2 { cell[0].into() } else { u16::from_le_bytes([cell[0], cell[1]]) };
        Some((next.into(), usize::from(cell[CELL - 1]) % STAMPS))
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
        stamps: &mut [usize; STAMPS],
    ) -> Option<Ending> {
        let behind = self.kinds.before(self.reader.before(haystack, at));
        let (mut state, mut best) = (usize::from(self.starts[usize::from(behind & 7)]), None);
        loop {
            let (entered, pause) = (state, within.len().min(at + STRIDE));
            while at < pause {
                let unit = self.reader.after(haystack, at)?;
                let (next, stamp) = self.edge(state, unit.class)?;
                if state < self.first_quiet {
                    let ahead = self.kinds.after(Some(unit));
                    if self.accepts(state, ahead) {
                        best = Some(Ending { at, state, ahead, overrun: next != DEAD });
                    }
                    if next == DEAD {
                        return best;
                    }
                }
                stamps[stamp] = at + 1;
                (state, at) = (next, at + unit.width);
            }
            if at >= within.len() {
                let ahead = self.kinds.after(self.reader.after(haystack, at));
                let here = Ending { at, state, ahead, overrun: false };
                return if self.accepts(state, ahead) { Some(here) } else { best };
            }
            if let Some(loops) = self.loops
                && state == entered
            {
                at = loops.skip(state, within, at);
            }
        }
    }

    #[inline(always)]
    fn read(&self, ending: Ending, stamps: &[usize; STAMPS], window: &mut Window) {
        let index = if self.ends_by_kind {
            8 * ending.state + usize::from(ending.ahead)
        } else {
            ending.state
        };
        let [a, b, c, d] = entry(self.endings, index);
        let own = u16::from_le_bytes([a, b]).into()..u16::from_le_bytes([c, d]).into();
        let (first, marks, readings) =
            (window.first, &mut *window.marks, self.readings.as_chunks().0);
        marks.fill([0; 2]);
        for range in [0..self.shared_readings, own] {
            for &[low, high, start, end] in readings.get(range).unwrap_or_default() {
                let group = usize::from(u16::from_le_bytes([low, high]));
                if let Some(marks) = marks.get_mut(group.wrapping_sub(first)) {
                    marks[0] = marks[0].max(stamps[usize::from(start) % STAMPS]);
                    marks[1] = marks[1].max(stamps[usize::from(end) % STAMPS]);
                }
            }
        }
    }
}

impl<R: Reader, const CELL: usize, const STAMPS: usize> Dissect for TaggedDfa<R, CELL, STAMPS> {
    #[inline]
    fn dissect(
        &self,
        haystack: &[u8],
        start: usize,
        end: Option<usize>,
        window: &mut Window,
    ) -> Option<usize> {
        let mut stop = end.unwrap_or(haystack.len());
        // At most twice: a walk that stops at a match's end overruns nothing.
        loop {
            let mut stamps = [0; STAMPS];
            let ending = self.walk(haystack, haystack.get(..stop)?, start, &mut stamps)?;
            if !ending.overrun {
                stamps[END_STAMP] = ending.at + 1;
                self.read(ending, &stamps, window);
                return Some(ending.at);
            }
            stop = ending.at;
        }
    }
}
