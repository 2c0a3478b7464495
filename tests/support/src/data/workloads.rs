//! `workloads.json`: the benchmarks, each with the regex crate's answer.

use super::Data;
use serde::Deserialize;

#[derive(Deserialize)]
pub struct Workload {
    pub name: String,
    pub group: Group,
    pub model: Model,
    pub pattern: String,
    pub expect: usize,
    #[serde(flatten)]
    haystack: Haystack,
}

#[derive(Deserialize)]
#[serde(untagged)]
enum Haystack {
    Inline { text: String },
    File { file: String, first_lines: Option<usize> },
}

#[derive(Clone, Copy, Debug, Deserialize, Eq, Ord, PartialEq, PartialOrd)]
#[serde(rename_all = "lowercase")]
pub enum Group {
    Search,
    Validate,
    Captures,
}

/// What the answer counts.
#[derive(Clone, Copy, Debug, Deserialize, Eq, PartialEq)]
#[serde(rename_all = "kebab-case")]
pub enum Model {
    /// Matches.
    Count,
    /// The bytes in all matches.
    CountSpans,
    /// Lines that hold a match.
    Grep,
    /// Groups that took part, group 0 included, over all matches.
    CountCaptures,
    /// The same, line by line.
    GrepCaptures,
}

impl Group {
    pub fn name(self) -> &'static str {
        match self {
            Self::Search => "search",
            Self::Validate => "validate",
            Self::Captures => "captures",
        }
    }
}

impl Workload {
    /// Whether it runs on `bytes::Regex`.
    pub fn is_bytes(&self) -> bool {
        self.group != Group::Validate
    }

    /// Whether a word of its group or name starts with one of `words`. With none, every workload is selected.
    pub fn is_selected(&self, words: &[impl AsRef<str>]) -> bool {
        let label = format!("{} {}", self.group.name(), self.name);
        let starts = |word: &str| {
            label.match_indices(word).any(|(at, _)| !label[..at].ends_with(char::is_alphanumeric))
        };
        words.is_empty() || words.iter().any(|word| starts(word.as_ref()))
    }

    pub fn haystack(&self, data: &Data) -> String {
        match &self.haystack {
            Haystack::Inline { text } => text.clone(),
            Haystack::File { file, first_lines } => data
                .text(file)
                .split_inclusive('\n')
                .take(first_lines.unwrap_or(usize::MAX))
                .collect(),
        }
    }
}

impl Data {
    pub fn workloads(&self) -> Vec<Workload> {
        self.json("workloads.json")
    }
}
