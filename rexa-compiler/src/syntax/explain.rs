//! Words regex-syntax's errors for the person who wrote the pattern.

use super::{MAX_NESTING, byte_range, habits};
use crate::{Error, error::quote};
use regex_syntax::{ast, hir};

const BRACES: &str = r"a count is `{3}`, `{3,}` or `{3,5}`; write `\{` to match a brace";
const FLAGS: &str =
    "the flags are `i`, `m`, `s`, `x`, `u`, `U` and `R`, as in `(?i)` or `(?s-u:.)`";
const GROUP_NAMES: &str = "a named group is `(?<name>...)`, and a name starts with a letter or `_`";
const HEX: &str =
    r"write `\x7F` with two digits, `\u20AC` with four, or `\x{1F600}` with any number";
const PROPERTIES: &str = r"properties look like `\pL`, `\p{Lu}`, `\p{Greek}` or `\p{Script=Han}`";
const BOUNDARIES: &str = r"there are `\b{start}`, `\b{end}`, `\b{start-half}` and `\b{end-half}`";

/// For a pattern that does not parse.
pub(super) fn syntax_error(text: &str, error: &ast::Error) -> Error {
    let mut span = byte_range(error.span());
    if let Some(error) = habits::recognise(text, error.kind(), span.clone()) {
        return error;
    }
    if let ast::ErrorKind::NestLimitExceeded(_) = error.kind() {
        return too_deep().at(text, span);
    }
    if *error.kind() == ast::ErrorKind::RepetitionCountDecimalEmpty {
        span.start = text[..span.start].rfind('{').unwrap_or(span.start);
    }
    let (cause, help) = describe(error.kind(), &quote(&text[span.clone()]));
    Error::new(cause).at(text, span).help(help)
}

pub(super) fn too_deep() -> Error {
    Error::new(format!("the pattern is deeper than the nesting limit of {MAX_NESTING} levels"))
        .help("each group, repetition, class, sequence and alternation adds a level: remove some")
}

/// The cause and the way out. `it` is the part at fault, quoted.
fn describe(kind: &ast::ErrorKind, it: &str) -> (String, &'static str) {
    use ast::ErrorKind::*;
    match kind {
        ClassEscapeInvalid => (
            format!("{it} matches a position, so it cannot stand in a class"),
            r"move it out of the brackets, as in `(?:[a-z]|\b)`",
        ),
        ClassRangeInvalid => (
            format!("the range {it} runs backwards"),
            r"put the lower end first, or write `\-` to match a hyphen",
        ),
        ClassRangeLiteral => (
            format!("{it} is not one character, so it cannot be the end of a range"),
            r"write `\-` to match a hyphen",
        ),
        ClassUnclosed => (
            "this class is never closed".into(),
            r"add `]`, or write `\[` to match a bracket, inside a class too",
        ),
        DecimalInvalid => {
            (format!("the count {it} does not fit in 32 bits"), "use `*` or `+` for any number")
        }
        DecimalEmpty | RepetitionCountDecimalEmpty => ("a number is missing here".into(), BRACES),
        RepetitionCountUnclosed => ("this count is not closed by `}`".into(), BRACES),
        RepetitionCountInvalid => {
            (format!("the count {it} runs backwards"), "put the smaller number first")
        }
        RepetitionMissing => (
            "there is nothing here to repeat".into(),
            r"write `\*`, `\+`, `\?` or `\{` for the character itself, or `.*` for any text",
        ),
        EscapeHexEmpty => ("this escape has no digits".into(), HEX),
        EscapeHexInvalidDigit => (format!("{it} is not a hexadecimal digit"), HEX),
        EscapeHexInvalid => (
            format!("{it} is not the number of a Unicode character"),
            "characters run from 0 to D7FF and from E000 to 10FFFF",
        ),
        EscapeUnexpectedEof => (
            "the pattern ends in the middle of an escape".into(),
            r#"finish the escape, or write `r"\\"` to match a backslash"#,
        ),
        EscapeUnrecognized => (
            format!("there is no escape {it}"),
            r#"drop the backslash, or write `r"\\"` to match one"#,
        ),
        FlagDanglingNegation => ("no flag follows this `-`".into(), FLAGS),
        FlagDuplicate { .. } => (format!("the flag {it} is given twice"), "remove one of them"),
        FlagRepeatedNegation { .. } => (
            "these flags have a second `-`".into(),
            "one `-` turns off every flag after it, as in `(?-is)`",
        ),
        FlagUnexpectedEof => ("the pattern ends in the middle of its flags".into(), FLAGS),
        FlagUnrecognized => (format!("there is no flag {it}"), FLAGS),
        GroupNameDuplicate { .. } => {
            (format!("an earlier group is also named {it}"), "give each group a name of its own")
        }
        GroupNameEmpty => ("this group's name is empty".into(), GROUP_NAMES),
        GroupNameInvalid => (format!("{it} cannot stand here in a group's name"), GROUP_NAMES),
        GroupNameUnexpectedEof => ("this group's name is not closed by `>`".into(), GROUP_NAMES),
        GroupUnclosed => {
            ("this group is never closed".into(), r"add `)`, or write `\(` to match a parenthesis")
        }
        GroupUnopened => {
            ("this `)` closes no group".into(), r"remove it, or write `\)` to match a parenthesis")
        }
        SpecialWordBoundaryUnclosed | SpecialWordOrRepetitionUnexpectedEof => {
            (r"this `\b{` is not closed by `}`".into(), BOUNDARIES)
        }
        SpecialWordBoundaryUnrecognized => (format!("there is no boundary {it}"), BOUNDARIES),
        UnicodeClassInvalid => ("this is not a Unicode property".into(), PROPERTIES),
        other => (other.to_string(), "the syntax is that of the regex crate"),
    }
}

/// For a pattern that parses, but names something unknown or out of place.
pub(super) fn meaning_error(text: &str, error: &hir::Error) -> Error {
    use hir::ErrorKind::*;
    let span = byte_range(error.span());
    let it = quote(&text[span.clone()]);
    let error = match error.kind() {
        InvalidUtf8 => Error::new(format!("without Unicode, {it} can match part of a character"))
            .help("to match `&str`, keep it out of `(?-u)`")
            .help(r#"to match `&[u8]`, write the pattern as a byte literal: `br"..."`"#),
        UnicodeNotAllowed => Error::new(format!("{it} needs Unicode, which is off here"))
            .help("byte literals and `(?-u)` turn it off; put the class in `(?u:...)`"),
        UnicodePropertyNotFound => {
            let advice = habits::property_advice(&text[span.clone()]);
            Error::new(format!("{it} names no Unicode property")).help(advice.unwrap_or(PROPERTIES))
        }
        UnicodePropertyValueNotFound => {
            Error::new(format!("{it} names no value of that property")).help(PROPERTIES)
        }
        other => Error::new(other.to_string()),
    };
    error.at(text, span)
}

/// For `a++` and the like. How to give the option is for the macros and the command to add.
pub(super) fn not_possessive() -> Error {
    Error::new("without the option `possessive`, this is a repetition of a repetition")
}
