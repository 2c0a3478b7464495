//! The benchmark's workloads, for their answers alone.

mod search;

include!(concat!(env!("OUT_DIR"), "/workloads.rs"));
