//! The workloads of `look-around.json` and `look-around-uses.json`. The build script reads this file too.

use rexa_test_support::data::{Data, workloads};

const LANGUAGES: [&str; 3] = ["en", "ru", "zh"];
const TOKENIZED_BYTES: usize = 200_000;

pub struct Workload {
    /// Its group, a `/`, and the rest.
    pub name: String,
    pub pattern: String,
    pub model: Model,
    /// The haystacks: some lines, or one whole text.
    pub texts: Vec<String>,
    /// More haystacks, on which the answer is checked but not timed.
    pub untimed: Vec<String>,
}

/// The method that is called on each haystack.
#[derive(Clone, Copy, Debug)]
pub enum Model {
    IsMatch,
    FindIter,
    Captures,
    CapturesIter,
}

impl Workload {
    pub fn group(&self) -> &str {
        self.name.split_once('/').map_or(&self.name, |(group, _)| group)
    }
}

/// Those of a group stand together.
pub fn all(data: &Data) -> Vec<Workload> {
    let (recorded, mut all) = (data.look_around(), Vec::new());
    for tokenizer in &recorded.tokenizers {
        all.extend(LANGUAGES.map(|language| {
            let text = data.text(&format!("haystacks/{language}-sampled.txt"));
            Workload {
                name: format!("tokenizers/{}/{language}", tokenizer.name),
                pattern: tokenizer.pattern.clone(),
                model: Model::FindIter,
                texts: vec![text[..text.floor_char_boundary(TOKENIZED_BYTES)].into()],
                untimed: vec![text],
            }
        }));
    }
    all.extend(recorded.production.into_iter().enumerate().map(|(index, case)| Workload {
        name: format!("production/{index}"),
        pattern: case.pattern,
        model: Model::Captures,
        texts: case.runs.into_iter().map(|(line, _)| line).collect(),
        untimed: Vec::new(),
    }));
    all.extend(data.look_around_uses().into_iter().map(|workload| of_use(workload, data)));
    all
}

fn of_use(workload: workloads::Workload, data: &Data) -> Workload {
    let text = workload.haystack(data);
    let lines = || workload.lines(&text).into_iter().map(String::from).collect();
    let (model, texts) = match workload.model {
        workloads::Model::Grep => (Model::IsMatch, lines()),
        workloads::Model::FirstCaptures => (Model::Captures, lines()),
        workloads::Model::Count | workloads::Model::CountSpans => (Model::FindIter, vec![text]),
        workloads::Model::CountCaptures => (Model::CapturesIter, vec![text]),
        other => panic!("{} has the model {other:?}, which is not measured here", workload.name),
    };
    Workload { name: workload.name, pattern: workload.pattern, model, texts, untimed: Vec::new() }
}

/// Those that one of `words` chooses, or all if there are none. A whole name chooses only that
/// workload, so `idioms/1` does not bring `idioms/10`.
pub fn selected(mut all: Vec<Workload>, words: &[impl AsRef<str>]) -> Vec<Workload> {
    let (names, prefixes): (Vec<&str>, Vec<&str>) =
        words.iter().map(AsRef::as_ref).partition(|word| all.iter().any(|it| it.name == *word));
    all.retain(|Workload { name, .. }| {
        words.is_empty()
            || names.contains(&&name[..])
            || prefixes.iter().any(|prefix| workloads::is_selected(name, &[prefix]))
    });
    all
}
