//! Patterns with look-around, as people write them.

pub(super) mod by_example;
pub mod comparable;
pub(super) mod mutation;
mod writer;
