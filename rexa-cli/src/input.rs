//! Reads what the user hands over: a pattern, perhaps in a file, and a string to match.

use crate::style;
use rexa_compiler::{
    Error,
    syntax::{self, Definitions, MAX_PATTERN_BYTES, Mode, Pattern, Style},
};
use std::{
    fs::File,
    io::{self, Read, Write},
    path::{Path, PathBuf},
};

/// The longest pattern, as UTF-32 with a mark and a line ending.
const LARGEST_FILE: usize = 4 * (MAX_PATTERN_BYTES + 3);
const SAVE_AS_UTF8: &str = "save it as UTF-8, or as UTF-16 with a byte-order mark";
const CHOOSE_POSSESSIVE: &str =
    "add `--possessive` to read it as PCRE2 does, or `--possessive=false` to keep it as it is";

pub enum Source {
    Text(String),
    File(PathBuf),
}

impl Source {
    /// As [`Self::parse`], and warns on standard error where the user ought to say whether `a++` is possessive.
    pub fn parse_and_warn(&self, mode: Mode, possessive: Option<bool>) -> Result<Pattern, Error> {
        let pattern = self.parse(mode, possessive == Some(true))?;
        if let (None, Some(doubt)) = (possessive, pattern.possessive_warning()) {
            let (label, note) =
                (style::paint(style::DOUBT, "warning"), doubt.clone().help(CHOOSE_POSSESSIVE));
            let _ = writeln!(anstream::stderr(), "{label}: {note}");
        }
        Ok(pattern)
    }

    pub fn parse(&self, mode: Mode, possessive: bool) -> Result<Pattern, Error> {
        let text = match self {
            Self::Text(text) => text,
            Self::File(path) => &read(path)?,
        };
        let text =
            if mode == Mode::ByteLiteral { &syntax::text_of_bytes(text.as_bytes())? } else { text };
        syntax::parse_with(text, mode, Style { possessive, ..Style::default() }, Definitions::NONE)
    }
}

/// The file's text, with `\n` between its lines and no blank line at the end.
fn read(path: &Path) -> Result<String, Error> {
    let name = path.display();
    let mut bytes = Vec::new();
    let mut read_from =
        |file: &mut dyn Read| file.take(LARGEST_FILE as u64 + 1).read_to_end(&mut bytes);
    let outcome = match path.to_str() {
        Some("-") => read_from(&mut io::stdin()),
        _ => File::open(path).and_then(|mut file| read_from(&mut file)),
    };
    outcome.map_err(|error| Error::new(format!("cannot read `{name}`: {error}")))?;
    if bytes.len() > LARGEST_FILE {
        return Err(Error::new(format!(
            "`{name}` is past the length limit of {MAX_PATTERN_BYTES} bytes"
        )));
    }
    let unknown = |why: String| {
        Error::new(format!("cannot tell the encoding of `{name}`: {why}")).help(SAVE_AS_UTF8)
    };
    let text = decode(&bytes).map_err(unknown)?.replace("\r\n", "\n").replace('\r', "\n");
    // UTF-16 with no mark often passes for UTF-8 that is full of these.
    if let Some((at, c)) =
        text.char_indices().find(|(_, c)| c.is_ascii_control() && !c.is_whitespace())
    {
        let (line, escape) = (line_at(text.as_bytes(), at), format!(r"\x{:02X}", c as u8));
        return Err(unknown(format!("line {line} holds the control character {escape}"))
            .help(format!("if the character is meant, write it as `{escape}`")));
    }
    let mut pattern = text.trim_start_matches('\u{FEFF}');
    while let Some((before, _)) =
        pattern.rsplit_once('\n').filter(|(_, last)| last.trim_ascii().is_empty())
    {
        pattern = before;
    }
    if pattern.is_empty() {
        return Err(Error::new(format!("`{name}` holds no pattern"))
            .help("write the empty pattern as `(?:)`"));
    }
    Ok(pattern.to_owned())
}

fn decode(bytes: &[u8]) -> Result<String, String> {
    let damaged = |encoding| format!("it is marked as {encoding}, but is not valid {encoding}");
    let utf16 = |unit: fn([u8; 2]) -> u16| {
        let (units, rest) = bytes.as_chunks();
        let text =
            char::decode_utf16(units.iter().copied().map(unit)).collect::<Result<String, _>>();
        text.ok().filter(|_| rest.is_empty()).ok_or_else(|| damaged("UTF-16"))
    };
    let utf32 = |unit: fn([u8; 4]) -> u32| {
        let (units, rest) = bytes.as_chunks();
        let text = units.iter().copied().map(unit).map(char::from_u32).collect::<Option<String>>();
        text.filter(|_| rest.is_empty()).ok_or_else(|| damaged("UTF-32"))
    };
    match bytes {
        [0xFF, 0xFE, 0, 0, ..] => utf32(u32::from_le_bytes),
        [0, 0, 0xFE, 0xFF, ..] => utf32(u32::from_be_bytes),
        [0xFF, 0xFE, ..] => utf16(u16::from_le_bytes),
        [0xFE, 0xFF, ..] => utf16(u16::from_be_bytes),
        _ => str::from_utf8(bytes).map(str::to_owned).map_err(|error| {
            let at = error.valid_up_to();
            format!("the byte 0x{:02X} on line {} is not UTF-8", bytes[at], line_at(bytes, at))
        }),
    }
}

fn line_at(bytes: &[u8], offset: usize) -> usize {
    bytes[..offset].split(|&byte| byte == b'\n').count()
}

/// The string to match. With `escapes`, it is read as the inside of a Rust literal.
pub fn subject(written: &[u8], escapes: bool, mode: Mode) -> Result<Vec<u8>, Error> {
    let bytes = if escapes {
        unescape(&String::from_utf8(written.to_vec()).map_err(|_| not_utf8())?)?
    } else {
        written.to_vec()
    };
    if mode == Mode::Str && str::from_utf8(&bytes).is_err() {
        return Err(not_utf8().help("the modes `bytes` and `byte-literal` match any bytes"));
    }
    Ok(bytes)
}

fn not_utf8() -> Error {
    Error::new("the input is not UTF-8")
}

fn unescape(text: &str) -> Result<Vec<u8>, Error> {
    let (mut bytes, mut rest) = (Vec::new(), text);
    while let Some((plain, escaped)) = rest.split_once('\\') {
        bytes.extend(plain.as_bytes());
        let at = text.len() - escaped.len() - 1;
        rest = escape(escaped, &mut bytes).ok_or_else(|| {
            Error::new("the input holds an escape that is unknown or unfinished")
                .at(text, at..at + 1)
                .help(r#"the escapes are \n, \r, \t, \0, \\, \', \", \xFF and \u{E9}"#)
        })?;
    }
    bytes.extend(rest.as_bytes());
    Ok(bytes)
}

/// Adds what the escape at the start of `text` stands for, and gives the text after it.
fn escape<'t>(text: &'t str, bytes: &mut Vec<u8>) -> Option<&'t str> {
    let hex =
        |digits: &str| u32::from_str_radix(digits, 16).ok().filter(|_| !digits.starts_with('+'));
    let (letter, rest) = text.split_at_checked(1)?;
    let (byte, rest) = match letter {
        "n" => (b'\n', rest),
        "r" => (b'\r', rest),
        "t" => (b'\t', rest),
        "0" => (0, rest),
        "\\" | "'" | "\"" => (letter.as_bytes()[0], rest),
        "x" => (hex(rest.get(..2)?)? as u8, &rest[2..]),
        "u" => {
            let (digits, rest) = rest.strip_prefix('{')?.split_once('}')?;
            bytes.extend(char::from_u32(hex(digits)?)?.encode_utf8(&mut [0; 4]).as_bytes());
            return Some(rest);
        }
        _ => return None,
    };
    bytes.push(byte);
    Some(rest)
}
