//! A callback gives a value to a variant with no field.

#[derive(rexa::logos::Logos)]
enum Moved {
    #[regex("[0-9]+", |lexer| lexer.slice().len())]
    Number,
}

#[derive(rexa::Lex)]
enum Token {
    #[regex("[a-z]+", |lexer| lexer.slice().parse::<u8>().ok())]
    Word,
}

fn main() {}
