//! State acceleration: the bytes that leave each state's self-loop, for skipping the others with a vector scan.

use crate::{
    alphabet::{Alphabet, STRAY_AFTER_WORD},
    analysis::frequency,
    byte_set::ByteSet,
    dfa::{Dfa, StateId},
    expr::Units,
    nfa::Direction,
    part::{Part, Value},
};

/// Each costs the expansion 33 bytes, and the states nearest the start are the likeliest to run.
const MOST_EXIT_SETS: usize = 32;
/// A search keeps coming back to its start state, so to be there twice is no sign of a long loop. A scan
/// from there for more of a text than this stops too soon to pay.
const COMMONEST_EXIT: f32 = 0.22;

/// The runtime's `Accelerator`, if some state has a loop to skip.
pub(super) fn accelerator(dfa: &Dfa, alphabet: &Alphabet, direction: Direction) -> Option<Value> {
    let accepting = dfa.accepting_contexts();
    let (mut by_state, mut exits) = (vec![0_u8; dfa.state_count()], Vec::new());
    let mut class_bytes = None;
    for state in (1..dfa.state_count() as StateId).filter(|state| dfa.row(*state).contains(state)) {
        let (row, accepts) = (dfa.row(state), accepting[state as usize]);
        let mut exit = ByteSet::EMPTY;
        for (class, &bytes) in
            class_bytes.get_or_insert_with(|| bytes_by_class(alphabet)).iter().enumerate()
        {
            // A skipped unit must not hide a match's end, unless the next position is one too.
            let hides_end = accepts != dfa.contexts_ahead
                && accepts >> direction.behind_and_ahead(alphabet.sides[class]).1 as u8 & 1 != 0;
            if row[class] != state || hides_end {
                exit = exit.union(bytes);
            }
        }
        let index = exits.iter().position(|&known| known == exit).unwrap_or(exits.len());
        let is_restless =
            dfa.starts.contains(&state) && frequency(exit.without(ByteSet::HIGH)) > COMMONEST_EXIT;
        if exit != ByteSet::ALL && !is_restless && index < MOST_EXIT_SETS {
            exits.resize(exits.len().max(index + 1), exit);
            by_state[state as usize] = index as u8 + 1;
        }
    }
    let used = by_state.iter().rposition(|&index| index != 0)?;
    by_state.truncate(used + 1);
    let exits = Value::slice(exits.into_iter().map(|exit| exit.probe(0)));
    Some(Part::new("Accelerator").with("by_state", by_state).with("exits", exits).by_ref())
}

/// By class, the bytes at which a scan must stop for it. Where bytes beyond ASCII do not tell their
/// class, that is all of them, so a scan never stops inside a character.
pub(crate) fn bytes_by_class(alphabet: &Alphabet) -> Vec<ByteSet> {
    let mut bytes = vec![ByteSet::EMPTY; alphabet.class_count()];
    let plain = if alphabet.units == Units::Bytes { 256 } else { 128 };
    for (first, last, class) in alphabet.partition.ranges() {
        if first < plain {
            bytes[class] = bytes[class].union(ByteSet::range(first, last.min(plain - 1)));
        }
        if last >= plain && !(alphabet.is_str && first >= STRAY_AFTER_WORD) {
            bytes[class] = bytes[class].union(ByteSet::HIGH);
        }
    }
    if alphabet.units == Units::BytesInContext {
        bytes[alphabet.partition.class_of(0x80)..].fill(ByteSet::HIGH);
    }
    bytes
}
