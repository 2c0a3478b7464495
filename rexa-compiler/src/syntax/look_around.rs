//! Look-around and atomic groups, which regex-syntax cannot parse.
//!
//! It parses a plain group with an opening of the same length, so every span still points into the text
//! as written. In a `Hir`, each is a capture whose index no group can have.

use super::byte_range;
use regex_syntax::{
    ast::{self, Ast},
    hir::{self, Hir},
};
use std::convert::Infallible;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Construct {
    Around { behind: bool, negated: bool },
    Atomic,
}

/// Each opening, and the one that is parsed in its place. Its flag is never applied.
const OPENINGS: [(&str, &str, Construct); 5] = [
    ("(?=", "(?:", Construct::Around { behind: false, negated: false }),
    ("(?!", "(?:", Construct::Around { behind: false, negated: true }),
    ("(?<=", "(?U:", Construct::Around { behind: true, negated: false }),
    ("(?<!", "(?U:", Construct::Around { behind: true, negated: true }),
    ("(?>", "(?:", Construct::Atomic),
];

fn opening(text: &str, start: usize) -> Option<(&'static str, &'static str, Construct)> {
    OPENINGS.into_iter().find(|(opening, ..)| text[start..].starts_with(opening))
}

impl Construct {
    /// What `group` stands for in `text`.
    pub(super) fn written(text: &str, group: &ast::Group) -> Option<Self> {
        Some(opening(text, group.span.start.offset)?.2)
    }

    pub(crate) fn of(capture: &hir::Capture) -> Option<Self> {
        Some(OPENINGS.get((u32::MAX - capture.index) as usize)?.2)
    }

    pub(super) fn around(self, sub: Hir) -> Hir {
        let place = OPENINGS.iter().take_while(|(.., other)| *other != self).count();
        Hir::capture(hir::Capture {
            index: u32::MAX - place as u32,
            name: None,
            sub: Box::new(sub),
        })
    }
}

/// Where something that looks like an opening starts, in a class or a comment too.
pub(super) fn candidates(text: &str) -> Vec<usize> {
    text.match_indices("(?")
        .map(|(start, _)| start)
        .filter(|&start| opening(text, start).is_some())
        .collect()
}

/// `text` with a plain group's opening at each of `starts`.
pub(super) fn as_groups(text: &str, starts: &[usize]) -> String {
    let mut changed = text.to_owned();
    for (start, (_, plain, _)) in
        starts.iter().filter_map(|&start| Some((start, opening(text, start)?)))
    {
        changed.replace_range(start..start + plain.len(), plain);
    }
    changed
}

/// Those of the candidates in `text` that did open a group.
pub(super) fn confirmed(text: &str, ast: &Ast) -> Vec<usize> {
    struct Starts<'t>(&'t str, Vec<usize>);

    impl ast::Visitor for Starts<'_> {
        type Output = Vec<usize>;
        type Err = Infallible;

        fn visit_pre(&mut self, ast: &Ast) -> Result<(), Infallible> {
            if let Ast::Group(group) = ast {
                self.1.extend(
                    Construct::written(self.0, group).map(|_| byte_range(&group.span).start),
                );
            }
            Ok(())
        }

        fn finish(self) -> Result<Vec<usize>, Infallible> {
            Ok(self.1)
        }
    }

    let Ok(starts) = ast::visit(ast, Starts(text, Vec::new()));
    starts
}
