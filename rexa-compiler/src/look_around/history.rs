//! The DFA that tells a search which look-behinds are under way at its start.

use super::{
    formula::TRUE,
    reading::{History, Place, Reading},
    too_large,
};
use crate::{Error, alphabet::Context, sorted::SortedMap};

/// Its first state is for the haystack's edge.
pub(crate) struct HistoryDfa {
    /// By state.
    pub(crate) histories: Vec<History>,
    /// A row for each state, with a cell for each class.
    pub(crate) next: Vec<u16>,
    /// How many units before a search's start may matter.
    pub(crate) needed: usize,
}

impl HistoryDfa {
    pub(super) fn new(reading: &mut Reading, needed: usize) -> Result<Self, Error> {
        let mut states = vec![(0, Context::Edge)];
        let (mut numbers, mut next, mut done) = (SortedMap::from([(states[0], 0)]), Vec::new(), 0);
        while needed > 0
            && let Some(&(history, behind)) = states.get(done)
        {
            for (class, sides) in (0..).zip(&reading.alphabet.sides) {
                let (_, history) =
                    reading.advance(Place { history, behind, class: Some(class) }, TRUE, true);
                let state = (
                    history,
                    if reading.graph.has_enclosed_look { sides.before } else { Context::Edge },
                );
                let number = *numbers.entry(state).or_insert_with(|| {
                    states.push(state);
                    states.len() - 1
                });
                next.push(
                    u16::try_from(number)
                        .ok()
                        .filter(|_| reading.formulas.spend())
                        .ok_or_else(too_large)?,
                );
            }
            done += 1;
        }
        Ok(Self {
            histories: states.into_iter().map(|(history, _)| history).collect(),
            next,
            needed,
        })
    }

    /// Whether a search may have to read back to the haystack's start.
    pub(crate) fn is_unbounded(&self) -> bool {
        self.needed >= u16::MAX.into()
    }
}
