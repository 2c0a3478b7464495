//! A drawing as the source text of Graphviz or of Mermaid, which lay it out themselves.

use super::Drawing;

pub fn dot(drawing: &Drawing) -> String {
    let mut lines = vec![
        "rankdir=LR".to_owned(),
        "node [shape=circle, fontname=monospace]".to_owned(),
        "edge [fontname=monospace]".to_owned(),
        "start [shape=point, style=invis]".to_owned(),
    ];
    for (id, state) in drawing.states.iter().enumerate() {
        let shape = if state.accepts { ", shape=doublecircle" } else { "" };
        lines.push(format!("s{id} [label=\"{}\"{shape}]", dot_text(&state.name)));
    }
    lines.push("start -> s0".to_owned());
    for edge in &drawing.edges {
        let style = if edge.is_dashed { ", style=dashed" } else { "" };
        lines.push(format!(
            "s{} -> s{} [label=\"{}\"{style}]",
            edge.from,
            edge.to,
            dot_text(&edge.label)
        ));
    }
    let legend: String = drawing.legend().iter().map(|line| dot_text(line) + r"\l").collect();
    if !legend.is_empty() {
        lines.push(format!("graph [fontname=monospace, labeljust=l, label=\"{legend}\"]"));
    }
    format!("digraph {{\n    {};\n}}\n", lines.join(";\n    "))
}

/// Graphviz reads entities in any label, as well as its own escapes.
fn dot_text(text: &str) -> String {
    text.replace('\\', r"\\").replace('"', "\\\"").replace('&', "&amp;")
}

pub fn mermaid(drawing: &Drawing) -> String {
    let mut lines =
        vec!["start[\" \"] --> s0".to_owned(), "style start fill:none,stroke:none".to_owned()];
    for (id, state) in drawing.states.iter().enumerate() {
        let (open, close) = if state.accepts { ("(((", ")))") } else { ("((", "))") };
        lines.push(format!("s{id}{open}\"{}\"{close}", mermaid_text(&state.name)));
    }
    for edge in &drawing.edges {
        let arrow = if edge.is_dashed { "-.->" } else { "-->" };
        lines.push(format!(
            "s{} {arrow}|\"{}\"| s{}",
            edge.from,
            mermaid_text(&edge.label),
            edge.to
        ));
    }
    let legend: Vec<String> = drawing.legend().iter().map(|line| mermaid_text(line)).collect();
    if !legend.is_empty() {
        lines.push(format!("legend[\"{}\"]", legend.join("<br>")));
    }
    format!("flowchart LR\n    {}\n", lines.join("\n    "))
}

/// Mermaid reads HTML, Markdown, icons and mathematics in a label, so punctuation goes as entity codes.
fn mermaid_text(text: &str) -> String {
    let mut escaped = String::new();
    for (at, c) in text.char_indices() {
        // A hyphen in front could start a list.
        let is_inert = matches!(c, ',' | '{' | '}' | '=') || c == '-' && at > 0;
        if c.is_ascii_punctuation() && !is_inert {
            escaped += &format!("#{};", c as u32);
        } else {
            escaped.push(c);
        }
    }
    escaped
}
