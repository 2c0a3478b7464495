//! Seeded random lexers, as code and as tables, against longest match by brute force.

use rexa_compiler::{
    Optimize, Options,
    lexer::{self, Role, Rule, Scanner},
    syntax::Mode,
};
use rexa_runtime::parts::NO_TOKEN;
use rexa_test_loader::lexer::{Scan, load};
use rexa_test_support::grammars::{self, Grammar, Token};

fn rules(grammar: &Grammar) -> Vec<Rule> {
    let rule = |rule: &grammars::Rule| Rule {
        name: rule.text.clone(),
        pattern: rule.pattern(),
        mode: if grammar.bytes { Mode::Bytes } else { Mode::Str },
        role: match rule.role {
            grammars::Role::Token => Role::Token,
            grammars::Role::Regex => Role::Regex,
            grammars::Role::Skip => Role::Skip,
        },
    };
    grammar.rules.iter().map(rule).collect()
}

fn tokens(scan: &Scan, source: &[u8], bytes: bool) -> Vec<Token> {
    let mut tokens: Vec<Token> = Vec::new();
    loop {
        let token = scan(source, tokens.last().map_or(0, |last| last.1.end));
        tokens.push(match token.label {
            NO_TOKEN if token.start == source.len() => return tokens,
            NO_TOKEN => {
                let width = if bytes { 1 } else { source[token.start].leading_ones().max(1) };
                (None, token.start..token.start + width as usize)
            }
            rule => (Some(rule), token.start..token.end),
        });
    }
}

fn agree_with_brute_force(bytes: bool) {
    let (mut hidden, mut coded) = (0, 0);
    for seed in crate::random::seeds(400) {
        let mut grammar = Grammar::random(&mut fastrand::Rng::with_seed(seed), bytes);
        let options = |optimize| Options { optimize, max_states: Some(500), ..Options::default() };
        // Each refused rule is dropped, and one that is said never to win must not have won.
        let as_code = loop {
            match lexer::compile(&rules(&grammar), options(Optimize::Speed)) {
                Ok(plan) => break plan,
                Err(fault) => {
                    let message = fault.error.to_string();
                    if !message.contains("does not fit") {
                        assert!(message.contains("can never win"), "seed {seed}: {message}");
                        assert!(!grammar.winners()[fault.index], "seed {seed}: {grammar:?}");
                        hidden += 1;
                    }
                    grammar.rules.remove(fault.index);
                }
            }
        };
        coded += usize::from(matches!(as_code.scanner, Scanner::Code { .. }));
        let as_table = lexer::compile(&rules(&grammar), options(Optimize::Size)).unwrap();
        let scans = [load(&as_code), load(&as_table)];
        for (source, expected) in grammar.sources.iter().zip(grammar.tokens()) {
            for (scan, form) in scans.iter().zip(["code", "table"]) {
                let (rules, shown) = (&grammar.rules, source.escape_ascii());
                let found = tokens(scan, source, bytes);
                assert_eq!(found, expected, "seed {seed}, as {form}: {rules:?} on \"{shown}\"");
            }
        }
    }
    assert!(hidden > 0 && coded > 0);
}

#[test]
fn str_lexers_agree_with_brute_force() {
    agree_with_brute_force(false);
}

#[test]
fn byte_lexers_agree_with_brute_force() {
    agree_with_brute_force(true);
}

/// The index of the rule at fault, and the first line of the error.
fn refusal(patterns: &[&str]) -> Option<(usize, String)> {
    let rule = |(index, &pattern): (usize, &&str)| Rule {
        name: format!("rule {index}"),
        pattern: pattern.into(),
        mode: Mode::Str,
        role: Role::Regex,
    };
    let rules = Vec::from_iter(patterns.iter().enumerate().map(rule));
    let fault = lexer::compile(&rules, Options::default()).err()?;
    Some((fault.index, fault.error.to_string().lines().next()?.into()))
}

#[test]
fn a_rule_that_can_never_win_is_shown_what_hides_it() {
    for (patterns, index, why) in [
        (&["[a-z]+", "if"][..], 1, r#": rule 0 (`[a-z]+`) hides it, as on "if""#),
        (&["a", "b", "[ab]"], 2, r#": rule 0 (`a`) hides it, as on "a""#),
        (&["a", r"\Ba"], 1, r#": rule 0 (`a`) hides it, as on "a""#),
        (&[r"a\B", r"a\w"], 0, r#": where it matches "a", rule 1 (`a\w`) matches more"#),
        (&["a", "a+?"], 1, r#": rule 0 (`a`) hides it, as on "a""#),
        (&["a", "b^c"], 1, ", because it matches nothing"),
    ] {
        assert_eq!(refusal(patterns), Some((index, format!("this rule can never win{why}"))));
    }
}

#[test]
fn a_rule_that_wins_only_sometimes_is_accepted() {
    for patterns in [["if", "[a-z]+"], [r"a\b", "a"], ["^a", "a"], [r"a\B", "ab"], ["a", "a+"]] {
        assert_eq!(refusal(&patterns), None, "{patterns:?}");
    }
}

#[test]
fn a_dfa_that_does_not_fit_is_blamed_on_one_rule() {
    let (index, message) = refusal(&["x", "y", "[ab]*a[ab]{20}", "z", "[0-9]+"]).unwrap();
    assert_eq!(index, 2);
    assert!(message.contains("does not fit"), "{message}");
}
