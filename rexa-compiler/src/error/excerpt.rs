//! Draws a pattern above a caret line, since stable Rust cannot point inside a literal.
//!
//! rustc rewrites tabs, control characters and joiners in a message, which would shift the pattern
//! against its carets. An excerpt therefore holds none of them.

use std::ops::Range;
use unicode_width::UnicodeWidthChar;

/// A line up to this many columns wide is shown whole.
const WHOLE_LINE: usize = 88;
/// The columns that a wider line keeps on each side of the fault, and of the fault itself.
const KEPT: usize = 28;
const CUT: &str = "...";

/// The line of `pattern` on which `span` starts, and carets under the part that `span` covers.
pub(super) fn draw(pattern: &str, span: Range<usize>) -> String {
    let is_boundary = |&at: &usize| pattern.is_char_boundary(at);
    let start = (0..=span.start.min(pattern.len())).rfind(is_boundary).unwrap_or(0);
    let end = (span.end..pattern.len()).find(is_boundary).unwrap_or(pattern.len());
    let (start, end) = match pattern.strip_suffix('\n') {
        // A fault at the very end belongs to the last line that holds something.
        Some(lines) if start == pattern.len() => (lines.len(), lines.len()),
        _ => (start, end.max(start)),
    };
    let line_start = pattern[..start].rfind('\n').map_or(0, |newline| newline + 1);
    let line = pattern[line_start..].lines().next().unwrap_or("");
    let start = (start - line_start).min(line.len());
    let end = (end - line_start).min(line.len());
    let (before, fault, after) = (&line[..start], &line[start..end], &line[end..]);

    let is_whole = fitting(line.chars(), WHOLE_LINE) == line.len();
    let (before, fault, after) = if is_whole {
        (visible(before), visible(fault), visible(after))
    } else {
        (keep_end(before, KEPT), keep_both_ends(fault, KEPT), keep_start(after, KEPT))
    };

    let mut places = Vec::new();
    if pattern.contains('\n') {
        places.push(format!("line {}", pattern[..line_start].matches('\n').count() + 1));
    }
    if !is_whole {
        places.push(format!("character {}", line[..start].chars().count() + 1));
    }
    let label = if places.is_empty() {
        String::new()
    } else {
        format!(" {} of the pattern", places.join(", "))
    };
    let shown = format!("    {before}{fault}{after}");
    let indent = " ".repeat(width(&before));
    let carets = "^".repeat(width(&fault).max(1));
    format!("{}\n    {indent}{carets}{label}", shown.trim_end_matches(' '))
}

/// A piece of a pattern in backticks, fit to stand in a sentence.
pub(crate) fn quote(piece: &str) -> String {
    format!("`{}`", keep_both_ends(piece, 2 * KEPT))
}

fn keep_start(text: &str, columns: usize) -> String {
    let kept = fitting(text.chars(), columns);
    visible(&text[..kept]) + if kept < text.len() { CUT } else { "" }
}

fn keep_end(text: &str, columns: usize) -> String {
    let dropped = text.len() - fitting(text.chars().rev(), columns);
    format!("{}{}", if dropped > 0 { CUT } else { "" }, visible(&text[dropped..]))
}

fn keep_both_ends(text: &str, columns: usize) -> String {
    if fitting(text.chars(), columns + CUT.len()) == text.len() {
        return visible(text);
    }
    let head = fitting(text.chars(), columns / 2);
    visible(&text[..head]) + &keep_end(&text[head..], columns / 2)
}

/// How many bytes of `chars` fit in `columns`. A combining mark counts as a column here, so that a
/// heap of them is cut too.
fn fitting(chars: impl Iterator<Item = char>, columns: usize) -> usize {
    let mut used = 0;
    let fits = |c: &char| {
        used += width(&visible(c.encode_utf8(&mut [0; 4]))).max(1);
        used <= columns
    };
    chars.take_while(fits).map(char::len_utf8).sum()
}

/// Sums by character, as rustc does for its own carets.
fn width(text: &str) -> usize {
    text.chars().filter_map(UnicodeWidthChar::width).sum()
}

/// `text` with tabs as spaces, and with what cannot be seen as the escape that means the same.
fn visible(text: &str) -> String {
    let mut shown = String::new();
    for c in text.chars() {
        match c {
            '\t' => shown += "    ",
            '\n' => shown += r"\n",
            '\r' => shown += r"\r",
            _ if c.is_ascii_control() => shown += &format!(r"\x{:02X}", u32::from(c)),
            _ if c.is_control() || is_invisible(c) => {
                shown += &format!(r"\u{{{:X}}}", u32::from(c));
            }
            _ => shown.push(c),
        }
    }
    shown
}

/// Joiners, direction marks, variation selectors and tags: terminals disagree on their effect.
fn is_invisible(c: char) -> bool {
    matches!(c,
        '\u{AD}' | '\u{61C}' | '\u{180E}' | '\u{200B}'..='\u{200F}' | '\u{2028}'..='\u{202E}'
        | '\u{2060}'..='\u{206F}' | '\u{FE00}'..='\u{FE0F}' | '\u{FEFF}' | '\u{E0000}'..='\u{E0FFF}')
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The excerpt for the first `fault` in `pattern`, without its indent.
    fn lines(pattern: &str, fault: &str) -> Vec<String> {
        let start = pattern.find(fault).unwrap();
        draw(pattern, start..start + fault.len()).lines().map(|line| line[4..].into()).collect()
    }

    #[test]
    fn carets_count_columns() {
        assert_eq!(lines("ab(?=c)", "(?="), ["ab(?=c)", "  ^^^"]);
        assert_eq!(lines("日本[語-a]", "語-a"), ["日本[語-a]", "     ^^^^"]);
        assert_eq!(lines("e\u{301}e\u{301})", ")"), ["e\u{301}e\u{301})", "  ^"]);
        assert_eq!(lines("a\t)", ")"), ["a    )", "     ^"]);
    }

    #[test]
    fn what_cannot_be_seen_is_escaped() {
        assert_eq!(lines("\x1B\r\u{200D})", ")"), [r"\x1B\r\u{200D})", "              ^"]);
    }

    #[test]
    fn only_the_line_at_fault_is_shown() {
        let expected = ["  b(c", "   ^^ line 3 of the pattern"];
        assert_eq!(lines("(?x)\n  a\n  b(c\n  d)", "(c\n  d)"), expected);
        assert_eq!(lines("(?x)\r\n  a\r\n  b(c\r\n  d)", "(c\r\n  d)"), expected);
        assert_eq!(draw("a{\n", 3..3), "    a{\n      ^ line 1 of the pattern");
    }

    #[test]
    fn a_long_line_is_cut_around_the_fault() {
        let pattern = format!("{}){}", "a".repeat(5000), "b".repeat(5000));
        let shown = format!("...{}){}...", "a".repeat(KEPT), "b".repeat(KEPT));
        let carets = format!("{}^ character 5001 of the pattern", " ".repeat(KEPT + 3));
        assert_eq!(lines(&pattern, ")"), [shown, carets]);
        assert_eq!(lines(&pattern, &pattern)[0], "aaaaaaaaaaaaaa...bbbbbbbbbbbbbb");
    }

    #[test]
    fn any_span_gives_two_short_lines() {
        let mut rng = fastrand::Rng::with_seed(1);
        let pieces = ["a", "語", "\n", "\r\n", "\t", "\u{301}", "\u{202E}", "\0"];
        for _ in 0..500 {
            let piece = |_| pieces[rng.usize(..pieces.len())].repeat(1 << (rng.u8(..3) * 3));
            let pattern: String = (0..5).map(piece).collect();
            let span = rng.usize(..pattern.len() + 3)..rng.usize(..pattern.len() + 3);
            let excerpt = draw(&pattern, span);
            assert_eq!(excerpt.split('\n').count(), 2, "{excerpt}");
            assert!(excerpt.lines().all(|line| width(line) < 140), "{excerpt}");
        }
    }
}
