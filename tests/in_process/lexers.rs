//! Seeded random lexers, as code and as tables, against longest match by brute force.

use rexa_compiler::{
    Options,
    code::Label,
    lexer::{self, Dialect, Role, Rule, Scanner},
    syntax::{self, Mode},
};
use rexa_test_loader::verify;
use rexa_test_support::grammars::Grammar;

fn agree_with_brute_force(bytes: bool) {
    let (mut hidden, mut coded) = (0, 0);
    for seed in crate::random::seeds(400) {
        let grammar = Grammar::random(&mut fastrand::Rng::with_seed(seed), bytes);
        let (plan, never_winning) = verify::lexer(grammar);
        hidden += never_winning;
        coded += usize::from(matches!(plan, Scanner::Code(_)));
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
        pattern: syntax::parse(pattern, Mode::Str).unwrap(),
        priority: 0,
        label: index as Label,
        role: Role::Regex,
    };
    let rules = Vec::from_iter(patterns.iter().enumerate().map(rule));
    let fault = lexer::compile(&rules, Dialect::Lex, Options::default()).err()?.remove(0);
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
