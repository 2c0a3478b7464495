//! Finds dates, addresses and the like in a file, and prints each with its line and column.
//!
//! ```text
//! cargo run --release --example scan -- [FILE]
//! ```
//!
//! `-` reads standard input. With no file, it scans a small built-in text.

mod input;

use rexa::{Regex, regex_dfa};
use std::{
    io::{self, BufWriter, Write},
    process::ExitCode,
};

static KINDS: [(&str, Regex); 6] = [
    ("date", regex_dfa!(r"[0-9]{4}-(?:0[1-9]|1[0-2])-(?:0[1-9]|[12][0-9]|3[01])")),
    ("time", regex_dfa!(r"(?:[01][0-9]|2[0-3]):[0-5][0-9]:[0-5][0-9]")),
    ("email", regex_dfa!(r"\w[\w.+-]*@[\w-]+(?:\.[\w-]+)+")),
    ("url", regex_dfa!(r#"(?i:https?)://[^\s\p{Cc}<>"]*[^\s\p{Cc}<>"'.,;:!?)\]]"#)),
    ("uuid", regex_dfa!(r"(?i-u)\b[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}\b")),
    (
        "ipv4",
        regex_dfa!(
            r"(?x-u) \b (?: (?: 25[0-5] | 2[0-4]\d | 1\d\d | [1-9]?\d ) \. ){3}
                            (?: 25[0-5] | 2[0-4]\d | 1\d\d | [1-9]?\d ) \b"
        ),
    ),
];

static LINE_END: Regex = regex_dfa!(r"\r\n?|\n");

const SAMPLE: &str = "\
2026-03-14T09:26:53 accepted 192.0.2.41, request 123e4567-e89b-12d3-a456-426614174000
Grüße an zoë@example.org: the report is at https://example.com/reports?id=7.
Neither 2026-13-01 nor 192.0.2.256 is what it seems.
";

fn main() -> ExitCode {
    input::run(SAMPLE, report)
}

fn report(text: &str) -> io::Result<()> {
    let mut out = BufWriter::new(io::stdout().lock());
    let mut found = Vec::new();
    let mut total = 0;
    for (line, number) in LINE_END.split(text).zip(1u64..) {
        for (kind, regex) in &KINDS {
            found.extend(regex.find_iter(line).map(|m| (m.start(), *kind, m.as_str())));
        }
        found.sort_unstable();
        total += found.len();
        let (mut offset, mut column) = (0, 1);
        for (start, kind, matched) in found.drain(..) {
            column += line[offset..start].chars().count();
            offset = start;
            writeln!(out, "{number}:{column}\t{kind}\t{matched}")?;
        }
    }
    writeln!(out, "{total} found")?;
    out.flush()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_sample_holds_one_of_each_kind() {
        let found = KINDS.iter().flat_map(|(_, regex)| regex.find_iter(SAMPLE).map(|m| m.as_str()));
        let expected = [
            "2026-03-14",
            "09:26:53",
            "zoë@example.org",
            "https://example.com/reports?id=7",
            "123e4567-e89b-12d3-a456-426614174000",
            "192.0.2.41",
        ];
        assert_eq!(found.collect::<Vec<_>>(), expected);
    }
}
