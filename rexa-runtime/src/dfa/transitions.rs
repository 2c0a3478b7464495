//! The transition function, as tables.
//!
//! Tables hold a column of `states` cells for each class. Finding the column does not depend on the
//! state, so a step waits for one load, and cells hold plain state numbers in the narrowest type.

use crate::{
    shared::Shared,
    table::{IS_MICROCONTROLLER, rest_from, u8_at, u16_at},
};
use rexa_contract::dfa::cell;

pub trait Transitions: Shared {
    fn next(&self, state: usize, class: usize) -> usize;

    /// A constant. Where it holds, walks leave out the code that skips ahead.
    #[inline(always)]
    fn favors_size(&self) -> bool {
        false
    }
}

/// `CELL` is the width of a state's number, 1 or 2.
pub struct Dense<const CELL: usize, const FAVORS_SIZE: bool> {
    pub states: usize,
    pub cells: &'static [u8],
}

pub type Dense8 = Dense<1, false>;
pub type Dense16 = Dense<2, false>;
pub type Small8 = Dense<1, true>;
pub type Small16 = Dense<2, true>;

impl<const CELL: usize, const FAVORS_SIZE: bool> Transitions for Dense<CELL, FAVORS_SIZE> {
    #[inline(always)]
    fn next(&self, state: usize, class: usize) -> usize {
        // An index that is a sum would put the addition between one load and the next.
        let (cells, index) = match FAVORS_SIZE || IS_MICROCONTROLLER || cfg!(debug_assertions) {
            true => (self.cells, cell(self.states, state, class)),
            false => (rest_from(self.cells, CELL * cell(self.states, 0, class)), state),
        };
        if CELL == 1 { u8_at(cells, index) as usize } else { u16_at(cells, index) as usize }
    }

    #[inline(always)]
    fn favors_size(&self) -> bool {
        FAVORS_SIZE
    }
}
