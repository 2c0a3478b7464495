//! The pattern of `nmea` as a logos lexer of one rule.
#![no_std]
#![no_main]

use logos::Logos;

#[derive(Logos)]
#[logos(utf8 = false)]
enum Token {
    #[regex(br"\$GP[A-Z]{3},[0-9A-Z.,-]*\*[0-9A-F]{2}")]
    Sentence,
}

probes::probe!(
    |input| {
        let mut lexer = Token::lexer(input.as_bytes());
        matches!(lexer.next(), Some(Ok(Token::Sentence))) && lexer.span().end == input.len()
    },
    on_panic = probes::exit(101)
);
