//! The fast paths. Each follows from a property of the pattern, and keeps a search linear.

mod accelerator;
mod byte_dfa;
mod candidates;
mod filtered;
mod literal;
mod prefilter;
mod run;
mod scanner;
mod screen;
mod shape;
mod tiles;

pub use accelerator::Accelerator;
pub use byte_dfa::{ByteDfa, ByteRows, Rows, ShiftRows};
pub use candidates::{Candidates, Nearby};
pub use filtered::{Candidate, Propose};
pub(crate) use filtered::{Stop, with_prefilter};
pub use literal::{LiteralSearch, ShortLiteral};
pub use prefilter::{Prefilter, Prefix, Segment, Verifier};
pub use run::{ByteRun, CharRun, Counts};
pub use scanner::{RunScan, Scan};
pub use screen::{Factor, Screen};
pub use shape::Shape;
pub use tiles::Tiles;
