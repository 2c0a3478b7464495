//! Every rule that can never win is reported in one build.

#[derive(rexa::Lex)]
enum Token {
    #[regex("[a-z]+", priority = 1)]
    Name,
    #[token("if")]
    If,
    #[regex("[0-9]+")]
    Int,
    #[regex("0")]
    Zero,
    #[regex("else|elif")]
    Else,
}

fn main() {}
