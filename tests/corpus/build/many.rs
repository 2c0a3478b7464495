//! The sets and lexers of the test target `many`.

use rexa_test_support::{
    data::{Data, pitfalls::Check},
    grammars::{Grammar, Role, Rule},
};
use std::fmt::Write;

const USER_AGENTS: usize = 100;
const RANDOM_LEXERS: u64 = 60;
const BOTH_GOALS: [&str; 2] = ["speed", "size"];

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

fn set(patterns: &[String], is_bytes: bool, goal: &str) -> String {
    let (module, haystack) =
        if is_bytes { ("rexa::bytes", "bytes") } else { ("rexa", "text(bytes)") };
    let mut input = Vec::from_iter(patterns.iter().map(|pattern| format!("{pattern:?}")));
    input.push(format!("optimize = {goal}"));
    format!(
        "|bytes| {{
            let set = {module}::regex_set![{}];
            (set.is_match({haystack}), set.matches({haystack}).into_iter().collect())
        }}",
        input.join(",")
    )
}

/// The lexer as code and as a table. Each variant's discriminant is the index of its rule.
fn lexers(rules: &[Rule], is_bytes: bool) -> String {
    let (mut skips, mut variants) = (String::new(), String::new());
    for (index, Rule { role, text }) in rules.iter().enumerate() {
        // A byte literal makes the lexer one over bytes, and `(?u)` keeps the rule's meaning.
        let literal = if is_bytes { byte_literal(*role, text) } else { format!("{text:?}") };
        match role {
            Role::Skip => write!(skips, "#[rexa(skip = {literal})]"),
            Role::Token => write!(variants, "#[token({literal})] Rule{index} = {index},"),
            Role::Regex => write!(variants, "#[regex({literal})] Rule{index} = {index},"),
        }
        .unwrap();
    }
    let source = if is_bytes { "bytes" } else { "text(bytes)" };
    let forms = BOTH_GOALS.map(|goal| {
        format!(
            "|bytes| {{
                #[derive(rexa::Lex)] #[rexa(optimize = {goal})] {skips} enum Token {{ {variants} }}
                let tokens = Token::lexer({source}).spanned();
                tokens.map(|(token, span)| (token.ok().map(|token| token as usize), span)).collect()
            }}"
        )
    });
    format!("[{}]", forms.join(","))
}

/// Where a pattern has characters beyond ASCII, it stays a string.
fn byte_literal(role: Role, text: &str) -> String {
    match role {
        Role::Token => format!("b\"{}\"", text.as_bytes().escape_ascii()),
        _ if text.is_ascii() => format!("b\"(?u){}\"", text.as_bytes().escape_ascii()),
        _ => format!("{text:?}"),
    }
}
