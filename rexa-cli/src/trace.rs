//! `rexa trace`.

use crate::{
    Outcome, style,
    textbook::{self, Step, Textbook},
};

pub fn trace(book: &Textbook, input: &[u8]) -> Outcome {
    let mut rows = vec![["step", "read", "DFA", "minimal", "NFA states"].map(str::to_owned)];
    let (mut holds, mut ending) = (false, String::new());
    for (index, step) in book.run(input).enumerate() {
        let (subset, minimal) = match step.states {
            Some((subset, minimal)) => {
                (textbook::subset_name(subset), textbook::minimal_name(minimal))
            }
            None => ("-".to_owned(), "-".to_owned()),
        };
        let read = if index == 0 {
            String::new()
        } else {
            book.labels.of_input(&input[step.read.clone()])
        };
        rows.push([index.to_string(), read, subset, minimal, textbook::set_text(&step.closure)]);
        (holds, ending) = (step.is_accepted, verdict(book, input, &step));
    }
    let mut lines = style::columns(&rows);
    lines[0] = style::paint(style::HEADING, &lines[0]);
    if book.dfas.is_err() {
        lines.push("The DFA is too large, so only the NFA ran.".to_owned());
    }
    let (colour, word) = if holds { (style::GOOD, "accepted") } else { (style::BAD, "rejected") };
    Outcome {
        text: format!("{}\n{}: {ending}\n", lines.join("\n"), style::paint(colour, word)),
        holds,
    }
}

/// Why a run that ends with `last` is accepted or rejected.
pub fn verdict(book: &Textbook, input: &[u8], last: &Step) -> String {
    if last.is_accepted {
        "the input ends in an accepting state".to_owned()
    } else if last.closure.is_empty() {
        let unit = book.labels.of_input(&input[last.read.clone()]);
        format!("no edge reads {unit} at byte {}", last.read.start)
    } else {
        "the input ends in a state that does not accept".to_owned()
    }
}
