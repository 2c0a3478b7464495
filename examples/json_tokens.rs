//! Prints the tokens of a JSON text, with their spans.
//!
//! ```sh
//! cargo run --example json_tokens -- '{"pi": 3.14, "tags": ["a", null]}'
//! ```

use std::process::ExitCode;

#[derive(rexa::Lex, Debug, PartialEq)]
#[rexa(skip = r"[ \t\r\n]+")]
enum Token<'s> {
    #[token("{")]
    OpenObject,
    #[token("}")]
    CloseObject,
    #[token("[")]
    OpenArray,
    #[token("]")]
    CloseArray,
    #[token(":")]
    Colon,
    #[token(",")]
    Comma,
    #[token("null")]
    Null,
    #[token("true", |_| true)]
    #[token("false", |_| false)]
    Bool(bool),
    #[regex(r"-?(?:0|[1-9][0-9]*)(?:\.[0-9]+)?(?:[eE][+-]?[0-9]+)?", |lexer| lexer.slice().parse())]
    Number(f64),
    /// With its quotes and escapes, borrowed from the text.
    #[regex(r#""(?:[^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#)]
    String(&'s str),
}

fn main() -> ExitCode {
    let sample = || r#"{"pi": 3.14, "tags": ["a\n", true, null]}"#.into();
    let text = std::env::args().nth(1).unwrap_or_else(sample);
    for (token, span) in Token::lexer(&text).spanned() {
        match token {
            Ok(token) => println!("{span:?}\t{token:?}"),
            Err(error) => {
                eprintln!("{:?} at byte {} is {error}", &text[span.clone()], span.start);
                return ExitCode::FAILURE;
            }
        }
    }
    ExitCode::SUCCESS
}

#[test]
fn values_are_parsed_or_borrowed() {
    use Token::*;
    let expected = [OpenArray, Number(-150.0), Comma, String(r#""\"é""#), Bool(false), CloseArray];
    assert!(Token::lexer(r#"[-1.5e2, "\"é" false]"#).eq(expected.map(Ok)));
    assert_eq!(Token::lexer(r#""\x""#).next(), Some(Err(rexa::LexError)));
}
