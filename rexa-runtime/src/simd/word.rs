//! Eight lanes in a 64-bit word, for any CPU.

use super::vector::{Narrow, Simd};

const ONES: u64 = 0x0101_0101_0101_0101;
const TOPS: u64 = ONES << 7;

#[derive(Clone, Copy)]
pub(crate) struct Word;

/// `a - b` in each lane. Setting the top bits first keeps a borrow inside its lane.
#[inline(always)]
fn subtract(a: u64, b: u64) -> u64 {
    ((a | TOPS) - (b & !TOPS)) ^ ((a ^ !b) & TOPS)
}

impl Simd for Word {
    type Vector = u64;
    const LANES: usize = 8;

    #[inline(always)]
    fn load(self, bytes: &[u8]) -> u64 {
        bytes.first_chunk().map_or(0, |word| u64::from_le_bytes(*word))
    }

    #[inline(always)]
    fn splat(self, byte: u8) -> u64 {
        ONES * u64::from(byte)
    }

    #[inline(always)]
    fn and(self, a: u64, b: u64) -> u64 {
        a & b
    }

    #[inline(always)]
    fn or(self, a: u64, b: u64) -> u64 {
        a | b
    }

    #[inline(always)]
    fn xor(self, a: u64, b: u64) -> u64 {
        a ^ b
    }

    #[inline(always)]
    fn equal(self, a: u64, b: u64) -> u64 {
        let difference = a ^ b;
        !(((difference & !TOPS) + !TOPS) | difference)
    }

    #[inline(always)]
    fn bits(self, answers: u64) -> u64 {
        // The product gathers the eight top bits in its highest byte.
        (answers & TOPS).wrapping_mul(0x0002_0408_1020_4081) >> 56
    }
}

impl Narrow for Word {
    #[inline(always)]
    fn pack(self, words: [u64; 2]) -> u64 {
        words[0]
    }

    #[inline(always)]
    fn within(self, a: u64, low: u64, width: u64) -> u64 {
        let offset = subtract(a, low);
        let borrow = (!width & offset) | (!(width ^ offset) & subtract(width, offset));
        !borrow
    }
}
