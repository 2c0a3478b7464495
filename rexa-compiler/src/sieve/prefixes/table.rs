//! Lays the rows of the prefix DFA over one another. Most have one or two targets beside their default.

use crate::sorted::SortedMap;
use rexa_contract::sieve::prefixes::{
    DEFAULT_COLUMN, ENDS, FIRST_CLASS, NAMES, NAMES_COLUMN, cell,
};

/// A row looks for a place only so far back from the table's end, which keeps the layout linear.
const MOST_PLACES: usize = 256;

pub(super) struct Table {
    pub(super) cells: Vec<u8>,
    /// By state.
    pub(super) targets: Vec<u32>,
}

/// The columns of a row that are stored, each with its state.
type Sparse = Vec<(u8, u32)>;

/// `rows` has the next state by class, for the states that have a row. `sets` has the number of the set that each state
/// names, where 0 is the empty one.
pub(super) fn lay_out(rows: &SortedMap<u32, Vec<u32>>, sets: &[u32], class_count: usize) -> Table {
    let mut targets = Vec::from_iter(sets.iter().map(|set| ENDS + set));
    let (mut is_taken, mut first_free) = (Vec::new(), 0);
    let placed = Vec::from_iter(rows.iter().map(|(&state, row)| {
        let mut row = sparse(row);
        let names = sets[state as usize] != 0;
        row.extend(names.then_some((NAMES_COLUMN, state)));
        let place = take_place(&row, &mut is_taken, &mut first_free);
        targets[state as usize] = place as u32 + if names { NAMES } else { 0 };
        (place, row)
    }));

    // An unused cell is in the default's column, which no class is.
    let mut cells =
        vec![cell(DEFAULT_COLUMN, 0); is_taken.len() + usize::from(FIRST_CLASS) + class_count];
    for (place, row) in placed {
        for (column, state) in row {
            let by_state = if column == NAMES_COLUMN { sets } else { &targets };
            cells[place + usize::from(column)] = cell(column, by_state[state as usize]);
        }
    }
    Table { cells: cells.into_iter().flat_map(u32::to_le_bytes).collect(), targets }
}

/// The commonest state of `row` as its default, and the others.
fn sparse(row: &[u32]) -> Sparse {
    let mut sorted = row.to_vec();
    sorted.sort_unstable();
    let default = sorted.chunk_by(u32::eq).max_by_key(|same| same.len()).map_or(0, |same| same[0]);
    let others = (FIRST_CLASS..).zip(row.iter().copied()).filter(|&(_, state)| state != default);
    [(DEFAULT_COLUMN, default)].into_iter().chain(others).collect()
}

/// The first place at which all the cells of `row` are free. No cell before `first_free` is worth trying.
fn take_place(row: &Sparse, is_taken: &mut Vec<bool>, first_free: &mut usize) -> usize {
    *first_free = is_taken.len().saturating_sub(MOST_PLACES).max(*first_free);
    while is_taken.get(*first_free) == Some(&true) {
        *first_free += 1;
    }
    let is_free = |index: usize| is_taken.get(index) != Some(&true);
    let fits = |place: &usize| row.iter().all(|&(column, _)| is_free(place + usize::from(column)));
    let place = (*first_free..).find(fits).expect("all is free past the end");
    for &(column, _) in row {
        let index = place + usize::from(column);
        is_taken.resize(is_taken.len().max(index + 1), false);
        is_taken[index] = true;
    }
    place
}
