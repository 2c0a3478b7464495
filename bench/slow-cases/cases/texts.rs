//! The texts that cases run on, and the production patterns that were written for some of them.

use super::pick;
use fastrand::Rng;
use rexa_test_support::data::{
    Data,
    workloads::{Group, Workload},
};
use std::rc::Rc;

/// An excerpt ends at whichever of these it meets first.
const MOST_LINES: usize = 300;
const MOST_BYTES: usize = 30_000;

/// Some lines in a row.
pub struct Excerpt {
    pub source: &'static str,
    pub lines: Vec<String>,
}

#[derive(Clone)]
struct Text {
    source: &'static str,
    lines: Rc<[String]>,
}

pub struct Texts {
    general: Vec<Text>,
    /// A list for each project, so that one with many patterns is drawn no more often than another.
    production: Vec<Vec<(String, Text)>>,
}

impl Texts {
    pub fn new(data: &Data) -> Self {
        let file = |source, name: &str| Text::new(source, &data.text(&format!("haystacks/{name}")));
        let workloads = data.production();
        let in_group = |group| workloads.iter().filter(move |workload| workload.group == group);
        let logs = Vec::from_iter(in_group(Group::LogLines).map(|it| it.haystack(data)));
        let mut general = vec![
            file("a log", "unstructured-to-json.log"),
            file("mixed logs", "grok-lines.txt"),
            Text::new("mixed logs", &logs.join("\n")),
            file("user agents", "user-agents.txt"),
            file("code", "parol-veryl.vl"),
            file("a table", "UnicodeData-15.0.0.txt"),
            file("English", "en-sampled.txt"),
            file("Russian", "ru-sampled.txt"),
            file("Chinese", "zh-sampled.txt"),
            Text::random("DNA", "ACGT"),
            Text::random("hex", "0123456789abcdef"),
        ];
        let with_text = |workload: &Workload| {
            (workload.pattern.clone(), Text::new(workload.group.name(), &workload.haystack(data)))
        };
        let groups = [Group::LogLines, Group::Grok, Group::UserAgents, Group::Scanners];
        let mut production = groups.map(|group| in_group(group).map(with_text).collect()).to_vec();
        let rule_sets = data.rule_sets();
        for group in [Group::Banners, Group::DeviceOutput, Group::Phones] {
            let mut rules = Vec::new();
            for set in rule_sets.iter().filter(|set| set.group == group) {
                let text = Text { source: group.name(), lines: set.lines.clone().into() };
                rules.extend(set.patterns.iter().map(|pattern| (pattern.clone(), text.clone())));
            }
            general.extend(rules.first().filter(|_| group != Group::Phones).map(|it| it.1.clone()));
            production.push(rules);
        }
        Self { general, production }
    }

    pub fn excerpt(&self, rng: &mut Rng) -> Excerpt {
        pick(rng, &self.general).excerpt(rng)
    }

    /// A production pattern, and some of the text that it was written for.
    pub fn production(&self, rng: &mut Rng) -> (&str, Excerpt) {
        let project = pick(rng, &self.production);
        let (pattern, text) = pick(rng, project);
        (pattern, text.excerpt(rng))
    }

    /// Up to `count` patterns in a row of one project, and some of the text that the first was written for.
    pub fn production_rules(&self, rng: &mut Rng, count: usize) -> (Vec<&str>, Excerpt) {
        let project = pick(rng, &self.production);
        let rules = &project[rng.usize(..=project.len().saturating_sub(count))..];
        (
            rules.iter().take(count).map(|(pattern, _)| &pattern[..]).collect(),
            rules[0].1.excerpt(rng),
        )
    }
}

impl Text {
    fn new(source: &'static str, text: &str) -> Self {
        Self { source, lines: text.lines().map(String::from).collect() }
    }

    fn random(source: &'static str, letters: &str) -> Self {
        let rng = &mut Rng::with_seed(1);
        let line = |_| {
            (0..rng.usize(40..=120)).map(|_| char::from(*pick(rng, letters.as_bytes()))).collect()
        };
        Self { source, lines: (0..4 * MOST_LINES).map(line).collect() }
    }

    fn excerpt(&self, rng: &mut Rng) -> Excerpt {
        let first = rng.usize(..=self.lines.len().saturating_sub(MOST_LINES));
        let mut bytes = 0;
        let has_room = |line: &&String| {
            bytes += line.len();
            bytes - line.len() < MOST_BYTES
        };
        let lines = self.lines[first..].iter().take(MOST_LINES).take_while(has_room);
        Excerpt { source: self.source, lines: lines.cloned().collect() }
    }
}
