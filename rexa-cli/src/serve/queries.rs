//! What the page asks about a pattern and an input. `web/api.js` has the answers' types.
//!
//! A DFA's state goes by its place in the drawing, and the dead state by -1.

use crate::{
    args::{Mode, Options},
    draw::{self, Drawing, Stage},
    explain,
    input::{self, Source},
    textbook::{self, Step, Textbook},
    trace::verdict,
};
use rexa_compiler::{
    Error,
    dfa::{DEAD, Dfa, StateId},
    syntax::Pattern,
};
use serde::Deserialize;
use serde_json::{Value, json};

const LONGEST_INPUT: usize = 1000;

#[derive(Deserialize)]
pub struct Query {
    pattern: String,
    #[serde(default)]
    mode: Mode,
    #[serde(default)]
    possessive: bool,
    #[serde(flatten)]
    options: Options,
    #[serde(default)]
    input: String,
    #[serde(default)]
    escapes: bool,
}

impl Query {
    fn parse(&self) -> Result<Pattern, Error> {
        Source::Text(self.pattern.clone()).parse(self.mode.into(), self.possessive)
    }
}

pub fn pattern(query: &Query) -> Result<Value, Error> {
    let pattern = query.parse()?;
    let book = Textbook::new(&pattern, None);
    let explanation = explain::explain(&pattern, query.options, &book)?;
    let shown = |which| {
        let shown = book.as_ref().map_err(Error::clone).and_then(|book| stage(book, which));
        shown.unwrap_or_else(|error| json!({ "notice": error.to_string() }))
    };
    let [nfa, dfa, min] = [Stage::Nfa, Stage::Dfa, Stage::Min].map(shown);
    Ok(json!({ "explanation": explanation, "nfa": nfa, "dfa": dfa, "min": min }))
}

fn stage(book: &Textbook, stage: Stage) -> Result<Value, Error> {
    let drawing = Drawing::new(book, stage)?;
    let table = match (stage, &book.dfas) {
        (Stage::Dfa, Ok(dfas)) => table(book, &drawing, &dfas.subset),
        (Stage::Min, Ok(dfas)) => table(book, &drawing, &dfas.minimal),
        _ => Value::Null,
    };
    Ok(match draw::svg(&drawing, false) {
        Ok(svg) => json!({ "svg": svg, "table": table }),
        Err(error) => json!({ "notice": error.to_string(), "table": table }),
    })
}

/// Classes that every state treats alike share a column. Those that no state reads have none.
fn table(book: &Textbook, drawing: &Drawing, dfa: &Dfa) -> Value {
    let mut columns: Vec<(Vec<StateId>, Vec<u16>)> = Vec::new();
    for class in 0..dfa.class_count {
        let targets: Vec<StateId> =
            textbook::live_states(dfa).map(|state| dfa.row(state)[class]).collect();
        match columns.iter_mut().find(|(known, _)| *known == targets) {
            Some((_, classes)) => classes.push(class as u16),
            None => columns.push((targets, vec![class as u16])),
        }
    }
    columns.retain(|(targets, _)| targets.iter().any(|&target| target != DEAD));
    let rows = drawing.states.iter().enumerate().map(|(row, state)| {
        let next: Vec<i64> = columns.iter().map(|(targets, _)| place(targets[row])).collect();
        json!({ "name": state.name, "accepts": state.accepts, "members": state.members, "next": next })
    });
    let heads = columns
        .iter()
        .map(|(_, classes)| json!({ "label": book.labels.of(classes), "classes": classes }));
    json!({ "columns": heads.collect::<Vec<_>>(), "rows": rows.collect::<Vec<_>>() })
}

fn place(state: StateId) -> i64 {
    i64::from(state) - 1
}

pub fn trace(query: &Query) -> Result<Value, Error> {
    let pattern = query.parse()?;
    let input = input::subject(query.input.as_bytes(), query.escapes, pattern.mode)?;
    let book = Textbook::new(&pattern, None)?;
    let units = book.units(&input);
    if units.len() > LONGEST_INPUT {
        return Err(Error::new(format!(
            "the page steps through at most {LONGEST_INPUT} characters"
        ))
        .help("`rexa trace` takes longer inputs"));
    }
    let (mut steps, mut is_accepted, mut why) = (Vec::new(), false, String::new());
    for step in book.run(&input) {
        steps.push(shown_step(&book, &step));
        (is_accepted, why) = (step.is_accepted, verdict(&book, &input, &step));
    }
    let units = units.into_iter().map(
        |unit| json!({ "label": book.labels.of_input(&input[unit.bytes]), "class": unit.class }),
    );
    Ok(
        json!({ "units": units.collect::<Vec<_>>(), "steps": steps, "accepted": is_accepted, "why": why }),
    )
}

fn shown_step(book: &Textbook, step: &Step) -> Value {
    let is_drawn = !book.thompson.is_expanded && book.thompson.nfa.nodes.len() <= draw::MOST_STATES;
    let state =
        |state, name: fn(StateId) -> String| json!({ "place": place(state), "name": name(state) });
    json!({
        "set": textbook::set_text(&step.closure),
        "nfa": is_drawn.then(|| json!({ "moved": step.moved, "closure": step.closure, "edges": step.edges })),
        "dfa": step.states.map(|(subset, _)| state(subset, textbook::subset_name)),
        "min": step.states.map(|(_, minimal)| state(minimal, textbook::minimal_name)),
    })
}
