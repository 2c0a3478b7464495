//! Every group that a regex finds in a haystack, from rexa and from the regex crate.

use crate::{
    load,
    oracle::{Either, Subject},
};
use rexa_compiler::{
    Error, Options,
    captures::Method,
    syntax::{self, Mode},
};
use rexa_runtime::CaptureLocations;

/// How many groups `captures_read_at` is asked for: fewer than many patterns have.
const READ: usize = 4;

type Spans = Vec<Option<(usize, usize)>>;

#[derive(Debug, PartialEq, Eq)]
pub struct Found {
    pub names: Vec<Option<String>>,
    /// For each match, every group by `iter`, and the last by `get`.
    pub matches: Vec<Spans>,
    /// By `captures_read_at`, from the middle of the haystack.
    pub read: Option<Spans>,
}

/// A regex with no engine for groups that is cheaper than `cheapest`, and the engine that it has.
pub fn subject(
    pattern: &str,
    mode: Mode,
    options: Options,
    cheapest: Method,
) -> Result<(Subject, Method), Error> {
    let plan = rexa_compiler::compile_parsed(&syntax::parse(pattern, mode)?, options, cheapest)?;
    let subject = match mode {
        Mode::Str => Either::Str(rexa_runtime::Regex::__new(load(&plan))),
        Mode::Bytes | Mode::ByteLiteral => {
            Either::Bytes(rexa_runtime::bytes::Regex::__new(load(&plan)))
        }
    };
    Ok((subject, plan.captures.method()))
}

macro_rules! found {
    ($regex:ident, $haystack:expr, $start:expr, $locations:expr) => {{
        let (haystack, mut locations) = ($haystack, $locations);
        let matches = $regex.captures_iter(haystack).map(|groups| {
            let all = groups.iter().chain([groups.get(groups.len() - 1), groups.get(groups.len())]);
            all.map(|group| group.map(|group| (group.start(), group.end()))).collect()
        });
        let read = $regex.captures_read_at(&mut locations, haystack, $start);
        Found {
            names: $regex.capture_names().map(|name| name.map(str::to_owned)).collect(),
            matches: matches.collect(),
            read: read.map(|_| (0..READ).map(|index| locations.get(index)).collect()),
        }
    }};
}

fn text(haystack: &[u8]) -> (&str, usize) {
    let text = str::from_utf8(haystack).expect("a haystack for `str` is UTF-8");
    (text, text.floor_char_boundary(text.len() / 2))
}

impl Subject {
    pub fn groups(&self, haystack: &[u8]) -> Found {
        let locations = CaptureLocations::<READ>::new();
        match self {
            Self::Str(regex) => found!(regex, text(haystack).0, text(haystack).1, locations),
            Self::Bytes(regex) => found!(regex, haystack, haystack.len() / 2, locations),
        }
    }
}

pub type Reference = Either<regex::Regex, regex::bytes::Regex>;

impl Reference {
    pub fn for_groups(pattern: &str, bytes: bool) -> Result<Self, regex::Error> {
        if bytes {
            regex::bytes::Regex::new(pattern).map(Self::Bytes)
        } else {
            regex::Regex::new(pattern).map(Self::Str)
        }
    }

    pub fn groups(&self, haystack: &[u8]) -> Found {
        match self {
            Self::Str(regex) => {
                found!(regex, text(haystack).0, text(haystack).1, regex.capture_locations())
            }
            Self::Bytes(regex) => {
                found!(regex, haystack, haystack.len() / 2, regex.capture_locations())
            }
        }
    }
}
