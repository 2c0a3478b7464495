//! What the command says of a [`Plan`]. It reads each engine's words and sizes off its description.

use crate::args::{Engine, Optimize, Options};
use rexa_compiler::{
    part::{Part, Value},
    plan::{Iteration, Plan, Report},
};
use rexa_contract::{
    backtrack::{FIRST_FRAMES, FRAME_WORDS},
    dfa::lazy::{CACHES, cache_bytes},
    overrun::MOST_LISTED,
};
use serde::Serialize;
use std::collections::BTreeSet;

const WORD_BYTES: usize = 8;

#[derive(Serialize)]
pub struct Build {
    /// `table`, `direct`, `code` or `nfa`. Where only some DFAs are tables, `table and lazy` or `table and nfa`, and
    /// where none is, `lazy`.
    pub engine: &'static str,
    pub reason: String,
    pub units: &'static str,
    pub iteration: String,
    pub methods: Vec<Method>,
    pub dfas: Vec<Attempted>,
    pub tables: Vec<Table>,
    pub table_bytes: usize,
    pub stack_bytes: usize,
    /// The static memory that it shares with the program's other lazy DFAs.
    pub cache_bytes: usize,
}

#[derive(Serialize)]
pub struct Method {
    pub name: &'static str,
    pub how: String,
}

#[derive(Serialize)]
pub struct Attempted {
    pub purpose: &'static str,
    pub states: Option<usize>,
    pub outcome: String,
}

#[derive(Serialize)]
pub struct Table {
    pub name: String,
    pub bytes: usize,
}

pub fn describe(plan: &Plan, options: Options) -> Build {
    let mut methods: Vec<(_, &Part)> = vec![
        ("is_match", &plan.is_match),
        ("is_full_match", &plan.is_full_match),
        ("find", &plan.find),
        ("find_prefix", &plan.find_prefix),
    ];
    let mut inventory = Inventory::default();
    methods.iter().for_each(|(_, part)| inventory.part(part, OTHER_TABLES));
    let uses = |names: &[&str]| names.iter().any(|name| inventory.types.contains(name));
    let has_dfa = uses(&["Dfa", "Direct", "Predictive"]);
    let is_all_code = uses(&["Predictive"]) && !uses(&["Dfa", "Direct", "Pike", "BitParallel"]);
    let engine = match (has_dfa, options.engine == Engine::Direct, uses(&["Pike", "BitParallel"])) {
        _ if is_all_code => "code",
        (false, _, false) if uses(&["LazyDfa"]) => "lazy",
        (true, _, false) if uses(&["LazyDfa"]) => "table and lazy",
        (false, _, true) => "nfa",
        (_, false, true) => "table and nfa",
        (_, true, true) => "direct and nfa",
        (_, false, false) => "table",
        (_, true, false) => "direct",
    };
    inventory.part(&plan.captures, OTHER_TABLES);
    inventory.part(&plan.shortest_match, OTHER_TABLES);
    inventory.part(&plan.program, OTHER_TABLES);
    plan.iteration.part().iter().for_each(|linear| inventory.part(linear, OTHER_TABLES));

    methods.extend((!plan.groups.explicit.is_empty()).then_some(("captures", &*plan.captures)));
    Build {
        engine,
        reason: match is_all_code {
            true => "The next byte settles each choice, so plain code can follow the pattern."
                .to_owned(),
            false => reason(plan, options),
        },
        iteration: iteration(&plan.iteration),
        units: plan.program.child("own_reader").map_or("", |reader| reader.words),
        methods: methods
            .into_iter()
            .map(|(name, part)| Method { name, how: part.in_words() })
            .collect(),
        dfas: plan.reports.iter().map(attempted).collect(),
        table_bytes: inventory.tables.iter().map(|table| table.bytes).sum(),
        cache_bytes: if inventory.types.contains("LazyDfa") {
            CACHES * cache_bytes(64) as usize
        } else {
            0
        },
        tables: inventory.tables,
        stack_bytes: WORD_BYTES * inventory.scratch_words,
    }
}

fn reason(plan: &Plan, options: Options) -> String {
    let misfit =
        plan.reports.iter().find_map(|report| Some((report.purpose, report.outcome.err()?)));
    match (options.engine, misfit, options.optimize) {
        (Engine::Nfa, ..) => "`engine = nfa` asks for a simulation.".to_owned(),
        _ if plan.looks_far => {
            "Look-around reaches more than a character outside the match, holds a group or is large, so it is settled apart.".to_owned()
        }
        (_, Some((purpose, misfit)), _) => {
            format!("The {} DFA does not fit: {misfit}.", purpose.name())
        }
        _ if plan.reports.iter().any(|report| report.is_lazy) => {
            "Every DFA fits, but some tables would be large. Those DFAs are built while searching.".to_owned()
        }
        (Engine::Table, ..) => "`engine = table` asks for tables with no fast paths.".to_owned(),
        (Engine::Direct, ..) => "`engine = direct` asks for branching code.".to_owned(),
        (Engine::Auto, _, Optimize::Size) => {
            "Every DFA fits, and `optimize = size` takes the smallest tables or code, and no fast paths."
                .to_owned()
        }
        (Engine::Auto, _, Optimize::Speed) => {
            "Every DFA fits. Each method takes the fastest path that the pattern allows.".to_owned()
        }
    }
}

fn iteration(iteration: &Iteration) -> String {
    let method = "may read far past their matches. If they do that too often, Pike's VM takes over and remembers what failed";
    match iteration {
        Iteration::Proven => "Linear: no search reads the same text again without bound.".into(),
        Iteration::Remembers { holds_all: true, .. } => format!("Linear. Searches {method}."),
        Iteration::Remembers { holds_all: false, .. } => format!(
            "Searches {method}. That is linear while at most {MOST_LISTED} threads are doomed at once."
        ),
        Iteration::TooLarge => {
            "May be quadratic: the pattern is too large for the search that remembers what failed."
                .into()
        }
    }
}

fn attempted(report: &Report) -> Attempted {
    Attempted {
        purpose: report.purpose.name(),
        states: report.outcome.ok().map(|(_, minimal)| minimal),
        outcome: match report.outcome {
            Ok((subsets, 1)) => format!("1 state, from {subsets}"),
            Ok((subsets, minimal)) => format!("{minimal} states, from {subsets}"),
            Err(misfit) => format!("does not fit: {misfit}"),
        } + if report.is_lazy { "; built while searching" } else { "" },
    }
}

const OTHER_TABLES: &str = "fast paths";

/// What some parts hold, each counted once.
#[derive(Default)]
struct Inventory {
    seen: BTreeSet<usize>,
    types: BTreeSet<&'static str>,
    tables: Vec<Table>,
    scratch_words: usize,
}

impl Inventory {
    fn part(&mut self, part: &Part, table: &str) {
        if self.seen.insert(part.identity()) {
            self.types.insert(part.name);
            if let Some(&Value::Scratch(deep)) = part.field("deep_stack") {
                self.scratch_words = self.scratch_words.max(FIRST_FRAMES * FRAME_WORDS + deep);
            }
            let table = part.table.as_deref().unwrap_or(table);
            part.fields.iter().for_each(|(_, value)| self.value(value, table));
        }
    }

    fn value(&mut self, value: &Value, table: &str) {
        match value {
            Value::Bytes(bytes) | Value::ByteArray(bytes) => self.count(bytes.len(), table),
            Value::Unicode(_, bytes) => self.count(bytes.len(), table),
            Value::Array(items) | Value::Tuple(items) => {
                items.iter().for_each(|item| self.value(item, table))
            }
            Value::Optional(Some(inner)) | Value::Ref(inner) => self.value(inner, table),
            Value::Part(part) | Value::Folded(part) => self.part(part, table),
            Value::Scratch(words) => self.scratch_words = self.scratch_words.max(*words),
            Value::Number(_)
            | Value::Flag(_)
            | Value::Text(_)
            | Value::Optional(None)
            | Value::Code(_)
            | Value::Predictive(_) => {}
            Value::Backtracker(listing) => {
                listing.dfas.iter().for_each(|dfa| self.part(dfa, table));
                self.scratch_words =
                    self.scratch_words.max(listing.frames.min(FIRST_FRAMES) * FRAME_WORDS)
            }
        }
    }

    fn count(&mut self, bytes: usize, name: &str) {
        match self.tables.iter_mut().find(|table| table.name == name) {
            Some(table) => table.bytes += bytes,
            None if bytes > 0 => self.tables.push(Table { name: name.to_owned(), bytes }),
            None => {}
        }
    }
}
