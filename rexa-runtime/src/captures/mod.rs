//! Finds where a match's groups lie.
//!
//! An `Extract` engine takes apart the match at a given start. A `Capture` search tells it where.

mod bounded;
mod look_around;
mod offsets;
mod pike;
mod remember;
mod search;
mod tagged;

pub use bounded::{BoundedBacktracker, Guards};
pub use look_around::{Capturing, LookAroundGroups};
pub use offsets::{IfAscii, Offsets};
pub use pike::PikeGroups;
pub use search::{AtStart, Located};
pub use tagged::TaggedDfa;
