//! Has re2c write a workload's matcher in Rust. A search is a lexer that skips a byte wherever the
//! pattern does not match; it takes the longest match, so its count may differ.

use crate::{Entry, dialect, out_dir};
use rexa_bench_scratch::{Failure, Scratch};
use rexa_test_support::data::workloads::{Group, Model, Workload};
use std::{fs, time::Duration};

/// Inputs have no terminator, so reading past the end gives a NUL.
const SETTINGS: &str = r#"
    re2c:yyfill:enable = 0;
    re2c:define:YYCTYPE = u8;
    re2c:define:YYPEEK = "if cursor < text.len() { *text.get_unchecked(cursor) } else { 0 }";
    re2c:define:YYSKIP = "cursor += 1;";
    re2c:define:YYBACKUP = "marker = cursor;";
    re2c:define:YYRESTORE = "cursor = marker;";
"#;

pub fn source(scratch: &Scratch, workload: &Workload, limit: Duration) -> Entry {
    let (lines, whole) =
        ("input.bytes.lines.iter().map(|line| scan(line)).sum()", "scan(input.bytes.text)");
    let skip = "if cursor > text.len() { return total; } continue 'scan;";
    let (pattern, end, on_match, otherwise, run) = match (workload.group, workload.model) {
        (Group::Validate, _) => {
            let pattern = dialect::between_anchors(&workload.pattern).ok_or("n/a")?;
            (pattern, r"[\x00]", "return usize::from(cursor > text.len());", "return 0;", lines)
        }
        (_, Model::Grep) => (&*workload.pattern, "", "return 1;", skip, lines),
        (_, Model::Count) => (&*workload.pattern, "", "total += 1; continue 'scan;", skip, whole),
        (_, Model::CountSpans) => {
            (&*workload.pattern, "", "total += cursor - start; continue 'scan;", skip, whole)
        }
        _ => return Err("n/a"),
    };
    let hir = dialect::parse(pattern, true).ok_or("refused")?;
    // A lexer would never get past an empty match.
    if end.is_empty() && hir.properties().minimum_len() == Some(0) {
        return Err("refused");
    }
    let pattern = dialect::RE2C.spell(&hir).ok_or("refused")?;
    let lexer = format!(
        "pub fn run(input: &Input) -> usize {{ {run} }}
         fn scan(text: &[u8]) -> usize {{
             let (mut cursor, mut marker, mut total) = (0, 0, 0);
             'scan: loop {{
                 let start = cursor;
                 /*!re2c {SETTINGS}
                 {pattern} {end} {{ {on_match} }}
                 * {{ {otherwise} }}
                 */
             }}
         }}"
    );
    scratch.write("lexer.re", &lexer);
    scratch
        .run(&["re2rust", "--version"], limit)
        .expect("the feature re2c needs re2rust on the PATH");
    match scratch.run(&["re2rust", "--no-generation-date", "lexer.re", "-o", "lexer.rs"], limit) {
        Ok(_) => Ok(fs::read_to_string(out_dir().join("re2c/lexer.rs")).expect("re2c's output")),
        Err(Failure::OverLimit) => Err("build too slow"),
        Err(Failure::Error(_)) => Err("refused"),
    }
}
