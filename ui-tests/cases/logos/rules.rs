//! Rules that `Logos` refuses, and callbacks of the wrong type.

use rexa::logos::Logos;

#[derive(Logos)]
#[logos(skip "[ x]")]
enum Ties {
    #[regex("[a-w]+")]
    Name,
    #[regex("[0-9a-f]+")]
    Hex,
    #[token("x")]
    Times,
}

#[derive(Logos)]
enum Bytes {
    #[token(b"\xFF")]
    Marker,
}

#[derive(Logos)]
#[logos(skip " *")]
enum Empty {
    #[regex("a?")]
    Letter,
}

#[derive(Clone, Debug, Default, PartialEq)]
struct Fault;

#[derive(Logos)]
#[logos(skip(" ", |_| 1), error(Fault, |_| "text"))]
enum Callbacks {
    #[regex("a", |_| "zero")]
    Wrong(u8),
    #[regex("b", |lexer| lexer.slice().parse::<u8>())]
    Unconverted(u8),
    #[regex("c", |lexer| lexer.missing())]
    Inside,
    #[regex("d")]
    NoCallback(u8),
}

fn main() {}
