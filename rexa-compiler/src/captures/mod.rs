//! The automata that find a match's groups.

mod closure;
mod determinize;
mod groups;
mod offsets;
mod registers;
mod states;

pub(crate) use determinize::{FIRST_COPY_LIST, Limits, TaggedDfa, determinize};
pub use groups::{Group, Groups};
pub(crate) use offsets::distances;
