//! Splits a file into the pieces that a GPT tokenizer looks up, and prints each on a line of its own.
//!
//! ```text
//! cargo run --release --example tokenize -- [FILE]
//! ```
//!
//! With no file, it splits a small built-in text.

use rexa::{Regex, regex_dfa};
use std::{
    env, fs,
    io::{self, BufWriter, Write},
    path::PathBuf,
    process::ExitCode,
};

/// The pattern of OpenAI's `cl100k_base` vocabulary, from tiktoken (MIT).
static PIECE: Regex = regex_dfa!(
    r"(?x)
      '(?i: [sdmt] | ll | ve | re )
    | [^\r\n\p{L}\p{N}]?+ \p{L}++
    | \p{N}{1,3}+
    | \ ? [^\s\p{L}\p{N}]++ [\r\n]*+
    | \s++ $
    | \s* [\r\n]
    | \s+ (?!\S)    # The last space stays for the word after it.
    | \s",
    possessive = true
);

const SAMPLE: &str = "It's 20261 words,   give or take.\n";

fn main() -> ExitCode {
    match read().and_then(|text| print(&text)) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
        _ => ExitCode::SUCCESS,
    }
}

fn read() -> io::Result<String> {
    let path = match &Vec::from_iter(env::args_os().skip(1))[..] {
        [] => return Ok(SAMPLE.to_owned()),
        [path] => PathBuf::from(path),
        _ => return Err(io::Error::other("usage: tokenize [FILE]")),
    };
    let text = fs::read_to_string(&path).and_then(|text| match text.contains('\0') {
        true => Err(io::Error::other("it holds a zero byte, as UTF-16 does")),
        false => Ok(text.strip_prefix('\u{FEFF}').unwrap_or(&text).to_owned()),
    });
    text.map_err(|error| {
        io::Error::other(format!("cannot read `{}` as UTF-8 text: {error}", path.display()))
    })
}

fn print(text: &str) -> io::Result<()> {
    let mut out = BufWriter::new(io::stdout().lock());
    PIECE.find_iter(text).try_for_each(|piece| writeln!(out, "{:?}", piece.as_str()))?;
    out.flush()
}

#[test]
fn the_sample_splits_as_tiktoken_splits_it() {
    let pieces = Vec::from_iter(PIECE.find_iter(SAMPLE).map(|piece| piece.as_str()));
    assert_eq!(
        pieces,
        ["It", "'s", " ", "202", "61", " words", ",", "  ", " give", " or", " take", ".\n"]
    );
}
