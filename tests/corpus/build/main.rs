//! Writes the macro invocations of each test target to a file of its own in `OUT_DIR`. Without
//! `REXA_DATA`, the files that come from it hold no patterns.
//!
//! A new kind of invocation is one module here, and one line in `main`.

mod look_around;
mod many;
mod regexes;

use rexa_test_support::data::Data;
use std::{env, fs, path::Path};

fn main() {
    let data = Data::for_build_script();
    let data = data.as_ref();
    println!("cargo::rerun-if-env-changed=REXA_THOROUGH");
    write("conformance.rs", regexes::conformance(data));
    write("look_around.rs", look_around::source(data));
    write("look_around_uses.rs", look_around::uses(data));
    write("many.rs", many::source(data));
    write("pitfalls.rs", regexes::pitfalls(data));
    write("production.rs", regexes::production(data));
    write("random.rs", regexes::random());
    write("wild.rs", regexes::wild(data));
    write("workloads.rs", regexes::workloads(data));
}

fn write(file: &str, source: String) {
    let folder = env::var_os("OUT_DIR").expect("Cargo sets OUT_DIR");
    fs::write(Path::new(&folder).join(file), source).expect("a writable OUT_DIR");
}
