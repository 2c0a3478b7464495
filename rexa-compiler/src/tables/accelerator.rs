//! The bytes that leave each state's self-loop, for skipping the others with a vector scan.

use crate::{
    alphabet::{Alphabet, STRAY_AFTER_WORD},
    analysis::ByteSet,
    dfa::{Dfa, StateId},
    expr::Units,
};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Accelerator {
    /// For each state, one more than its index in `exits`, or zero.
    pub by_state: Vec<u8>,
    pub exits: Vec<ByteSet>,
}

/// Each costs the expansion 33 bytes, and the states nearest the start are the likeliest to run.
const MOST_EXIT_SETS: usize = 32;

impl Accelerator {
    pub(super) fn new(dfa: &Dfa, alphabet: &Alphabet) -> Option<Self> {
        let accepting = dfa.accepting_contexts();
        let mut loops = Self { by_state: vec![0; dfa.state_count()], exits: Vec::new() };
        let mut class_bytes = None;
        for state in
            (1..dfa.state_count() as StateId).filter(|state| dfa.row(*state).contains(state))
        {
            let (row, accepts) = (dfa.row(state), accepting[state as usize]);
            let mut exit = ByteSet::EMPTY;
            for (class, &bytes) in
                class_bytes.get_or_insert_with(|| bytes_by_class(alphabet)).iter().enumerate()
            {
                // A skipped unit must not hide a match's end, unless the next position is one too.
                let hides_end = accepts != dfa.contexts_ahead
                    && accepts >> alphabet.sides[class].after as u8 & 1 != 0;
                if row[class] != state || hides_end {
                    exit = exit.union(bytes);
                }
            }
            let index =
                loops.exits.iter().position(|&known| known == exit).unwrap_or(loops.exits.len());
            if exit != ByteSet::ALL && index < MOST_EXIT_SETS {
                loops.exits.resize(loops.exits.len().max(index + 1), exit);
                loops.by_state[state as usize] = index as u8 + 1;
            }
        }
        let used = loops.by_state.iter().rposition(|&index| index != 0)?;
        loops.by_state.truncate(used + 1);
        Some(loops)
    }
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
