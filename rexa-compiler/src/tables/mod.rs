//! Lays automata out as the byte strings that the runtime reads. Each type here has a twin there,
//! whose fields say what the bytes mean.

mod accelerator;
mod bit_parallel;
mod byte_dfa;
mod dfa;
mod dispatch;
mod labelled;
mod packed;
mod program;
mod reader;
mod runs;
mod tagged;

pub use accelerator::Accelerator;
pub(crate) use accelerator::bytes_by_class;
pub use bit_parallel::BitParallel;
pub use byte_dfa::{ByteDfa, Rows};
pub use dfa::{DfaTable, Layout, Transitions};
pub use labelled::LabelledTable;
pub use packed::Packed;
pub use program::{MOST_SCRATCH_WORDS, Program};
pub use reader::{CharMap, CharReader, Reader, contexts};
pub use runs::CharRuns;
pub use tagged::TaggedTable;
