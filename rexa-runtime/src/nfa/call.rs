//! A bounded look-around that Pike's VM settles at each position, by a DFA that reads away from there.

use super::Program;
use crate::{
    dfa::DEAD,
    engine::Part,
    table::{u8_at, u16_at},
};
use rexa_contract::{context::SLOTS, program::MOST_CALLS};

pub struct Call {
    pub behind: bool,
    pub negated: bool,
    /// By the context of the unit on the other side.
    pub starts: [u16; SLOTS],
    pub classes: usize,
    /// A row of 16-bit states for each state.
    pub next: &'static [u8],
    /// For each state, a bit for each context that it accepts before.
    pub accepts: &'static [u8],
}

/// A trait object, so that a search with no call does not link this code.
pub trait Settle: Part {
    fn settle(&self, program: &Program, haystack: &[u8], at: usize) -> u32;
}

pub struct Calls;

impl Settle for Calls {
    fn settle(&self, program: &Program, haystack: &[u8], at: usize) -> u32 {
        program.const_settle(haystack, at)
    }
}

impl Program {
    /// A bit for each call that holds at `at`.
    #[inline(always)]
    pub(super) fn settle(&self, haystack: &[u8], at: usize) -> u32 {
        self.settler.map_or(0, |settler| settler.settle(self, haystack, at))
    }

    #[inline]
    pub(super) const fn const_settle(&self, haystack: &[u8], at: usize) -> u32 {
        let (mut held, mut index) = (0, 0);
        while index < self.calls.len() {
            let call = &self.calls[index];
            held |=
                ((self.finds(call, haystack, at) != call.negated) as u32) << (index % MOST_CALLS);
            index += 1;
        }
        held
    }

    const fn finds(&self, call: &Call, haystack: &[u8], mut at: usize) -> bool {
        let (reader, contexts) = (&self.reader, self.contexts);
        let other_side = if call.behind {
            contexts.after(reader.after(haystack, at))
        } else {
            contexts.before(reader.before(haystack, at))
        };
        let mut state = call.starts[other_side as usize % SLOTS] as usize;
        loop {
            let unit =
                if call.behind { reader.before(haystack, at) } else { reader.after(haystack, at) };
            let context = if call.behind { contexts.before(unit) } else { contexts.after(unit) };
            match unit {
                _ if u8_at(call.accepts, state) >> context & 1 != 0 => return true,
                Some(unit) if state != DEAD => {
                    state = u16_at(call.next, state * call.classes + unit.class) as usize;
                    at = if call.behind { at - unit.width } else { at + unit.width };
                }
                _ => return false,
            }
        }
    }
}
