//! The texts for the JSON, Rust and keyword lexers.

use anyhow::Result;
use fastrand::Rng;
use std::{fs, path::Path};

const KEYS: [&str; 10] = [
    "id",
    "name",
    "type",
    "created_at",
    "url",
    "tags",
    "count",
    "description",
    "owner",
    "location",
];
const WORDS: [&str; 12] = [
    "the",
    "of",
    "station",
    "north",
    "river",
    "2026-12-18",
    "https://example.org/a",
    "café",
    "Москва",
    "open",
    r"\n",
    r#"\"quoted\""#,
];
/// Common parts of names in rexa's source, and what stands in for them.
const RENAMED: [(&str, &str); 4] =
    [("state", "состояние"), ("class", "类别"), ("index", "größe"), ("node", "κόμβος")];

/// About 300 KB of seeded records, indented.
pub fn json() -> String {
    let (rng, mut text) = (&mut Rng::with_seed(1), String::from("["));
    while text.len() < 300_000 {
        text += &format!("{},", object(rng, 1));
    }
    text + "null]"
}

fn object(rng: &mut Rng, depth: usize) -> String {
    let indent = "  ".repeat(depth);
    let fields = Vec::from_iter((0..rng.usize(2..9)).map(|_| {
        format!("\n{indent}  \"{}\": {}", KEYS[rng.usize(..KEYS.len())], value(rng, depth + 1))
    }));
    format!("{{{}\n{indent}}}", fields.join(","))
}

fn value(rng: &mut Rng, depth: usize) -> String {
    match rng.u8(..if depth < 5 { 10 } else { 8 }) {
        0..4 => {
            let words = (0..rng.usize(1..6)).map(|_| WORDS[rng.usize(..WORDS.len())]);
            format!("\"{}\"", Vec::from_iter(words).join(" "))
        }
        4 | 5 => (rng.u32(..) >> rng.u32(..32)).to_string(),
        6 => format!("{:.5}", rng.f64() * 360.0 - 180.0),
        7 => ["true", "false", "null"][rng.usize(..3)].into(),
        8 => object(rng, depth),
        _ => {
            let items = (0..rng.usize(..5)).map(|_| value(rng, depth + 1));
            format!("[{}]", Vec::from_iter(items).join(", "))
        }
    }
}

/// About 300 KB of seeded statements. Early keywords are the common ones, and half are in capitals.
pub fn statements(keywords: &str) -> String {
    let (rng, keywords, mut text) =
        (&mut Rng::with_seed(1), Vec::from_iter(keywords.split(' ')), String::new());
    while text.len() < 300_000 {
        let keyword = keywords[(keywords.len() as f64).powf(rng.f64()) as usize - 1];
        text += &match rng.u8(..20) {
            0..4 => format!("{keyword} "),
            4..8 => format!("{} ", keyword.to_uppercase()),
            8..12 => format!("{} ", KEYS[rng.usize(..KEYS.len())]),
            12 => format!("{}.{}, ", KEYS[rng.usize(..KEYS.len())], KEYS[rng.usize(..KEYS.len())]),
            13 => format!("{} ", rng.u32(..) >> rng.u32(..32)),
            14 => format!("'{}' ", WORDS[rng.usize(..WORDS.len())]),
            _ => ["(", ") ", ", ", "= ", "<= ", "* ", ";\n"][rng.usize(..7)].into(),
        };
    }
    text
}

/// The source of rexa's compiler, with some names in other scripts.
pub fn rust() -> Result<String> {
    let text = sources(&Path::new(env!("CARGO_MANIFEST_DIR")).join("../../rexa-compiler/src"))?;
    Ok(RENAMED.iter().fold(text, |text, (name, other)| text.replace(name, other)))
}

fn sources(path: &Path) -> Result<String> {
    if path.is_file() {
        return Ok(fs::read_to_string(path)?);
    }
    let entries = fs::read_dir(path)?.map(|entry| Ok(entry?.path()));
    let mut paths = entries.collect::<Result<Vec<_>>>()?;
    paths.sort();
    paths.iter().map(|path| sources(path)).collect()
}
