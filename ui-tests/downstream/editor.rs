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

pub static LIST: rexa::RegexList = rexa::regex_list!(lines = include_str!("pattern.txt"));

#[derive(FromRegex)]
#[rexa(search, using = written, using = included)]
pub enum Found<'a> {
    #[regex("(?&number)")]
    Number { number: &'a str },
}

#[derive(FromRegex)]
#[rexa(search)]
pub enum Sign {
    #[regex("([-+])")]
    Given(char),
    #[regex("±")]
    Either,
}

pub fn searched(text: &str) -> usize {
    let guarded = rexa::regex_match!(text, {
        #[cfg(any())]
        "a" => missing,
        "(?<n>[0-9]+)" if n.len() > 1 => n.len(),
        _ => 0,
    });
    let rest = Sign::from_prefix(text).map_or(0, |(_, rest)| rest.len());
    guarded + rest + Found::find_all_in(text).count() + usize::from(Sign::find_in(text).is_ok())
}

pub mod lazy {
    use rexa::compat::lazy_regex::*;

    pub static SHARED: Lazy<Regex> = lazy_regex!("^a+$"i);

    pub fn used(text: &str) -> usize {
        let (_, key, value) = regex_captures!(r"(\w+)=(\w*)"x, text).unwrap_or_default();
        let swapped = regex_replace_all!("(a)(b)", text, |_, a, b| [b, a].concat());
        let chosen = regex_switch!(text, "(?<n>[0-9]+)"i => n.len(), "a" => { 1 });
        let tested = regex!("a"B).is_match(b"a") && regex_is_match!("a", key);
        let found = regex_if!("(?<n>a)", value, n.len()).or(regex_find!("a", text).map(str::len));
        swapped.len() + regex_remove!("a", text).len() + chosen.or(found).unwrap_or(tested.into())
    }
}
