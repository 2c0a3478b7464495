//! Serialises regex-automata's smallest form of each pattern: minimal, sparse and anchored.

use regex_automata::dfa::{StartKind, dense};
use std::{env, fs, path::Path};

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    let folder = env::var_os("OUT_DIR").expect("Cargo sets OUT_DIR");
    let config = dense::Config::new().minimize(true).start_kind(StartKind::Anchored);
    for (file, pattern) in
        [("nmea.dfa", r"^\$GP[A-Z]{3},[0-9A-Z.,-]*\*[0-9A-F]{2}$"), ("word.dfa", r"^\w{3,16}$")]
    {
        let dfa = dense::Builder::new().configure(config.clone()).build(pattern).unwrap();
        let bytes = dfa.to_sparse().unwrap().to_bytes_little_endian();
        fs::write(Path::new(&folder).join(file), bytes).expect("a writable OUT_DIR");
    }
}
