//! Every macro on a relative `include_str!`, which rust-analyzer gives a macro no way to find.
//!
//! `.ci/steps/42-editor` expects no diagnostic here, with `[0-9]+` in `pattern.txt`.

use rexa::{FromRegex, Lex, Regex, RegexSet, Stream, logos::Logos};

macro_rules! whole {
    ($pattern:expr) => {
        rexa::regex_dfa!(concat!("^(?:", $pattern, ")$"))
    };
}

pub static PLAIN: Regex = rexa::regex_dfa!(include_str!("pattern.txt"));
pub static JOINED: Regex = whole!(include_str!("pattern.txt"));
pub static ANCHORED: Regex = rexa::regex_dfa!(include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/src/pattern.txt")), engine = direct);
pub static DEFINED: Regex = rexa::regex_dfa!("(?&n)", define(n = include_str!("pattern.txt")));
pub static BYTES: rexa::bytes::Regex = rexa::bytes::regex_dfa!(include_str!("pattern.txt"));
pub static SET: RegexSet<2> = rexa::regex_set!["a", include_str!("pattern.txt")];
pub static BYTE_SET: rexa::bytes::RegexSet<1> = rexa::bytes::regex_set![include_str!("pattern.txt")];
pub const STREAM: Stream = rexa::regex_stream!(include_str!("pattern.txt"));

rexa::patterns! {
    pub included { number = concat!("(?<number>", include_str!("pattern.txt"), ")") }
    pub written { word = "(?<word>[a-z]+)" }
}

rexa::assert_equivalent!(include_str!("pattern.txt"), "[0-9]+");
rexa::assert_subset!("(?&number)", r"\d+", using = included);
rexa::assert_disjoint!(include_str!("pattern.txt"), "(?&n)|~", define(n = "a"));

#[derive(FromRegex)]
#[rexa(from_str)]
#[regex(concat!("(?<level>", include_str!("pattern.txt"), ")"))]
pub struct Setting {
    pub level: u8,
}

#[derive(FromRegex)]
#[rexa(using = included)]
pub enum Line<'a> {
    #[regex("(?&number)")]
    Number { number: &'a str },
}

#[derive(FromRegex)]
#[rexa(using = written, from_str)]
#[regex("(?&word)")]
pub struct Word {
    #[rexa(with = length)]
    pub word: usize,
}

fn length(text: &str) -> Option<usize> {
    Some(text.len())
}

#[derive(Lex)]
#[rexa(skip = concat!("#", include_str!("pattern.txt")))]
pub enum Token<'s> {
    #[regex(include_str!("pattern.txt"), |lexer| lexer.slice().parse().ok())]
    Number(u8),
    #[token(include_str!("pattern.txt"))]
    Text(&'s str),
}

#[derive(Logos)]
#[logos(subpattern number = include_str!("pattern.txt"), skip(" ", |_| ()))]
pub enum Moved {
    #[regex("(?&number)", |lexer| lexer.slice().len())]
    Number(usize),
}

#[derive(Lex, Logos)]
pub enum Written<'s> {
    #[regex(r"\w+", |lexer| length(lexer.slice()))]
    Word(usize),
    #[token("+")]
    Plus(&'s str),
}

pub fn used(text: &str) -> usize {
    let included = rexa::regex_match!(text, {
        concat!("(?<n>", include_str!("pattern.txt"), ")") => n.len(),
        "a(?<rest>.+)?" => rest.map_or(0, str::len),
        _ => 0,
    });
    let named = rexa::regex_match!(text, { "(?&number)" => number.len(), _ => 0 }, using = included);
    let written = rexa::regex_match!(text, { "(?&word)" if word != "a" => 1, _ => 0 }, using = written);
    let parsed = text.parse::<Setting>().is_ok() && Line::from_regex(text).is_ok();
    let tokens = Token::lexer(text).count() + Moved::lexer(text).count();
    included + named + written + tokens + usize::from(parsed)
}
