//! Look-around that is refused.

use rexa::{Lex, Regex, Stream, regex_dfa, regex_stream};

static UNCLOSED: Regex = regex_dfa!(r"a(?<!b");
static SPACED: Regex = regex_dfa!(r"(?x) a ( ?= b)");
static OPTION: Regex = regex_dfa!("a++", possessive = yes);
const UNBOUNDED: Stream = regex_stream!(r"\w+(?=\s*\()");

#[derive(Lex)]
#[rexa(max_states = 100)]
enum Token {
    #[regex("[0-9]+")]
    Number,
    #[regex(r"[ab]*a(?=\s*=|.{12};)")]
    Call,
}

fn main() {}
