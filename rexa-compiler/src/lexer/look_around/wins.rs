//! Lists each state from which a token that has already ended may go on to win, with its register and its rule.
//!
//! The runtime remembers such a fact by its index in the list. Only rules whose look-ahead has no bound are listed,
//! since the others are soon settled. The list grows backwards along the edges, from each accept to its token's end.

use super::{Accept, Action, Actions};
use crate::{
    alphabet::{Alphabet, Context},
    dfa::{DEAD, Dfa, StateId},
    sorted::SortedSet,
};
use rexa_contract::{dfa::MOST_STATES, trailing::Win};

/// The sorted table, if the memo can number it after the states. `dfas` are in the runtime's order, and their states
/// are numbered in turn. `is_unbounded` is by rule.
pub(super) fn table(
    dfas: &[Dfa],
    alphabet: &Alphabet,
    actions: &Actions,
    is_unbounded: &[bool],
) -> Option<Vec<u8>> {
    if !is_unbounded.contains(&true) {
        return Some(Vec::new());
    }
    let room = MOST_STATES.checked_sub(dfas.iter().map(Dfa::state_count).sum())?;
    let (mut wins, mut base) = (SortedSet::new(), 0);
    for dfa in dfas {
        let action = |state: StateId, ahead: Context| -> Option<&Action> {
            dfa.verdict(state).0[ahead as usize].first().map(|&number| &actions[number])
        };
        let (mut sources, mut pending) = (vec![Vec::new(); dfa.state_count()], Vec::new());
        for state in 1..dfa.state_count() as StateId {
            for (&to, sides) in dfa.row(state).iter().zip(&alphabet.sides) {
                let (known, edge) = (&mut sources[to as usize], (state, sides.after));
                if to != DEAD && known.last() != Some(&edge) {
                    known.push(edge);
                }
            }
            for accept in Context::ALL.into_iter().filter_map(|it| action(state, it)?.accept) {
                if let Accept { rule, register: Some(register) } = accept
                    && is_unbounded[usize::from(rule)]
                {
                    pending.push((state, register, rule));
                }
            }
        }
        while let Some((state, register, rule)) = pending.pop() {
            if !wins.insert(Win { state: base + state as u16, register, rule }) {
                continue;
            }
            if wins.len() > room {
                return None;
            }
            for &(source, ahead) in &sources[state as usize] {
                match action(source, ahead) {
                    Some(action) if action.target == register => {}
                    Some(action) => pending.push((source, action.moves.source(register), rule)),
                    None => pending.push((source, register, rule)),
                }
            }
        }
        base += dfa.state_count() as u16;
    }
    Some(wins.into_iter().flat_map(Win::encode).collect())
}
