//! Properties of an expression that a fast path can rest on. Each file finds one.

mod edges;
mod factors;
mod frequency;
mod leapfrog;
pub(crate) mod overrun;
mod pivot;
mod positions;
mod prefilter;
mod prefix;
mod required;
mod run;
mod scanner;
mod verifier;

pub(crate) use edges::edge_probes;
pub(crate) use frequency::frequency;
pub use positions::{Positions, Shape, positions, shape};
pub(crate) use prefilter::{Follower, Scan};
pub(crate) use prefix::Prefix;
pub(crate) use required::{Literal, is_gap, rarest, required};
pub use run::{ClassRun, class_run};
pub(crate) use scanner::key_scan;
