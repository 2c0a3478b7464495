//! Recognises the syntax of PCRE, Python, JavaScript and Java, and says what to write instead.

use crate::{Error, error::quote};
use regex_syntax::ast::ErrorKind;
use std::ops::Range;

/// The spellings of a construct, what it is called, and the way out. The first row that fits is taken.
type Habit = (&'static [&'static str], &'static str, &'static str);

const COMPARE: &str = "capture both parts and compare them in Rust, or list the cases: `'a'|\"a\"`";
const NAME_IT: &str = "name the part with `define(part = \"..\")` and write `(?&part)`; nesting of any depth needs a parser";

#[rustfmt::skip]
const GROUPS: &[Habit] = &[
    (&["(?#"], "comment", "turn on `(?x)`, and write `# comment` to the end of the line"),
    (&["(?|"], "branch reset", "write `(?:...)`; each group in it then has its own number"),
    (&["(?("], "conditional", "write each case in full as a branch: `<a>|a`"),
    (&["(?P="], "backreference", COMPARE),
    (&["(?P>", "(?+"], "recursion", NAME_IT),
    (&["(?&"], "reference", "write `(?&name)`, with only a name before the `)`"),
    (&["(?'"], "group name", "write `(?<name>...)`"),
    (&["(?{", "(?C"], "callout", "run the code on the match afterwards"),
    (&["(?^"], "flag reset", "name the flags to turn off, as in `(?-imsx)`"),
];

#[rustfmt::skip]
const ESCAPES: &[Habit] = &[
    (&[r"\Z"], "anchor", r"write `\z` for the very end, or `\n?\z` to allow a final newline"),
    (&[r"\G"], "anchor", "call `find_prefix` on the rest of the input"),
    (&[r"\h"], "horizontal space", r"write `[\t\p{Zs}]` or `[ \t]`; for Ruby's hex digit, `[[:xdigit:]]`"),
    (&[r"\H"], "class", r"write `[^\t\p{Zs}]` or `[^ \t]`"),
    (&[r"\V"], "class", r"write `[^\n-\r\x85\u2028\u2029]`"),
    (&[r"\R"], "line break", r"write `\r?\n`, or `(?:\r\n|[\n-\r\x85\u2028\u2029])` for every kind"),
    (&[r"\N{"], "character name", r"write the character itself, or its number: `\u{2014}`"),
    (&[r"\N"], "class", r"write `[^\n]`"),
    (&[r"\X"], "grapheme cluster", r"`\P{M}\p{M}*` matches a character with its combining marks"),
    (&[r"\C"], "code unit", "write `(?s-u:.)` in a pattern over bytes"),
    (&[r"\Q", r"\E"], "quoting", r"put a backslash before each special character: `1\+1\.0`"),
    (&[r"\K"], "match reset", "put what comes before it in a look-behind, `(?<=...)`, or the part you want in a group"),
    (&[r"\g<", r"\g'"], "recursion", NAME_IT),
    (&[r"\k", r"\g"], "backreference", COMPARE),
    (&[r"\e"], "escape", r"write `\x1B`"),
    (&[r"\c"], "control escape", r"write the character's number: `\x01` for `\cA`, `\r` for `\cM`"),
    (&[r"\o"], "octal escape", r"write the number in hexadecimal, as in `\x1B`"),
];

/// The error for a fault of `kind` at `span`, if another dialect would have taken the pattern.
pub(super) fn recognise(text: &str, kind: &ErrorKind, span: Range<usize>) -> Option<Error> {
    let (before, rest) = text.split_at(span.start);
    match kind {
        ErrorKind::UnsupportedLookAround => {
            // Under `(?x)`, space may follow the parenthesis.
            let opening = quote(&format!("(?{}", text[span.clone()].rsplit('?').next()?));
            Some(
                Error::new("this look-around's opening has space in it")
                    .at(text, span)
                    .help(format!("write {opening}")),
            )
        }
        ErrorKind::EscapeUnrecognized => from_table(ESCAPES, text, span.start),
        ErrorKind::UnsupportedBackreference => Some(numbered_escape(text, span.start)),
        ErrorKind::FlagUnrecognized => {
            let open = before.rfind("(?")?;
            from_table(GROUPS, text, open).or_else(|| flag(text, open, span))
        }
        ErrorKind::ClassUnclosed => empty_class(text, span.start),
        ErrorKind::ClassEscapeInvalid if rest.starts_with(r"\b") => {
            let error = unsupported("backspace", r"[\b]").at(text, span);
            Some(error.help(r"write `\x08`; a word boundary goes outside the brackets"))
        }
        ErrorKind::RepetitionCountDecimalEmpty if before.ends_with('{') => {
            let max = leading(rest.strip_prefix(',')?, |c| c.is_ascii_digit());
            rest[1 + max.len()..].strip_prefix('}')?;
            let error = Error::new("this count has no lower bound");
            let help = format!("write {}", quote(&format!("{{0,{max}}}")));
            Some(error.at(text, span.start - 1..span.start + max.len() + 2).help(help))
        }
        ErrorKind::RepetitionMissing if before.ends_with('(') && rest.starts_with('*') => {
            let verb = leading(&rest[1..], |c| c.is_ascii_uppercase());
            let span = span.start - 1..span.start + 1 + verb.len();
            let error = unsupported("control verb", &text[span.clone()]).at(text, span);
            let help = "remove it: every search takes linear time without it, and Unicode is on by default";
            (verb.len() > 1).then(|| error.help(help))
        }
        ErrorKind::EscapeHexInvalid => surrogate_pair(text, before.rfind('\\')?),
        _ => None,
    }
}

/// What to write for a property that only other dialects have.
pub(super) fn property_advice(written: &str) -> Option<&'static str> {
    let name = written.get(3..)?.strip_suffix('}')?.to_ascii_lowercase();
    if name.starts_with('^') {
        Some(r"negate a property with a capital, as in `\P{Greek}`")
    } else if name.starts_with("in") || name.starts_with("block") || name.starts_with("blk") {
        Some(
            r"blocks are not supported: write a script, `\p{Greek}`, or a range, `[\u0370-\u03FF]`",
        )
    } else if regex_syntax::ast::ClassAsciiKind::from_name(&name).is_some() {
        Some("write the POSIX class in double brackets, as in `[[:alnum:]]`")
    } else {
        None
    }
}

fn unsupported(name: &str, spelling: &str) -> Error {
    Error::new(format!("the {name} {} is not supported", quote(spelling)))
}

/// The error for the habit that `rest` starts with, and the length of its spelling.
fn look_up(table: &[Habit], rest: &str) -> Option<(Error, usize)> {
    table.iter().find_map(|(spellings, name, help)| {
        let spelling = spellings.iter().find(|&spelling| rest.starts_with(spelling))?;
        Some((unsupported(name, spelling).help(*help), spelling.len()))
    })
}

fn from_table(table: &[Habit], text: &str, start: usize) -> Option<Error> {
    let (error, length) = look_up(table, &text[start..])?;
    Some(error.at(text, start..start + length))
}

fn leading(text: &str, belongs: impl Fn(char) -> bool) -> &str {
    &text[..text.find(|c| !belongs(c)).unwrap_or(text.len())]
}

/// `\1` is a backreference, but `\0` and `\101` are octal.
fn numbered_escape(text: &str, start: usize) -> Error {
    let digits = leading(&text[start + 1..], |c| c.is_ascii_digit());
    let octal = leading(&digits[..digits.len().min(3)], |c| c < '8');
    let (name, digits, help) = match u32::from_str_radix(octal, 8) {
        Ok(code) if octal.starts_with('0') || (octal.len() == 3 && code <= 0xFF) => {
            ("octal escape", octal, format!(r"write `\x{code:02X}`"))
        }
        _ => ("backreference", digits, COMPARE.into()),
    };
    let span = start..start + 1 + digits.len();
    unsupported(name, &text[span.clone()]).at(text, span).help(help)
}

/// An unknown flag at `span`, in the group that opens at `open`.
fn flag(text: &str, open: usize, span: Range<usize>) -> Option<Error> {
    let (name, span, help) = match text[span.clone()].chars().next()? {
        '0'..='9' => ("recursion", open..span.end, NAME_IT),
        'a' => ("flag", span, r"`(?-u:...)` keeps `\w`, `\d`, `\s` and `\b` to ASCII"),
        'g' => ("flag", span, "call `find_iter` or `replace_all` to reach every match"),
        'y' => ("flag", span, "call `find_prefix` to match only at the start"),
        'n' => ("flag", span, "write `(?:...)` for each group that should not capture"),
        'J' => ("flag", span, "give each group a name of its own"),
        'L' => ("flag", span, "remove it: classes follow Unicode, whatever the locale"),
        _ => return None,
    };
    Some(unsupported(name, &text[span.clone()]).at(text, span).help(help))
}

/// A `]` that comes first in a class is a member of it, so JavaScript's `[]` and `[^]` never close.
fn empty_class(text: &str, start: usize) -> Option<Error> {
    const EMPTY_CLASSES: &[Habit] = &[
        (&["[^]"], "class", r"write `(?s:.)` for any character; `[^]]` is any but `]`"),
        (&["[]"], "empty class", r"write `\[\]` to match brackets, or `[a&&b]` to match nothing"),
    ];
    from_table(EMPTY_CLASSES, text, start)
}

/// JavaScript and Java spell a character above FFFF as two escapes.
fn surrogate_pair(text: &str, start: usize) -> Option<Error> {
    let unit = |at| u16::from_str_radix(text.get(at..at + 6)?.strip_prefix(r"\u")?, 16).ok();
    let character = char::decode_utf16([unit(start)?, unit(start + 6)?]).next()?.ok()?;
    let span = start..start + 12;
    let help = format!(r"write `\u{{{:X}}}`", u32::from(character));
    Some(unsupported("surrogate pair", &text[span.clone()]).at(text, span).help(help))
}
