//! The transition function, as tables.
//!
//! Tables hold a column of `states` cells for each class. Finding the column does not depend on the
//! state, so a step waits for one load, and cells hold plain state numbers in the narrowest type.

use crate::{
    engine::Part,
    table::{u8_at, u16_at},
};
use rexa_contract::dfa::cell;

pub trait Transitions: Part {
    fn next(&self, state: usize, class: usize) -> usize;

    /// A constant. Where it holds, walks leave out the code that skips ahead.
    #[inline(always)]
    fn favors_size(&self) -> bool {
        false
    }
}

/// For at most 256 states.
pub struct Dense8 {
    pub states: usize,
    pub cells: &'static [u8],
}

impl Transitions for Dense8 {
    #[inline(always)]
    fn next(&self, state: usize, class: usize) -> usize {
        u8_at(self.cells, cell(self.states, state, class)).into()
    }
}

/// For at most 65,536 states.
pub struct Dense16 {
    pub states: usize,
    pub cells: &'static [u8],
}

impl Transitions for Dense16 {
    #[inline(always)]
    fn next(&self, state: usize, class: usize) -> usize {
        u16_at(self.cells, cell(self.states, state, class)).into()
    }
}
