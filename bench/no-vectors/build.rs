//! Writes each `search` workload's pattern that has a DFA, and so a table to be measured against.

use rexa_compiler::{Engine, Options, syntax::Mode};
use rexa_test_support::data::{Data, workloads::Group};
use std::{env, fs, path::Path};

fn main() {
    let workloads = Data::for_build_script().map(|data| data.workloads()).unwrap_or_default();
    let searches = workloads.iter().filter(|workload| workload.group == Group::Search);
    let rows: String = searches
        .filter(|it| has_table(&it.pattern))
        .map(|it| format!("row!({:?}, {:?}),", it.name, it.pattern))
        .collect();
    let folder = env::var_os("OUT_DIR").expect("Cargo sets OUT_DIR");
    fs::write(Path::new(&folder).join("rows.rs"), format!("&[{rows}]"))
        .expect("a writable OUT_DIR");
}

fn has_table(pattern: &str) -> bool {
    let options = Options { engine: Engine::Table, ..Options::default() };
    rexa_compiler::compile(pattern, Mode::Bytes, options).is_ok()
}
