//! Writes single look-arounds and rules for a line. A positive one is written from the line itself, so
//! it holds there, and a negative one from the words of other lines.

use crate::cases::{
    by_example::{Kind, Token, choice, generalised, tokens},
    pick,
};
use fastrand::Rng;
use regex::escape;

/// Classes that a rule asks for, or that guard a token's edge.
const CLASSES: [&str; 10] =
    [r"\d", "[0-9]", "[a-z]", "[A-Z]", r"\w", r"\s", r"[\w.-]", "[^A-Za-z0-9]", r"\p{L}", "[.,:]"];
/// How many tokens may lie between a look-around's place and the word that it looks for.
const FURTHEST: usize = 12;

pub(super) struct Writer<'a> {
    pub rng: &'a mut Rng,
    /// Those of the example, which has at least one.
    pub tokens: Vec<Token>,
    neighbours: &'a [String],
}

impl<'a> Writer<'a> {
    /// `None` for an empty line.
    pub fn new(rng: &'a mut Rng, example: &str, neighbours: &'a [String]) -> Option<Self> {
        let tokens = tokens(rng, example);
        (!tokens.is_empty()).then_some(Self { rng, tokens, neighbours })
    }

    pub fn one_in(&mut self, odds: u8) -> bool {
        self.rng.u8(..odds) == 0
    }

    pub fn any_of(&mut self, texts: &[&str]) -> String {
        pick(self.rng, texts).to_string()
    }

    /// The token at `at`, or a class for it.
    pub fn piece(&mut self, at: usize) -> String {
        generalised(self.rng, &self.tokens[at], self.neighbours)
    }

    pub fn perhaps_group(&mut self, odds: u8, text: String) -> String {
        if self.one_in(odds) { format!("({text})") } else { text }
    }

    /// The token at `at`, spelt out.
    pub fn own_word(&mut self, at: usize) -> String {
        self.spelt(&self.tokens[at].clone())
    }

    /// A word of another line, or a list of such.
    pub fn other_word(&mut self) -> String {
        let line = pick(self.rng, self.neighbours);
        let mut words = tokens(self.rng, line);
        words.retain(|(kind, _)| *kind == Kind::Word);
        let word = self.rng.choice(words).unwrap_or((Kind::Word, "none".into()));
        self.spelt(&word)
    }

    fn spelt(&mut self, (kind, token): &Token) -> String {
        let literal = escape(token);
        match (kind, self.rng.u8(..10)) {
            (Kind::Word, 0..2) => choice(self.rng, literal, self.neighbours),
            (Kind::Word, 2) => format!(r"\b{}\b", choice(self.rng, literal, self.neighbours)),
            (Kind::Word, 3) => format!(r"\b{literal}\b"),
            (Kind::Word, 4) => format!("(?i:{literal})"),
            _ => literal,
        }
    }

    /// What may stand for the tokens in `range`: half the time with a bound.
    pub fn gap(&mut self, range: std::ops::Range<usize>) -> String {
        let skipped = &self.tokens[range];
        let length: usize = skipped.iter().map(|(_, token)| token.chars().count()).sum();
        let bound = (length + 1).next_multiple_of(*pick(self.rng, &[5, 10, 20, 40, 40, 100, 200]));
        let is_blank = skipped.iter().all(|(kind, _)| *kind == Kind::Blank);
        match self.rng.u8(..10) {
            0..4 if is_blank && length > 0 => r"\s+".into(),
            0..7 if is_blank => r"\s*".into(),
            0..3 | 7 => format!(".{{0,{bound}}}"),
            3 => format!(".{{0,{bound}}}?"),
            4 => format!(r"[^\n]{{0,{bound}}}"),
            _ => self.any_of(&[".*", ".*", ".*", ".*?", r"[^\n]*"]),
        }
    }

    /// A look-ahead or a look-behind for the place before token `at`.
    pub fn around(&mut self, at: usize) -> String {
        if self.rng.bool() { self.ahead(at) } else { self.behind(at) }
    }

    pub fn ahead(&mut self, at: usize) -> String {
        let count = self.tokens.len();
        if self.rng.u8(..5) < 2 {
            return self.not_ahead();
        }
        if at == count {
            return self.any_of(&[r"(?=\s|$)", r"(?=\s*$)", r"(?=[,;]|$)", r"(?!\S)", r"(?!\w)"]);
        }
        let (body, end) = if self.rng.bool() {
            let end = count.min(at + self.rng.usize(1..=3));
            let pieces = (at..end).map(|at| {
                let piece = self.piece(at);
                self.perhaps_group(5, piece)
            });
            (String::from_iter(pieces), end)
        } else {
            let far = self.rng.usize(at..count.min(at + FURTHEST));
            let word = if self.one_in(4) { self.piece(far) } else { self.own_word(far) };
            (self.gap(at..far) + &self.perhaps_group(4, word), far + 1)
        };
        let nested = if self.one_in(8) { self.around(end) } else { String::new() };
        format!("(?={body}{nested}{})", if self.one_in(12) { "|$" } else { "" })
    }

    pub fn behind(&mut self, at: usize) -> String {
        if self.rng.u8(..5) < 2 {
            return self.not_behind();
        }
        if at == 0 {
            return self.any_of(&[r"(?<=^|\s)", r"(?<=^|[,;])", r"(?<!\S)", r"(?<!\w)"]);
        }
        let near = at.saturating_sub(self.rng.usize(1..=3));
        let (start, body) = match self.rng.u8(..5) {
            0..2 => (near, String::from_iter((near..at).map(|at| self.of_fixed_length(at)))),
            2 => (near, String::from_iter((near..at).map(|at| self.piece(at)))),
            _ => {
                let far = self.rng.usize(at.saturating_sub(FURTHEST)..at);
                (far, self.own_word(far) + &self.gap(far + 1..at))
            }
        };
        let nested = if self.one_in(10) { self.around(start) } else { String::new() };
        format!("(?<={nested}{body})")
    }

    fn of_fixed_length(&mut self, at: usize) -> String {
        let (kind, token) = self.tokens[at].clone();
        let class = if token.chars().all(|it| it.is_ascii_digit()) { r"\d" } else { r"\w" };
        let text = match kind == Kind::Word && self.one_in(3) {
            true => format!("{class}{{{}}}", token.chars().count()),
            false => escape(&token),
        };
        self.perhaps_group(4, text)
    }

    pub fn not_ahead(&mut self) -> String {
        let body = match self.rng.u8(..8) {
            0..2 => self.any_of(&CLASSES),
            2..5 => self.other_word(),
            _ => self.loose_gap() + &self.other_word(),
        };
        format!("(?!{body})")
    }

    pub fn not_behind(&mut self) -> String {
        let body = match self.rng.u8(..8) {
            0..2 => self.any_of(&CLASSES),
            2..4 => self.other_word() + &self.any_of(&["", " ", r"\s"]),
            _ => self.other_word() + &self.loose_gap(),
        };
        format!("(?<!{body})")
    }

    /// A gap that is not made for the example.
    fn loose_gap(&mut self) -> String {
        self.any_of(&[r"\s*", r"\s+", r"\s+", r"\W*", ".*", ".*", ".{0,10}", ".{0,40}", ".{0,200}"])
    }

    /// One look-ahead of a conjunction at a line's start.
    pub fn rule(&mut self) -> String {
        let any = self.any_of(&[".*", ".*", ".*", ".*?"]);
        match self.rng.u8(..14) {
            0..4 => {
                let at = self.rng.usize(..self.tokens.len());
                let word = self.own_word(at);
                format!("(?={any}{})", self.perhaps_group(5, word))
            }
            4..7 => format!("(?={any}{})", self.any_of(&CLASSES)),
            7..10 => format!("(?!{any}{})", self.other_word()),
            10..12 => format!("(?=.{}$)", self.length_rule()),
            12 => format!("(?=(?:.*{}){{{}}})", self.any_of(&CLASSES), self.rng.u8(2..=3)),
            _ => self.any_of(&[
                r"(?!\s*$)",
                r"(?!.*\s$)",
                r"(?!.*\.\.)",
                r"(?!\d+$)",
                r"(?!.*\s{2})",
            ]),
        }
    }

    /// A count of characters, as validators give it.
    pub fn length_rule(&mut self) -> String {
        let least = *pick(self.rng, &[1, 1, 3, 8, 12]);
        let most = self.any_of(&["", "", "20", "32", "64", "128", "254", "1024", "4096"]);
        format!("{{{least},{most}}}")
    }

    /// A loop on `unit` that stops at `stop`.
    pub fn tempered(&mut self, stop: &str, unit: &str) -> String {
        format!("(?:(?!{stop}){unit}){}", self.any_of(&["*", "*", "*", "+", "*?", "{0,100}"]))
    }
}
