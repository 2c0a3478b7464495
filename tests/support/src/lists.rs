//! Random rules for lists, and a list's right answers by a loop over its rules.

use crate::{parse, patterns};
use fastrand::Rng;
use std::ops::Range;

/// A random rule. Most have literals or an anchor for a sieve to go by.
pub fn rule(rng: &mut Rng, bytes: bool) -> String {
    const STARTS: [&str; 10] =
        ["", "", "", "^", "(?m)^", "(?i)", r"(?m)^\s*", r"\w*", "^.*", r"^\S+"];
    const WORDS: [&str; 15] = [
        "ab",
        "ask",
        "Kiss",
        "été",
        "я",
        "(?:ab|abc|x-y)",
        "k[0-2]?",
        "[sS]{3}",
        "(?i:task)",
        "a.b",
        "(?m:$)",
        "bcdefghijk+",
        "[a-k]{1,40}",
        "(?:a|bc){0,30}",
        "[^,]+,",
    ];
    let mut pattern = String::from(STARTS[rng.usize(..STARTS.len())]);
    for _ in 0..rng.usize(1..4) {
        pattern += &match rng.u8(..6) {
            0 => format!("(?:{}(?x)\n)", patterns::random(rng, bytes)),
            1 => format!(
                "({}){}",
                WORDS[rng.usize(..WORDS.len())],
                ["", "?", "+", ".*", "|zz"][rng.usize(..5)]
            ),
            _ => WORDS[rng.usize(..WORDS.len())].into(),
        };
    }
    if parse(&pattern, bytes).is_some() { pattern } else { rule(rng, bytes) }
}

pub type Groups = Vec<Option<Range<usize>>>;
/// A rule, and each of its groups.
pub type Found = (usize, Groups);

/// What each method of a list gives for one haystack.
#[derive(Debug, PartialEq)]
pub struct Answers {
    pub is_match: bool,
    pub matching: Vec<usize>,
    pub first: Option<Found>,
    pub spans: Vec<(usize, Range<usize>)>,
    pub all: Vec<Found>,
}

/// The [`Groups`] of rexa's `Captures`, or of the regex crate's.
#[macro_export]
macro_rules! groups_of {
    ($captures:expr) => {
        $captures.iter().map(|group| group.map(|it| it.range())).collect()
    };
}

/// The [`Answers`] of a list for `str`, or of one for bytes.
#[macro_export]
macro_rules! list_answers {
    ($list:expr, $haystack:expr) => {
        $crate::lists::Answers {
            is_match: $list.is_match($haystack),
            matching: $list.matching($haystack).collect(),
            first: $list.first_captures($haystack).map(|(rule, it)| (rule, $crate::groups_of!(it))),
            spans: $list.find_iter($haystack).map(|(rule, it)| (rule, it.range())).collect(),
            all: $list
                .captures_iter($haystack)
                .map(|(rule, it)| (rule, $crate::groups_of!(it)))
                .collect(),
        }
    };
}

/// `captures_at` gives the groups of a rule's first match from an offset on.
pub fn by_loop(
    count: usize,
    haystack: &[u8],
    bytes: bool,
    captures_at: impl Fn(usize, usize) -> Option<Groups>,
) -> Answers {
    let text = if bytes { "" } else { str::from_utf8(haystack).unwrap() };
    let search = |rule: usize, at: usize| Some((rule, captures_at(rule, at)?));
    let span = |(_, groups): &Found| groups[0].clone().expect("group 0 takes part");
    let (mut all, mut at) = (Vec::<Found>::new(), 0);
    while at <= haystack.len() {
        if !bytes && !text.is_char_boundary(at) {
            at += 1;
            continue;
        }
        let each = (0..count).filter_map(|rule| search(rule, at));
        let Some(found) = each.min_by_key(|it| span(it).start) else { break };
        if all.last().is_some_and(|last| span(last).end == span(&found).end) {
            at += 1;
        } else {
            at = span(&found).end;
            all.push(found);
        }
    }
    let matching = Vec::from_iter((0..count).filter(|&rule| search(rule, 0).is_some()));
    Answers {
        is_match: !matching.is_empty(),
        first: matching.first().and_then(|&rule| search(rule, 0)),
        matching,
        spans: all.iter().map(|it| (it.0, span(it))).collect(),
        all,
    }
}
