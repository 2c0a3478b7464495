//! ua-parser's production patterns, on real user-agent strings.

mod groups;
mod search;

include!(concat!(env!("OUT_DIR"), "/wild.rs"));
