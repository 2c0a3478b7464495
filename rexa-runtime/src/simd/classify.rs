//! Tests the first 64 bytes of a haystack against several sets at once.

use super::{
    BLOCK, Member, cpu,
    probe::VectorProbe,
    vector::{Kernel, Shuffle, Simd, load_ends, low_bits},
};

/// Gives each set a bit for each position that holds a member or lies past the end. `None` on a CPU
/// without byte shuffles.
pub(crate) fn classify(sets: &[Member], haystack: &[u8], masks: &mut [u64]) -> Option<()> {
    cpu::run(Classify { sets, bytes: &haystack[..haystack.len().min(BLOCK)], masks })
}

struct Classify<'a> {
    sets: &'a [Member],
    bytes: &'a [u8],
    masks: &'a mut [u64],
}

impl Kernel for Classify<'_> {
    type Output = Option<()>;

    #[inline(always)]
    fn with_shuffles<V: Shuffle>(self, simd: V) -> Option<()> {
        let Self { sets, bytes, masks } = self;
        let past_end = u64::MAX.checked_shl(bytes.len() as u32).unwrap_or(0);
        let Some(last) = bytes.len().checked_sub(V::LANES) else {
            let (ends, half) = load_ends(simd, bytes);
            for (set, mask) in sets.iter().zip(masks) {
                let bits = simd.bits(set.lanes(simd, ends));
                let back = (bits >> half & low_bits(half)) << bytes.len().saturating_sub(half);
                *mask = bits & low_bits(half) | back | past_end;
            }
            return Some(());
        };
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
        Some(())
    }

    #[inline(always)]
    fn without_shuffles<V: Simd>(self, _: V) -> Option<()> {
        None
    }
}
