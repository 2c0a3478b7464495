//! What the benchmarks share: the workloads, timing that holds up on a busy machine, and tables.

pub mod program;
pub mod suites;
pub mod table;
pub mod timing;

use anyhow::Context;
use rexa_test_support::data::Data;

pub fn data() -> anyhow::Result<Data> {
    Data::from_env().context("set REXA_DATA to the folder that holds workloads.json")
}
