//! Writes a batch of the conformance cases in `REXA_DATA` as Rust. Without it, the batch is empty.

use rexa_test_support::data::Data;
use std::{env, fmt::Write, fs, path::Path};

/// One case in so many is taken, which keeps the image within the boards' flash and the build short.
const STRIDE: usize = 4;

fn main() {
    let tests = Data::for_build_script().map(|data| data.conformance()).unwrap_or_default();
    let plain =
        tests.iter().filter(|test| !test.anchored && test.bounds() == (0..test.haystack().len()));
    let cases = plain.filter_map(|test| Some((test, test.single_pattern().ok()?)));
    let mut source = String::from("&[");
    for (test, pattern) in cases.step_by(STRIDE) {
        let (name, haystack) = (&test.name, test.haystack());
        let search = match test.is_bytes() {
            true => format!("Bytes(rexa::bytes::regex_dfa!({pattern:?}), &{haystack:?})"),
            false => {
                let text = str::from_utf8(&haystack).expect("a haystack for `str` is UTF-8");
                format!("Str(rexa::regex_dfa!({pattern:?}), {text:?})")
            }
        };
        let limit = test.match_limit;
        let matches =
            String::from_iter(test.expected().iter().map(|found| format!("&{:?},", found.groups)));
        let fields = format!("name: {name:?}, search: Search::{search}, limit: {limit:?}");
        writeln!(source, "Case {{ {fields}, matches: &[{matches}] }},").unwrap();
    }
    let folder = env::var_os("OUT_DIR").expect("Cargo sets OUT_DIR");
    fs::write(Path::new(&folder).join("cases.rs"), source + "]").expect("a writable OUT_DIR");
}
