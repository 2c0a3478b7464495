//! Reads characters of one and two bytes with no branch on their width. In Russian or Greek, such a
//! branch is mispredicted twice at every space.

use super::{CharMap, CharReader, Unit, char_map::class_of_entry};
use crate::table::IS_MICROCONTROLLER;
use core::{hint::select_unpredictable, ops::Range};
use rexa_contract::reader::{SHARED_CLASSES, TWO_BYTE_CODES};

/// The bytes of a character of two.
const LEADS: Range<usize> = 0xC2..0xE0;
const SECONDS: Range<usize> = 0x80..0xC0;

/// The tables of a reader that puts all characters beyond ASCII in one class.
static ZEROS: [u8; TWO_BYTE_CODES] = [0; TWO_BYTE_CODES];

/// It gives the same units as its reader.
#[derive(Clone, Copy)]
pub struct MixedWidths<'r> {
    ascii: &'r [u8; 128],
    entries: &'r [u8; TWO_BYTE_CODES],
    classes: &'r [u8; SHARED_CLASSES],
    /// Added to what those two give.
    first_class: u8,
}

impl<'r> MixedWidths<'r> {
    /// `None` unless the eight bytes from `at` hold two characters of two bytes.
    #[inline(always)]
    pub(super) fn at(reader: &'r CharReader, haystack: &[u8], at: usize) -> Option<Self> {
        let word = u64::from_le_bytes(*haystack.get(at..)?.first_chunk()?);
        let leads = word & word << 1 & !(word << 2) & u64::from_le_bytes([0x80; 8]);
        if leads & leads.wrapping_sub(1) == 0 {
            return None;
        }
        let ((entries, classes), first_class) = match &reader.map {
            CharMap::Trie(trie) => (trie.two_bytes()?, 0),
            CharMap::Uniform(_) if IS_MICROCONTROLLER => return None,
            CharMap::Uniform(class) => ((&ZEROS, ZEROS.first_chunk()?), *class),
        };
        Some(Self { ascii: reader.ascii, entries, classes, first_class })
    }

    /// The character of ASCII `alone`, or else the one that `lead` and `second` spell.
    #[inline(always)]
    fn unit(self, alone: usize, [lead, second]: [usize; 2]) -> Option<Unit> {
        let entry = self.entries[(lead & 0x1F) << 6 | second & 0x3F];
        let (wide, narrow) =
            (class_of_entry(self.classes, entry) | self.first_class, self.ascii[alone & 0x7F]);
        let class = select_unpredictable(alone >= 0x80, usize::from(wide), usize::from(narrow));
        Some(Unit { class, width: 1 + (alone >> 7) })
    }

    /// `None` at any other character, and at the last byte.
    #[inline(always)]
    pub(crate) fn narrow_after(self, haystack: &[u8], at: usize) -> Option<Unit> {
        let pair @ [lead, second] = pair_at(haystack, at)?;
        if (second ^ SECONDS.start) < SECONDS_BY_LEAD[lead].into() {
            self.unit(lead, pair)
        } else {
            None
        }
    }

    #[inline(always)]
    pub(crate) fn narrow_before(self, haystack: &[u8], at: usize) -> Option<Unit> {
        let pair @ [lead, second] = pair_at(haystack, at.wrapping_sub(2))?;
        if lead.wrapping_sub(LEADS.start) % 256 < LEADS_BY_SECOND[second].into() {
            self.unit(second, pair)
        } else {
            None
        }
    }
}

#[inline(always)]
fn pair_at(haystack: &[u8], at: usize) -> Option<[usize; 2]> {
    let seconds = haystack.get(1..)?;
    Some([*haystack[..seconds.len()].get(at)?, *seconds.get(at)?].map(usize::from))
}

/// By the byte that is read first: how many values of the other will do, counted from its lowest. That is
/// all of them beside ASCII. LLVM would turn tests that say the same into branches on the width.
const SECONDS_BY_LEAD: [u16; 256] = partners(LEADS, SECONDS);
const LEADS_BY_SECOND: [u16; 256] = partners(SECONDS, LEADS);

const fn partners(own: Range<usize>, others: Range<usize>) -> [u16; 256] {
    let (mut counts, mut byte) = ([0; 256], 0);
    while byte < 256 {
        if byte < 0x80 {
            counts[byte] = 256;
        } else if own.start <= byte && byte < own.end {
            counts[byte] = (others.end - others.start) as u16;
        }
        byte += 1;
    }
    counts
}
