//! Spells a pattern over bytes for peers that have a syntax of their own.

use regex_syntax::{
    ParserBuilder,
    hir::{Class, Hir, HirKind},
    utf8::Utf8Sequences,
};

pub struct Dialect {
    open_group: &'static str,
    empty: &'static str,
    /// Classes lose the bytes below this.
    lowest_byte: u8,
}

pub const SAFE_REGEX: Dialect = Dialect { open_group: "(?:", empty: "", lowest_byte: 0 };
/// NUL stands for the end of the input, so no class may hold it.
pub const RE2C: Dialect = Dialect { open_group: "(", empty: "\"\"", lowest_byte: 1 };

pub fn parse(pattern: &str, unicode: bool) -> Option<Hir> {
    ParserBuilder::new().utf8(false).unicode(unicode).build().parse(pattern).ok()
}

/// A validator's pattern without its `^` and `$`.
pub fn between_anchors(pattern: &str) -> Option<&str> {
    pattern.strip_prefix('^')?.strip_suffix('$')
}

impl Dialect {
    /// `None` for assertions and lazy repetition, which these peers lack.
    pub fn spell(&self, hir: &Hir) -> Option<String> {
        let each =
            |parts: &[Hir]| parts.iter().map(|part| self.spell(part)).collect::<Option<Vec<_>>>();
        Some(match hir.kind() {
            HirKind::Empty => self.empty.into(),
            HirKind::Look(_) => return None,
            HirKind::Repetition(repeat) if !repeat.greedy => return None,
            HirKind::Literal(literal) => {
                literal.0.iter().map(|&byte| self.class([(byte, byte)])).collect()
            }
            HirKind::Class(Class::Bytes(class)) => {
                self.class(class.iter().map(|range| (range.start(), range.end())))
            }
            HirKind::Class(Class::Unicode(class)) => {
                let sequences =
                    class.iter().flat_map(|range| Utf8Sequences::new(range.start(), range.end()));
                let branches = sequences.map(|sequence| {
                    sequence
                        .as_slice()
                        .iter()
                        .map(|range| self.class([(range.start, range.end)]))
                        .collect()
                });
                self.group(&branches.collect::<Vec<String>>().join("|"))
            }
            HirKind::Repetition(repeat) => {
                let max = repeat.max.map(|max| max.to_string()).unwrap_or_default();
                format!("{}{{{},{max}}}", self.group(&self.spell(&repeat.sub)?), repeat.min)
            }
            HirKind::Capture(group) => self.spell(&group.sub)?,
            HirKind::Concat(parts) => each(parts)?.concat(),
            HirKind::Alternation(branches) => self.group(&each(branches)?.join("|")),
        })
    }

    fn group(&self, inner: &str) -> String {
        format!("{}{inner})", self.open_group)
    }

    fn class(&self, ranges: impl IntoIterator<Item = (u8, u8)>) -> String {
        let range = |(start, end): (u8, u8)| match start.max(self.lowest_byte) {
            start if start == end => format!(r"\x{start:02X}"),
            start => format!(r"\x{start:02X}-\x{end:02X}"),
        };
        format!("[{}]", ranges.into_iter().map(range).collect::<String>())
    }
}
