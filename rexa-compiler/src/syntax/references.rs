//! Finds each `(?&name)`, which regex-syntax cannot parse.
//!
//! It parses `(?:name)` in its place. That is as long, so every span still points into the text as
//! written, and a group is a reference just if that text has `&` where the group has `:`.

use super::byte_range;
use regex_syntax::ast::{self, Ast};
use std::{convert::Infallible, ops::Range};

/// Each piece of `text` that looks like a reference, in a class or a comment too.
pub(super) fn candidates(text: &str) -> impl Iterator<Item = Range<usize>> {
    text.match_indices("(?&").filter_map(move |(start, opening)| {
        let backslashes = text[..start].bytes().rev().take_while(|&byte| byte == b'\\').count();
        let rest = &text[start + opening.len()..];
        let length = rest.find(|c: char| c.is_ascii() && c != '_' && !c.is_ascii_alphanumeric())?;
        let is_whole = backslashes % 2 == 0 && length > 0 && rest[length..].starts_with(')');
        is_whole.then_some(start..start + opening.len() + length + 1)
    })
}

/// `text` with each candidate as a plain group, if it has any.
pub(super) fn as_groups(text: &str) -> Option<String> {
    let (mut changed, mut copied) = (String::new(), 0);
    for candidate in candidates(text) {
        changed.extend([&text[copied..candidate.start], "(?:"]);
        copied = candidate.start + "(?:".len();
    }
    (copied > 0).then(|| changed + &text[copied..])
}

/// The name that `group` refers to, if it stands for a reference in `text`.
pub(super) fn name<'t>(text: &'t str, group: &ast::Group) -> Option<&'t str> {
    text[byte_range(&group.span)].strip_prefix("(?&")?.strip_suffix(')')
}

/// The name and the place of each reference in a parsed pattern.
pub(super) fn all<'t>(text: &'t str, ast: &Ast) -> Vec<(&'t str, Range<usize>)> {
    let Ok(found) = ast::visit(ast, Collector { text, found: Vec::new() });
    found
}

struct Collector<'t> {
    text: &'t str,
    found: Vec<(&'t str, Range<usize>)>,
}

impl<'t> ast::Visitor for Collector<'t> {
    type Output = Vec<(&'t str, Range<usize>)>;
    type Err = Infallible;

    fn visit_pre(&mut self, ast: &Ast) -> Result<(), Infallible> {
        if let Ast::Group(group) = ast {
            self.found.extend(name(self.text, group).map(|name| (name, byte_range(&group.span))));
        }
        Ok(())
    }

    fn finish(self) -> Result<Self::Output, Infallible> {
        Ok(self.found)
    }
}
