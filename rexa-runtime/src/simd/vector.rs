//! The operations that kernels are written in.

/// Proof that the CPU has some set of vector instructions, and those instructions on byte lanes.
///
/// A comparison gives lanes whose top bit is the answer.
pub(crate) trait Simd: Copy {
    type Vector: Copy;
    /// 8, 16, 32 or 64.
    const LANES: usize;
    /// Whether [`Self::load_prefix`] is as quick as a load.
    const LOADS_PREFIXES: bool = false;

    /// The first `LANES` bytes, or zeros if there are fewer.
    fn load(self, bytes: &[u8]) -> Self::Vector;
    /// As many of `bytes` as fit, and then zeros.
    #[inline(always)]
    fn load_prefix(self, bytes: &[u8]) -> Self::Vector {
        self.load(&padded(bytes))
    }
    fn splat(self, byte: u8) -> Self::Vector;
    fn and(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn or(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn equal(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn xor(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// A comparison's answers, a bit a lane.
    fn bits(self, answers: Self::Vector) -> u64;
}

/// Vectors of at most 16 lanes: those that a target always has, and that short input fits.
pub(crate) trait Narrow: Simd {
    /// As many of these little-endian words as fit.
    fn pack(self, words: [u64; 2]) -> Self::Vector;
    /// Whether `low <= a <= low + width`.
    fn within(self, a: Self::Vector, low: Self::Vector, width: Self::Vector) -> Self::Vector;
}

/// Vectors that can look each lane up in a table of 16 bytes.
pub(crate) trait Shuffle: Simd {
    /// `table[a & 15]`, or zero where `a` has its top bit set.
    fn lookup(self, table: &[u8; 16], a: Self::Vector) -> Self::Vector;
    /// `a >> 4`.
    fn high_nibbles(self, a: Self::Vector) -> Self::Vector;
}

/// Vectors of 64 lanes, which can look each lane up in two others.
#[allow(dead_code, reason = "only x86 has them")]
pub(crate) trait Permute: Shuffle {
    /// `table[a & 127]`.
    fn permute(self, table: [Self::Vector; 2], a: Self::Vector) -> Self::Vector;
    /// The same in each lane that has its bit in `lanes`, and `a` in the others.
    fn permute_some(self, table: [Self::Vector; 2], a: Self::Vector, lanes: u64) -> Self::Vector;

    /// What makes [`Self::permute`] give the lanes from `first` on.
    #[inline(always)]
    fn lanes_from(self, first: usize) -> Self::Vector {
        const NUMBERS: [u8; 128] = {
            let (mut numbers, mut lane) = ([0; 128], 0);
            while lane < 128 {
                numbers[lane as usize] = lane;
                lane += 1;
            }
            numbers
        };
        self.load(&NUMBERS[first % 64..])
    }
}

/// Work that runs on whichever vectors the CPU has. It and its input are at most two words each, so
/// that a call passes everything in registers.
pub(crate) trait Kernel: Sized {
    type Input;
    type Output;
    /// `narrow` has 16 lanes, for input too short for `simd`.
    #[allow(dead_code, reason = "the portable vectors have no shuffles")]
    fn with_shuffles<V: Shuffle, N: Shuffle + Narrow>(
        self,
        simd: V,
        narrow: N,
        haystack: &[u8],
        input: Self::Input,
    ) -> Self::Output;
    fn without_shuffles<V: Narrow>(
        self,
        simd: V,
        haystack: &[u8],
        input: Self::Input,
    ) -> Self::Output;

    #[allow(dead_code, reason = "only x86 has permutes")]
    #[inline(always)]
    fn with_permutes<V: Permute, N: Shuffle + Narrow>(
        self,
        simd: V,
        narrow: N,
        haystack: &[u8],
        input: Self::Input,
    ) -> Self::Output {
        self.with_shuffles(simd, narrow, haystack, input)
    }
}

/// As many of `bytes` as fit in the widest vector, and then zeros.
#[inline(always)]
pub(crate) fn padded(bytes: &[u8]) -> [u8; 64] {
    core::array::from_fn(|lane| bytes.get(lane).copied().unwrap_or(0))
}

/// The lowest `count` bits, for a `count` from 1 to 64.
#[inline(always)]
pub(crate) const fn low_bits(count: usize) -> u64 {
    u64::MAX >> (64 - count)
}

/// Loads 1 to 15 bytes, fewer than a vector, without reading past them: the first `half` and then
/// the last `half`, which may overlap. Gives the vector and `half`.
#[inline(always)]
pub(crate) fn load_ends<V: Narrow>(simd: V, bytes: &[u8]) -> (V::Vector, usize) {
    const { assert!(V::LANES <= 16) };
    #[inline(always)]
    fn ends<const HALF: usize>(bytes: &[u8]) -> Option<(u64, u64)> {
        let widen = |end: &[u8; HALF]| {
            let mut wide = [0; 8];
            wide[..HALF].copy_from_slice(end);
            u64::from_le_bytes(wide)
        };
        Some((widen(bytes.first_chunk()?), widen(bytes.last_chunk()?)))
    }
    let (words, half) = if V::LANES > 8
        && let Some((front, back)) = ends::<8>(bytes)
    {
        ([front, back], 8)
    } else if let Some((front, back)) = ends::<4>(bytes) {
        ([front | back << 32, 0], 4)
    } else if let Some((front, back)) = ends::<2>(bytes) {
        ([front | back << 16, 0], 2)
    } else {
        ([bytes.first().map_or(0, |&byte| u64::from(byte) * 0x0101), 0], 1)
    };
    (simd.pack(words), half)
}
