//! rustc suggests none of the names that only expansions use.

#[derive(rexa::Lex)]
enum Token {
    #[token("a")]
    Letter,
}

fn main() {
    rexa::Regex::new("a");
    rexa::RegexSet::<1>::new(["a"]);
    rexa::Stream::new("a");
    Token::lexer("a").place();
    "a".text();
    1_u8.action();
}
