//! Reads `lines = include_str!(..)`: one pattern a line, from a file as people save it.

use super::{
    PatternLiteral,
    evaluate::{Evaluator, Kind, refusal},
};
use crate::errors;
use proc_macro2::TokenStream;
use syn::{Result, parse::ParseStream};

/// Room for as many patterns as a list may have, at a kilobyte each.
const LARGEST_FILE: usize = 1024 * rexa_contract::sieve::MOST_LISTED_RULES;

pub(super) fn read(input: ParseStream) -> Result<Vec<PatternLiteral>> {
    let mut evaluator = Evaluator::for_files_of(LARGEST_FILE);
    let value = evaluator.string(input)?;
    let (text, span) = (value.text(), value.span);
    if evaluator.lacks_file {
        return Ok(vec![PatternLiteral::new(text, false, span, evaluator)]);
    }
    let name = value.file.map_or("this text".into(), |file| format!("`{file}`"));
    if value.kind == Kind::Bytes {
        let help = "use a string, and `rexa::bytes::regex_list!` to search bytes";
        return Err(refusal(span, "`lines` takes text, and this is a byte string", help));
    }
    let (text, mut patterns) = (text.replace("\r\n", "\n"), Vec::new());
    for (number, line) in (1..).zip(text.split(['\n', '\r'])) {
        let origin = format!("line {number} of {name}");
        if line.contains('\0') {
            let cause =
                format!("{origin} holds a zero byte, so it may be UTF-16 or no text at all");
            return Err(refusal(
                span,
                &cause,
                r"save it as UTF-8, and write `\x00` where that is meant",
            ));
        }
        // Files that were joined have a mark at each joint.
        let line = line.trim_start_matches('\u{FEFF}');
        if line.is_empty() {
            continue;
        }
        let mut dependencies = TokenStream::new();
        if line.trim().is_empty() {
            let note = format!(
                "{origin} looks blank, but its spaces are a pattern: remove them, or write `[ ]` if one is meant"
            );
            dependencies = errors::warning("SPACES_AS_PATTERN", &note, span);
        }
        let literal = PatternLiteral::new(line.into(), false, span, Evaluator::default());
        patterns.push(PatternLiteral { origin: Some(origin), dependencies, ..literal });
    }
    let Some(first) = patterns.first_mut() else {
        return Err(refusal(
            span,
            &format!("{name} holds no pattern"),
            "write one pattern on each line",
        ));
    };
    first.dependencies.extend(evaluator.dependencies);
    Ok(patterns)
}
