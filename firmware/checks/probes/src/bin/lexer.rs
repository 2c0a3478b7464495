//! A lexer of four tokens.
#![no_std]
#![no_main]

#[derive(rexa::Lex)]
#[rexa(skip = br" +")]
enum Token {
    #[token(b"get")]
    Get,
    #[token(b"set")]
    Set,
    #[regex(b"[a-z_]+")]
    Name,
    #[regex(b"[0-9]+")]
    Number,
}

probes::probe!(|input| Token::lexer(input.as_bytes()).flatten().count());
