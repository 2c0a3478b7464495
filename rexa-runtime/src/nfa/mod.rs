//! NFA simulation, for patterns whose DFA does not fit and for the `const` methods.

mod bit_parallel;
mod call;
mod char_start;
mod history;
mod look_around;
pub(crate) mod pike;
pub(crate) mod program;
mod remember;
mod search;

pub use bit_parallel::{BitParallel, Masks};
pub use call::{Call, Calls, Settle};
pub use char_start::FromCharStart;
pub use history::{History, KnownHistory};
pub use look_around::{FromEdge, LookAround, Marked};
pub use program::{Anchor, Program};
pub use rexa_contract::program::Bounds;
pub use search::{Pike, Scratch, on_stack};
