//! Lexers, as code and as tables, against longest match by brute force.

use crate::{ScanFn, scanner};
use rexa_compiler::{
    Optimize, Options,
    code::Label,
    lexer::{self, Dialect, Role, Rule, Scanner},
    syntax,
};
use rexa_runtime::parts::{NO_TOKEN, SKIP};
use rexa_test_support::grammars::{self, Grammar, Token};

/// Compares the tokens of each source. Gives the plan for speed, and how many rules could never win.
pub fn lexer(mut grammar: Grammar) -> (Scanner, usize) {
    let (mut hidden, rule_count) = (0, grammar.rules.len());
    let options = |optimize| Options {
        optimize,
        max_states: Some(500.max(20 * rule_count)),
        ..Options::default()
    };
    // Each refused rule is dropped, and one that is said never to win must not have won.
    let as_code = loop {
        match lexer::compile(&rules(&grammar), Dialect::Lex, options(Optimize::Speed)) {
            Ok(plan) => break plan.scanner,
            Err(faults) => {
                let winners = grammar.winners();
                for fault in faults.iter().rev() {
                    let message = fault.error.to_string();
                    if !message.contains("does not fit") {
                        assert!(message.contains("can never win"), "{message}");
                        assert!(!winners[fault.index], "{grammar:?}");
                        hidden += 1;
                    }
                    grammar.rules.remove(fault.index);
                }
            }
        }
    };
    let as_table =
        lexer::compile(&rules(&grammar), Dialect::Lex, options(Optimize::Size)).unwrap().scanner;
    let scans = [scanner(&as_code), scanner(&as_table)];
    for (source, expected) in grammar.sources.iter().zip(grammar.tokens()) {
        for (scan, form) in scans.into_iter().zip(["code", "table"]) {
            let (rules, shown) = (&grammar.rules, source.escape_ascii());
            let found = tokens(scan, source, grammar.bytes);
            assert_eq!(found, expected, "as {form}: {rules:?} on \"{shown}\"");
        }
    }
    (as_code, hidden)
}

fn rules(grammar: &Grammar) -> Vec<Rule> {
    let rule = |(index, rule): (usize, &grammars::Rule)| Rule {
        name: rule.text.clone(),
        pattern: syntax::parse(&rule.pattern(), super::mode(grammar.bytes)).expect("a valid rule"),
        priority: 0,
        label: if rule.role == grammars::Role::Skip { SKIP } else { index } as Label,
        role: match rule.role {
            grammars::Role::Token => Role::Token,
            grammars::Role::Regex => Role::Regex,
            grammars::Role::Skip => Role::Skip,
        },
    };
    grammar.rules.iter().enumerate().map(rule).collect()
}

fn tokens(scan: ScanFn, source: &[u8], bytes: bool) -> Vec<Token> {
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
