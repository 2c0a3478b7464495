//! `rexa explain`: what the macro makes of a pattern. The JSON and the visualiser show the same facts.

mod plan;

use crate::{
    args::{self, Engine, Optimize, Options},
    style,
    textbook::{self, Dfas, Textbook},
};
use rexa_compiler::{
    Error,
    dfa::Dfa,
    syntax::{Mode, Pattern},
    witness,
};
use serde::Serialize;

#[derive(Serialize)]
pub struct Explanation {
    pattern: String,
    /// The macro call that builds it.
    code: String,
    /// Of the whole-string automata, without a dead state. `None` where one is too large.
    nfa_states: Option<usize>,
    #[serde(skip)]
    has_look_around: bool,
    dfa_states: Option<usize>,
    minimal_states: Option<usize>,
    #[serde(flatten)]
    build: plan::Build,
    /// Rust literals.
    samples: Vec<String>,
}

pub fn explain(
    pattern: &Pattern,
    options: Options,
    book: &Result<Textbook, Error>,
) -> Result<Explanation, Error> {
    let plan = rexa_compiler::compile_parsed(pattern, options.into())?;
    let book = book.as_ref().ok();
    let dfas = book.and_then(|book| book.dfas.as_ref().ok());
    let count = |pick: fn(&Dfas) -> &Dfa| dfas.map(|dfas| textbook::live_states(pick(dfas)).len());
    let samples = book.map(Textbook::samples).unwrap_or_default();
    Ok(Explanation {
        pattern: pattern.text.clone(),
        code: code(pattern, options),
        nfa_states: book.map(|book| book.thompson.nfa.nodes.len()),
        has_look_around: pattern.has_look_around(),
        dfa_states: count(|dfas| &dfas.subset),
        minimal_states: count(|dfas| &dfas.minimal),
        build: plan::describe(&plan, options),
        samples: samples
            .iter()
            .map(|sample| witness::literal(sample, pattern.mode == Mode::Str))
            .collect(),
    })
}

fn code(pattern: &Pattern, options: Options) -> String {
    let mut arguments = vec![literal(&pattern.text, pattern.mode == Mode::ByteLiteral)];
    if options.engine != Engine::Auto {
        arguments.push(format!("engine = {}", args::word(options.engine)));
    }
    if options.optimize != Optimize::Speed {
        arguments.push(format!("optimize = {}", args::word(options.optimize)));
    }
    arguments.extend(options.max_states().map(|count| format!("max_states = {count}")));
    if pattern.style.possessive || pattern.possessive_warning().is_some() {
        arguments.push(format!("possessive = {}", pattern.style.possessive));
    }
    let module = if pattern.mode == Mode::Bytes { "rexa::bytes" } else { "rexa" };
    format!("{module}::regex_dfa!({})", arguments.join(", "))
}

/// Raw, unless that would hide a character or take more hashes than Rust allows.
fn literal(text: &str, is_bytes: bool) -> String {
    let shows = text.chars().all(|c| c == ' ' || textbook::is_visible(c));
    let mut fences = (0..=255).map(|count| "#".repeat(count));
    match fences.find(|hashes| !text.contains(&format!("\"{hashes}"))).filter(|_| shows) {
        Some(hashes) => format!("{}r{hashes}\"{text}\"{hashes}", if is_bytes { "b" } else { "" }),
        None => witness::literal(text.as_bytes(), !is_bytes),
    }
}

const CACHE: &str =
    "All the lazy DFAs of a program share that static memory, and touch only what they fill.";

impl Explanation {
    pub fn to_text(&self) -> String {
        let build = &self.build;
        let row = |name: &str, value: String| [name.to_owned(), value];
        let count = |states: Option<usize>| states.map_or("too many".to_owned(), |n| n.to_string());
        let states = [
            row(
                if self.has_look_around { "NFA, expanded" } else { "NFA, as written" },
                count(self.nfa_states),
            ),
            row("subset DFA", count(self.dfa_states)),
            row("minimal DFA", count(self.minimal_states)),
        ];
        let methods = build.methods.iter().map(|method| row(method.name, method.how.clone()));
        let dfas = build.dfas.iter().map(|dfa| row(dfa.purpose, dfa.outcome.clone()));
        let tables = build.tables.iter().map(|table| row(&table.name, table.bytes.to_string()));
        let stack = match build.stack_bytes {
            0 => "No search needs scratch space.",
            _ => "That is the most scratch space that a search takes, on a 64-bit target.",
        };
        let samples = match (self.samples.is_empty(), self.minimal_states) {
            (false, _) => self.samples.clone(),
            (true, Some(_)) => vec!["none: the pattern matches no whole string".to_owned()],
            (true, None) => vec!["none found".to_owned()],
        };
        let sections = [
            ("States, for whole strings".to_owned(), style::columns(&states)),
            (
                format!("Engine: {}", build.engine),
                [vec![build.reason.clone()], style::columns(&methods.collect::<Vec<_>>())].concat(),
            ),
            ("Iteration".to_owned(), vec![build.iteration.to_owned()]),
            (format!("DFAs tried, on {}", build.units), style::columns(&dfas.collect::<Vec<_>>())),
            (
                format!("Table bytes: {} if every method is used", build.table_bytes),
                style::columns(&tables.collect::<Vec<_>>()),
            ),
            (format!("Stack bytes: {}", build.stack_bytes), vec![stack.to_owned()]),
            (
                format!("Cache bytes: {}", build.cache_bytes),
                Vec::from_iter((build.cache_bytes > 0).then(|| CACHE.to_owned())),
            ),
            ("Sample matches".to_owned(), samples),
        ];
        let mut text = format!("{}\n", self.code);
        for (heading, lines) in sections.iter().filter(|(_, lines)| !lines.is_empty()) {
            text +=
                &format!("\n{}\n  {}\n", style::paint(style::HEADING, heading), lines.join("\n  "));
        }
        text
    }
}
