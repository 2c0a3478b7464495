//! Patterns, each with an input that is made to be slow for it.

use rexa::bytes::{Regex, regex_dfa};

pub const ENGINES: [&str; 6] = ["auto", "lazy", "table", "direct", "nfa", "size"];

/// The input is `unit` over and over, then `end`.
pub struct Case {
    pub name: &'static str,
    pub regexes: [Regex; ENGINES.len()],
    pub unit: &'static str,
    pub end: &'static str,
}

macro_rules! cases {
    ($($name:literal: $pattern:literal, $unit:literal, $end:literal;)*) => {
        &[$(Case {
            name: $name,
            regexes: [
                regex_dfa!($pattern),
                regex_dfa!($pattern, max_states = 1),
                regex_dfa!($pattern, engine = table),
                regex_dfa!($pattern, engine = direct),
                regex_dfa!($pattern, engine = nfa),
                regex_dfa!($pattern, optimize = size),
            ],
            unit: $unit,
            end: $end,
        }),*]
    };
}

// A rare letter or an ending that comes too late keeps a check for required bytes from settling a case at once.
pub static SEARCHES: &[Case] = cases! {
    "plain: one long match": r"[a-z ]+!", "some plain words ", "!";
    "plain: Unicode words": r"\b\w+ \d\b", "слово 词 word ", "7";
    "plain: nested repetition": r"(?:a+)+b", "a", " ab";
    "plain: overlapping dots": r".*.*=.*;", "x=", "\n=;";
    "literal: fails at its last byte": "zzzzzzzzzzzzzzzzzzzzzzzzzzzzzzze", "z", "e";
    "literal: short, hits everywhere": "zzzzzzze", "z", "e";
    "literal: rare pair everywhere": "(?i)quiz night", "quiz nighs ", "quiz night";
    "prefix: hits everywhere, fails late": r"zq[a-z]*[0-9]", "zq", " zq1";
    "prefix: lazy tail fails late": r"<!--.*?-->", "<!--", "\n<!---->";
    "prefix: classes fail late": r"[A-Z][0-9][A-Z0-9]*[a-z]", "Q7", " Q7a";
    "inner: long head fails": r"[0-9][a-z]*zq[a-z]+", "zq", " 1zqa";
    "inner: long tail fails": r"[a-z]+@[a-z@]+[0-9]", "a@", " a@a1";
    "inner: long head and tail": r"\w+zq\w+[!?]", "azq", " azqa!";
    "suffix: long head fails": r"[A-Z][a-z]*ing", "ing", " King";
    "suffix: assertion fails": r"\w+ing\b", "inga", " sing";
    "suffix: anchored at the end": r"[A-Z][a-z]*$", "a", "z";
    "run: one short of its minimum": r"[a-z]{12,}", "abcdefghijk ", "abcdefghijkl";
    "run: boundary fails at its end": r"\b[a-z]+\b", "a", "0 a";
    "run: boundary fails at its start": r"\b[a-z]{3,8}\b", "a", " abc";
    "run: Unicode, one short": r"\p{Cyrillic}{6,}", "слово中", "словами";
    "run: what follows fails": r"[0-9]+[a-f]", "1", " 1a";
    "literals: near misses": "Sherlock|Watson|Adler|Lestrade|Moriarty", "SherlocWatsoAdleLestradMoriart", "Adler";
    "literals: shared prefix": "aaaaaaab|aaaaaaac|aaaaaad|aaaaae|aaaaf|aaag", "a", "g";
    "literals: fail late": r"(?:foo|bar|quux)[a-z]*[0-9]", "foobarquux", " foo1";
    "self-loop: left at once": r#""(?:[^"\\]|\\.)*""#, r#"\""#, "\"";
    "self-loop: two that alternate": r"<(?:[^,;]*,[^,;]*;)*>", "<,;", ">";
    "backtracking: exponential choices": r"((?:a|aa)+)(b)", "a", " ab";
    "backtracking: exponential from the start": r"^((?:a|ab|b)+)(b*)c", "ab", " c";
    "backtracking: runs that give back": r"(.*),(.*),(.*);", "a,", "\n,,;";
    "backtracking: lazy runs": r"<(.*?)=(.*?)=(.*?)>", "<=", "\n<==>";
    "backtracking: counted gaps": r"(a).{0,6}?(b).{0,6}c", "ab", "\nabc";
    "backtracking: a choice for each byte": r"((?:a|ab)*)(b)c", "a", "bc";
    "backtracking: beyond ASCII": r"(\w+)(\w+)я(\d)", "жя", " жжя7";
    "required: literals far apart": r"(\w+)zq(\w*)jx(\w*)kv", "azqjx", " azqjxkv";
    "leaps: a far literal that rules nothing out": r"zq[0-9](?s:.*)jx", "zq ", "zq7jx";
    "leaps: two literals that take turns": r"[0-9]+-[a-z]*;", "7- ; ", "7-;";
    "line starts: attempts that span lines": r"(?m)^\s*[a-z]+;", "\n", "a ;\na;";
};

/// Each search reads far past its match, or far back before it.
pub static ITERATIONS: &[Case] = cases! {
    "overrun: a loop that never closes": "(?:ab)+c|a", "ab", "";
    "overrun: a dot that never ends": ".*[^A-Z]|[A-Z]", "A", "";
    "overrun: Unicode": r"\w+x|\w", "ж", "";
    "overrun: a comment that keeps opening": "<!--.*?-->|<", "<!--", "";
    "overrun: groups": "(a)(?:(b*a)*(c))?", "ab", "";
    "overrun: empty matches": "(?:a{7})+b|", "a", "";
    "overrun: a loop after a gap": "x.{5}(?:xy)*z|x", "xy", "";
    "overrun: behind a prefilter": "qz(?:[a-z]*[0-9])?", "qz", "";
    "overrun: an earlier start": "[a-z]+@|zq", "zq", "";
    "overrun: escaped quotes": r#""(?:[^"\\]|\\.)*"|\\"#, r#"\""#, "";
    "overrun: a boundary that fails": r"\w+\b!|\w", "a", "";
    "overrun: a tokenizer": r"[a-z]+[0-9]|(?s:.)", "a", "";
    "look-ahead: holds far away": "a(?=.*z)", "a", "z";
    "look-ahead: fails far away": "(a)(?!.*z)", "a", "";
    "look-ahead: an atomic group": "(?>a.*z|a)", "a", "";
    "look-behind: to the start": "(?<=#.*)a|b", "ab", "";
};
