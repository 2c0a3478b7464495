//! Tests of the byte at some offset from a candidate position. A scan combines several.

use super::{
    BLOCK, ByteSet,
    vector::{Shuffle, Simd},
};
use rexa_contract::byte_set::BIT_BY_HIGH_NIBBLE;

/// The plain twin of a probe, which also serves CPUs that lack its instructions.
pub(crate) trait Probe: Copy {
    fn offset(&self) -> usize;
    /// A position passes if its probes' results share a bit.
    fn byte(&self, byte: u8) -> u8;
}

pub(crate) trait VectorProbe<V: Simd>: Probe {
    fn lanes(&self, simd: V, bytes: V::Vector) -> V::Vector;

    /// Turns the `and` of all probes' lanes into a comparison's answers.
    #[inline(always)]
    fn answers(_: V, shared: V::Vector) -> V::Vector {
        shared
    }
}

/// One byte, or a few that differ in the bits outside `mask`, such as a letter's two cases.
#[derive(Clone, Copy)]
pub struct Masked {
    pub offset: u8,
    pub mask: u8,
    pub value: u8,
}

impl Probe for Masked {
    #[inline(always)]
    fn offset(&self) -> usize {
        self.offset.into()
    }

    #[inline(always)]
    fn byte(&self, byte: u8) -> u8 {
        (byte & self.mask == self.value).into()
    }
}

impl<V: Simd> VectorProbe<V> for Masked {
    #[inline(always)]
    fn lanes(&self, simd: V, bytes: V::Vector) -> V::Vector {
        let bytes = simd.and(bytes, simd.splat(self.mask));
        // Where a block is one vector, one comparison can serve all probes: it is the scarce instruction.
        if V::LANES == BLOCK {
            simd.xor(bytes, simd.splat(!self.value))
        } else {
            simd.equal(bytes, simd.splat(self.value))
        }
    }

    #[inline(always)]
    fn answers(simd: V, shared: V::Vector) -> V::Vector {
        if V::LANES == BLOCK { simd.equal(shared, simd.splat(0xFF)) } else { shared }
    }
}

/// Any set of bytes.
#[derive(Clone, Copy)]
pub struct Truffle {
    pub offset: u8,
    pub set: ByteSet,
}

impl Truffle {
    /// Whether a member lies `offset` bytes back from the one before `end`.
    #[inline(always)]
    pub(crate) fn holds_before(&self, haystack: &[u8], end: usize) -> bool {
        self.holds_at(haystack, end.wrapping_sub(1 + self.offset()))
    }

    #[inline(always)]
    pub(crate) fn holds_at(&self, haystack: &[u8], at: usize) -> bool {
        haystack.get(at).is_some_and(|&byte| self.set.contains(byte))
    }
}

impl Probe for Truffle {
    #[inline(always)]
    fn offset(&self) -> usize {
        self.offset.into()
    }

    #[inline(always)]
    fn byte(&self, byte: u8) -> u8 {
        self.set.contains(byte).into()
    }
}

impl<V: Shuffle> VectorProbe<V> for Truffle {
    #[inline(always)]
    fn lanes(&self, simd: V, bytes: V::Vector) -> V::Vector {
        let (ascii, high) = self.set.halves();
        let flipped = simd.xor(bytes, simd.splat(0x80));
        let entries = simd.or(simd.lookup(ascii, bytes), simd.lookup(high, flipped));
        let bit = simd.lookup(&BIT_BY_HIGH_NIBBLE, simd.high_nibbles(bytes));
        simd.equal(simd.and(entries, bit), bit)
    }
}

/// Teddy's probe: a bit for each of eight buckets of alternatives, by either nibble of the byte.
#[derive(Clone, Copy)]
pub struct Teddy {
    pub offset: u8,
    pub low: [u8; 16],
    pub high: [u8; 16],
}

impl Probe for Teddy {
    #[inline(always)]
    fn offset(&self) -> usize {
        self.offset.into()
    }

    #[inline(always)]
    fn byte(&self, byte: u8) -> u8 {
        self.low[usize::from(byte & 15)] & self.high[usize::from(byte >> 4)]
    }
}

impl<V: Shuffle> VectorProbe<V> for Teddy {
    #[inline(always)]
    fn lanes(&self, simd: V, bytes: V::Vector) -> V::Vector {
        let by_low = simd.lookup(&self.low, simd.and(bytes, simd.splat(15)));
        simd.and(by_low, simd.lookup(&self.high, simd.high_nibbles(bytes)))
    }

    #[inline(always)]
    fn answers(simd: V, shared: V::Vector) -> V::Vector {
        simd.xor(simd.equal(shared, simd.splat(0)), simd.splat(0xFF))
    }
}
