//! Seeded random patterns on every engine. These need no data.

mod groups;
mod search;

include!(concat!(env!("OUT_DIR"), "/random.rs"));
