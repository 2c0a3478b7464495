//! `conformance/`: the regex crate's own test suite, and how its tests map to rexa's API.
//!
//! The `regex-test` crate reads these files too, but keeps the answers to itself.

use super::Data;
use bstr::ByteVec;
use serde::{Deserialize, de::IgnoredAny};
use std::{fs, ops::Range};

#[derive(Deserialize)]
struct File {
    test: Vec<Test>,
}

#[derive(Deserialize)]
#[serde(rename_all = "kebab-case", deny_unknown_fields)]
pub struct Test {
    /// The file's name, then the test's.
    pub name: String,
    /// Each match starts where the last one ended.
    #[serde(default)]
    pub anchored: bool,
    /// Only so many matches are listed.
    pub match_limit: Option<usize>,
    regex: Regexes,
    haystack: String,
    matches: Vec<ListedMatch>,
    bounds: Option<Range<usize>>,
    #[serde(default)]
    unescape: bool,
    #[serde(default)]
    case_insensitive: bool,
    unicode: Option<bool>,
    utf8: Option<bool>,
    line_terminator: Option<String>,
    match_kind: Option<String>,
    search_kind: Option<String>,
}

#[derive(Deserialize)]
#[serde(untagged)]
enum Regexes {
    One(String),
    Set(Vec<String>),
}

#[derive(Deserialize)]
#[serde(untagged)]
enum ListedMatch {
    Span((usize, usize)),
    Groups(Vec<ListedGroup>),
    SpanInSet { id: usize, span: (usize, usize) },
    GroupsInSet { id: usize, spans: Vec<ListedGroup> },
}

#[derive(Deserialize)]
#[serde(untagged)]
enum ListedGroup {
    Span((usize, usize)),
    Absent([IgnoredAny; 0]),
}

/// A match that a test expects.
pub struct Expected {
    /// Which of the test's patterns matches.
    pub pattern: usize,
    /// Group 0, then the others if the test lists them.
    pub groups: Vec<Option<(usize, usize)>>,
}

impl Test {
    /// The patterns, with the test's options as inline flags.
    pub fn patterns(&self) -> Vec<String> {
        let case = if self.case_insensitive { "(?i)" } else { "" };
        let unicode = if self.unicode == Some(false) { "(?-u)" } else { "" };
        let patterns = match &self.regex {
            Regexes::One(pattern) => std::slice::from_ref(pattern),
            Regexes::Set(patterns) => patterns,
        };
        patterns.iter().map(|pattern| format!("{case}{unicode}{pattern}")).collect()
    }

    /// The pattern, if a single `Regex` can run the test; else why not.
    pub fn single_pattern(&self) -> Result<String, &'static str> {
        let [pattern] = self.patterns().try_into().map_err(|_| "a set of patterns")?;
        if self.line_terminator.is_some() {
            return Err("a custom line terminator, which the syntax cannot express");
        }
        match (self.search_kind.as_deref(), self.match_kind.as_deref()) {
            (None | Some("leftmost"), None | Some("leftmost-first")) => Ok(pattern),
            _ => Err("overlapping, earliest or all-matches search, which the API does not offer"),
        }
    }

    /// Whether it lists the matches of every pattern, and not just the leftmost ones.
    pub fn lists_every_match(&self) -> bool {
        self.search_kind.as_deref() == Some("overlapping")
    }

    /// Whether it runs on `bytes::Regex`.
    pub fn is_bytes(&self) -> bool {
        self.utf8 == Some(false)
    }

    pub fn haystack(&self) -> Vec<u8> {
        if self.unescape {
            Vec::unescape_bytes(&self.haystack)
        } else {
            self.haystack.clone().into_bytes()
        }
    }

    /// Matches lie within these, but assertions see the whole haystack.
    pub fn bounds(&self) -> Range<usize> {
        self.bounds.clone().unwrap_or_else(|| 0..self.haystack().len())
    }

    pub fn expected(&self) -> Vec<Expected> {
        let spans = |groups: &[ListedGroup]| {
            let span = |group: &ListedGroup| {
                if let ListedGroup::Span(span) = group { Some(*span) } else { None }
            };
            groups.iter().map(span).collect()
        };
        let expected = |listed: &ListedMatch| match listed {
            ListedMatch::Span(span) => Expected { pattern: 0, groups: vec![Some(*span)] },
            ListedMatch::Groups(groups) => Expected { pattern: 0, groups: spans(groups) },
            ListedMatch::SpanInSet { id, span } => {
                Expected { pattern: *id, groups: vec![Some(*span)] }
            }
            ListedMatch::GroupsInSet { id, spans: groups } => {
                Expected { pattern: *id, groups: spans(groups) }
            }
        };
        self.matches.iter().map(expected).collect()
    }
}

impl Data {
    pub fn conformance(&self) -> Vec<Test> {
        self.tests_under("conformance")
    }

    fn tests_under(&self, path: &str) -> Vec<Test> {
        if let Some(stem) = path.strip_suffix(".toml") {
            let file: File = toml::from_str(&self.text(path))
                .unwrap_or_else(|error| panic!("{path} in REXA_DATA: {error}"));
            return file
                .test
                .into_iter()
                .map(|test| Test { name: format!("{stem}/{}", test.name), ..test })
                .collect();
        }
        let folder = self.folder.join(path);
        if folder.is_file() {
            return Vec::new();
        }
        let entries = fs::read_dir(&folder)
            .unwrap_or_else(|error| panic!("cannot read {}: {error}", folder.display()));
        let mut names: Vec<_> =
            entries.map(|entry| entry.expect("a readable folder").file_name()).collect();
        names.sort();
        names
            .iter()
            .flat_map(|name| self.tests_under(&format!("{path}/{}", name.display())))
            .collect()
    }
}
