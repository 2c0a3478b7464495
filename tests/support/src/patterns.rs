//! Random patterns: mostly small trees over all of the syntax, and now and then one of the shapes
//! that fast paths look for.

use crate::{one_in, parse, pick};
use fastrand::Rng;
use regex_syntax::hir::{Class, Hir, HirKind};

/// Few letters, so that the parts of a pattern overlap. `k`, `s` and `σ` fold to three characters
/// each, and those of `k` and `s` differ in length.
const ASCII_LITERALS: &[&str] = &[
    "a", "a", "a", "b", "b", "c", "k", "s", "A", "Z", "0", "7", "_", "-", r"\x20", r"\.", r"\n",
    r"\r",
];
const WIDE_LITERALS: &[&str] = &["é", "ß", "σ", "ж", "Ж", "中", "☃", "𝛃", r"\u{10FFFF}"];
const SMALL_CLASSES: &[&str] = &[
    ".",
    ".",
    "[ab]",
    "[a-c]",
    "[b-k]",
    "[a-z]",
    "[A-Z]",
    "[0-9]",
    "[0-9a-f]",
    "[A-Za-z_]",
    "[^a]",
    "[^ab]",
    r"[^\n]",
    r"[\r\n]",
    r"\s",
    r"\S",
    r"\d",
    "(?s:.)",
    "[[:alpha:]]",
    "[[:^digit:]]",
    r"(?-u:\w)",
    r"(?-u:\d)",
    r"(?-u:\s)",
    "[а-я]",
    "[aé中𝛃]",
    "[a-z&&[^b]]",
    "[a-k--c]",
    "[a-c~~b-k]",
    r"[\x7F-\u{800}]",
    r"[\u{D7FF}-\u{10000}]",
];
const LARGE_CLASSES: &[&str] = &[
    r"\w",
    r"\w",
    r"\W",
    r"\D",
    r"\pL",
    r"\p{Lu}",
    r"\P{Ll}",
    r"\p{Greek}",
    r"\p{Han}",
    r"[\w--\d]",
    r"[\w.+-]",
];
const BYTE_ATOMS: &[&str] = &[
    r"(?-u:\xFF)",
    r"(?-u:\x80)",
    r"(?-u:\xD0)",
    r"(?-u:\xB6)",
    "(?-u:.)",
    "(?s-u:.)",
    "(?-u:[^a])",
    r"(?-u:\W)",
    r"(?-u:[\x80-\xBF])",
    r"(?-u:[a\xC0-\xFF])",
];
const ASSERTIONS: &[&str] = &[
    "^",
    "$",
    r"\A",
    r"\z",
    "(?m:^)",
    "(?m:$)",
    "(?Rm:^)",
    "(?Rm:$)",
    r"\b",
    r"\b",
    r"\B",
    r"\<",
    r"\>",
    r"\b{start}",
    r"\b{end}",
    r"\b{start-half}",
    r"\b{end-half}",
    r"(?-u:\b)",
    r"(?-u:\B)",
    r"(?-u:\b{start})",
    r"(?-u:\b{end})",
    r"(?-u:\b{start-half})",
    r"(?-u:\b{end-half})",
];
const FLAGS: &[&str] = &["i", "i", "m", "s", "R", "Rm", "U", "x", "-u", "-u", "i-u", "is"];
/// The letters of longer words: one script a pattern.
const SCRIPTS: &[&str] =
    &["ab", "abc", "abcks", "etaoinshrKSZq", "etaoinshr0_-", "жшеолкЖ", "中文夏洛克", "aéж中𝛃"];
/// No two share a character, so a run of one is ended by any other.
const DISJOINT_CLASSES: &[&str] =
    &["[0-9]", "[a-f]", "[A-Z]", "[g-kx-z]", "[ \\t]", "[+-]", "[а-я]", r"\p{Han}"];
const SEPARATORS: &[&str] = &[",", ":", "=", r"\.", r"\$", r"\*", "::", r"\r\n", "é", "☃"];

/// Keeps a pattern far below the regex crate's size limit, and quick to compile unoptimised.
const MAX_WEIGHT: usize = 12_000;

/// A pattern that `regex::Regex` accepts, or `regex::bytes::Regex` if `bytes`.
pub fn random(rng: &mut Rng, bytes: bool) -> String {
    first_valid(rng, bytes, |generator| generator.pattern())
}

/// As [`random`], but a format such as a validator has: `^`, then fields in which the next character
/// nearly always settles each choice, and mostly `$`.
pub fn anchored(rng: &mut Rng, bytes: bool) -> String {
    first_valid(rng, bytes, |generator| generator.format())
}

fn first_valid(rng: &mut Rng, bytes: bool, draw: fn(&mut Generator) -> String) -> String {
    loop {
        let pattern = draw(&mut Generator { rng, bytes, names: 0 });
        if is_small_and_valid(&pattern, bytes) {
            return pattern;
        }
    }
}

/// Whether the regex crate's parser accepts `pattern`, and it is no larger than a random one may be.
pub fn is_small_and_valid(pattern: &str, bytes: bool) -> bool {
    parse(pattern, bytes).is_some_and(|hir| weight(&hir) <= MAX_WEIGHT)
}

/// Bytes and ranges, once repetitions are written out.
fn weight(hir: &Hir) -> usize {
    match hir.kind() {
        HirKind::Empty | HirKind::Look(_) => 1,
        HirKind::Literal(literal) => literal.0.len(),
        HirKind::Class(Class::Unicode(class)) => 8 + class.ranges().len(),
        HirKind::Class(Class::Bytes(class)) => class.ranges().len(),
        HirKind::Repetition(repeat) => {
            let copies = repeat.max.unwrap_or(repeat.min.saturating_add(1));
            (copies as usize).saturating_mul(weight(&repeat.sub))
        }
        HirKind::Capture(group) => weight(&group.sub),
        HirKind::Concat(parts) | HirKind::Alternation(parts) => {
            parts.iter().map(weight).fold(0, usize::saturating_add)
        }
    }
}

struct Generator<'r> {
    rng: &'r mut Rng,
    bytes: bool,
    /// How many groups have been named so far.
    names: usize,
}

impl Generator<'_> {
    fn pattern(&mut self) -> String {
        let body = match self.rng.u32(..16) {
            0 => self.long_literal(),
            1 => self.word_list(),
            2 => self.class_run(),
            3 => self.fixed_length(),
            4 => self.inner_literal(),
            5 => format!("^(?:{})$", self.alternation(2)),
            6..=9 => self.alternation(1),
            10..=13 => self.alternation(2),
            _ => self.alternation(3),
        };
        if one_in(self.rng, 4) { format!("(?{}){body}", pick(self.rng, FLAGS)) } else { body }
    }

    fn several(
        &mut self,
        count: usize,
        separator: &str,
        mut part: impl FnMut(&mut Self) -> String,
    ) -> String {
        (0..count).map(|_| part(self)).collect::<Vec<_>>().join(separator)
    }

    fn sometimes(&mut self, odds: u32, part: impl FnOnce(&mut Self) -> String) -> String {
        if one_in(self.rng, odds) { part(self) } else { String::new() }
    }

    fn alternation(&mut self, depth: u32) -> String {
        let branches = pick(self.rng, &[1, 1, 1, 2, 2, 3]);
        self.several(branches, "|", |this| {
            let length = pick(this.rng, &[0, 1, 1, 1, 1, 2, 2, 2, 2, 3, 3, 4]);
            this.several(length, "", |this| this.atom(depth) + &this.sometimes(3, Self::repetition))
        })
    }

    fn atom(&mut self, depth: u32) -> String {
        match self.rng.u32(..20) {
            0..=4 if depth > 0 => {
                let inner = self.alternation(depth - 1);
                self.group(&inner)
            }
            5..=6 => self.assertion(),
            7..=11 => self.class(),
            12 => pick(self.rng, WIDE_LITERALS).into(),
            13 if self.bytes => pick(self.rng, BYTE_ATOMS).into(),
            14 if one_in(self.rng, 12) => "[a&&b]".into(),
            _ => pick(self.rng, ASCII_LITERALS).into(),
        }
    }

    fn assertion(&mut self) -> String {
        pick(self.rng, ASSERTIONS).into()
    }

    fn class(&mut self) -> String {
        let classes = match self.rng.u32(..8) {
            0 => LARGE_CLASSES,
            1 if self.bytes => BYTE_ATOMS,
            _ => SMALL_CLASSES,
        };
        pick(self.rng, classes).into()
    }

    fn group(&mut self, inner: &str) -> String {
        match self.rng.u32(..8) {
            0..=3 => format!("({inner})"),
            4 => {
                self.names += 1;
                format!("(?<g{}>{inner})", self.names)
            }
            5 => format!("(?{}:{inner})", pick(self.rng, FLAGS)),
            _ => format!("(?:{inner})"),
        }
    }

    fn maybe_group(&mut self, inner: String) -> String {
        if one_in(self.rng, 4) { self.group(&inner) } else { inner }
    }

    fn repetition(&mut self) -> String {
        let min = self.rng.u32(..4);
        let operator = match self.rng.u32(..9) {
            0..=1 => "*".into(),
            2..=3 => "+".into(),
            4..=5 => "?".into(),
            6 => format!("{{{min}}}"),
            7 => format!("{{{min},}}"),
            _ => format!("{{{min},{}}}", min + self.rng.u32(..4)),
        };
        operator + &self.sometimes(4, |_| "?".into())
    }

    fn word(&mut self, script: &str, lengths: std::ops::RangeInclusive<usize>) -> String {
        let letters: Vec<char> = script.chars().collect();
        (0..self.rng.usize(lengths)).map(|_| pick(self.rng, &letters)).collect()
    }

    /// What may stand before or after a shape without hiding it.
    fn edge(&mut self) -> String {
        match self.rng.u32(..8) {
            0 => self.assertion(),
            1 => r"\b".into(),
            2 => self.run(),
            _ => String::new(),
        }
    }

    fn run(&mut self) -> String {
        let min = self.rng.u32(1..=12);
        let count = match self.rng.u32(..8) {
            0..=2 => "+".into(),
            3 => pick(self.rng, &["*", "*?", "+?"]).into(),
            4 => format!("{{{min},}}"),
            5 => format!("{{{min}}}"),
            _ => format!("{{{min},{}}}", min + self.rng.u32(..8)),
        };
        let run = self.class() + &count;
        self.maybe_group(run)
    }

    fn long_literal(&mut self) -> String {
        let script = pick(self.rng, SCRIPTS);
        self.edge() + &self.word(script, 2..=40) + &self.edge()
    }

    fn word_list(&mut self) -> String {
        let script = pick(self.rng, SCRIPTS);
        let count = pick(self.rng, &[2, 3, 5, 8, 9, 17, 40, 70]);
        let shortest = self.rng.usize(1..=5);
        let words = self.several(count, "|", |this| this.word(script, shortest..=shortest + 5));
        if self.rng.bool() { words } else { self.edge() + &self.group(&words) + &self.edge() }
    }

    fn class_run(&mut self) -> String {
        let boundary = pick(self.rng, &["", "", r"\b", r"\b", r"(?-u:\b)"]);
        let runs = pick(self.rng, &[1, 1, 1, 2, 3]);
        let end = if one_in(self.rng, 4) { self.edge() } else { boundary.into() };
        format!("{boundary}{}{end}", self.several(runs, "", Self::run))
    }

    fn fixed_length(&mut self) -> String {
        let fields = self.rng.usize(1..=6);
        let separator = pick(self.rng, &["", "-", ":", "a", "é"]);
        let body = self.several(fields, separator, |this| {
            let class = if this.rng.bool() { "[0-9a-f]".into() } else { this.class() };
            let field = format!("{class}{{{}}}", this.rng.u32(1..=12));
            this.maybe_group(field)
        });
        let (start, end) =
            pick(self.rng, &[("^", "$"), ("^", "$"), ("^", "$"), ("^", ""), ("", "$"), ("", "")]);
        format!("{start}{body}{end}")
    }

    fn format(&mut self) -> String {
        let flags = pick(self.rng, &["", "", "", "", "(?-u)", "(?-u)", "(?i)", "(?i-u)"]);
        format!("{flags}^{}{}", self.fields(2), pick(self.rng, &["$", "$", ""]))
    }

    fn fields(&mut self, depth: u32) -> String {
        let count = self.rng.usize(1..=2 * depth as usize + 1);
        self.several(count, "", |this| {
            let field = this.field(depth);
            let field = if one_in(this.rng, 3) { this.group(&field) } else { field };
            if one_in(this.rng, 3) { field } else { field + pick(this.rng, SEPARATORS) }
        })
    }

    fn field(&mut self, depth: u32) -> String {
        match self.rng.u32(..12) {
            0..=1 => self.word("GPSabc01_", 1..=6),
            2..=3 if depth > 0 => {
                let mut initials = ["G", "P", "a", "_", "[0-9]", "ж"];
                self.rng.shuffle(&mut initials);
                let branches = initials[..self.rng.usize(2..=4)].iter().map(|initial| {
                    format!("{initial}{}", self.sometimes(2, |this| this.fields(depth - 1)))
                });
                let branches = Vec::from_iter(branches).join("|");
                self.group(&branches)
            }
            4 if depth > 0 => {
                let inner = format!("{}{}", pick(self.rng, &[";", "/"]), self.fields(depth - 1));
                self.group(&inner) + pick(self.rng, &["?", "?", "*", "+", "{2}", "{1,3}"])
            }
            kind => {
                let class =
                    if kind == 5 { self.class() } else { pick(self.rng, DISJOINT_CLASSES).into() };
                let min = pick(self.rng, &[1, 1, 2, 2, 3, 4, 8, 17]);
                match self.rng.u32(..8) {
                    0..=3 => format!("{class}{{{min}}}"),
                    4..=5 => format!("{class}{{{},{}}}", min - 1, min + self.rng.u32(..4)),
                    6 => format!("{class}{{{min},}}"),
                    _ => class + pick(self.rng, &["", "?", "*", "+"]),
                }
            }
        }
    }

    fn inner_literal(&mut self) -> String {
        let script = pick(self.rng, SCRIPTS);
        let head =
            if one_in(self.rng, 3) { format!("(?:{})", self.alternation(1)) } else { self.run() };
        head + &self.word(script, 1..=6) + &self.sometimes(2, Self::run) + &self.edge()
    }
}
