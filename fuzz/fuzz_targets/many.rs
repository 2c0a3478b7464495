//! Several patterns at once: a set and a list against the regex crate, or a lexer against brute force.
#![no_main]

use rexa_compiler::Options;
use rexa_fuzz::Case;
use rexa_runtime::parts::Level;
use rexa_test_loader::verify;
use rexa_test_support::grammars::{Grammar, Role, Rule};

rexa_fuzz::target!(run, patterns = 3);

fn run(mut case: Case) -> Option<()> {
    case.patterns.iter().all(|pattern| case.suits_oracles(pattern)).then_some(())?;
    Level::cap(case.level);
    if case.rng.bool() { set(case) } else { lexer(case) }
}

fn set(mut case: Case) -> Option<()> {
    let mut haystacks = case.patterns.map(|pattern| case.haystacks(pattern, 2)).concat();
    haystacks.push(haystacks.join(&b" ~ ".repeat(12)[..]));
    let split = Options { max_states: Some(24), ..Options::default() };
    verify::set(case.patterns, case.bytes, &haystacks, &[case.options, split]);
    verify::list(&case.patterns, case.bytes, &haystacks, &[case.options]);
    Some(())
}

fn lexer(mut case: Case) -> Option<()> {
    let roles = [Role::Regex, Role::Regex, Role::Regex, Role::Skip, Role::Token];
    let rule = |text: &str| Rule { role: case.rng.choice(roles).unwrap(), text: text.into() };
    let mut rules = Vec::from(case.patterns.map(rule));
    rules.retain(|rule| rule.is_valid(case.bytes));
    let own_source = case.haystacks(&rules.first()?.pattern(), 0);
    let mut grammar = Grammar::with_random_sources(&mut case.rng, rules, case.bytes);
    // Brute force is slow, and the last sources are the longest.
    grammar.sources.splice(3.., own_source);
    verify::lexer(grammar);
    Some(())
}
