//! The cases that a seed gives. The build script and the program both draw them, and get the same.

mod by_example;
mod mutation;
mod texts;

pub use texts::Texts;

use fastrand::Rng;
use rexa_compiler::{
    Options,
    arms::{self, Arm},
    syntax::{self, Mode},
};

/// A pattern, a searching method, and the text to run them on.
pub struct Case {
    pub pattern: String,
    pub method: Method,
    pub origin: &'static str,
    /// What kind of text it is, and whether the pattern was made for it.
    pub source: &'static str,
    pub is_foreign: bool,
    pub lines: Vec<String>,
}

/// Those that end in `Whole` search all the lines as one haystack.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Method {
    IsMatch,
    IsFullMatch,
    ShortestMatch,
    Find,
    FindPrefix,
    FindIterWhole,
    Split,
    Captures,
    CapturesRead,
    CapturesIterWhole,
    ReplaceAll,
    RegexMatch,
    FromRegex,
}

/// Each method, and how many cases in a hundred call it.
const METHODS: [(Method, usize); 13] = [
    (Method::IsMatch, 24),
    (Method::IsFullMatch, 3),
    (Method::ShortestMatch, 3),
    (Method::Find, 9),
    (Method::FindPrefix, 3),
    (Method::FindIterWhole, 14),
    (Method::Split, 2),
    (Method::Captures, 14),
    (Method::CapturesRead, 14),
    (Method::CapturesIterWhole, 6),
    (Method::ReplaceAll, 4),
    (Method::RegexMatch, 2),
    (Method::FromRegex, 2),
];

impl Method {
    pub fn searches_whole_text(self) -> bool {
        matches!(self, Self::FindIterWhole | Self::CapturesIterWhole)
    }

    fn draw(rng: &mut Rng) -> Self {
        let all = METHODS.iter().flat_map(|&(method, share)| std::iter::repeat_n(method, share));
        *pick(rng, &Vec::from_iter(all))
    }
}

pub fn draw(texts: &Texts, seed: u64, count: usize) -> Vec<Case> {
    let rng = &mut Rng::with_seed(seed);
    std::iter::repeat_with(|| case(rng, texts)).flatten().take(count).collect()
}

/// `None` if the regex crate refuses the pattern, or the method cannot take it.
fn case(rng: &mut Rng, texts: &Texts) -> Option<Case> {
    let mut method = Method::draw(rng);
    let (origin, mut pattern, own) = if rng.u8(..3) > 0 {
        let own = texts.excerpt(rng);
        let example = pick(rng, &own.lines);
        ("by example", by_example::pattern(rng, example, &own.lines)?, own)
    } else {
        let (pattern, own) = texts.production(rng);
        ("mutated", mutation::mutated(rng, pattern)?, own)
    };
    if method.searches_whole_text() {
        pattern.insert_str(0, "(?m)");
    }
    let regex = regex::Regex::new(&pattern).ok()?;
    if method == Method::RegexMatch && matches_nothing(&pattern) {
        method = Method::IsFullMatch;
    }
    // Named groups would become variables and fields, and not every name can be one.
    let has_names = regex.capture_names().flatten().next().is_some();
    let fits = match method {
        Method::RegexMatch => !has_names,
        Method::FromRegex => !has_names && (2..=32).contains(&regex.captures_len()),
        _ => true,
    };
    let is_foreign = rng.u8(..4) == 0;
    let texts::Excerpt { source, lines } = if is_foreign { texts.excerpt(rng) } else { own };
    fits.then_some(Case { pattern, method, origin, source, is_foreign, lines })
}

/// Such an arm of a `regex_match!` is a compile error.
fn matches_nothing(pattern: &str) -> bool {
    let is_hidden = |pattern| {
        !arms::unreachable(&[Arm { pattern, has_guard: false }], Options::default()).is_empty()
    };
    syntax::parse(pattern, Mode::Str).as_ref().is_ok_and(is_hidden)
}

fn pick<'a, T>(rng: &mut Rng, items: &'a [T]) -> &'a T {
    &items[rng.usize(..items.len())]
}

/// What may stand for any stretch of a line.
const GAPS: [&str; 14] = [
    ".*",
    ".*",
    ".+",
    ".*?",
    ".+?",
    ".{0,60}",
    ".{1,200}?",
    ".{0,20}?",
    r"[^\n]*",
    r"(?:\S+\s*)+",
    r"(?:\w+\W+){0,9}",
    r"(?:\S+\s+)*?",
    r"[\s\S]{0,100}",
    r"(?:[^,]*,?)*",
];
