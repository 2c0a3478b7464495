//! Gives a small DFA a row for each byte. It only says whether there is a match.

use crate::{
    alphabet::{Alphabet, Context},
    dfa::{DEAD, Dfa, StateId},
    expr::Units,
    part::Part,
};
use rexa_contract::dfa::byte_rows::{MOST_SHIFTED_STATES, MOST_STATES, SHIFT_BITS};

/// Stands for every state after a match has been seen.
const MATCHED: StateId = StateId::MAX;

/// The runtime's `ByteDfa`, for searches from the haystack's start, if few enough states can be reached.
pub(crate) fn byte_dfa(dfa: &Dfa, alphabet: &Alphabet) -> Option<Part> {
    let ascii_only = alphabet.units != Units::Bytes;
    let classes = alphabet.partition.first_classes::<256>();
    let classes = &classes[..if ascii_only { 128 } else { 256 }];
    let accepts = dfa.accepting_contexts();
    let settle = |state: StateId| {
        if accepts[state as usize] == dfa.contexts_ahead { MATCHED } else { state }
    };
    let may_settle = accepts.iter().any(|&contexts| contexts > 1 << Context::Edge as u8);
    let mut states = if may_settle { vec![DEAD, MATCHED] } else { vec![DEAD] };
    let settled = u8::from(may_settle);
    let mut numbers = vec![None; dfa.state_count()];
    let mut number = |states: &mut Vec<StateId>, state| match state {
        DEAD => 0,
        MATCHED => settled,
        _ => *numbers[state as usize].get_or_insert_with(|| {
            states.push(state);
            (states.len() - 1).min(MOST_STATES) as u8
        }),
    };
    let start = number(&mut states, settle(dfa.starts[Context::Edge as usize]));

    // A row for each class, and a last for the bytes that are left out.
    let mut rows = vec![[0; MOST_STATES]; usize::from(*classes.iter().max()?) + 2];
    rows.iter_mut().for_each(|row| row[usize::from(settled)] = settled);
    let class_count = rows.len() - 1;
    let mut accepting = Vec::from_iter(may_settle.then_some(settled));
    let mut index = usize::from(settled) + 1;
    while index < states.len() && states.len() <= MOST_STATES {
        let state = states[index];
        let accepts_before = |context: Context| accepts[state as usize] >> context as u8 & 1 != 0;
        accepting.extend(accepts_before(Context::Edge).then_some(index as u8));
        for (class, row) in rows[..class_count].iter_mut().enumerate() {
            let ends_here = accepts_before(alphabet.sides[class].after);
            row[index] = number(
                &mut states,
                if ends_here { MATCHED } else { settle(dfa.row(state)[class]) },
            );
        }
        index += 1;
    }

    let by_byte = (0..256).map(|byte| classes.get(byte).map_or(class_count, |&class| class.into()));
    let (rows, scale) = match states.len() {
        ..=MOST_SHIFTED_STATES => {
            let pack = |row: &[u8; MOST_STATES]| {
                row.iter()
                    .rev()
                    .fold(0_u64, |word, &next| word << SHIFT_BITS | u64::from(SHIFT_BITS * next))
            };
            let words = Vec::from_iter(rows.iter().map(|row| pack(row).to_le_bytes()));
            let rows = Vec::from_iter(by_byte.map(|class| words[class])).into_flattened();
            (
                Part::wrapping("ShiftRows", rows).says("a DFA packed in a word for each byte"),
                SHIFT_BITS,
            )
        }
        count if count <= MOST_STATES => {
            let rows = Vec::from_iter(by_byte.map(|class| rows[class])).into_flattened();
            (Part::wrapping("ByteRows", rows).says("a DFA with a row for each byte"), 1)
        }
        _ => return None,
    };
    let accepting = accepting.into_iter().fold(0_u64, |bits, state| bits | 1 << (scale * state));
    let part = Part::new("ByteDfa")
        .with("rows", rows)
        .with("start", scale * start)
        .with("settled", scale * settled)
        .with("accepting", accepting)
        .with("ascii_only", ascii_only);
    Some(part.says("{rows}"))
}
