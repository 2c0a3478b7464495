//! Deterministic automata: the two back ends, the loops that walk them, and the searches they make.

mod labelled;
mod packed;
mod search;
mod transitions;
mod walk;

pub use labelled::Labels;
pub use packed::{Packed, Packed8, Packed16};
pub use search::{Backward, FixedLength, Forward, StartFinder, TwoPass, Whole};
pub use transitions::{Dense8, Dense16, Transitions};
pub(crate) use walk::DEAD;
pub use walk::{Accelerate, Dfa};
