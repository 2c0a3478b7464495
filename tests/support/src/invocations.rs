//! Calls of rexa's macros as Rust source, for the tests that send them through rustc.

use crate::grammars::{Role, Rule, Token};
use std::fmt::Write;

/// `is_match`, and the patterns that match.
pub type Set = fn(&[u8]) -> (bool, Vec<usize>);
pub type List = fn(&[u8]) -> crate::lists::Answers;
pub type Lexer = fn(&[u8]) -> Vec<Token>;

pub const BOTH_GOALS: [&str; 2] = ["speed", "size"];
/// No table fits, so that every DFA is lazy, and groups come from the backtrackers.
pub const ALL_LAZY: &str = "max_states = 1";

const AS_TEXT: &str = "str::from_utf8(bytes).unwrap()";

/// A `&'static rexa_corpus_tests::Compiled`.
pub fn regex(pattern: &str, is_bytes: bool, options: &str) -> String {
    let (variant, module) = if is_bytes { ("Bytes", "rexa::bytes") } else { ("Str", "rexa") };
    let regex = format!(
        "rexa_corpus_tests::Matcher::{variant}({module}::regex_dfa!({pattern:?}, {options}))"
    );
    let entry = format!("rexa_corpus_tests::Compiled {{ options: {options:?}, regex: {regex} }}");
    format!("{{ static ENTRY: rexa_corpus_tests::Compiled = {entry}; &ENTRY }}")
}

/// A [`Set`].
pub fn set(patterns: &[String], is_bytes: bool, goal: &str) -> String {
    let (module, haystack) = if is_bytes { ("rexa::bytes", "bytes") } else { ("rexa", AS_TEXT) };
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

/// A [`List`].
pub fn list(patterns: &[String], is_bytes: bool, goal: &str) -> String {
    let (module, haystack) = if is_bytes { ("rexa::bytes", "bytes") } else { ("rexa", AS_TEXT) };
    format!(
        "|bytes| {{
            let list = {module}::regex_list!({patterns:?}, optimize = {goal});
            rexa_test_support::list_answers!(list, {haystack})
        }}"
    )
}

/// Two of [`Lexer`]: as code and as a table. Each variant's discriminant is the index of its rule.
pub fn lexers(rules: &[Rule], is_bytes: bool) -> String {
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
    let source = if is_bytes { "bytes" } else { AS_TEXT };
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
