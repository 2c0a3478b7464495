//! Look-around and atomic groups, against a plain backtracker.

use crate::{
    groups,
    oracle::{Answers, Subject},
    starved,
};
use rexa_compiler::{
    Options, compile_parsed,
    syntax::{self, Definitions, Mode, Pattern, Style},
};
use rexa_test_support::look_around::{Groups, Tree};
use std::ops::Range;

pub fn parse_tree(tree: &Tree, mode: Mode) -> Pattern {
    let style = Style { possessive: true, ..Style::default() };
    let parsed = syntax::parse_with(&tree.to_string(), mode, style, Definitions::NONE);
    parsed.unwrap_or_else(|error| panic!("{error}"))
}

fn whole(groups: &Groups) -> Range<usize> {
    groups[0].clone().expect("group 0 takes part")
}

/// Compares every method and every group in each configuration, and gives the engines for groups that ran.
/// On bytes an empty match may lie inside a character, so there `tree` must not be nullable.
pub fn look_around(
    tree: &Tree,
    mode: Mode,
    haystacks: &[String],
    configurations: &[Options],
) -> Vec<&'static str> {
    let pattern = parse_tree(tree, mode);
    let cases = Vec::from_iter(haystacks.iter().map(|text| {
        let start = (0..=text.len() / 2).rfind(|&at| text.is_char_boundary(at)).unwrap_or(0);
        let (all, from_start) =
            (tree.find_all(text), tree.find_at(text, start).as_ref().map(whole));
        let answers = Answers {
            matches: all.iter().map(whole).collect(),
            is_match: !all.is_empty(),
            is_full_match: tree.match_at(text, 0, &mut |end| end == text.len()).is_some(),
            prefix: all.first().map(whole).filter(|first| first.start == 0),
            from_start: (from_start.is_some(), from_start),
        };
        (text, start, answers, all)
    }));
    let mut ran = Vec::new();
    for &options in configurations {
        let plan = compile_parsed(&pattern, options).map(|plan| plan.describe());
        let Ok(plan) = plan.inspect_err(|error| super::assert_excused(error, options)) else {
            continue;
        };
        for plan in starved(&plan).into_iter().chain([plan]) {
            let subject = Subject::load(&plan, mode != Mode::Str);
            for (text, start, expected, _) in &cases {
                assert_eq!(
                    subject.answers(text.as_bytes(), *start),
                    *expected,
                    "{tree} on {text:?} from {start}, {options:?}"
                );
                let constant = (expected.is_match, expected.is_full_match);
                assert_eq!(
                    subject.const_answers(text.as_bytes()),
                    constant,
                    "{tree} on {text:?} in a constant, {options:?}"
                );
            }
        }
        for (subject, engine) in groups::subjects_of(&pattern, options).expect("it has compiled") {
            ran.push(engine);
            for (text, _, _, all) in &cases {
                let mut found = subject.groups(text.as_bytes()).matches;
                found.iter_mut().for_each(|groups| groups.truncate(groups.len() - 2));
                let spans = |groups: &Groups| {
                    Vec::from_iter(
                        groups.iter().map(|group| group.as_ref().map(|it| (it.start, it.end))),
                    )
                };
                assert_eq!(
                    found,
                    Vec::from_iter(all.iter().map(spans)),
                    "{tree} on {text:?} by {engine}, {options:?}"
                );
            }
        }
    }
    ran
}
