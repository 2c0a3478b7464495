//! Seeded random patterns on every engine. These need no data.

mod search;

include!(concat!(env!("OUT_DIR"), "/random.rs"));
