//! Small inputs that other engines got wrong.

mod search;

include!(concat!(env!("OUT_DIR"), "/pitfalls.rs"));
