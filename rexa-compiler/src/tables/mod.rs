//! Lays automata out as the byte strings that the runtime reads, and describes the types that hold them.

mod accelerator;
mod bit_parallel;
mod bounds;
mod byte_dfa;
mod dfa;
mod dispatch;
mod fold;
mod guards;
mod labelled;
mod look_around;
mod packed;
mod program;
mod reader;
mod runs;
mod tagged;
mod trie;
mod unicode;

pub(crate) use accelerator::bytes_by_class;
pub(crate) use bit_parallel::masks;
pub(crate) use byte_dfa::byte_dfa;
pub(crate) use dfa::{DfaTable, Layout, dense_bytes};
pub(crate) use guards::{guards, no_guards};
pub(crate) use labelled::LabelledTable;
pub(crate) use program::Program;
pub(crate) use reader::contexts;
pub(crate) use tagged::tagged_dfa;
