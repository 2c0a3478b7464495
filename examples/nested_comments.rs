//! Lexes a small language whose comments nest, which no pattern can express. A callback changes to
//! a second lexer, which counts the depth.
//!
//! ```sh
//! cargo run --example nested_comments -- 'let x = 1 /* a /* b */ c */ + 2;'
//! ```

use rexa::{Lex, Lexer};

#[derive(Lex, Debug, PartialEq)]
#[rexa(skip = r"\s+", skip = "//.*")]
enum Token<'s> {
    #[token("let")]
    Let,
    #[regex(r"[\p{XID_Start}_]\p{XID_Continue}*")]
    Name(&'s str),
    #[regex("[0-9]+", |lexer| lexer.slice().parse())]
    Int(u64),
    #[regex("[-+*/=;()]")]
    Symbol(&'s str),
    #[token("/*", rest_of_comment)]
    Comment,
}

#[derive(Lex)]
#[rexa(skip = "[^/*]+|[/*]")]
enum InComment {
    #[token("/*")]
    Open,
    #[token("*/")]
    Close,
}

/// Makes the token as long as the whole comment, and refuses it if that never ends.
fn rest_of_comment<'s>(lexer: &mut Lexer<'s, Token<'s>>) -> bool {
    let (mut inside, mut depth) = (lexer.clone().morph(), 1_usize);
    while depth > 0
        && let Some(Ok(mark)) = inside.next()
    {
        match mark {
            InComment::Open => depth += 1,
            InComment::Close => depth -= 1,
        }
    }
    lexer.bump(inside.span().end - lexer.span().end);
    depth == 0
}

fn main() {
    let sample = || "let größe = 1 /* a /* nested */ comment */ + 2; // done".into();
    let text = std::env::args().nth(1).unwrap_or_else(sample);
    for (token, span) in Token::lexer(&text).spanned() {
        match token {
            Ok(Token::Comment) => {}
            Ok(token) => println!("{span:?}\t{token:?}"),
            Err(error) => println!("{span:?}\t{:?} is {error}", &text[span.clone()]),
        }
    }
}

#[test]
fn a_comment_ends_at_its_own_depth() {
    let tokens = |text| Vec::from_iter(Token::lexer(text).spanned());
    assert_eq!(
        tokens("/* /* * */ / **/x"),
        [(Ok(Token::Comment), 0..16), (Ok(Token::Name("x")), 16..17)]
    );
    assert_eq!(tokens("/* /* */ x"), [(Err(rexa::LexError), 0..10)]);
}
