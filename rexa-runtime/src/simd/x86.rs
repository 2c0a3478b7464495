//! SSE2, SSSE3, AVX2 and AVX-512, on 32 and 64 bits.
//!
//! The contract of every `unsafe` call here is that the CPU has the instruction. This file is built
//! only where SSE2 is given, and `run` alone makes the other proofs, once `Level` has seen the
//! feature. The loads also need their bytes to be readable, which an array reference guarantees,
//! or a mask that covers no more than a slice: the CPU does not touch the bytes that it leaves out.

use super::{
    level::Level,
    vector::{Kernel, Narrow, Permute, Shuffle, Simd, padded},
    word::Word,
};
#[cfg(target_arch = "x86")]
use core::arch::x86::*;
#[cfg(target_arch = "x86_64")]
use core::arch::x86_64::*;

/// 16 lanes, and proof of SSSE3 and of AVX-512's masked loads.
#[derive(Clone, Copy)]
pub(crate) struct Sse<const SSSE3: bool, const MASKS: bool = false>(());

#[derive(Clone, Copy)]
struct Avx2(());

#[derive(Clone, Copy)]
struct Avx512(());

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
    if [has!("avx2"), has!("bmi1"), has!("bmi2"), has!("lzcnt")] == [true; 4] {
        // CPUs with AVX-512 from before VBMI lower their clock to run it.
        let has_all =
            [has!("avx512f"), has!("avx512bw"), has!("avx512vl"), has!("avx512vbmi")] == [true; 4];
        if has_all { Level::Widest } else { Level::Wide }
    } else if has!("ssse3") {
        Level::Shuffles
    } else {
        Level::Baseline
    }
}

#[inline(always)]
pub(crate) fn run<K: Kernel>(kernel: K, haystack: &[u8], input: K::Input) -> K::Output {
    #[target_feature(enable = "avx512f,avx512bw,avx512vl,avx512vbmi,avx2,bmi1,bmi2,lzcnt")]
    fn with_avx512<K: Kernel>(kernel: K, haystack: &[u8], input: K::Input) -> K::Output {
        kernel.with_permutes(Avx512(()), Sse::<true, true>(()), haystack, input)
    }

    #[target_feature(enable = "avx2,bmi1,bmi2,lzcnt")]
    fn with_avx2<K: Kernel>(kernel: K, haystack: &[u8], input: K::Input) -> K::Output {
        kernel.with_shuffles(Avx2(()), Sse::<true>(()), haystack, input)
    }

    #[target_feature(enable = "ssse3")]
    fn with_ssse3<K: Kernel>(kernel: K, haystack: &[u8], input: K::Input) -> K::Output {
        kernel.with_shuffles(Sse::<true>(()), Sse::<true>(()), haystack, input)
    }

    #[inline(never)]
    fn without_shuffles<K: Kernel>(
        kernel: K,
        haystack: &[u8],
        input: K::Input,
        simd: impl Narrow,
    ) -> K::Output {
        kernel.without_shuffles(simd, haystack, input)
    }

    // With `std`, the common levels then need no more than a comparison and a jump.
    #[cfg_attr(feature = "std", inline(never))]
    fn at_any_level<K: Kernel>(kernel: K, haystack: &[u8], input: K::Input) -> K::Output {
        match Level::current() {
            // SAFETY: the current level is never above `best_level`, which saw these features.
            Level::Widest => unsafe { with_avx512(kernel, haystack, input) },
            // SAFETY: likewise.
            Level::Wide => unsafe { with_avx2(kernel, haystack, input) },
            // SAFETY: likewise; every CPU with AVX2 has SSSE3.
            Level::Shuffles => unsafe { with_ssse3(kernel, haystack, input) },
            // Only a cap leads to words here, and a release build is spared their code.
            Level::Word if cfg!(debug_assertions) => {
                without_shuffles(kernel, haystack, input, Word)
            }
            Level::Baseline | Level::Word => without_shuffles(kernel, haystack, input, BASELINE),
        }
    }

    match Level::known() {
        // SAFETY: a known level is the current one, which is never above `best_level`.
        Some(Level::Widest) => unsafe { with_avx512(kernel, haystack, input) },
        // SAFETY: likewise.
        Some(Level::Wide) => unsafe { with_avx2(kernel, haystack, input) },
        _ => at_any_level(kernel, haystack, input),
    }
}

/// `$intrinsics`, or in a debug build the `$vector` of `$bytes`. There an intrinsic is several calls, and this is a copy.
/// Any bytes are a valid vector.
macro_rules! or_of_bytes {
    ($intrinsics:expr, $bytes:expr => $vector:ty) => {
        if cfg!(debug_assertions) {
            core::mem::transmute::<[_; _], $vector>($bytes)
        } else {
            $intrinsics
        }
    };
}

impl<const SSSE3: bool, const MASKS: bool> Simd for Sse<SSSE3, MASKS> {
    type Vector = __m128i;
    const LANES: usize = 16;
    const LOADS_PREFIXES: bool = MASKS;

    intrinsics! {
        fn load_prefix(self, bytes: &[u8]) -> __m128i {
            if !MASKS {
                return self.load(&padded(bytes));
            }
            _mm_maskz_loadu_epi8(first_lanes(bytes) as u16, bytes.as_ptr().cast())
        }
        fn load(self, bytes: &[u8]) -> __m128i {
            let bytes = bytes.first_chunk().unwrap_or(&[0; 16]);
            or_of_bytes!(_mm_loadu_si128(bytes.as_ptr().cast()), *bytes => __m128i)
        }
        fn splat(self, byte: u8) -> __m128i { or_of_bytes!(_mm_set1_epi8(byte as i8), [byte; 16] => __m128i) }
        fn and(self, a: __m128i, b: __m128i) -> __m128i { _mm_and_si128(a, b) }
        fn or(self, a: __m128i, b: __m128i) -> __m128i { _mm_or_si128(a, b) }
        fn xor(self, a: __m128i, b: __m128i) -> __m128i { _mm_xor_si128(a, b) }
        fn equal(self, a: __m128i, b: __m128i) -> __m128i { _mm_cmpeq_epi8(a, b) }
        fn bits(self, answers: __m128i) -> u64 { u64::from(_mm_movemask_epi8(answers) as u32) }
    }
}

impl<const SSSE3: bool, const MASKS: bool> Narrow for Sse<SSSE3, MASKS> {
    intrinsics! {
        fn pack(self, words: [u64; 2]) -> __m128i { _mm_set_epi64x(words[1] as i64, words[0] as i64) }
        fn within(self, a: __m128i, low: __m128i, width: __m128i) -> __m128i {
            let offset = _mm_sub_epi8(a, low);
            _mm_cmpeq_epi8(_mm_min_epu8(offset, width), offset)
        }
    }
}

impl<const MASKS: bool> Shuffle for Sse<true, MASKS> {
    intrinsics! {
        fn lookup(self, table: &[u8; 16], a: __m128i) -> __m128i { _mm_shuffle_epi8(or_of_bytes!(self.load(table), *table => __m128i), a) }
        fn high_nibbles(self, a: __m128i) -> __m128i { self.and(_mm_srli_epi16::<4>(a), self.splat(15)) }
    }
}

impl Simd for Avx2 {
    type Vector = __m256i;
    const LANES: usize = 32;

    intrinsics! {
        fn load(self, bytes: &[u8]) -> __m256i {
            let bytes = bytes.first_chunk().unwrap_or(&[0; 32]);
            or_of_bytes!(_mm256_loadu_si256(bytes.as_ptr().cast()), *bytes => __m256i)
        }
        fn splat(self, byte: u8) -> __m256i { or_of_bytes!(_mm256_set1_epi8(byte as i8), [byte; 32] => __m256i) }
        fn and(self, a: __m256i, b: __m256i) -> __m256i { _mm256_and_si256(a, b) }
        fn or(self, a: __m256i, b: __m256i) -> __m256i { _mm256_or_si256(a, b) }
        fn xor(self, a: __m256i, b: __m256i) -> __m256i { _mm256_xor_si256(a, b) }
        fn equal(self, a: __m256i, b: __m256i) -> __m256i { _mm256_cmpeq_epi8(a, b) }
        fn bits(self, answers: __m256i) -> u64 { u64::from(_mm256_movemask_epi8(answers) as u32) }
    }
}

impl Shuffle for Avx2 {
    intrinsics! {
        fn lookup(self, table: &[u8; 16], a: __m256i) -> __m256i {
            _mm256_shuffle_epi8(or_of_bytes!(_mm256_broadcastsi128_si256(BASELINE.load(table)), [*table; 2] => __m256i), a)
        }
        fn high_nibbles(self, a: __m256i) -> __m256i { self.and(_mm256_srli_epi16::<4>(a), self.splat(15)) }
    }
}

/// A bit for each of the first 64 bytes that there are.
#[target_feature(enable = "bmi2")]
#[inline]
fn first_lanes(bytes: &[u8]) -> u64 {
    let count = bytes.len().min(64) as u32;
    #[cfg(target_arch = "x86_64")]
    return _bzhi_u64(u64::MAX, count);
    #[cfg(target_arch = "x86")]
    !u64::MAX.unbounded_shl(count)
}

/// Comparisons give masks, and LLVM keeps them so wherever they are only combined and read.
impl Simd for Avx512 {
    type Vector = __m512i;
    const LANES: usize = 64;
    const LOADS_PREFIXES: bool = true;

    intrinsics! {
        fn load(self, bytes: &[u8]) -> __m512i {
            let bytes = bytes.first_chunk().unwrap_or(&[0; 64]);
            or_of_bytes!(_mm512_loadu_si512(bytes.as_ptr().cast()), *bytes => __m512i)
        }
        fn load_prefix(self, bytes: &[u8]) -> __m512i {
            _mm512_maskz_loadu_epi8(first_lanes(bytes), bytes.as_ptr().cast())
        }
        fn splat(self, byte: u8) -> __m512i { or_of_bytes!(_mm512_set1_epi8(byte as i8), [byte; 64] => __m512i) }
        fn and(self, a: __m512i, b: __m512i) -> __m512i { _mm512_and_si512(a, b) }
        fn or(self, a: __m512i, b: __m512i) -> __m512i { _mm512_or_si512(a, b) }
        fn xor(self, a: __m512i, b: __m512i) -> __m512i { _mm512_xor_si512(a, b) }
        fn equal(self, a: __m512i, b: __m512i) -> __m512i { _mm512_movm_epi8(_mm512_cmpeq_epi8_mask(a, b)) }
        fn bits(self, answers: __m512i) -> u64 { _mm512_movepi8_mask(answers) }
    }
}

impl Shuffle for Avx512 {
    intrinsics! {
        fn lookup(self, table: &[u8; 16], a: __m512i) -> __m512i {
            _mm512_shuffle_epi8(or_of_bytes!(_mm512_broadcast_i32x4(BASELINE.load(table)), [*table; 4] => __m512i), a)
        }
        fn high_nibbles(self, a: __m512i) -> __m512i { self.and(_mm512_srli_epi16::<4>(a), self.splat(15)) }
    }
}

impl Permute for Avx512 {
    intrinsics! {
        fn permute(self, table: [__m512i; 2], a: __m512i) -> __m512i { _mm512_permutex2var_epi8(table[0], a, table[1]) }
        fn permute_some(self, table: [__m512i; 2], a: __m512i, lanes: u64) -> __m512i {
            _mm512_mask2_permutex2var_epi8(table[0], a, lanes, table[1])
        }
    }
}
