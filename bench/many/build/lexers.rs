//! Writes a grammar out for each derive, with a loop that drives it.

use crate::grammars::{Field, Rule};

#[derive(Clone, Copy, PartialEq)]
pub enum Derive {
    Lex,
    FrontEnd,
    Logos,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Driver {
    /// One loop over `spanned`, on variants with no fields.
    Spanned,
    /// One loop over `next`, on variants that hold text or a callback's number.
    Next,
    /// The same behind a call that is never inlined, as in a parser that takes tokens in many places.
    Call,
    /// The same, and each kind of token then takes a branch of its own.
    Branch,
}

/// An error's kind is `u16::MAX`.
const SPANNED: &str = "
pub fn lex(source: &str, tokens: &mut Vec<(u16, u32, u32)>) {
    for (token, span) in Token::lexer(source).spanned() {
        tokens.push((token.map_or(u16::MAX, |token| token as u16), span.start as u32, span.end as u32));
    }
}";

/// `black_box` keeps the fields alive.
const NEXT: &str = "
fn next<'s>(lexer: &mut Lexer<'s, Token<'s>>) -> Option<Result<Token<'s>, Error>> {
    lexer.next()
}

pub fn lex(source: &str, tokens: &mut Vec<(u16, u32, u32)>) {
    let mut lexer = Token::lexer(source);
    while let Some(token) = std::hint::black_box(&next(&mut lexer)) {
        let span = lexer.span();
        tokens.push((token.as_ref().map_or(u16::MAX, kind), span.start as u32, span.end as u32));
    }
}";

pub fn source(rules: &[Rule], derive: Derive, driver: Driver) -> String {
    let (module, name, skip, error) = match derive {
        Derive::Lex => ("rexa", "Lex", "rexa(skip =", "rexa::LexError"),
        Derive::FrontEnd => ("rexa::logos", "Logos", "logos(skip", "()"),
        Derive::Logos => ("logos", "Logos", "logos(skip", "()"),
    };
    let (mut skips, mut variants, mut kinds) = (String::new(), String::new(), String::new());
    for (index, rule) in rules.iter().enumerate() {
        let (mut attribute, field, rank) = match rule {
            Rule::Skip(pattern) => {
                skips += &format!("#[{skip} {pattern:?})]\n");
                continue;
            }
            Rule::Token(text) => (format!("token({text:?}"), Field::None, 1000),
            Rule::Regex { rexa, field, .. } if derive == Derive::Lex => {
                (format!("regex({rexa:?}"), *field, 0)
            }
            Rule::Regex { logos, field, .. } => {
                (format!("regex({logos:?}"), *field, rules.len() - index)
            }
        };
        let field = match (driver, field) {
            (Driver::Spanned, _) | (_, Field::None) => "",
            (_, Field::Text) => "(&'s str)",
            (_, Field::Number) => {
                attribute += ", |lexer| lexer.slice().parse().unwrap_or(0_u64)";
                "(u64)"
            }
        };
        if derive != Derive::Lex {
            attribute += &format!(", priority = {rank}, allow_greedy = true");
        }
        variants += &format!("#[{attribute})] Kind{index}{field},\n");
        // Unless each arm has a barrier of its own, the `match` on the kind becomes a lookup.
        let kind = match driver {
            Driver::Branch => format!("std::hint::black_box({index})"),
            _ => index.to_string(),
        };
        kinds += &format!("Token::Kind{index} {{ .. }} => {kind},\n");
    }
    let header = format!("use {module}::{name};\n#[derive({name})]\n{skips}#[allow(dead_code)]");
    let inlining = match driver {
        Driver::Spanned => return format!("{header} enum Token {{\n{variants}}}\n{SPANNED}"),
        Driver::Next => "always",
        Driver::Call | Driver::Branch => "never",
    };
    format!(
        "{header} enum Token<'s> {{\n{variants}}}\nuse {module}::Lexer;\ntype Error = {error};\n\
         fn kind(token: &Token) -> u16 {{ match token {{ {kinds} }} }}\n#[inline({inlining})]{NEXT}"
    )
}
