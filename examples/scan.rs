//! Finds dates, addresses and the like in a file, and prints each with its line and column.
//!
//! ```text
//! cargo run --release --example scan -- [FILE]
//! ```
//!
//! `-` reads standard input. With no file, it scans a small built-in text.

use rexa::{Regex, regex_dfa};
use std::{
    env,
    ffi::OsStr,
    fs,
    io::{self, BufWriter, Read, Write},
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

const USAGE: &str = "usage: scan [FILE]    (`-` reads standard input)";
const SAMPLE: &str = "\
2026-03-14T09:26:53 accepted 192.0.2.41, request 123e4567-e89b-12d3-a456-426614174000
Grüße an zoë@example.org: the report is at https://example.com/reports?id=7.
Neither 2026-13-01 nor 192.0.2.256 is what it seems.
";

fn main() -> ExitCode {
    let arguments: Vec<_> = env::args_os().skip(1).collect();
    let outcome = match &arguments[..] {
        [] => report(SAMPLE),
        [flag] if flag == "-h" || flag == "--help" => writeln!(io::stdout(), "{USAGE}"),
        [path] => read(path).and_then(|bytes| report(&decode(bytes))),
        _ => Err(io::Error::other(USAGE)),
    };
    match outcome {
        // A reader such as `head` closes the pipe once it has enough.
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            eprintln!("scan: {error}");
            ExitCode::from(2)
        }
        _ => ExitCode::SUCCESS,
    }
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

fn read(path: &OsStr) -> io::Result<Vec<u8>> {
    let mut input = Vec::new();
    let bytes = if path == "-" {
        io::stdin().read_to_end(&mut input).map(|_| input)
    } else {
        fs::read(path)
    };
    bytes.map_err(|error| io::Error::other(format!("cannot read {}: {error}", path.display())))
}

/// Goes by the byte-order mark. Without one, a file that starts in ASCII shows UTF-16 by its zeros.
fn decode(bytes: Vec<u8>) -> String {
    let mut text = match bytes[..] {
        [0xFF, 0xFE, 0, 0, ..] => utf32(&bytes, u32::from_le_bytes),
        [0, 0, 0xFE, 0xFF, ..] => utf32(&bytes, u32::from_be_bytes),
        [0xFF, 0xFE, ..] | [1..=0x7F, 0, 1..=0x7F, 0, ..] => utf16(&bytes, u16::from_le_bytes),
        [0xFE, 0xFF, ..] | [0, 1..=0x7F, 0, 1..=0x7F, ..] => utf16(&bytes, u16::from_be_bytes),
        _ => String::from_utf8(bytes).unwrap_or_else(|error| {
            let offset = error.utf8_error().valid_up_to();
            eprintln!("scan: invalid UTF-8 at byte {offset}; such bytes are read as U+FFFD");
            String::from_utf8_lossy(error.as_bytes()).into_owned()
        }),
    };
    if text.starts_with('\u{FEFF}') {
        text.remove(0);
    }
    text
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> String {
    let units = bytes.as_chunks().0.iter().copied().map(unit);
    char::decode_utf16(units).map(|c| c.unwrap_or(char::REPLACEMENT_CHARACTER)).collect()
}

fn utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> String {
    let units = bytes.as_chunks().0.iter().copied().map(unit);
    units.map(|code| char::from_u32(code).unwrap_or(char::REPLACEMENT_CHARACTER)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_encoding_gives_the_same_text() {
        for text in [SAMPLE.to_owned(), format!("\u{FEFF}{SAMPLE}")] {
            assert_eq!(decode(text.encode_utf16().flat_map(u16::to_le_bytes).collect()), SAMPLE);
            assert_eq!(decode(text.encode_utf16().flat_map(u16::to_be_bytes).collect()), SAMPLE);
            assert_eq!(decode(text.into_bytes()), SAMPLE);
        }
        assert_eq!(decode(b"\xFF\xFE\0\0a\0\0\0".into()), "a");
        assert_eq!(decode(b"caf\xE9 2026-01-01".into()), "caf\u{FFFD} 2026-01-01");
    }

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
