//! Properties of an expression that a fast path can rest on. Each file finds one.

mod byte_set;
mod frequency;
mod head;
mod landmark;
mod positions;
mod prefilter;
mod run;
mod scanner;
mod windows;

pub use byte_set::ByteSet;
pub use head::{Head, Stretch};
pub use positions::{Positions, Shape, positions, shape};
pub use prefilter::{Confirm, Prefilter, Rival, prefilter};
pub use run::{ClassRun, class_run};
pub use scanner::{BucketProbe, MaskedProbe, MemberProbe, Probes, Scanner};
