//! What the test targets share. The build script writes real macro invocations for the patterns of
//! `REXA_DATA` and for seeded random ones; each folder under `tests/` includes one such file.
//!
//! Expanding them is the slow part, so a further check on the same patterns is a new module in that
//! folder, and `cargo test -p rexa-corpus-tests --test NAME` builds one folder alone.

mod groups;
mod matcher;
mod oracle;
mod tally;
mod tree;

pub use groups::GroupOracle;
pub use matcher::{Compiled, Matcher, Regexes, Span};
pub use oracle::{Oracle, Reference};
pub use tally::{Tally, data_or_skip, same};
pub use tree::compare_with_tree;
