//! A set of states in a fixed amount of space.

use rexa_contract::overrun::{MOST_LISTED, MOST_MAPPED};

/// A bitmap, if all of the automaton's states fit. Otherwise a list, which keeps the first states that it
/// is given. To forget a state costs time, and never an answer.
#[derive(Clone, Copy)]
pub(crate) struct StateSet {
    /// In a list, each is one more than a state, and zeros follow the last.
    cells: [u16; MOST_LISTED],
    is_list: bool,
}

const CELL_BITS: usize = u16::BITS as usize;

impl StateSet {
    #[inline]
    pub(crate) fn new(state_count: usize) -> Self {
        Self { cells: [0; MOST_LISTED], is_list: state_count > MOST_MAPPED }
    }

    /// Empties it, and gives what it held.
    #[inline]
    pub(crate) fn take(&mut self) -> Self {
        Self { cells: core::mem::take(&mut self.cells), ..*self }
    }

    #[inline]
    pub(crate) fn contains(&self, state: usize) -> bool {
        match self.is_list {
            true => self.cells.iter().any(|&cell| usize::from(cell) == state + 1),
            false => self
                .cells
                .get(state / CELL_BITS)
                .is_some_and(|cell| cell >> (state % CELL_BITS) & 1 != 0),
        }
    }

    #[inline]
    pub(crate) fn insert(&mut self, state: usize) {
        if !self.is_list {
            debug_assert!(state < MOST_MAPPED);
            if let Some(cell) = self.cells.get_mut(state / CELL_BITS) {
                *cell |= 1 << (state % CELL_BITS);
            }
        } else if let Ok(entry) = u16::try_from(state + 1)
            && let Some(cell) = self.cells.iter_mut().find(|cell| **cell == entry || **cell == 0)
        {
            *cell = entry;
        }
    }

    #[inline]
    pub(crate) fn for_each(&self, mut visit: impl FnMut(usize)) {
        if self.is_list {
            return self
                .cells
                .iter()
                .take_while(|&&cell| cell != 0)
                .for_each(|&cell| visit(usize::from(cell) - 1));
        }
        for (index, &[low, high]) in self.cells.as_chunks().0.iter().enumerate() {
            let mut bits = u32::from(high) << CELL_BITS | u32::from(low);
            while bits != 0 {
                visit(2 * index * CELL_BITS + bits.trailing_zeros() as usize);
                bits &= bits - 1;
            }
        }
    }
}
