//! SSE2, SSSE3 and AVX2.
//!
//! The contract of every `unsafe` call here is that the CPU has the instruction. This file is built
//! only where SSE2 is given, and `run` alone makes the other two proofs, once `Level` has seen the
//! feature. The loads also need their bytes to be readable, which an array reference guarantees.

use super::{
    level::Level,
    vector::{Kernel, Narrow, Shuffle, Simd},
    word::Word,
};
use core::arch::x86_64::*;

/// 16 lanes. `Sse<true>` proves SSSE3.
#[derive(Clone, Copy)]
pub(crate) struct Sse<const SSSE3: bool>(());

#[derive(Clone, Copy)]
struct Avx2(());

pub(crate) const BASELINE: Sse<false> = Sse(());

macro_rules! has {
    ($feature:tt) => {{
        #[cfg(feature = "std")]
        let present = std::is_x86_feature_detected!($feature);
        #[cfg(not(feature = "std"))]
        let present = cfg!(target_feature = $feature);
        present
    }};
}

#[inline]
pub(crate) fn best_level() -> Level {
    if [has!("avx2"), has!("bmi1"), has!("bmi2")] == [true; 3] {
        Level::Wide
    } else if has!("ssse3") {
        Level::Shuffles
    } else {
        Level::Baseline
    }
}

#[inline(always)]
pub(crate) fn run<K: Kernel>(kernel: K) -> K::Output {
    #[target_feature(enable = "avx2,bmi1,bmi2")]
    fn with_avx2<K: Kernel>(kernel: K) -> K::Output {
        kernel.with_shuffles(Avx2(()), Sse::<true>(()))
    }

    #[target_feature(enable = "ssse3")]
    fn with_ssse3<K: Kernel>(kernel: K) -> K::Output {
        kernel.with_shuffles(Sse::<true>(()), Sse::<true>(()))
    }

    #[inline(never)]
    fn without_shuffles<K: Kernel>(kernel: K, simd: impl Narrow) -> K::Output {
        kernel.without_shuffles(simd)
    }

    match Level::current() {
        // SAFETY: the current level is never above `best_level`, which saw these features.
        Level::Wide => unsafe { with_avx2(kernel) },
        // SAFETY: likewise; every CPU with AVX2 has SSSE3.
        Level::Shuffles => unsafe { with_ssse3(kernel) },
        Level::Baseline => without_shuffles(kernel, BASELINE),
        Level::Word => without_shuffles(kernel, Word),
    }
}

impl<const SSSE3: bool> Simd for Sse<SSSE3> {
    type Vector = __m128i;
    const LANES: usize = 16;

    intrinsics! {
        fn load(self, bytes: &[u8]) -> __m128i {
            _mm_loadu_si128(bytes.first_chunk().unwrap_or(&[0; 16]).as_ptr().cast())
        }
        fn splat(self, byte: u8) -> __m128i { _mm_set1_epi8(byte as i8) }
        fn and(self, a: __m128i, b: __m128i) -> __m128i { _mm_and_si128(a, b) }
        fn or(self, a: __m128i, b: __m128i) -> __m128i { _mm_or_si128(a, b) }
        fn equal(self, a: __m128i, b: __m128i) -> __m128i { _mm_cmpeq_epi8(a, b) }
        fn bits(self, answers: __m128i) -> u64 { u64::from(_mm_movemask_epi8(answers) as u32) }
    }
}

impl<const SSSE3: bool> Narrow for Sse<SSSE3> {
    intrinsics! {
        fn pack(self, words: [u64; 2]) -> __m128i { _mm_set_epi64x(words[1] as i64, words[0] as i64) }
        fn within(self, a: __m128i, low: __m128i, width: __m128i) -> __m128i {
            let offset = _mm_sub_epi8(a, low);
            _mm_cmpeq_epi8(_mm_min_epu8(offset, width), offset)
        }
    }
}

impl Shuffle for Sse<true> {
    intrinsics! {
        fn lookup(self, table: &[u8; 16], a: __m128i) -> __m128i { _mm_shuffle_epi8(self.load(table), a) }
        fn high_nibbles(self, a: __m128i) -> __m128i { self.and(_mm_srli_epi16::<4>(a), self.splat(15)) }
        fn xor(self, a: __m128i, b: __m128i) -> __m128i { _mm_xor_si128(a, b) }
    }
}

impl Simd for Avx2 {
    type Vector = __m256i;
    const LANES: usize = 32;

    intrinsics! {
        fn load(self, bytes: &[u8]) -> __m256i {
            _mm256_loadu_si256(bytes.first_chunk().unwrap_or(&[0; 32]).as_ptr().cast())
        }
        fn splat(self, byte: u8) -> __m256i { _mm256_set1_epi8(byte as i8) }
        fn and(self, a: __m256i, b: __m256i) -> __m256i { _mm256_and_si256(a, b) }
        fn or(self, a: __m256i, b: __m256i) -> __m256i { _mm256_or_si256(a, b) }
        fn equal(self, a: __m256i, b: __m256i) -> __m256i { _mm256_cmpeq_epi8(a, b) }
        fn bits(self, answers: __m256i) -> u64 { u64::from(_mm256_movemask_epi8(answers) as u32) }
    }
}

impl Shuffle for Avx2 {
    intrinsics! {
        fn lookup(self, table: &[u8; 16], a: __m256i) -> __m256i {
            _mm256_shuffle_epi8(_mm256_broadcastsi128_si256(BASELINE.load(table)), a)
        }
        fn high_nibbles(self, a: __m256i) -> __m256i { self.and(_mm256_srli_epi16::<4>(a), self.splat(15)) }
        fn xor(self, a: __m256i, b: __m256i) -> __m256i { _mm256_xor_si256(a, b) }
    }
}
