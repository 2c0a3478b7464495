//! The automata and parsers that find a match's groups.

mod closure;
mod determinize;
mod groups;
mod offsets;
mod parser;
mod registers;
mod states;

pub(crate) use determinize::{FIRST_COPY_LIST, Limits, TaggedDfa, determinize};
pub use groups::{Group, Groups};
pub(crate) use offsets::distances;
pub(crate) use parser::parser;
pub use parser::{Instruction, Parser};
