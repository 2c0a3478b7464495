//! NFA simulation: for patterns whose DFA does not fit, for look-around that no DFA can settle, and for the `const` methods.

mod bit_parallel;
mod calls;
mod char_start;
mod history;
mod node_set;
pub(crate) mod pike;
pub(crate) mod program;
mod search;
mod settler;

pub use bit_parallel::{BitParallel, Masks};
pub use calls::{Body, BodyKind, Call, Calls};
pub use char_start::FromCharStart;
pub use history::History;
pub use program::{Anchor, Program};
pub use rexa_contract::program::{Bounds, NodeLayout};
pub use search::{Pike, Scratch, Work, on_stack};
pub(crate) use settler::Settler;
