//! The fast paths. Each follows from a property of the pattern, and keeps a search linear.

mod accelerator;
mod byte_dfa;
mod candidates;
mod factor;
mod leapfrog;
mod literal;
mod outline;
mod prefilter;
mod run;
mod scanner;
mod screen;
mod shape;
mod tiles;
mod up_to;

pub use accelerator::Accelerator;
pub use byte_dfa::{ByteDfa, ByteRows, Rows, ShiftRows};
pub use candidates::{Candidates, Nearby};
pub use factor::{Factor, Prefix, Segment};
pub use leapfrog::Leapfrog;
pub use literal::{LiteralSearch, ShortLiteral};
pub use outline::Outline;
pub use prefilter::{Hit, Leap, Prefilter, Verifier};
pub use run::{ByteRun, CharRun, Counts};
pub(crate) use scanner::line_start;
pub use scanner::{ByteScan, LineScan, PairScan, RunScan, Scan};
pub use screen::Screen;
pub use shape::Shape;
pub use tiles::Tiles;
pub(crate) use up_to::UpTo;
