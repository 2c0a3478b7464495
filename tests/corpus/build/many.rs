//! The sets and lexers of the test target `many`.

use rexa_test_support::{
    data::{Data, pitfalls::Check},
    grammars::{Grammar, Role, Rule},
    invocations::{BOTH_GOALS, lexers, set},
};
use std::fmt::Write;

const USER_AGENTS: usize = 100;
const RANDOM_LEXERS: u64 = 60;

pub fn source(data: Option<&Data>) -> String {
    let tests = data.map(Data::conformance).unwrap_or_default();
    let mut conformance = String::new();
    for test in tests.iter().filter(|test| test.name.starts_with("conformance/set/")) {
        let sets = BOTH_GOALS.map(|goal| set(&test.patterns(), test.is_bytes(), goal));
        write!(conformance, "({:?}, [{}]),", test.name, sets.join(",")).unwrap();
    }

    let mut patterns = data.map(|data| data.user_agents().patterns).unwrap_or_default();
    patterns.truncate(USER_AGENTS);
    let user_agents = set(&patterns, false, "speed");

    let mut pitfalls = String::new();
    for (index, pitfall) in data.map(Data::pitfalls).unwrap_or_default().into_iter().enumerate() {
        if let Check::Tokens { rules, .. } | Check::TokenLengths { rules, .. } = pitfall.check {
            let rules =
                Vec::from_iter(rules.into_iter().map(|text| Rule { role: Role::Regex, text }));
            write!(pitfalls, "({index}, {}),", lexers(&rules, false)).unwrap();
        }
    }

    let mut random = String::new();
    for seed in 0..RANDOM_LEXERS {
        let grammar = Grammar::of_winners(seed);
        write!(random, "({seed}, {}),", lexers(&grammar.rules, grammar.bytes)).unwrap();
    }
    format!(
        "static CONFORMANCE: &[(&str, [Set; 2])] = &[{conformance}];
         const USER_AGENT_COUNT: usize = {USER_AGENTS};
         static USER_AGENTS: Set = {user_agents};
         static PITFALLS: &[(usize, [Lexer; 2])] = &[{pitfalls}];
         static RANDOM: &[(u64, [Lexer; 2])] = &[{random}];"
    )
}
