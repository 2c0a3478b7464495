//! NEON. This file is built only where the target has it, which is all that its intrinsics ask.

use super::{
    level::Level,
    vector::{Kernel, Narrow, Shuffle, Simd},
    word::Word,
};
use core::arch::aarch64::*;

#[derive(Clone, Copy)]
pub(crate) struct Neon;

pub(crate) const BASELINE: Neon = Neon;

#[inline(always)]
pub(crate) fn best_level() -> Level {
    Level::Shuffles
}

#[inline(always)]
pub(crate) fn run<K: Kernel>(kernel: K, haystack: &[u8], input: K::Input) -> K::Output {
    match Level::current() {
        Level::Widest | Level::Wide | Level::Shuffles => {
            kernel.with_shuffles(Neon, Neon, haystack, input)
        }
        Level::Baseline => kernel.without_shuffles(Neon, haystack, input),
        Level::Word => kernel.without_shuffles(Word, haystack, input),
    }
}

const LANE_BITS: [u8; 16] = [1, 2, 4, 8, 16, 32, 64, 128, 1, 2, 4, 8, 16, 32, 64, 128];

impl Simd for Neon {
    type Vector = uint8x16_t;
    const LANES: usize = 16;

    intrinsics! {
        fn load(self, bytes: &[u8]) -> uint8x16_t {
            vld1q_u8(bytes.first_chunk().unwrap_or(&[0; 16]).as_ptr())
        }
        fn splat(self, byte: u8) -> uint8x16_t { vdupq_n_u8(byte) }
        fn and(self, a: uint8x16_t, b: uint8x16_t) -> uint8x16_t { vandq_u8(a, b) }
        fn or(self, a: uint8x16_t, b: uint8x16_t) -> uint8x16_t { vorrq_u8(a, b) }
        fn xor(self, a: uint8x16_t, b: uint8x16_t) -> uint8x16_t { veorq_u8(a, b) }
        fn equal(self, a: uint8x16_t, b: uint8x16_t) -> uint8x16_t { vceqq_u8(a, b) }
        fn bits(self, answers: uint8x16_t) -> u64 {
            // Comparisons fill their lanes, so each lane can keep its own bit for a sum.
            let weighted = vandq_u8(answers, self.load(&LANE_BITS));
            u64::from(vaddv_u8(vget_low_u8(weighted))) | u64::from(vaddv_u8(vget_high_u8(weighted))) << 8
        }
    }
}

impl Narrow for Neon {
    intrinsics! {
        fn pack(self, words: [u64; 2]) -> uint8x16_t { vcombine_u8(vcreate_u8(words[0]), vcreate_u8(words[1])) }
        fn within(self, a: uint8x16_t, low: uint8x16_t, width: uint8x16_t) -> uint8x16_t {
            vcleq_u8(vsubq_u8(a, low), width)
        }
    }
}

impl Shuffle for Neon {
    intrinsics! {
        fn lookup(self, table: &[u8; 16], a: uint8x16_t) -> uint8x16_t {
            // An index of 16 or more gives zero, so only the top bit may stay beside the nibble.
            vqtbl1q_u8(self.load(table), self.and(a, self.splat(0x8F)))
        }
        fn high_nibbles(self, a: uint8x16_t) -> uint8x16_t { vshrq_n_u8::<4>(a) }
    }
}
