//! The operations that kernels are written in.

/// Proof that the CPU has some set of vector instructions, and those instructions on byte lanes.
///
/// A comparison gives lanes whose top bit is the answer.
pub(crate) trait Simd: Copy {
    type Vector: Copy;
    /// 8, 16 or 32.
    const LANES: usize;

    /// The first `LANES` bytes, or zeros if there are fewer.
    fn load(self, bytes: &[u8]) -> Self::Vector;
    fn splat(self, byte: u8) -> Self::Vector;
    fn and(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn or(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn equal(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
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
    fn xor(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
}

/// Work that runs on whichever vectors the CPU has.
pub(crate) trait Kernel {
    type Output;
    /// `narrow` has 16 lanes, for input too short for `simd`.
    #[allow(dead_code, reason = "the portable vectors have no shuffles")]
    fn with_shuffles<V: Shuffle, N: Shuffle + Narrow>(self, simd: V, narrow: N) -> Self::Output;
    fn without_shuffles<V: Narrow>(self, simd: V) -> Self::Output;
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
