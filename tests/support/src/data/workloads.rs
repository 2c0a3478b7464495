//! The benchmarks: `workloads.json`, `production.json`, `cliffs.json` and `rule-sets.json`.

use super::Data;
use serde::Deserialize;
use std::sync::Arc;

#[derive(Deserialize)]
pub struct Workload {
    pub name: String,
    pub group: Group,
    pub model: Model,
    pub pattern: String,
    /// `None` where it is left to the regex crate.
    pub expect: Option<usize>,
    #[serde(flatten)]
    pub haystack: Haystack,
    /// It is not to be looked at while tuning.
    #[serde(skip)]
    pub is_held_out: bool,
}

#[derive(Deserialize)]
#[serde(untagged)]
pub enum Haystack {
    Inline {
        text: String,
    },
    File {
        file: String,
        first_lines: Option<usize>,
    },
    /// Inputs that may hold line breaks of their own.
    #[serde(skip)]
    Lines(Arc<[String]>),
}

/// An ordered list of patterns, and the inputs that it was written for.
#[derive(Deserialize)]
pub struct RuleSet {
    pub name: String,
    pub group: Group,
    pub model: Model,
    pub patterns: Vec<String>,
    pub lines: Vec<String>,
}

#[derive(Clone, Copy, Debug, Deserialize, Eq, Ord, PartialEq, PartialOrd)]
#[serde(rename_all = "kebab-case")]
pub enum Group {
    Search,
    Validate,
    Captures,
    LogLines,
    Grok,
    UserAgents,
    Scanners,
    Everyday,
    Awkward,
    Cliffs,
    Banners,
    DeviceOutput,
    Phones,
    Idioms,
    Numbers,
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
    /// The same, but a line's search stops after a match that is empty or reaches its end.
    GrepCapturesToEnd,
    /// The same for the first match of each line, by `captures`.
    FirstCaptures,
    /// The bytes in all lines after `replace_all`.
    ReplaceAll,
}

impl Group {
    pub fn name(self) -> &'static str {
        match self {
            Self::Search => "search",
            Self::Validate => "validate",
            Self::Captures => "captures",
            Self::LogLines => "log-lines",
            Self::Grok => "grok",
            Self::UserAgents => "user-agents",
            Self::Scanners => "scanners",
            Self::Everyday => "everyday",
            Self::Awkward => "awkward",
            Self::Cliffs => "cliffs",
            Self::Banners => "banners",
            Self::DeviceOutput => "device-output",
            Self::Phones => "phones",
            Self::Idioms => "idioms",
            Self::Numbers => "numbers",
        }
    }

    /// Whether it is one of `workloads.json`.
    pub fn is_curated(self) -> bool {
        self <= Self::Captures
    }
}

impl Workload {
    pub fn from_json(text: &str) -> Vec<Self> {
        serde_json::from_str(text).expect("a list of workloads")
    }

    /// Whether the workload with this index in its file is held out: every third is.
    pub fn holds_out(index: usize) -> bool {
        index % 3 == 2
    }

    /// What `replace_all` is given.
    pub fn template(&self) -> &'static str {
        let has_group = crate::parse(&self.pattern, false)
            .is_some_and(|hir| hir.properties().explicit_captures_len() > 0);
        if has_group { "<$1>" } else { "_" }
    }

    /// Whether it runs on `bytes::Regex`.
    pub fn is_bytes(&self) -> bool {
        matches!(self.group, Group::Search | Group::Captures)
    }

    /// Whether a word of its group or name starts with one of `words`. With none, every workload is selected.
    pub fn is_selected(&self, words: &[impl AsRef<str>]) -> bool {
        is_selected(&format!("{} {}", self.group.name(), self.name), words)
    }

    pub fn haystack(&self, data: &Data) -> String {
        match &self.haystack {
            Haystack::Inline { text } => text.clone(),
            Haystack::File { file, first_lines } => data
                .text(file)
                .split_inclusive('\n')
                .take(first_lines.unwrap_or(usize::MAX))
                .collect(),
            Haystack::Lines(lines) => lines.join("\n"),
        }
    }

    /// The inputs of a model that goes line by line. `text` is what [`Self::haystack`] gave.
    pub fn lines<'t>(&self, text: &'t str) -> Vec<&'t str> {
        let Haystack::Lines(lines) = &self.haystack else { return text.lines().collect() };
        let mut start = 0;
        let next = |line: &String| {
            start += line.len() + 1;
            &text[start - 1 - line.len()..start - 1]
        };
        lines.iter().map(next).collect()
    }
}

impl RuleSet {
    /// Each pattern, on every line.
    pub(super) fn single_rules(self) -> impl Iterator<Item = Workload> {
        let lines = Arc::<[String]>::from(self.lines);
        self.patterns.into_iter().enumerate().map(move |(index, pattern)| Workload {
            name: format!("{}/{index}", self.name),
            group: self.group,
            model: self.model,
            pattern,
            expect: None,
            haystack: Haystack::Lines(lines.clone()),
            is_held_out: false,
        })
    }
}

/// Whether a word of `label` starts with one of `words`, or there are none.
pub fn is_selected(label: &str, words: &[impl AsRef<str>]) -> bool {
    let starts = |word: &str| {
        label.match_indices(word).any(|(at, _)| !label[..at].ends_with(char::is_alphanumeric))
    };
    words.is_empty() || words.iter().any(|word| starts(word.as_ref()))
}

impl Data {
    pub fn workloads(&self) -> Vec<Workload> {
        self.json("workloads.json")
    }

    pub fn production(&self) -> Vec<Workload> {
        in_production_form(self.json("production.json"))
    }

    /// Cases that have each been many times slower than the regex crate.
    pub fn cliffs(&self) -> Vec<Workload> {
        in_production_form(self.json("cliffs.json"))
    }

    pub fn rule_sets(&self) -> Vec<RuleSet> {
        self.json("rule-sets.json")
    }

    /// Each pattern of each rule set, on every line of its set.
    pub fn single_rules(&self) -> Vec<Workload> {
        in_production_form(self.rule_sets().into_iter().flat_map(RuleSet::single_rules).collect())
    }
}

fn in_production_form(mut workloads: Vec<Workload>) -> Vec<Workload> {
    for (index, workload) in workloads.iter_mut().enumerate() {
        workload.is_held_out = Workload::holds_out(index);
        if workload.model == Model::GrepCaptures {
            workload.model = Model::GrepCapturesToEnd;
        }
    }
    workloads
}
