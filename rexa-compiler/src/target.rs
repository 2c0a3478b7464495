//! The machine that a plan is for.

/// The best vectors that the runtime will use, from least to most capable.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Vectors {
    /// The lanes of a 64-bit number.
    None,
    /// 16 lanes that can be compared: SSE2.
    Baseline,
    /// 16 lanes that can be looked up in a table too: SSSE3, NEON or simd128.
    Shuffles,
    /// AVX2, or whatever is found at run time on x86.
    Wide,
}

/// A plan answers rightly on any vectors. It is only fastest on these.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Target {
    pub vectors: Vectors,
    /// The bits of a `usize`, which scratch space is counted in.
    pub word_bits: u32,
    /// It has no operating system, or a real-time one.
    pub is_embedded: bool,
    /// It has `std`, and static memory to spare for lazy DFAs.
    pub has_dfa_memory: bool,
}

impl Target {
    /// x86-64, with the default features.
    pub const HOST: Self =
        Self { vectors: Vectors::Wide, word_bits: 64, is_embedded: false, has_dfa_memory: true };

    /// It has a small stack, guesses no branches, and is slow at 64-bit numbers.
    pub(crate) fn is_microcontroller(self) -> bool {
        self.word_bits == 16
            || self.is_embedded && self.vectors == Vectors::None && self.word_bits < 64
    }

    pub(crate) fn has_shuffles(self) -> bool {
        self.vectors >= Vectors::Shuffles
    }
}

impl Default for Target {
    fn default() -> Self {
        Self::HOST
    }
}
