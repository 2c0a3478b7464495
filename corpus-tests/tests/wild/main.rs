//! ua-parser's production patterns, on real user-agent strings.

mod search;

include!(concat!(env!("OUT_DIR"), "/wild.rs"));
