//! The fast paths. Each follows from a property of the pattern, and keeps a search linear.

mod byte_dfa;
mod loops;
mod pair_filter;
mod prefilter;
mod run;
mod shape;
mod sweep;
mod trial;

pub use byte_dfa::{ByteDfa, ByteRows, Rows, ShiftRows};
pub use loops::Loops;
pub use prefilter::{Confirm, Head, Prefilter, Probes, Scanner, Stretch};
pub use run::{ByteRun, CharRun, Counts};
pub use shape::Shape;
pub use sweep::{Landing, Leap};
pub(crate) use sweep::{Swept, sweep};
pub use trial::{Nearby, Trial};
