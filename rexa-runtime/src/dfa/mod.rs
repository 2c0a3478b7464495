//! Deterministic automata: their tables, the loops that walk them, and the searches they make.

mod automaton;
mod direct;
mod labelled;
mod packed;
mod search;
mod stepper;
pub(crate) mod stride;
mod transitions;
mod walk;

pub use automaton::{Automaton, Walk};
pub use direct::Direct;
pub use labelled::{Labels, NO_TOKEN, SKIP, Scanned};
pub use packed::{Packed, Packed8, Packed16};
pub(crate) use rexa_contract::dfa::DEAD;
pub use search::{Backward, FindStart, FixedLength, Forward, TwoPass, Whole};
pub use transitions::{Dense, Dense8, Dense16, Small8, Small16, Transitions};
pub(crate) use walk::Cursor as DfaCursor;
pub use walk::{Accelerate, Dfa};
