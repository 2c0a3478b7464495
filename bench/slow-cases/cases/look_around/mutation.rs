//! Adds look-around to a production pattern in the ways that its maintainer might.

use super::writer::Writer;
use crate::cases::{
    mutation::{collect, range_of},
    pick,
};
use fastrand::Rng;
use regex_syntax::ast::{AssertionKind, Ast, parse::Parser};
use std::ops::Range;

/// Some of the pattern's text, and what takes its place.
type Edit = (Range<usize>, String);

/// After one to three changes. Their words come from `lines`. `None` if the line drawn is empty.
pub fn mutated(rng: &mut Rng, pattern: &str, lines: &[String]) -> Option<String> {
    let example = pick(rng, lines);
    let writer = &mut Writer::new(rng, example, lines)?;
    let tree = Parser::new().parse(pattern).ok()?;
    let mut nodes = Vec::new();
    collect(&tree, &mut nodes);
    nodes.retain(|node| !matches!(node, Ast::Flags(_)));
    // The parser takes no look-around, so all the changes are made to the one tree.
    let mut edits = Vec::from_iter((0..writer.rng.u8(1..=3)).filter_map(|_| {
        if writer.rng.bool() {
            return at_an_end(writer, &tree, pattern);
        }
        // Most nodes are letters, which people seldom touch.
        let node =
            (0..4).map(|_| *pick(writer.rng, &nodes)).find(|it| !matches!(it, Ast::Literal(_)));
        Some(at_node(writer, node?, pattern))
    }));
    edits.sort_by_key(|(range, _)| (range.start, range.end));
    let (mut changed, mut copied) = (String::new(), 0);
    for (range, text) in edits {
        if range.start >= copied {
            changed += &pattern[copied..range.start];
            changed += &text;
            copied = range.end;
        }
    }
    Some(changed + &pattern[copied..])
}

/// Turns the front or the back into context, or adds a condition there.
fn at_an_end(writer: &mut Writer, tree: &Ast, pattern: &str) -> Option<Edit> {
    let items =
        if let Ast::Concat(concat) = tree { &concat.asts[..] } else { std::slice::from_ref(tree) };
    let first = items.iter().position(|it| !matches!(it, Ast::Flags(_) | Ast::Assertion(_)))?;
    let (start, end) = (items[first].span().start.offset, pattern.len());
    let cut = pick(writer.rng, &items[first..]).span().start.offset;
    Some(match writer.rng.u8(..8) {
        0..2 if cut > start => (cut..end, format!("(?={})", &pattern[cut..])),
        2..4 if cut > start => {
            // An anchor goes in with the items, or it would hold at the match's start.
            let start = items.iter().find(|it| !matches!(it, Ast::Flags(_)))?.span().start.offset;
            (start..cut, format!("(?<={})", &pattern[start..cut]))
        }
        0 | 4 => (end..end, writer.not_ahead()),
        2 | 5 => (start..start, writer.not_behind()),
        _ => (start..start, (0..writer.rng.u8(1..=3)).map(|_| writer.rule()).collect()),
    })
}

fn at_node(writer: &mut Writer, node: &Ast, pattern: &str) -> Edit {
    let range = range_of(node.span());
    let text = &pattern[range.clone()];
    let replacement = match (node, writer.rng.u8(..8)) {
        (Ast::Assertion(assertion), _) => match assertion.kind {
            AssertionKind::StartLine => writer.any_of(&[r"(?<!\S)", r"(?<=^|\s)", r"(?<![^\n])"]),
            AssertionKind::EndLine => writer.any_of(&[r"(?!\S)", r"(?=\s|$)", r"(?=\s*$)"]),
            _ => format!("(?={text})"),
        },
        (Ast::Repetition(repetition), 0..3) => {
            let unit = &pattern[range_of(repetition.ast.span())];
            let count = &pattern[range_of(&repetition.op.span)];
            format!("(?:(?!{}){unit}){count}", writer.other_word())
        }
        (Ast::Repetition(repetition), 3) if repetition.greedy => format!("{text}+"),
        (_, 0 | 4) => format!("(?>{text})"),
        (_, 1 | 5) => format!("(?:{}(?:{text}))", writer.not_ahead()),
        (_, 2 | 6) => format!("(?:(?:{text}){})", writer.not_ahead()),
        _ => format!("(?:{}(?:{text}))", writer.not_behind()),
    };
    (range, replacement)
}
