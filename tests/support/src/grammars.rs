//! Seeded random lexers, and their tokens by brute force: every rule is tried at every token's start.

use crate::{haystacks::Sampler, one_in, parse, patterns, pick};
use fastrand::Rng;
use regex_automata::{
    Anchored, Input, MatchKind,
    nfa::thompson::{self, pikevm::PikeVM},
};
use regex_syntax::hir::{Hir, HirKind};
use std::{collections::BTreeSet, ops::Range};

/// Rules that overlap, loop in ways that nest badly, and look around.
const CLASSICS: &[&str] = &[
    "[ab]+",
    "[a-z_][a-z0-9_]*",
    r"\w+",
    r"\s+",
    "a(?:a*a)?",
    "[ab]*a",
    "(?:ab)*c",
    "(?:a|b)*abb",
    "a(?:ba)*c|b(?:ab)*c",
    "a.*?b",
    "(?:a+?b|c)+",
    r#""(?:[^"\\]|\\.)*""#,
    r"[0-9]+(?:\.[0-9]+)?",
    r"\bab\b",
    r"a+\B",
    "(?m)^a",
    "(?m)b+$",
    ".",
];
const WORDS: &[&str] = &["a", "b", "ab", "aba", "abc", "if", ".", "..", "é", "жa"];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Token,
    Regex,
    Skip,
}

#[derive(Clone, Debug)]
pub struct Rule {
    pub role: Role,
    /// For a token, the text itself.
    pub text: String,
}

impl Rule {
    /// Whether it is a pattern that cannot match the empty string.
    pub fn is_valid(&self, bytes: bool) -> bool {
        parse(&self.pattern(), bytes).is_some_and(|hir| !may_be_empty(&hir))
    }

    pub fn pattern(&self) -> String {
        if self.role == Role::Token { regex_syntax::escape(&self.text) } else { self.text.clone() }
    }
}

/// The index of a token's rule, or none for an error, and its span.
pub type Token = (Option<usize>, Range<usize>);

/// No rule matches the empty string, but one may hide another. Skip rules come first.
#[derive(Debug)]
pub struct Grammar {
    pub rules: Vec<Rule>,
    pub bytes: bool,
    pub sources: Vec<Vec<u8>>,
}

impl Grammar {
    pub fn random(rng: &mut Rng, bytes: bool) -> Self {
        let rules = Vec::from_iter((0..rng.usize(1..=6)).map(|_| random_rule(rng, bytes)));
        Self::with_random_sources(rng, rules, bytes)
    }

    /// Names, and enough keywords that they leave the DFA for a perfect hash.
    pub fn with_keywords(rng: &mut Rng) -> Self {
        let (mut words, count) = (BTreeSet::new(), rng.usize(64..90));
        while words.len() < count {
            let letters = (0..rng.usize(2..12)).map(|_| pick(rng, &['a', 'b', 'c', 'k', '_']));
            words.insert(String::from_iter(letters));
        }
        let source = Vec::from_iter(words.iter().map(String::as_str)).join(" ");
        let name = pick(rng, &["[a-z_][a-z0-9_]*", r"\w+"]);
        let others = [(Role::Regex, name.into()), (Role::Skip, " +".into())];
        let rules = words.into_iter().map(|word| (Role::Token, word)).chain(others);
        let rules = rules.map(|(role, text)| Rule { role, text }).collect();
        let mut grammar = Self::with_random_sources(rng, rules, false);
        grammar.sources.push(source.into());
        grammar
    }

    /// Draws `rounds` times as many sources again.
    pub fn with_more_sources(mut self, rng: &mut Rng, rounds: usize) -> Self {
        let samplers = samplers(&self.rules, self.bytes);
        self.sources.extend((0..rounds).flat_map(|_| random_sources(rng, &samplers)));
        self
    }

    /// There must be a rule, and each must be valid.
    pub fn with_random_sources(rng: &mut Rng, mut rules: Vec<Rule>, bytes: bool) -> Self {
        rules.sort_by_key(|rule| rule.role != Role::Skip);
        Self { sources: random_sources(rng, &samplers(&rules, bytes)).into(), rules, bytes }
    }

    /// One in which each rule wins somewhere, and some rule yields a token. For an odd seed it is
    /// over bytes, and has a rule that can be written as a byte literal.
    pub fn of_winners(seed: u64) -> Self {
        let rng = &mut Rng::with_seed(seed);
        loop {
            let mut grammar = Self::random(rng, seed % 2 == 1);
            let mut winners = grammar.winners().into_iter();
            grammar.rules.retain(|_| winners.next() == Some(true));
            if grammar.rules.iter().any(|rule| rule.role != Role::Skip && rule.text.is_ascii()) {
                return grammar;
            }
        }
    }

    /// For each source, its tokens with the skipped ones.
    pub fn tokens_with_skipped(&self) -> Vec<Vec<Token>> {
        let matchers = Vec::from_iter(self.rules.iter().map(|rule| self.matcher(rule)));
        let mut caches = Vec::from_iter(matchers.iter().map(PikeVM::create_cache));
        let tokens = |source: &Vec<u8>| {
            let (mut tokens, mut start) = (Vec::new(), 0);
            while start < source.len() {
                let input = Input::new(source).range(start..).anchored(Anchored::Yes);
                let candidates = self.rules.iter().enumerate().filter_map(|(index, rule)| {
                    let end = matchers[index].find(&mut caches[index], input.clone())?.end();
                    Some((end, rule.role == Role::Token, std::cmp::Reverse(index)))
                });
                let width = if self.bytes { 1 } else { source[start].leading_ones().max(1) };
                let error = (None, start + width as usize);
                let (rule, end) = candidates.max().map_or(error, |best| (Some(best.2.0), best.0));
                tokens.push((rule, start..end));
                start = end;
            }
            tokens
        };
        self.sources.iter().map(tokens).collect()
    }

    /// For each source, what a lexer yields.
    pub fn tokens(&self) -> Vec<Vec<Token>> {
        let mut all = self.tokens_with_skipped();
        let is_kept =
            |(rule, _): &Token| rule.is_none_or(|rule| self.rules[rule].role != Role::Skip);
        all.iter_mut().for_each(|tokens| tokens.retain(is_kept));
        all
    }

    /// For each rule, whether it wins somewhere in the sources.
    pub fn winners(&self) -> Vec<bool> {
        let tokens = self.tokens_with_skipped().concat();
        (0..self.rules.len()).map(|rule| tokens.iter().any(|token| token.0 == Some(rule))).collect()
    }

    /// It finds the rule's longest match, or its preferred one if it has a lazy repetition.
    fn matcher(&self, rule: &Rule) -> PikeVM {
        let hir = parse(&rule.pattern(), self.bytes).expect("a rule is a valid pattern");
        let kind = if is_lazy(&hir) { MatchKind::LeftmostFirst } else { MatchKind::All };
        let nfa = thompson::Compiler::new()
            .configure(thompson::Config::new().utf8(false))
            .build_from_hir(&hir)
            .expect("a rule is small");
        let config = PikeVM::config().match_kind(kind);
        PikeVM::builder().configure(config).build_from_nfa(nfa).expect("Unicode is built in")
    }
}

fn samplers(rules: &[Rule], bytes: bool) -> Vec<Sampler> {
    rules.iter().map(|rule| Sampler::new(&rule.pattern(), bytes)).collect()
}

fn random_sources(rng: &mut Rng, samplers: &[Sampler]) -> [Vec<u8>; 6] {
    [1, 1, 2, 2, 3, 4].map(|pieces| {
        (0..pieces).flat_map(|_| samplers[rng.usize(..samplers.len())].haystack(rng)).collect()
    })
}

fn random_rule(rng: &mut Rng, bytes: bool) -> Rule {
    if one_in(rng, 4) {
        return Rule { role: Role::Token, text: pick(rng, WORDS).into() };
    }
    let role = if one_in(rng, 5) { Role::Skip } else { Role::Regex };
    loop {
        let text =
            if rng.bool() { pick(rng, CLASSICS).into() } else { patterns::random(rng, bytes) };
        let rule = Rule { role, text };
        if rule.is_valid(bytes) {
            return rule;
        }
    }
}

fn may_be_empty(hir: &Hir) -> bool {
    // The length is unknown where a branch cannot match.
    hir.properties().minimum_len().is_none_or(|len| len == 0)
}

fn is_lazy(hir: &Hir) -> bool {
    matches!(hir.kind(), HirKind::Repetition(repetition) if !repetition.greedy)
        || hir.kind().subs().iter().any(is_lazy)
}
