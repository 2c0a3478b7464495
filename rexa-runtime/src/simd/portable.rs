//! Stands in for a CPU's vectors where there are none to use.

use super::{level::Level, vector::Kernel, word::Word};

pub(crate) const BASELINE: Word = Word;

#[inline(always)]
pub(crate) fn best_level() -> Level {
    Level::Word
}

#[inline(always)]
pub(crate) fn run<K: Kernel>(kernel: K, haystack: &[u8], input: K::Input) -> K::Output {
    kernel.without_shuffles(Word, haystack, input)
}
