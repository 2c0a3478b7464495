//! Holds what a case's macro calls answer against its oracle.

use crate::{Built, case::Case};
use fastrand::Rng;
use rexa::{Status, Stream};
use rexa_corpus_tests::{GroupOracle, Oracle, Reference, compare_with_tree, same};
use rexa_test_support::{
    grammars::Token,
    haystacks::{self, Sampler},
    invocations::{BOTH_GOALS, Lexer},
    lists,
    look_around::{self, Tree},
    streams::{self, EarliestEnd},
};

const HAYSTACKS: usize = 60;
/// The nine of `Oracle`, and `captures_iter`.
const REGEX_METHODS: usize = 10;
const TREE_METHODS: usize = 4;
/// `is_match` and `matches`.
const SET_METHODS: usize = 2;
const LIST_METHODS: usize = 5;

type Outcome = Result<(), String>;

/// The counts of macro calls and of comparisons, or the first difference.
pub fn compare(case: &Case, built: &Built, rng: &mut Rng) -> Result<(usize, usize), String> {
    let (calls, each) = match (case, built) {
        (Case::Regex { pattern, bytes, .. }, Built::Regexes(calls)) => {
            let (searches, groups) = (Oracle::new(calls), GroupOracle::new(calls));
            for haystack in near_misses(rng, std::slice::from_ref(pattern), *bytes) {
                searches.compare(&haystack, rng.usize(..=haystack.len()))?;
                groups.compare(&haystack)?;
            }
            (calls.len(), REGEX_METHODS * HAYSTACKS)
        }
        (Case::LookAround { tree, .. }, Built::Regexes(calls)) => {
            texts(rng).iter().try_for_each(|text| compare_with_tree(calls, tree, text))?;
            (calls.len(), TREE_METHODS * HAYSTACKS)
        }
        (Case::Set { patterns, bytes }, Built::Sets(sets)) => {
            let matching = set_oracle(patterns, *bytes);
            for haystack in near_misses(rng, patterns, *bytes) {
                let expected = matching(&haystack);
                for_each_goal(sets, &haystack, |set| {
                    same("the set", set(&haystack), (!expected.is_empty(), expected.clone()))
                })?;
            }
            (sets.len(), SET_METHODS * HAYSTACKS)
        }
        (Case::List { patterns, bytes }, Built::Lists(calls)) => {
            let rules = Vec::from_iter(patterns.iter().map(|it| Reference::new(it, *bytes)));
            for haystack in near_misses(rng, patterns, *bytes) {
                let expected = lists::by_loop(rules.len(), &haystack, *bytes, |rule, at| {
                    rules[rule].captures_at(&haystack, at)
                });
                for_each_goal(calls, &haystack, |list| {
                    same("the list", &list(&haystack), &expected)
                })?;
            }
            (calls.len(), LIST_METHODS * HAYSTACKS)
        }
        (Case::Stream(pattern), Built::Streams(streams)) => {
            let mut oracle = EarliestEnd::new(pattern);
            for input in near_misses(rng, std::slice::from_ref(pattern), true) {
                compare_streams(streams, &input, oracle.find(&input), rng)?;
            }
            (streams.len(), HAYSTACKS)
        }
        (Case::LookAroundStream(tree), Built::Streams(streams)) => {
            for text in texts(rng) {
                let ends = text.char_indices().flat_map(|(start, _)| tree.ends(&text, start));
                compare_streams(streams, text.as_bytes(), ends.min(), rng)?;
            }
            (streams.len(), HAYSTACKS)
        }
        (Case::Lexer(grammar), Built::Lexers(lexers)) => {
            for (source, tokens) in grammar.sources.iter().zip(grammar.tokens()) {
                compare_lexers(lexers, source, &tokens)?;
            }
            (lexers.len(), grammar.sources.len())
        }
        (Case::LookAroundLexer(tree), Built::Lexers(lexers)) => {
            for text in texts(rng) {
                compare_lexers(lexers, text.as_bytes(), &longest_matches(tree, &text))?;
            }
            (lexers.len(), HAYSTACKS)
        }
        _ => unreachable!("the driver drew the same case"),
    };
    Ok((calls, calls * each))
}

fn near_misses(rng: &mut Rng, patterns: &[String], bytes: bool) -> Vec<Vec<u8>> {
    let samplers = Vec::from_iter(patterns.iter().map(|pattern| Sampler::new(pattern, bytes)));
    haystacks::near_misses(rng, &samplers, HAYSTACKS)
}

fn texts(rng: &mut Rng) -> Vec<String> {
    (0..HAYSTACKS).map(|_| look_around::mostly_short_haystack(rng)).collect()
}

fn set_oracle(patterns: &[String], bytes: bool) -> impl Fn(&[u8]) -> Vec<usize> {
    let each = Vec::from_iter(patterns.iter().map(|pattern| Reference::new(pattern, bytes)));
    move |haystack| (0..each.len()).filter(|&it| each[it].find_at(haystack, 0).is_some()).collect()
}

fn for_each_goal<T>(calls: &[T; 2], input: &[u8], check: impl Fn(&T) -> Outcome) -> Outcome {
    calls.iter().zip(BOTH_GOALS).try_for_each(|(call, goal)| {
        check(call)
            .map_err(|fault| format!("for {goal}, on b\"{}\": {fault}", input.escape_ascii()))
    })
}

fn compare_streams(all: &[Stream; 2], input: &[u8], end: Option<usize>, rng: &mut Rng) -> Outcome {
    let expected = end.map_or(Status::Failed, |end| Status::Matched { end: end as u64 });
    let pieces = streams::pieces(rng, input);
    for_each_goal(all, input, |stream| {
        let mut stream = stream.clone();
        let early = pieces.iter().map(|piece| stream.feed(piece)).find(|it| *it != Status::Pending);
        same("the stream", early.unwrap_or_else(|| stream.finish()), expected)
            .map_err(|fault| format!("{fault}, in the pieces {pieces:?}"))
    })
}

fn compare_lexers(lexers: &[Lexer; 2], source: &[u8], expected: &[Token]) -> Outcome {
    for_each_goal(lexers, source, |lexer| same("the lexer", &lexer(source)[..], expected))
}

fn longest_matches(rule: &Tree, text: &str) -> Vec<Token> {
    let (mut tokens, mut start) = (Vec::new(), 0);
    while let Some(first) = text[start..].chars().next() {
        let longest = rule.ends(text, start).into_iter().max();
        let end = longest.unwrap_or(start + first.len_utf8());
        tokens.push((longest.map(|_| 0), start..end));
        start = end;
    }
    tokens
}
