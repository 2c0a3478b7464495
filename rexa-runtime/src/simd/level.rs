//! Which vectors the kernels use.

use super::cpu;

/// From least to most capable.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Level {
    /// A word at a time.
    Word,
    /// SSE2.
    Baseline,
    /// SSSE3, NEON or WebAssembly's simd128.
    Shuffles,
    /// AVX2.
    Wide,
    /// AVX-512.
    Widest,
}

/// The level in use, or `u8::MAX` until the CPU has been asked.
#[cfg(feature = "std")]
static CURRENT: core::sync::atomic::AtomicU8 = core::sync::atomic::AtomicU8::new(u8::MAX);

impl Level {
    pub const ALL: [Self; 5] =
        [Self::Word, Self::Baseline, Self::Shuffles, Self::Wide, Self::Widest];

    /// The level in use: the CPU's best, unless capped. Without `std`, the best that the target promises.
    #[inline(always)]
    pub fn current() -> Self {
        #[cfg(feature = "std")]
        return Self::known().unwrap_or_else(|| Self::cap(Self::Widest));
        #[cfg(not(feature = "std"))]
        cpu::best_level()
    }

    /// The level in use, unless the CPU has yet to be asked. It makes no call, so its caller saves no registers.
    #[inline(always)]
    pub(super) fn known() -> Option<Self> {
        #[cfg(feature = "std")]
        return {
            let number = CURRENT.load(core::sync::atomic::Ordering::Relaxed);
            Self::ALL.into_iter().find(|&level| level as u8 == number)
        };
        #[cfg(not(feature = "std"))]
        Some(cpu::best_level())
    }

    /// Keeps the whole process at or below `limit`, and gives the level now in use.
    #[cfg(feature = "std")]
    #[cold]
    pub fn cap(limit: Self) -> Self {
        let level = limit.min(cpu::best_level());
        CURRENT.store(level as u8, core::sync::atomic::Ordering::Relaxed);
        level
    }
}
