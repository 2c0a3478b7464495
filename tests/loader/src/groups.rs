//! Every group that a regex finds in a haystack, from rexa and from the regex crate.

use crate::{
    oracle::{Either, Subject},
    starved,
};
use rexa_compiler::{
    Error, Options, lower,
    part::Part,
    plan::{Facts, Plan, groups},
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

/// The regex with the planner's own search for groups, the same with next to no fuel, and then with each
/// engine that applies. Each comes with the name of its engine.
pub fn subjects(
    pattern: &str,
    mode: Mode,
    options: Options,
) -> Result<Vec<(Subject, &'static str)>, Error> {
    subjects_of(&syntax::parse(pattern, mode)?, options)
}

pub fn subjects_of(
    pattern: &syntax::Pattern,
    options: Options,
) -> Result<Vec<(Subject, &'static str)>, Error> {
    let (facts, mode) = (Facts::new(lower::lower(&[pattern])?, options)?, pattern.mode);
    let plan = Plan::new(pattern, &facts)?;
    let mut plans = vec![(plan.describe(), engine_name(&plan.captures))];
    plans.extend(starved(&plan.describe()).map(|plan| (plan, "Starved")));
    let mut extractors = Vec::from_iter(
        groups::EXTRACTORS.iter().filter_map(|strategy| strategy(&facts, &plan.groups)),
    );
    let searching = extractors.iter().find(|extractor| extractor.searches);
    extractors.extend(searching.map(|extractor| groups::in_match(&facts, extractor.clone())));
    for extractor in extractors {
        let name = engine_name(&extractor.part);
        let captures = groups::route(&facts, &plan.find, extractor);
        plans.push((Plan { captures, ..plan.clone() }.describe(), name));
    }
    Ok(plans.iter().map(|(plan, name)| (Subject::load(plan, mode != Mode::Str), *name)).collect())
}

/// Its type, but for a one-pass DFA, which shares the tagged one's, and for a check in front of an engine.
fn engine_name(engine: &Part) -> &'static str {
    match engine.child("search") {
        Some(search) => search.name,
        None if engine.words == "a one-pass DFA" => "OnePass",
        None => engine.name,
    }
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
    (text, (0..=text.len() / 2).rfind(|&at| text.is_char_boundary(at)).unwrap_or(0))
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
