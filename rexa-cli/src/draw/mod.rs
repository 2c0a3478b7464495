//! An automaton as states and labelled edges, and the formats that it is drawn in.

mod canvas;
mod curve;
mod layout;
mod routes;
mod svg;
mod text;

pub use svg::svg;
pub use text::{dot, mermaid};

use crate::textbook::{self, Dfas, Labels, Textbook};
use rexa_compiler::{
    Error,
    dfa::{DEAD, Dfa, StateId},
    nfa::{Node, NodeId},
};
use std::collections::BTreeMap;

pub const MOST_STATES: usize = 200;
const MOST_EDGES: usize = 500;

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Stage {
    /// Thompson's NFA, as the pattern was written
    Nfa,
    /// The DFA from the subset construction
    Dfa,
    /// The minimal DFA
    Min,
}

impl Stage {
    fn title(self) -> &'static str {
        match self {
            Self::Nfa => "NFA",
            Self::Dfa => "subset DFA",
            Self::Min => "minimal DFA",
        }
    }
}

/// Its first state is the start. The dead state is left out, unless there is no other.
pub struct Drawing {
    pub stage: Stage,
    pub states: Vec<State>,
    pub edges: Vec<Edge>,
}

pub struct State {
    pub name: String,
    pub accepts: bool,
    /// The states of the stage before that it stands for.
    pub members: Option<String>,
}

pub struct Edge {
    pub from: usize,
    pub to: usize,
    pub label: String,
    /// It reads nothing: an ε-edge or an assertion.
    pub is_dashed: bool,
}

impl Drawing {
    pub fn new(book: &Textbook, stage: Stage) -> Result<Self, Error> {
        let dfas = || book.dfas.as_ref().map_err(Error::clone);
        let (states, edges) = match stage {
            Stage::Nfa => nfa(book)?,
            Stage::Dfa => {
                let dfas = dfas()?;
                let members = |state| book.nfa_set(dfas, state);
                dfa(book, stage, &dfas.subset, textbook::subset_name, members)?
            }
            Stage::Min => {
                let dfas = dfas()?;
                let members = |state| merged_states(dfas, state);
                dfa(book, stage, &dfas.minimal, textbook::minimal_name, members)?
            }
        };
        Ok(Self { stage, states, edges })
    }

    /// What each state of a subset DFA stands for, a line each.
    fn legend(&self) -> Vec<String> {
        let line = |state: &State| Some(format!("{} = {}", state.name, state.members.as_ref()?));
        self.states.iter().filter(|_| self.stage == Stage::Dfa).filter_map(line).collect()
    }
}

fn check_size(stage: Stage, count: usize, what: &str, limit: usize) -> Result<(), Error> {
    if count <= limit {
        return Ok(());
    }
    let title = stage.title();
    Err(Error::new(format!(
        "the {title} is too large to read: it has {count} {what}, and a drawing holds {limit}"
    ))
    .help("try another stage, a part of the pattern, or a lower count in a repetition"))
}

fn nfa(book: &Textbook) -> Result<(Vec<State>, Vec<Edge>), Error> {
    if book.thompson.is_expanded {
        return Err(Error::new("the NFA cannot be drawn: Thompson's construction has no state for look-around or an atomic group")
            .help("the subset DFA and the minimal DFA can be"));
    }
    let nodes = &book.thompson.nfa.nodes;
    check_size(Stage::Nfa, nodes.len(), "states", MOST_STATES)?;
    let (mut states, mut edges) = (Vec::new(), Vec::new());
    for (from, &node) in nodes.iter().enumerate() {
        let accepts = matches!(node, Node::Match(_));
        states.push(State { name: from.to_string(), accepts, members: None });
        let is_dashed = !matches!(node, Node::Consume { .. });
        let mut add = |to: NodeId, label: &str| {
            edges.push(Edge { from, to: to as usize, label: label.to_owned(), is_dashed });
        };
        match node {
            Node::Match(_) => {}
            Node::Consume { set, next } => add(next, &book.labels.of(book.alphabet.classes(set))),
            Node::Look { next, .. } => {
                add(next, Labels::of_look(book.thompson.looks[&(from as NodeId)]));
            }
            Node::Split { first, second } if first != second => {
                add(first, "ε");
                add(second, "ε");
            }
            Node::Split { first: next, .. } | Node::Save { next, .. } => add(next, "ε"),
        }
    }
    Ok((states, edges))
}

fn dfa(
    book: &Textbook,
    stage: Stage,
    dfa: &Dfa,
    name: fn(StateId) -> String,
    members: impl Fn(StateId) -> String,
) -> Result<(Vec<State>, Vec<Edge>), Error> {
    let live = textbook::live_states(dfa);
    check_size(stage, live.len(), "states", MOST_STATES)?;
    if live.is_empty() {
        return Ok((vec![State { name: name(DEAD), accepts: false, members: None }], Vec::new()));
    }
    let mut classes_by_ends: BTreeMap<_, Vec<u16>> = BTreeMap::new();
    for from in live.clone() {
        for (class, &to) in dfa.row(from).iter().enumerate().filter(|(_, to)| **to != DEAD) {
            classes_by_ends
                .entry((from as usize - 1, to as usize - 1))
                .or_default()
                .push(class as u16);
        }
    }
    check_size(stage, classes_by_ends.len(), "edges", MOST_EDGES)?;
    let mut labels = BTreeMap::new();
    let edges = classes_by_ends.into_iter().map(|((from, to), classes)| {
        let label = labels.entry(classes).or_insert_with_key(|classes| book.labels.of(classes));
        Edge { from, to, label: label.clone(), is_dashed: false }
    });
    let state = |id| State {
        name: name(id),
        accepts: textbook::accepts(dfa, id),
        members: Some(members(id)),
    };
    Ok((live.map(state).collect(), edges.collect()))
}

/// The states of the subset DFA that became `state` of the minimal one.
fn merged_states(dfas: &Dfas, state: StateId) -> String {
    const MOST_NAMED: usize = 16;
    let mut merged =
        textbook::live_states(&dfas.subset).filter(|&old| dfas.merged_into[old as usize] == state);
    let mut names: Vec<String> =
        merged.by_ref().take(MOST_NAMED).map(textbook::subset_name).collect();
    names.extend(merged.next().map(|_| "…".to_owned()));
    format!("{{{}}}", names.join(","))
}
