//! Every workload: those of `REXA_DATA`, and the project's own in `suites/`. The build script reads
//! this file too.

use rexa_test_support::data::{
    Data,
    workloads::{Group, Haystack, Model, Workload},
};

pub fn all(data: &Data) -> Vec<Workload> {
    let awkward = Workload::from_json(include_str!("../suites/awkward.json"));
    let outside = [data.workloads(), data.production(), data.cliffs(), data.single_rules()];
    outside.into_iter().chain([everyday(), awkward]).flatten().collect()
}

/// Each paragraph is a name and a method, a pattern, and forms of lines that it matches. Those are
/// its text here, and the benchmark mixes them with others.
fn everyday() -> Vec<Workload> {
    let workload = |(index, paragraph): (usize, &str)| {
        let mut lines = paragraph.splitn(3, '\n');
        let (name, method) = lines.next()?.split_once(' ')?;
        Some(Workload {
            name: format!("everyday/{name}"),
            group: Group::Everyday,
            model: match method {
                "is_match" => Model::Grep,
                "captures" => Model::FirstCaptures,
                "replace_all" => Model::ReplaceAll,
                _ => return None,
            },
            pattern: lines.next()?.into(),
            expect: None,
            haystack: Haystack::Inline { text: lines.next()?.into() },
            is_held_out: Workload::holds_out(index),
        })
    };
    let paragraphs = include_str!("../suites/everyday.txt").split("\n\n").enumerate();
    paragraphs
        .map(|paragraph| workload(paragraph).expect("a name, a method, a pattern and lines"))
        .collect()
}
