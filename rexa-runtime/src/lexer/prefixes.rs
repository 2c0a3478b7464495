//! Walks the DFA of a lexer's viable prefixes, for logos's errors and partial input.

use super::TokenDfa;
use crate::{dfa::DEAD, reader::utf8, table::entry};
use rexa_contract::labels::prefix::*;

/// Knows which texts could still become a token.
pub struct ViablePrefixes {
    /// Each of its live states has a label.
    pub dfa: &'static dyn TokenDfa,
    /// For each list of blocks, and after the last, a 32-bit index of a range in `blocks`.
    pub offsets: &'static [u8],
    pub blocks: &'static [u8],
}

impl ViablePrefixes {
    /// Gives `visit` each live state's label and offset, until it says to stop.
    fn walk(&self, source: &[u8], mut at: usize, mut visit: impl FnMut(u16, usize) -> bool) {
        let mut state = self.dfa.start(source, at);
        while state != DEAD {
            let transition = self.dfa.transition(state, source, at);
            if visit(transition.label as u16, at) {
                return;
            }
            (state, at) = (transition.next, at + transition.width);
        }
    }

    /// How many bytes of `rest`, short of a whole character, could lead on from a state with `label`.
    fn viable_bytes(&self, label: u16, rest: &[u8]) -> usize {
        let list = usize::from(label >> FLAG_BITS);
        let [first, end] =
            [list, list + 1].map(|index| u32::from_le_bytes(entry(self.offsets, index)) as usize);
        let ranges: &[[u8; 4]] = self.blocks.as_chunks().0.get(first..end).unwrap_or_default();
        let is_viable = |&length: &usize| {
            rest.get(..length).and_then(blocks_that_start_with).is_some_and(|(low, high)| {
                let next = ranges.partition_point(|&[_, _, a, b]| u16::from_le_bytes([a, b]) < low);
                ranges.get(next).is_some_and(|&[a, b, _, _]| u16::from_le_bytes([a, b]) <= high)
            })
        };
        (1..4).take_while(is_viable).count()
    }

    /// The end of the longest such text at `start`, in bytes. It may lie inside a character.
    pub(crate) fn viable_end(&self, source: &[u8], start: usize) -> usize {
        let (mut last, mut end) = (0, start);
        self.walk(source, start, |label, at| {
            (last, end) = (label, at);
            false
        });
        end + self.viable_bytes(last, source.get(end..).unwrap_or_default())
    }

    /// The start of the next token or skipped text from `start` on, if more input could change it.
    pub(crate) fn first_unsettled(&self, source: &[u8], mut start: usize) -> Option<usize> {
        loop {
            let (mut skipped_to, mut is_open) = (None, false);
            self.walk(source, start, |label, at| {
                if label & (TOKEN | SKIPPED) != 0 {
                    skipped_to = (label & SKIPPED != 0).then_some(at);
                }
                is_open = match source.get(at..).unwrap_or_default() {
                    [] => label & OPEN != 0,
                    rest if !utf8::is_unfinished(rest) => false,
                    rest => {
                        label & OPEN_TO_ANY_CHARACTER != 0
                            || self.viable_bytes(label, rest) == rest.len()
                    }
                };
                is_open
            });
            if is_open {
                return Some(start);
            }
            start = skipped_to?;
        }
    }
}

/// The first and the last block of the characters that start with these bytes and go on.
fn blocks_that_start_with(bytes: &[u8]) -> Option<(u16, u16)> {
    let (&lead, others) = bytes.split_first().filter(|_| utf8::is_unfinished(bytes))?;
    let width = lead.leading_ones();
    let known = others
        .iter()
        .fold(u32::from(lead) & 0x7F >> width, |code, byte| code << 6 | u32::from(byte & 0x3F));
    let free_bits = 6 * (width - bytes.len() as u32);
    // Overlong forms, surrogates and what lies past the last character have no such start.
    let (least, most) = match lead {
        0xE0 => (0x800, 0xFFF),
        0xED => (0xD000, 0xD7FF),
        0xF0.. => (0x1_0000, char::MAX as u32),
        _ => (0, u32::MAX),
    };
    let (low, high) = ((known << free_bits).max(least), (((known + 1) << free_bits) - 1).min(most));
    Some(((low >> BLOCK_BITS) as u16, (high >> BLOCK_BITS) as u16))
}
