//! Lexers, as code and as tables, against longest match by brute force.

use crate::tokens;
use rexa_compiler::{
    Optimize, Options,
    lexer::{self, Dialect, Role, Rule, Scanner},
    part::Label,
    syntax,
};
use rexa_runtime::parts::SKIP;
use rexa_test_support::grammars::{self, Grammar};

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
            Ok(plan) => break plan,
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
    let as_table = lexer::compile(&rules(&grammar), Dialect::Lex, options(Optimize::Size)).unwrap();
    let lexers = [tokens(&as_code, false), tokens(&as_table, false), tokens(&as_code, true)];
    for (source, expected) in grammar.sources.iter().zip(grammar.tokens()) {
        for (tokens, form) in lexers.iter().zip(["code", "table", "a memo"]) {
            let (rules, shown) = (&grammar.rules, source.escape_ascii());
            let found = tokens(source, grammar.bytes);
            assert_eq!(found, expected, "as {form}: {rules:?} on \"{shown}\"");
        }
    }
    (as_code.scanner, hidden)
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
