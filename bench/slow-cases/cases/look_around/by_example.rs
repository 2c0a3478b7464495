//! Makes a pattern with look-around from a line that it is to match, in one of the shapes that people use.

use super::writer::Writer;
use fastrand::Rng;

const MOST_PIECES: usize = 7;

/// The shape's name, and the pattern. Its other words come from `neighbours`. `None` for an empty line.
pub fn pattern(
    rng: &mut Rng,
    example: &str,
    neighbours: &[String],
) -> Option<(&'static str, String)> {
    let writer = &mut Writer::new(rng, example, neighbours)?;
    let (shape, pattern) = match writer.rng.u8(..20) {
        0..12 => ("in context", in_context(writer)),
        12..16 => ("conjunction", conjunction(writer)),
        16..19 => ("tempered", tempered(writer)),
        _ => ("empty match", empty_match(writer)),
    };
    Some((shape, if writer.one_in(12) { format!("(?i){pattern}") } else { pattern }))
}

/// Some tokens, with look-around at the front, in the middle or at the end.
fn in_context(writer: &mut Writer) -> String {
    let is_anchored = writer.one_in(6);
    let start = if is_anchored { 0 } else { writer.rng.usize(..writer.tokens.len()) };
    // One bit for each of the three places. Most patterns use one or two.
    let places = *crate::cases::pick(writer.rng, &[1, 1, 1, 2, 2, 4, 4, 4, 5, 5, 5, 3, 6, 7]);
    let (mut pattern, mut at) = (String::from(if is_anchored { "^" } else { "" }), start);
    if places & 1 != 0 {
        for _ in 0..if writer.one_in(5) { writer.rng.u8(2..=4) } else { 1 } {
            let looks_ahead = is_anchored || writer.one_in(3);
            pattern += &if looks_ahead { writer.ahead(at) } else { writer.behind(at) };
        }
    }
    pattern += &pieces(writer, &mut at);
    if places & 2 != 0 {
        pattern += &writer.around(at);
        pattern += &pieces(writer, &mut at);
    }
    if places & 4 != 0 {
        pattern += &if writer.one_in(5) { writer.behind(at) } else { writer.ahead(at) };
    }
    pattern
}

/// The next few tokens from `at`, which moves past them.
fn pieces(writer: &mut Writer, at: &mut usize) -> String {
    let (mut text, most) = (String::new(), writer.rng.usize(1..=MOST_PIECES));
    for _ in 0..writer.rng.usize(1..=most) {
        let (from, left) = (*at, writer.tokens.len() - *at);
        if left == 0 {
            break;
        }
        let piece = if !text.is_empty() && writer.one_in(8) {
            *at += writer.rng.usize(1..=left.min(8));
            writer.gap(from..*at)
        } else {
            *at += 1;
            let piece = writer.piece(from);
            if writer.one_in(12) { format!("(?>{piece})") } else { piece }
        };
        text += &writer.perhaps_group(4, piece);
    }
    text
}

/// Rules that a whole line must meet. Some people leave the `^` out.
fn conjunction(writer: &mut Writer) -> String {
    let start = if writer.one_in(10) { "" } else { "^" };
    let rules = String::from_iter((0..writer.rng.u8(1..=7)).map(|_| writer.rule()));
    let body = match writer.rng.u8(..6) {
        0 => String::new(),
        1 => writer.any_of(&[".*", ".*$", ".+$", "(.*)$"]),
        2..5 => {
            let class = writer.any_of(&[".", ".", ".", "[ -~]", r"[\w\s.,:;!?'-]", "[^<>]"]);
            format!("{class}{}$", writer.length_rule())
        }
        _ => pieces(writer, &mut 0),
    };
    format!("{start}{rules}{body}")
}

/// A line without some word, or the text between two tokens.
fn tempered(writer: &mut Writer) -> String {
    let unit = writer.any_of(&[".", ".", ".", r"[^\n]", r"[\s\S]"]);
    let count = writer.tokens.len();
    if count < 2 || writer.one_in(3) {
        let stop = writer.other_word();
        return format!("^{}$", writer.tempered(&stop, &unit));
    }
    let first = writer.rng.usize(..count - 1);
    let last = writer.rng.usize(first + 1..count);
    let (open, close) = (writer.own_word(first), writer.own_word(last));
    let stop = match writer.rng.u8(..4) {
        0 => writer.other_word(),
        1 => format!("{open}|{close}"),
        _ => close.clone(),
    };
    let between = writer.tempered(&stop, &unit);
    format!("{open}{}{close}", writer.perhaps_group(2, between))
}

/// A place between two tokens, as for `split` or for matches that overlap.
fn empty_match(writer: &mut Writer) -> String {
    let branches = (0..writer.rng.u8(1..=2)).map(|_| {
        let at = writer.rng.usize(..writer.tokens.len());
        let behind = if writer.one_in(3) { String::new() } else { writer.behind(at) };
        behind + &writer.ahead(at)
    });
    Vec::from_iter(branches).join("|")
}
