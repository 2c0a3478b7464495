//! Makes one comparison of a chain of states that each want one byte, as the end of a keyword does.
//!
//! On any other byte each of them leaves the rest to the same loop. That loop would have taken the
//! bytes of the chain too, so where the comparison fails it can start from the chain's first.

use super::states::{Action, Advance, State};

/// Two loads compare this many bytes.
const LONGEST: usize = 16;

/// The first state of each chain gets its text. Nothing leads to the others any more.
pub(super) fn join(states: &mut [State]) {
    let mut arrivals = vec![0_usize; states.len()];
    for (_, action) in states.iter().flat_map(|state| &state.arms) {
        action.each_target(&mut |to| arrivals[to] += 1);
    }
    let links = Vec::from_iter(states.iter().map(|state| Link::of(state, states)));
    for (state, first) in states.iter_mut().zip(&links) {
        let Some(first) = first else { continue };
        let (mut text, mut to) = (vec![first.byte], first.to);
        while let Some(link) = &links[to]
            && link.otherwise == first.otherwise
            && arrivals[to] == 1
            && text.len() < LONGEST
        {
            text.push(link.byte);
            to = link.to;
        }
        if text.len() > 1 {
            state.arms[0].1 = Action::Go { note: None, advance: Advance::Nothing, to };
            state.text = text;
        }
    }
}

/// A state that goes on by one byte, and else leaves all to a loop that takes that byte too.
struct Link {
    byte: u8,
    to: usize,
    otherwise: usize,
}

impl Link {
    fn of(state: &State, states: &[State]) -> Option<Self> {
        let [
            (ahead, Action::Go { note: None, advance: Advance::Byte, to }),
            (_, Action::Go { note: None, advance: Advance::Nothing, to: otherwise }),
        ] = state.arms[..]
        else {
            return None;
        };
        let byte = ahead.bytes.iter().next().filter(|_| ahead.bytes.len() == 1 && !ahead.or_end)?;
        (state.run.is_empty() && states[otherwise].run.contains(byte)).then_some(Self {
            byte,
            to,
            otherwise,
        })
    }
}
