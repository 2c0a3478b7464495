//! Writes a static for each list. `REXA_BENCH_ONLY` holds words that choose among them.

#[allow(dead_code, reason = "only the program itself reads the texts")]
#[path = "src/lists.rs"]
mod lists;

use rexa_test_support::data::{Data, workloads::is_selected};
use std::{env, fs, path::Path};

fn main() {
    println!("cargo::rerun-if-env-changed=REXA_BENCH_ONLY");
    let words = env::var("REXA_BENCH_ONLY").unwrap_or_default();
    let words = Vec::from_iter(words.split_whitespace());
    let all = Data::for_build_script().map(|data| lists::all(&data)).unwrap_or_default();
    let chosen = all.iter().filter(|list| is_selected(&list.name, &words));
    let rows: String = chosen
        .map(|it| format!("({:?}, rexa::regex_list!({:?})),", it.name, it.patterns))
        .collect();
    let folder = env::var_os("OUT_DIR").expect("Cargo sets OUT_DIR");
    let source = format!("static BUILT: &[(&str, rexa::RegexList)] = &[{rows}];");
    fs::write(Path::new(&folder).join("lists.rs"), source).expect("a writable OUT_DIR");
}
