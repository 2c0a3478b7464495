//! Precompiles regex-automata's dense DFAs for a workload, forward and reverse, with no prefilter.

use crate::{Entry, out_dir};
use regex_automata::{
    dfa::{dense, regex::Regex},
    nfa::thompson,
    util::syntax,
};
use rexa_test_support::data::workloads::{Group, Workload};
use std::fs;

const SIZE_LIMIT: Option<usize> = Some(32 << 20);

pub fn entry(workload: &Workload) -> Entry {
    if workload.group == Group::Captures {
        return Err("n/a");
    }
    let regex = Regex::builder()
        .syntax(syntax::Config::new().utf8(!workload.is_bytes()))
        .thompson(thompson::Config::new().utf8(!workload.is_bytes()))
        .dense(dense::Config::new().dfa_size_limit(SIZE_LIMIT).determinize_size_limit(SIZE_LIMIT))
        .build(&workload.pattern)
        .map_err(|_| "refused")?;
    let paths =
        [("forward", regex.forward()), ("reverse", regex.reverse())].map(|(direction, dfa)| {
            let path =
                out_dir().join(format!("{}.{direction}.dfa", workload.name.replace('/', ".")));
            let (bytes, padding) = dfa.to_bytes_native_endian();
            fs::write(&path, &bytes[padding..]).expect("a writable OUT_DIR");
            path
        });
    Ok(format!(
        "use crate::peers::dfa::{{Regex, load}};
         static RE: std::sync::LazyLock<Regex> = std::sync::LazyLock::new(|| load({paths:?}));
         pub fn run(input: &Input) -> usize {{ let regex = &*RE; answer!({:?}, regex, input.bytes) }}",
        workload.model
    ))
}
