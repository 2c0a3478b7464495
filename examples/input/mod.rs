//! The command line of an example that reports on one text.

use std::{
    env,
    ffi::OsStr,
    fs,
    io::{self, Read, Write},
    process::ExitCode,
};

const NAME: &str = env!("CARGO_CRATE_NAME");

/// Gives `report` the file that is named, in any of Unicode's encodings, or else `sample`.
pub fn run(sample: &str, report: fn(&str) -> io::Result<()>) -> ExitCode {
    let usage = format!("usage: {NAME} [FILE]    (`-` reads standard input)");
    let arguments: Vec<_> = env::args_os().skip(1).collect();
    let outcome = match &arguments[..] {
        [] => report(sample),
        [flag] if flag == "-h" || flag == "--help" => writeln!(io::stdout(), "{usage}"),
        [path] => read(path).and_then(|bytes| report(&decode(bytes))),
        _ => Err(io::Error::other(usage)),
    };
    match outcome {
        // A reader such as `head` closes the pipe once it has enough.
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            eprintln!("{NAME}: {error}");
            ExitCode::from(2)
        }
        _ => ExitCode::SUCCESS,
    }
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
            eprintln!("{NAME}: invalid UTF-8 at byte {offset}; such bytes are read as U+FFFD");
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

    const SAMPLE: &str = "2026: Grüße an zoë\n";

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
}
