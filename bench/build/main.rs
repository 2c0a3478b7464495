//! Writes, for each engine that compiles patterns at build time, a table with a function a workload.
//!
//! Two variables serve while tuning: `REXA_BENCH_ONLY` builds just the workloads whose group or name
//! holds one of its words, and `REXA_BENCH_OPTIONS` (`engine = table`, say) goes to every `regex_dfa!`.

#[cfg(feature = "dfa")]
mod dfa;
mod dialect;
mod peers;
mod re2c;
#[path = "../src/suites.rs"]
mod suites;

use rexa_test_support::data::{
    Data,
    workloads::{Model, Workload},
};
use std::{env, fmt::Write, fs, path::PathBuf};

/// The source of a module that holds `pub fn run(input: &Input) -> usize`, or why there is none.
type Entry = Result<String, &'static str>;

fn main() {
    let mut workloads = Data::for_build_script().map(|data| suites::all(&data)).unwrap_or_default();
    let only = variable("REXA_BENCH_ONLY");
    workloads.retain(|workload| workload.is_selected(&Vec::from_iter(only.split_whitespace())));

    let options = variable("REXA_BENCH_OPTIONS");
    write_table("rexa", &workloads, |workload| rexa(workload, &options));
    // The other peers that compile at build time would take hours over the rest.
    workloads.retain(|workload| workload.group.is_curated());
    #[cfg(feature = "dfa")]
    write_table("dense-dfa", &workloads, dfa::entry);
    for peer in peers::ALL.iter().filter(|peer| has_feature(peer.name)) {
        let scratch = peer.scratch();
        write_table(peer.name, &workloads, |workload| peer.entry(&scratch, workload));
    }
}

fn rexa(workload: &Workload, options: &str) -> Entry {
    let Workload { pattern, model, .. } = workload;
    let (module, haystack) =
        if workload.is_bytes() { ("rexa::bytes", "bytes") } else { ("rexa", "str") };
    let locations = match model {
        Model::Count | Model::CountSpans | Model::Grep | Model::FirstCaptures => String::new(),
        Model::ReplaceAll => format!(", {:?}", workload.template()),
        Model::CountCaptures | Model::GrepCaptures | Model::GrepCapturesToEnd => {
            let groups = 1 + dialect::parse(pattern, true)
                .expect("a valid pattern")
                .properties()
                .explicit_captures_len();
            format!(", rexa::CaptureLocations::<{groups}>::new(), {groups}")
        }
    };
    let options = if options.is_empty() { String::new() } else { format!(", {options}") };
    Ok(format!(
        "static RE: {module}::Regex = {module}::regex_dfa!({pattern:?}{options});
         pub fn run(input: &Input) -> usize {{ answer!({model:?}, RE, input.{haystack}{locations}) }}"
    ))
}

fn write_table(engine: &str, workloads: &[Workload], entry: impl Fn(&Workload) -> Entry) {
    let (mut modules, mut rows) = (String::new(), String::new());
    for (index, workload) in workloads.iter().enumerate() {
        let module = format!(
            "{}_{index}",
            workload.name.to_lowercase().replace(|c: char| !c.is_ascii_alphanumeric(), "_")
        );
        let function = entry(workload).map(|source| {
            writeln!(modules, "mod {module} {{ use crate::models::Input; {source} }}").unwrap();
            format!("Ok({module}::run)")
        });
        writeln!(
            rows,
            "({:?}, {}),",
            workload.name,
            function.unwrap_or_else(|why| format!("Err({why:?})"))
        )
        .unwrap();
    }
    let table = format!("{modules} pub static TABLE: crate::engines::Table = &[{rows}];");
    fs::write(out_dir().join(format!("{engine}.rs")), table).expect("a writable OUT_DIR");
}

fn out_dir() -> PathBuf {
    env::var_os("OUT_DIR").expect("Cargo sets OUT_DIR").into()
}

fn variable(name: &str) -> String {
    println!("cargo::rerun-if-env-changed={name}");
    env::var(name).unwrap_or_default()
}

fn has_feature(name: &str) -> bool {
    env::var("CARGO_CFG_FEATURE")
        .is_ok_and(|features| features.split(',').any(|feature| feature == name))
}
