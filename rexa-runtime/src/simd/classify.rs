//! Tests the first 64 bytes of a haystack against several sets at once.

use super::{
    BLOCK, Truffle, cpu,
    probe::VectorProbe,
    vector::{Kernel, Narrow, Shuffle, load_ends, low_bits},
};

/// Gives each set a bit for each position that holds a member or lies past the end. `None` on a CPU
/// without byte shuffles.
pub(crate) fn classify(sets: &[Truffle], haystack: &[u8], masks: &mut [u64]) -> Option<()> {
    cpu::run(Classify { sets, bytes: &haystack[..haystack.len().min(BLOCK)], masks })
}

struct Classify<'a> {
    sets: &'a [Truffle],
    bytes: &'a [u8],
    masks: &'a mut [u64],
}

impl Classify<'_> {
    #[inline(always)]
    fn past_end(&self) -> u64 {
        u64::MAX.checked_shl(self.bytes.len() as u32).unwrap_or(0)
    }

    #[inline(always)]
    fn ends<V: Shuffle + Narrow>(self, simd: V) {
        let (past_end, Self { sets, bytes, masks }) = (self.past_end(), self);
        let (ends, half) = load_ends(simd, bytes);
        for (set, mask) in sets.iter().zip(masks) {
            let bits = simd.bits(set.lanes(simd, ends));
            let back = (bits >> half & low_bits(half)) << bytes.len().saturating_sub(half);
            *mask = bits & low_bits(half) | back | past_end;
        }
    }

    #[inline(always)]
    fn whole_vectors<V: Shuffle>(self, simd: V) {
        let (past_end, Self { sets, bytes, masks }) = (self.past_end(), self);
        let last = bytes.len().saturating_sub(V::LANES);
        // Vectors that would pass the end overlap the one before.
        let mut parts = [(simd.splat(0), 0); 4];
        let parts = &mut parts[..BLOCK / V::LANES];
        for (index, part) in parts.iter_mut().enumerate() {
            let at = last.min(index * V::LANES);
            *part = (simd.load(bytes.get(at..).unwrap_or_default()), at);
        }
        for (set, mask) in sets.iter().zip(masks) {
            let mut bits = past_end;
            for &(part, at) in &*parts {
                bits |= simd.bits(set.lanes(simd, part)) << at;
            }
            *mask = bits;
        }
    }
}

impl Kernel for Classify<'_> {
    type Output = Option<()>;

    #[inline(always)]
    fn with_shuffles<V: Shuffle, N: Shuffle + Narrow>(self, simd: V, narrow: N) -> Option<()> {
        match self.bytes.len() {
            len if len >= V::LANES => self.whole_vectors(simd),
            len if len >= N::LANES => self.whole_vectors(narrow),
            _ => self.ends(narrow),
        }
        Some(())
    }

    #[inline(always)]
    fn without_shuffles<V: Narrow>(self, _: V) -> Option<()> {
        None
    }
}
