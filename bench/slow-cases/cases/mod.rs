//! The cases that a seed gives. The build script and the program both draw them, and get the same.

mod by_example;
pub mod look_around;
mod mutation;
mod sets;
mod texts;

pub use texts::Texts;

use fastrand::Rng;
use rexa_compiler::{
    Options,
    arms::{self, Arm},
    plan::Plan,
    set::{self, SetPlan},
    syntax::{self, Definitions, Mode, Pattern, Style},
};

/// Which patterns a run draws.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Family {
    Plain,
    /// Each has look-around, an atomic group or a possessive repetition.
    LookAround,
    /// Each case is a set of patterns.
    Sets,
}

/// A pattern, a searching method, and the text to run them on.
pub struct Case {
    pub family: Family,
    /// For a set, its size and its first pattern.
    pub pattern: String,
    /// All the patterns of a set.
    pub members: Vec<String>,
    /// Group 0 included.
    pub groups: usize,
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
    SetIsMatch,
    SetMatches,
    SetMatchesWhole,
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

impl Case {
    /// The pattern that does the case's work in a peer, which has no methods that anchor.
    pub fn anchored_as_needed(&self) -> String {
        let pattern = &self.pattern;
        match self.method {
            Method::IsFullMatch | Method::RegexMatch | Method::FromRegex => {
                format!(r"\A(?:{pattern})\z")
            }
            Method::FindPrefix => format!(r"\A(?:{pattern})"),
            _ => pattern.clone(),
        }
    }

    /// What the macro makes of it.
    pub fn plan(&self) -> Result<Plan, rexa_compiler::Error> {
        let parsed = self.family.parse(&self.pattern)?;
        let is_anchored = matches!(self.method, Method::RegexMatch | Method::FromRegex);
        let parsed = if is_anchored { parsed.anchored() } else { parsed };
        rexa_compiler::compile_parsed(&parsed, Options::default())
    }

    pub fn set_plan(&self) -> Result<SetPlan, rexa_compiler::Error> {
        let members = Vec::from_iter(self.members.iter().map(|it| (&it[..], Mode::Str)));
        set::compile(&members, Options::default()).map_err(|fault| fault.error)
    }

    /// Why the macro refuses it, if it does.
    pub fn refusal(&self) -> Option<rexa_compiler::Error> {
        if self.family == Family::Sets { self.set_plan().err() } else { self.plan().err() }
    }
}

impl Family {
    /// Whether `a++` is possessive, as it is to the family's peer.
    pub fn is_possessive(self) -> bool {
        self == Self::LookAround
    }

    fn parse(self, pattern: &str) -> Result<Pattern, rexa_compiler::Error> {
        let style = Style { possessive: self.is_possessive(), ..Style::default() };
        syntax::parse_with(pattern, Mode::Str, style, Definitions::NONE)
    }

    /// The number of groups, group 0 included, and whether any has a name. `None` if the pattern
    /// is not one for the family's peer.
    fn groups(self, pattern: &str) -> Option<(usize, bool)> {
        match self {
            Self::Plain | Self::Sets => regex::Regex::new(pattern).ok().map(|regex| {
                (regex.captures_len(), regex.capture_names().flatten().next().is_some())
            }),
            Self::LookAround => look_around::comparable::groups(pattern),
        }
    }
}

/// The seed's candidates, without end. Every plain one is a case. One with look-around is a case if
/// fancy-regex answers it, which takes long enough that only the build script asks.
pub fn draw(texts: &Texts, family: Family, seed: u64) -> impl Iterator<Item = Case> {
    let mut rng = Rng::with_seed(seed);
    std::iter::repeat_with(move || match family {
        Family::Sets => sets::case(&mut rng, texts),
        _ => case(&mut rng, texts, family),
    })
    .flatten()
}

/// `None` if the pattern is not one for the peer, or the method cannot take it.
fn case(rng: &mut Rng, texts: &Texts, family: Family) -> Option<Case> {
    let mut method = Method::draw(rng);
    let (origin, mut pattern, own) = if rng.u8(..3) > 0 {
        let own = texts.excerpt(rng);
        let example = pick(rng, &own.lines);
        let (origin, pattern) = match family {
            Family::Plain | Family::Sets => {
                ("by example", by_example::pattern(rng, example, &own.lines)?)
            }
            Family::LookAround => look_around::by_example::pattern(rng, example, &own.lines)?,
        };
        (origin, pattern, own)
    } else {
        let (pattern, own) = texts.production(rng);
        let pattern = match family {
            Family::Plain | Family::Sets => mutation::mutated(rng, pattern)?,
            Family::LookAround => look_around::mutation::mutated(rng, pattern, &own.lines)?,
        };
        ("mutated", pattern, own)
    };
    if method.searches_whole_text() {
        pattern.insert_str(0, "(?m)");
    }
    let (groups, has_names) = family.groups(&pattern)?;
    // What rexa says of look-around must not change which cases a seed gives, only this one's method.
    let drawn = method;
    if method == Method::RegexMatch && matches_nothing(&pattern, family) {
        method = Method::IsFullMatch;
    }
    // Named groups would become variables and fields, and not every name can be one.
    let fits = match if family == Family::Plain { method } else { drawn } {
        Method::RegexMatch => !has_names,
        Method::FromRegex => !has_names && (2..=32).contains(&groups),
        _ => true,
    };
    let is_foreign = rng.u8(..4) == 0;
    let texts::Excerpt { source, lines } = if is_foreign { texts.excerpt(rng) } else { own };
    fits.then_some(Case {
        family,
        pattern,
        members: Vec::new(),
        groups,
        method,
        origin,
        source,
        is_foreign,
        lines,
    })
}

/// Such an arm of a `regex_match!` is a compile error.
fn matches_nothing(pattern: &str, family: Family) -> bool {
    let is_hidden = |pattern| {
        !arms::unreachable(&[Arm { pattern, has_guard: false }], Options::default()).is_empty()
    };
    family.parse(pattern).as_ref().is_ok_and(is_hidden)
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
