//! The operands that an expansion's code gives the machine. They are constants there, so each test
//! folds to the few instructions that its set needs.

use super::machine::{Attempted, Machine, Members, Wide};
use crate::{
    engine::{Marks, Slots},
    reader::{CharReader, EDGE},
    simd::{Positions, Ranges, SetRef},
};
use rexa_contract::{
    backtrack::{CHARS_BYTES, FIXED_LANES},
    byte_set::Tables,
    context::{self, Context},
};

/// A set of bytes that a table tells, by one bit of each entry.
#[derive(Clone, Copy)]
pub struct InTable(pub &'static [u8; 256], pub u8);

impl Members for InTable {
    #[inline(always)]
    fn contains(self, byte: u8) -> bool {
        self.0[usize::from(byte)] & self.1 != 0
    }

    #[inline(always)]
    fn skip(self, haystack: &[u8], from: usize, to: usize) -> usize {
        skip_bytes(self, haystack, from, to)
    }

    #[inline(always)]
    fn last(self, haystack: &[u8], from: usize, to: usize) -> Option<usize> {
        last_byte(self, haystack, from, to)
    }
}

/// The bytes in a few ranges, or with `NEGATED` all others. Each range is its lowest byte and its width
/// less one. A run of so `BROAD` a set is likely to be long enough for vectors.
#[derive(Clone, Copy)]
pub struct InRanges<const NEGATED: bool, const BROAD: bool>(pub &'static [u8]);

impl<const NEGATED: bool, const BROAD: bool> Members for InRanges<NEGATED, BROAD> {
    #[inline(always)]
    fn contains(self, byte: u8) -> bool {
        Ranges(self.0).contain(byte) != NEGATED
    }

    #[inline(always)]
    fn skip(self, haystack: &[u8], from: usize, to: usize) -> usize {
        let by_vectors =
            if BROAD { Ranges(self.0).first(NEGATED, haystack, from, to) } else { None };
        by_vectors.unwrap_or_else(|| skip_bytes(self, haystack, from, to))
    }

    #[inline(always)]
    fn last(self, haystack: &[u8], from: usize, to: usize) -> Option<usize> {
        let by_vectors =
            if BROAD { None } else { Ranges(self.0).last(!NEGATED, haystack, from, to) };
        by_vectors.unwrap_or_else(|| last_byte(self, haystack, from, to))
    }
}

/// A reader, and the tables of a set of characters. With `CALLS`, a run is one call, which takes a quarter of the
/// code of a loop with a way out for such characters.
#[derive(Clone, Copy)]
pub struct CharsIn<const CALLS: bool>(pub &'static CharReader, pub &'static [u8; CHARS_BYTES]);

impl<const CALLS: bool> CharsIn<CALLS> {
    #[inline(always)]
    fn holds(self, class: usize) -> bool {
        self.1.last_chunk().is_some_and(|classes| SetRef(classes).contains(class as u8))
    }
}

impl<const CALLS: bool> Wide for CharsIn<CALLS> {
    const TAKES_RUNS: bool = CALLS;

    #[inline(always)]
    fn exists(self) -> bool {
        true
    }

    #[inline(never)]
    fn skip(self, haystack: &[u8], from: usize, most: usize) -> (usize, usize) {
        let (mut at, limit) = (from, haystack.len().min(from.saturating_add(most)));
        while at < limit && haystack[at].is_ascii() {
            if self.1[usize::from(haystack[at])] == 0 {
                return (at, at - from);
            }
            at += 1;
        }
        if at == limit {
            return (at, at - from);
        }
        let is_member = |byte: u8, class| {
            if byte.is_ascii() { self.1[usize::from(byte)] != 0 } else { self.holds(class) }
        };
        skip_chars(self.0, is_member, haystack, (at, at - from), most)
    }

    #[inline(never)]
    fn ends_at(self, haystack: &[u8], at: usize) -> bool {
        self.0.before(haystack, at).is_some_and(|unit| self.holds(unit.class))
    }
}

/// Goes on with a run that has `count` characters up to `at`. `is_member` gets each one's first byte and class.
#[inline(never)]
pub(super) fn skip_chars(
    reader: &CharReader,
    is_member: impl Fn(u8, usize) -> bool,
    haystack: &[u8],
    (mut at, mut count): (usize, usize),
    most: usize,
) -> (usize, usize) {
    while count < most
        && let Some(&byte) = haystack.get(at)
        && let Some(unit) = reader.after(haystack, at)
        && is_member(byte, unit.class)
    {
        (at, count) = (at + unit.width, count + 1);
    }
    (at, count)
}

#[inline(always)]
pub(super) fn skip_bytes(set: impl Members, haystack: &[u8], mut from: usize, to: usize) -> usize {
    let (haystack, _) = haystack.split_at_checked(to).unwrap_or_default();
    while from < haystack.len() && set.contains(haystack[from]) {
        from += 1;
    }
    from
}

#[inline(always)]
pub(super) fn last_byte(
    set: impl Members,
    haystack: &[u8],
    from: usize,
    mut to: usize,
) -> Option<usize> {
    while to > from {
        to -= 1;
        if set.contains(*haystack.get(to)?) {
            return Some(to);
        }
    }
    None
}

/// By byte of ASCII. An assertion treats all contexts alike that it does not single out.
const ASCII_CONTEXTS: [u8; 128] = {
    let (mut contexts, mut byte) = ([0; 128], 0_u8);
    while byte < 128 {
        contexts[byte as usize] = match byte {
            b'\n' => Context::LineFeed,
            b'\r' => Context::CarriageReturn,
            b'0'..=b'9' | b'A'..=b'Z' | b'_' | b'a'..=b'z' => Context::AsciiWord,
            _ => Context::Other,
        } as u8;
        byte += 1;
    }
    contexts
};

/// The context of the byte at `at`, unless that is beyond ASCII.
#[inline(always)]
pub(super) fn ascii_context(haystack: &[u8], at: usize) -> Option<u8> {
    haystack.get(at).map_or(Some(EDGE), |&byte| ASCII_CONTEXTS.get(usize::from(byte)).copied())
}

/// Whether `rest` has `len` bytes, and one of them is beyond ASCII.
#[inline]
pub(super) fn has_wide(rest: &[u8], len: usize) -> bool {
    match rest.first_chunk() {
        Some(bytes) => {
            let tops = u128::from_le_bytes(*bytes) & u128::from_le_bytes([0x80; FIXED_LANES]);
            (tops.trailing_zeros() as usize) < 8 * len
        }
        None => rest.get(..len).is_some_and(|bytes| !bytes.is_ascii()),
    }
}

/// Runs `attempts` with room for all `GROUPS` groups, and tells it whether any of them is wanted.
#[inline(always)]
pub fn with_marks<const GROUPS: usize>(
    groups: &mut Slots,
    attempts: impl FnOnce(&mut [Marks; GROUPS], bool) -> Attempted,
) -> Attempted {
    let (mut spare, has_groups) = (None, !groups.marks.is_empty());
    let marks = match <&mut [Marks; GROUPS]>::try_from(&mut *groups.marks) {
        Ok(marks) if groups.first == 1 => marks,
        _ => spare.insert([[0; 2]; GROUPS]),
    };
    let outcome = attempts(marks, has_groups);
    if let (Some(all), true) = (&spare, has_groups) {
        groups.copy_from(all);
    }
    outcome
}

impl Machine<'_> {
    #[inline(always)]
    pub fn text<const LEN: usize>(&mut self, text: &[u8; LEN]) -> bool {
        self.advance_if(self.rest().first_chunk() == Some(text), LEN)
    }

    /// The positions leave out the characters beyond ASCII that they take, which are among the classes in `wide`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn fixed(
        &mut self,
        len: usize,
        planes: &'static [u8],
        wide: Option<(&CharReader, &Tables)>,
    ) -> bool {
        #[cold]
        #[inline(never)]
        fn starts_one_of(reader: &CharReader, classes: &Tables, rest: &[u8], len: usize) -> bool {
            let wide = rest.iter().take(len).enumerate().filter(|(_, byte)| !byte.is_ascii());
            wide.filter_map(|(at, _)| reader.after(rest, at))
                .any(|unit| SetRef(classes).contains(unit.class as u8))
        }
        let (rest, fits) = (self.rest(), Positions { len, planes }.strip(self.rest()).is_some());
        self.advance_if(fits, len)
            || wide.is_some_and(|(reader, classes)| {
                has_wide(rest, len) && starts_one_of(reader, classes, rest, len)
            }) && self.give_up()
    }

    /// `condition` has a bit for each pair of contexts.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn look(&mut self, condition: u64) -> bool {
        match (
            ascii_context(self.haystack, self.at.wrapping_sub(1)),
            ascii_context(self.haystack, self.at),
        ) {
            (Some(behind), Some(ahead)) => {
                condition >> (context::pair(behind, ahead) % 64) & 1 != 0
            }
            _ => self.give_up(),
        }
    }
}
