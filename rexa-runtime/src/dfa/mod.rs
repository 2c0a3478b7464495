//! Deterministic automata: the two back ends, the loops that walk them, and the searches they make.

mod search;
mod transitions;
mod walk;

pub use search::{Backward, FixedLength, Forward, StartFinder, TwoPass, Whole};
pub use transitions::{Dense8, Dense16, Transitions};
pub use walk::{Dfa, SkipLoop};
