//! The lists that are measured, with their texts.

use rexa_test_support::data::{Data, workloads::Group};

/// The list that searches whole texts. Each of the others is asked for the first rule that matches a line.
pub const SCANNERS: &str = "scanners";

pub struct List {
    pub name: String,
    pub patterns: Vec<String>,
    pub texts: Vec<String>,
}

pub fn all(data: &Data) -> Vec<List> {
    let ordered = data.rule_sets().into_iter().filter(|set| set.group != Group::Phones);
    let mut lists = Vec::from_iter(ordered.map(|it| List {
        name: it.name,
        patterns: it.patterns,
        texts: it.lines,
    }));
    let agents = data.user_agents();
    lists.push(List {
        name: "user-agents".into(),
        patterns: agents.patterns,
        texts: agents.haystacks,
    });
    let scanners =
        Vec::from_iter(data.production().into_iter().filter(|it| it.group == Group::Scanners));
    lists.push(List {
        name: SCANNERS.into(),
        texts: vec![scanners[0].haystack(data)],
        patterns: scanners.into_iter().map(|it| it.pattern).collect(),
    });
    lists
}
