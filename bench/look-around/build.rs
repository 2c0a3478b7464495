//! Writes a `static` regex and a loop for each workload, or for those that `REXA_BENCH_ONLY` chooses.

#[allow(dead_code, reason = "only the program itself reads the texts")]
#[path = "src/workloads.rs"]
mod workloads;

use rexa_compiler::{
    Options,
    syntax::{self, Definitions, Mode, Style},
};
use rexa_test_support::data::{Data, workloads::is_selected};
use std::{env, fs, path::Path};
use workloads::Workload;

fn main() {
    println!("cargo::rerun-if-env-changed=REXA_BENCH_ONLY");
    let only = env::var("REXA_BENCH_ONLY").unwrap_or_default();
    let words = Vec::from_iter(only.split_whitespace());
    println!("cargo::rustc-check-cfg=cfg(growth)");
    if is_selected("growth", &words) {
        println!("cargo::rustc-cfg=growth");
    }
    let all = Data::for_build_script().map(|data| workloads::all(&data)).unwrap_or_default();
    let (mut modules, mut rows) = (String::new(), String::new());
    for (index, workload) in workloads::selected(all, &words).iter().enumerate() {
        let Workload { name, pattern, model, .. } = workload;
        if let Err(error) = compile(pattern) {
            let cause = error.to_string();
            rows += &format!("({name:?}, Err({:?})),", cause.lines().next().unwrap_or_default());
            continue;
        }
        modules += &format!(
            "mod workload_{index} {{
                static REGEX: rexa::Regex = rexa::regex_dfa!({pattern:?}, possessive = true);
                pub fn run(texts: &[String]) -> usize {{ answer!({model:?}, REGEX, texts, std::convert::identity) }}
            }}"
        );
        rows += &format!("({name:?}, Ok(workload_{index}::run)),");
    }
    let source = format!("{modules} pub static BUILT: &[(&str, Result<Run, &str>)] = &[{rows}];");
    let folder = env::var_os("OUT_DIR").expect("Cargo sets OUT_DIR");
    fs::write(Path::new(&folder).join("regexes.rs"), source).expect("a writable OUT_DIR");
}

/// A refusal is found here, so that it costs one row and not the build.
fn compile(pattern: &str) -> Result<(), rexa_compiler::Error> {
    let style = Style { possessive: true, ..Style::default() };
    let parsed = syntax::parse_with(pattern, Mode::Str, style, Definitions::NONE)?;
    rexa_compiler::compile_parsed(&parsed, Options::default()).map(drop)
}
