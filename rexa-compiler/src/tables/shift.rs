//! Packs a small DFA into one word for each byte. It only says whether there is a match.

use crate::{
    alphabet::{Alphabet, Kind},
    dfa::{DEAD, Dfa, StateId},
    expr::Units,
};

const MOST_STATES: usize = 10;
const STATE_BITS: usize = 6;
/// Stands for every state after a match has been seen.
const MATCHED: StateId = StateId::MAX;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Shift {
    pub rows: Vec<u8>,
    pub start: u8,
    pub settled: u8,
    pub accepting: u64,
    pub ascii_only: bool,
}

impl Shift {
    /// For searches from the haystack's start, if few enough states can be reached.
    pub fn new(dfa: &Dfa, alphabet: &Alphabet) -> Option<Self> {
        let ascii_only = alphabet.units != Units::Bytes;
        let classes = alphabet.partition.first_classes::<256>();
        let classes = &classes[..if ascii_only { 128 } else { 256 }];
        let accepts = dfa.accepting_kinds();
        let settle = |state: StateId| {
            if accepts[state as usize] == dfa.kinds_ahead { MATCHED } else { state }
        };
        let may_settle = accepts.iter().any(|&kinds| kinds > 1 << Kind::Edge as u8);
        let mut states = if may_settle { vec![DEAD, MATCHED] } else { vec![DEAD] };
        let settled = STATE_BITS * (states.len() - 1);
        let number = |states: &mut Vec<StateId>, state| {
            let index = states.iter().position(|&known| known == state).unwrap_or(states.len());
            states.resize(states.len().max(index + 1), state);
            (index < MOST_STATES).then_some((STATE_BITS * index) as u64)
        };
        let start = number(&mut states, settle(dfa.starts[Kind::Edge as usize]))?;

        let stays_settled = (settled as u64) << settled;
        let mut rows = vec![stays_settled; usize::from(*classes.iter().max()?) + 1];
        let mut accepting = u64::from(may_settle) << settled;
        let mut index = settled / STATE_BITS + 1;
        while let Some(&state) = states.get(index) {
            let accepts_before = |kind: Kind| accepts[state as usize] >> kind as u8 & 1 != 0;
            accepting |= u64::from(accepts_before(Kind::Edge)) << (STATE_BITS * index);
            for (class, row) in rows.iter_mut().enumerate() {
                let ends_here = accepts_before(alphabet.sides[class].after);
                let next = if ends_here { MATCHED } else { settle(dfa.row(state)[class]) };
                *row |= number(&mut states, next)? << (STATE_BITS * index);
            }
            index += 1;
        }
        let mut bytes = Vec::with_capacity(2048);
        for byte in 0..256 {
            let row =
                if byte < classes.len() { rows[classes[byte] as usize] } else { stays_settled };
            bytes.extend_from_slice(&row.to_le_bytes());
        }
        Some(Self {
            rows: bytes,
            start: start as u8,
            settled: settled as u8,
            accepting,
            ascii_only,
        })
    }
}
