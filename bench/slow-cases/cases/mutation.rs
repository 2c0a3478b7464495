//! Changes a production pattern in the small ways that its maintainer might.

use super::{GAPS, pick};
use fastrand::Rng;
use regex_syntax::ast::{self, Ast, parse::Parser};
use std::ops::Range;

const CLASSES: [&str; 8] = [r"\w", r"\S", ".", r"\d", r"[^ ]", r"[^,;]", "[A-Za-z0-9]", r"[\w.-]"];
const QUANTIFIERS: [&str; 8] = ["*", "+", "*?", "+?", "?", "{1,8}", "{0,40}", "{2,}"];

/// After one to three changes. `None` if one of them breaks its syntax.
pub fn mutated(rng: &mut Rng, pattern: &str) -> Option<String> {
    let mut pattern = pattern.to_owned();
    for _ in 0..rng.usize(1..=3) {
        let tree = Parser::new().parse(&pattern).ok()?;
        let mut nodes = Vec::new();
        collect(&tree, &mut nodes);
        let (range, text) = match rng.u8(..10) {
            0 => (0..0, "(?i)".into()),
            1 => without_an_end(rng, &tree),
            _ => {
                let node = pick(rng, &nodes);
                change(rng, node, &pattern)
            }
        };
        pattern.replace_range(range, &text);
    }
    Some(pattern)
}

pub(super) fn collect<'t>(tree: &'t Ast, nodes: &mut Vec<&'t Ast>) {
    nodes.push(tree);
    let parts: &[Ast] = match tree {
        Ast::Repetition(repetition) => std::slice::from_ref(&repetition.ast),
        Ast::Group(group) => std::slice::from_ref(&group.ast),
        Ast::Alternation(alternation) => &alternation.asts,
        Ast::Concat(concat) => &concat.asts,
        _ => &[],
    };
    parts.iter().for_each(|part| collect(part, nodes));
}

pub(super) fn range_of(span: &ast::Span) -> Range<usize> {
    span.start.offset..span.end.offset
}

/// Drops some items from the front or from the back, and with them any anchor there.
fn without_an_end(rng: &mut Rng, tree: &Ast) -> (Range<usize>, String) {
    let Ast::Concat(concat) = tree else { return (0..0, String::new()) };
    let cut = concat.asts[rng.usize(1..concat.asts.len())].span().start.offset;
    (if rng.bool() { 0..cut } else { cut..tree.span().end.offset }, String::new())
}

fn change(rng: &mut Rng, node: &Ast, pattern: &str) -> (Range<usize>, String) {
    let range = range_of(node.span());
    let text = &pattern[range.clone()];
    let replacement = match (node, rng.u8(..6)) {
        (Ast::Repetition(repetition), 0..4) => {
            return (range_of(&repetition.op.span), pick(rng, &QUANTIFIERS).to_string());
        }
        (Ast::Assertion(_), _) => String::new(),
        (Ast::Flags(_), _) => text.into(),
        (Ast::ClassBracketed(_) | Ast::ClassPerl(_) | Ast::Dot(_) | Ast::Literal(_), 0..3) => {
            pick(rng, &CLASSES).to_string()
        }
        (_, 0 | 3) => format!("({text})"),
        (_, 1 | 4) => format!("(?:{})", pick(rng, &GAPS)),
        _ => format!("(?:(?:{text}){})", pick(rng, &QUANTIFIERS)),
    };
    (range, replacement)
}
