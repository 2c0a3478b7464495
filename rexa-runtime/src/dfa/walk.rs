//! A DFA as a table, and the forward loop that reports each accepting state: for sets, lexers, and the least flash.

use super::{DEAD, Transitions};
use crate::{
    reader::{Contexts, EDGE, OTHER, Reader, Unit, utf8},
    shared::Shared,
    table::u8_or_zero,
};
use rexa_contract::context::SLOTS;

/// A minimal DFA. Whether a state accepts may depend on the context of the next unit.
///
/// States are ordered so that one comparison clears the common case: the dead state, those that
/// always accept, those that accept before some units, those that accept at the edge, the rest.
pub struct Dfa<R, T> {
    pub reader: R,
    pub contexts: Contexts,
    pub transitions: T,
    /// By the context of the unit behind the starting position.
    pub starts: [u16; SLOTS],
    /// For each accepting state, a bit for each context of unit ahead that it accepts before.
    pub accepts: &'static [u8],
    /// The first state that does not always accept.
    pub first_conditional: usize,
    /// The first state that accepts before no unit.
    pub first_plain: usize,
    pub accelerator: Option<&'static dyn Accelerate>,
}

/// State acceleration: skips input that leaves a state as it is.
pub trait Accelerate: Shared {
    /// An offset from `at` on, up to which `state` loops and hides no match's end.
    fn skip(&self, state: usize, haystack: &[u8], at: usize) -> usize;

    /// The same for a reverse DFA: an offset from `at` back, and from `floor` on.
    fn skip_back(&self, state: usize, haystack: &[u8], floor: usize, at: usize) -> usize;
}

/// How far a forward walk has come.
#[derive(Clone, Copy)]
pub(crate) struct Cursor {
    pub(crate) state: usize,
    pub(crate) at: usize,
}

impl<R: Reader, T: Transitions> Dfa<R, T> {
    #[inline(always)]
    pub(crate) fn start_for(&self, context: u8) -> usize {
        self.starts[usize::from(context) % SLOTS].into()
    }

    #[inline(always)]
    pub(crate) fn accepts(&self, state: usize, context: u8) -> bool {
        u8_or_zero(self.accepts, state) >> context & 1 != 0
    }

    #[inline(always)]
    pub(crate) fn start_at(&self, haystack: &[u8], at: usize) -> usize {
        self.start_for(if self.contexts.0.is_empty() {
            if at == 0 { EDGE } else { OTHER }
        } else {
            self.contexts.before(self.reader.before(haystack, at))
        })
    }

    #[inline(always)]
    pub(crate) fn cursor(&self, haystack: &[u8], at: usize) -> Cursor {
        Cursor { state: self.start_at(haystack, at), at }
    }

    /// The forward loop. It steps over at least `units` units, or any number, and gives `accept` the state,
    /// the context ahead and the offset wherever it accepts.
    ///
    /// Says whether the walk is over: the state is dead, the haystack has ended, or `accept` said so.
    #[inline(always)]
    pub(crate) fn advance(
        &self,
        haystack: &[u8],
        cursor: &mut Cursor,
        units: Option<usize>,
        mut accept: impl FnMut(usize, u8, usize) -> bool,
    ) -> bool {
        if self.reader.for_mixed_text(haystack, cursor.at).is_some() {
            let bytes = units.map_or(usize::MAX, |units| units.saturating_mul(utf8::MOST_BYTES));
            let limit = cursor.at.saturating_add(bytes);
            // If the cursor's own address were passed on, it could not stay in registers.
            let mut copy = *cursor;
            let is_over = self.advance_mixed(
                haystack.get(..limit).unwrap_or(haystack),
                &mut copy,
                &mut accept,
            );
            *cursor = copy;
            if is_over || cursor.at + 1 >= limit {
                return is_over;
            }
        }
        self.advance_by::<true>(
            #[inline(always)]
            |at| self.reader.after(haystack, at),
            cursor,
            units,
            accept,
        )
    }

    /// Goes on while characters have one or two bytes. As a function of its own, it has all the registers.
    #[inline(never)]
    fn advance_mixed(
        &self,
        haystack: &[u8],
        cursor: &mut Cursor,
        accept: &mut impl FnMut(usize, u8, usize) -> bool,
    ) -> bool {
        let Some(reader) = self.reader.for_mixed_text(haystack, cursor.at) else { return false };
        let mut copy = *cursor;
        let is_over = self.advance_by::<false>(
            #[inline(always)]
            |at| reader.narrow_after(haystack, at),
            &mut copy,
            None,
            accept,
        );
        *cursor = copy;
        is_over
    }

    /// With `READS_ALL`, the haystack ends where `unit_after` gives none.
    #[inline(always)]
    fn advance_by<const READS_ALL: bool>(
        &self,
        unit_after: impl Fn(usize) -> Option<Unit>,
        Cursor { state, at }: &mut Cursor,
        mut units: Option<usize>,
        mut accept: impl FnMut(usize, u8, usize) -> bool,
    ) -> bool {
        while !matches!(units, Some(0)) {
            let Some(unit) = unit_after(*at) else {
                if READS_ALL && self.accepts(*state, EDGE) {
                    accept(*state, EDGE, *at);
                }
                return READS_ALL;
            };
            if *state < self.first_plain {
                if *state == DEAD {
                    return true;
                }
                let ahead = self.contexts.after(Some(unit));
                if (*state < self.first_conditional || self.accepts(*state, ahead))
                    && accept(*state, ahead, *at)
                {
                    return true;
                }
            }
            *state = self.transitions.next(*state, unit.class);
            *at += unit.width;
            if let Some(units) = &mut units {
                *units -= 1;
            }
        }
        false
    }
}
