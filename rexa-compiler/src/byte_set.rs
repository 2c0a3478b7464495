//! A set of bytes.

use crate::expr::{SetId, Sets, Units};
use rexa_contract::{byte_set, scan::key};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct ByteSet {
    ascii: u128,
    high: u128,
}

impl ByteSet {
    pub const EMPTY: Self = Self { ascii: 0, high: 0 };
    pub const ALL: Self = Self { ascii: u128::MAX, high: u128::MAX };
    pub const HIGH: Self = Self { ascii: 0, high: u128::MAX };

    pub fn only(byte: u8) -> Self {
        Self::range(byte.into(), byte.into())
    }

    /// The bytes among `first..=last`, which may reach past them.
    pub fn range(first: u32, last: u32) -> Self {
        let below = |end: u32| if end >= 128 { u128::MAX } else { (1 << end) - 1 };
        let ascii = below(last + 1) & !below(first);
        let high = below((last + 1).saturating_sub(128)) & !below(first.saturating_sub(128));
        Self { ascii, high }
    }

    /// The units of `set` below `end`.
    pub fn below(end: u32, set: &[(u32, u32)]) -> Self {
        let ranges = set.iter().take_while(|range| range.0 < end);
        ranges.fold(Self::EMPTY, |all, range| all.union(Self::range(range.0, range.1.min(end - 1))))
    }

    /// The units of a set that take one byte.
    pub(crate) fn narrow_units(sets: &Sets, set: SetId) -> Self {
        Self::below(if sets.units == Units::Chars { 128 } else { 256 }, sets.get(set))
    }

    /// The first bytes of the characters of `set` that are beyond ASCII.
    pub(crate) fn leads(set: &[(u32, u32)]) -> Self {
        let lead = |code: u32| match code.max(0x80) {
            code @ ..0x800 => 0xC0 | code >> 6,
            code @ ..0x1_0000 => 0xE0 | code >> 12,
            code => 0xF0 | code >> 18,
        };
        let (mut leads, mut rest) = (Self::EMPTY, &set[set.partition_point(|it| it.1 < 0x80)..]);
        while let Some(&(first, last)) = rest.first() {
            leads = leads.union(Self::range(lead(first), lead(last)));
            // `\w` has hundreds of ranges, and dozens share each lead.
            rest = &rest[rest.partition_point(|it| lead(it.1) <= lead(last))..];
        }
        leads
    }

    pub fn union(self, other: Self) -> Self {
        Self { ascii: self.ascii | other.ascii, high: self.high | other.high }
    }

    pub(crate) fn without(self, other: Self) -> Self {
        Self { ascii: self.ascii & !other.ascii, high: self.high & !other.high }
    }

    pub(crate) fn intersection(self, other: Self) -> Self {
        Self { ascii: self.ascii & other.ascii, high: self.high & other.high }
    }

    /// No fewer than [`Self::ranges`] gives.
    pub(crate) fn range_count(self) -> usize {
        ((self.ascii & !(self.ascii << 1)).count_ones()
            + (self.high & !(self.high << 1)).count_ones()) as usize
    }

    pub(crate) fn is_apart_from(self, other: Self) -> bool {
        self.without(other) == self
    }

    pub fn complement(self) -> Self {
        Self { ascii: !self.ascii, high: !self.high }
    }

    pub fn insert(&mut self, byte: u8) {
        *(if byte < 128 { &mut self.ascii } else { &mut self.high }) |= 1 << (byte & 127);
    }

    pub fn len(self) -> usize {
        (self.ascii.count_ones() + self.high.count_ones()) as usize
    }

    pub fn contains(self, byte: u8) -> bool {
        (if byte < 128 { self.ascii } else { self.high }) >> (byte & 127) & 1 != 0
    }

    pub fn is_empty(self) -> bool {
        self.ascii | self.high == 0
    }

    /// The lowest member, which it removes.
    pub fn pop(&mut self) -> Option<u8> {
        let (half, base) =
            if self.ascii != 0 { (&mut self.ascii, 0) } else { (&mut self.high, 128) };
        if *half == 0 {
            return None;
        }
        let byte = base + half.trailing_zeros() as u8;
        *half &= *half - 1;
        Some(byte)
    }

    pub fn iter(mut self) -> impl Iterator<Item = u8> {
        std::iter::from_fn(move || self.pop())
    }

    /// Inclusive ranges, in order.
    pub fn ranges(self) -> Vec<(u8, u8)> {
        let mut ranges: Vec<(u8, u8)> = Vec::new();
        for byte in self.iter() {
            match ranges.last_mut() {
                Some(last) if last.1 + 1 == byte => last.1 = byte,
                _ => ranges.push((byte, byte)),
            }
        }
        ranges
    }

    /// A bit for each key that a member has.
    pub(crate) fn keys(self) -> u32 {
        self.iter().fold(0, |keys, byte| keys | 1 << key(byte))
    }

    /// With each byte that has a member's key, in ASCII for those of ASCII and beyond it for the others.
    pub(crate) fn with_same_keys(self) -> Self {
        let in_each_quarter =
            |half: Self| u128::from(half.keys()) * (u128::MAX / u128::from(u32::MAX));
        Self {
            ascii: in_each_quarter(self.without(Self::HIGH)),
            high: in_each_quarter(self.intersection(Self::HIGH)),
        }
    }

    /// The bits that all members agree on, and their values.
    pub(crate) fn mask_and_value(mut self) -> (u8, u8) {
        let (first, mut mask) = (self.pop().unwrap_or(0), 0xFF);
        while let Some(byte) = self.pop() {
            mask &= !(byte ^ first);
        }
        (mask, first & mask)
    }

    /// The bytes whose bits in `mask` are `value`.
    pub(crate) fn matching(mask: u8, value: u8) -> Self {
        let (mut set, mut free_bits) = (Self::EMPTY, !mask);
        loop {
            set.insert(value | free_bits);
            if free_bits == 0 {
                return set;
            }
            free_bits = (free_bits - 1) & !mask;
        }
    }

    /// The bytes whose low nibble has its bit in `lows`, and whose high nibble has its in `highs`.
    pub(crate) fn with_nibbles(lows: u16, highs: u16) -> Self {
        let half = |highs: u16| {
            let rows = (0..8).filter(|row| highs >> row & 1 != 0);
            rows.fold(0, |half, row| half | u128::from(lows) << (16 * row))
        };
        Self { ascii: half(highs), high: half(highs >> 8) }
    }

    pub fn tables(mut self) -> byte_set::Tables {
        let mut tables = byte_set::Tables::default();
        while let Some(byte) = self.pop() {
            let (entry, bit) = byte_set::locate(byte);
            tables[entry] |= 1 << bit;
        }
        tables
    }
}
