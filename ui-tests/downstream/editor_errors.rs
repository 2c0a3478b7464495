//! `.ci/steps/42-editor` expects an error on each line marked `// error`, and on no other.

#[derive(rexa::Lex)]
pub enum Token {
    #[regex("a", |lexer| {
        lexer.bump("far"); // error
    })]
    Letter,
}

#[derive(rexa::logos::Logos)]
pub enum Moved {
    #[regex("a", |lexer| {
        lexer.bump("far"); // error
    })]
    Letter,
}

pub fn width(text: &str) -> usize {
    rexa::regex_match!(text, {
        "(?<digits>[0-9]+)" => {
            digits.repeat("twice").len() // error
        }
        _ => 0,
    })
}

pub static UNCLOSED: rexa::Regex = rexa::regex_dfa!(
    "(a", // error
);
