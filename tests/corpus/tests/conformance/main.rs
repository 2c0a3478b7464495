//! The regex crate's own test suite, on every engine.

mod groups;
mod search;

include!(concat!(env!("OUT_DIR"), "/conformance.rs"));
