//! WebAssembly's simd128. A module cannot ask for it at run time, so this file is built only where
//! the target has it. Its intrinsics are safe, but for the load.

use super::{
    level::Level,
    vector::{Kernel, Narrow, Shuffle, Simd},
    word::Word,
};
use core::arch::wasm32::*;

#[derive(Clone, Copy)]
pub(crate) struct Simd128;

pub(crate) const BASELINE: Simd128 = Simd128;

#[inline(always)]
pub(crate) fn best_level() -> Level {
    Level::Shuffles
}

#[inline(always)]
pub(crate) fn run<K: Kernel>(kernel: K, haystack: &[u8], input: K::Input) -> K::Output {
    match Level::current() {
        Level::Widest | Level::Wide | Level::Shuffles => {
            kernel.with_shuffles(Simd128, Simd128, haystack, input)
        }
        Level::Baseline => kernel.without_shuffles(Simd128, haystack, input),
        Level::Word => kernel.without_shuffles(Word, haystack, input),
    }
}

impl Simd for Simd128 {
    type Vector = v128;
    const LANES: usize = 16;

    intrinsics! {
        fn load(self, bytes: &[u8]) -> v128 {
            v128_load(bytes.first_chunk().unwrap_or(&[0; 16]).as_ptr().cast())
        }
    }

    #[inline(always)]
    fn splat(self, byte: u8) -> v128 {
        u8x16_splat(byte)
    }

    #[inline(always)]
    fn and(self, a: v128, b: v128) -> v128 {
        v128_and(a, b)
    }

    #[inline(always)]
    fn or(self, a: v128, b: v128) -> v128 {
        v128_or(a, b)
    }

    #[inline(always)]
    fn xor(self, a: v128, b: v128) -> v128 {
        v128_xor(a, b)
    }

    #[inline(always)]
    fn equal(self, a: v128, b: v128) -> v128 {
        u8x16_eq(a, b)
    }

    #[inline(always)]
    fn bits(self, answers: v128) -> u64 {
        u8x16_bitmask(answers).into()
    }
}

impl Narrow for Simd128 {
    #[inline(always)]
    fn pack(self, words: [u64; 2]) -> v128 {
        u64x2(words[0], words[1])
    }

    #[inline(always)]
    fn within(self, a: v128, low: v128, width: v128) -> v128 {
        u8x16_le(u8x16_sub(a, low), width)
    }
}

impl Shuffle for Simd128 {
    #[inline(always)]
    fn lookup(self, table: &[u8; 16], a: v128) -> v128 {
        // An index of 16 or more gives zero, so only the top bit may stay beside the nibble.
        u8x16_swizzle(self.load(table), self.and(a, self.splat(0x8F)))
    }

    #[inline(always)]
    fn high_nibbles(self, a: v128) -> v128 {
        u8x16_shr(a, 4)
    }
}
