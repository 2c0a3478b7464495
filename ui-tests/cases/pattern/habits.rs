//! Syntax from PCRE, Python and JavaScript.

use rexa::{Regex, regex_dfa};

static BACKREFERENCE: Regex = regex_dfa!(r"(\w)\1");
static NAMED_BACKREFERENCE: Regex = regex_dfa!(r"(?P<q>.)(?P=q)");
static OCTAL: Regex = regex_dfa!(r"\033\[0m");
static END: Regex = regex_dfa!(r"^\d+\Z");
static SPACE: Regex = regex_dfa!(r"a\h+b");
static QUOTING: Regex = regex_dfa!(r"\Q1+1\E");
static LINE_BREAK: Regex = regex_dfa!(r"a\Rb");
static RESET: Regex = regex_dfa!(r"id=\K\d+");
static COMMENT: Regex = regex_dfa!("a(?#why)b");
static CONDITIONAL: Regex = regex_dfa!("(<)?a(?(1)>)");
static RECURSION: Regex = regex_dfa!(r"(\((?1)*\))");
static VERB: Regex = regex_dfa!("a(*SKIP)b");
static ASCII_FLAG: Regex = regex_dfa!(r"(?a)\w");
static ANY: Regex = regex_dfa!("<[^]*>");
static NO_MINIMUM: Regex = regex_dfa!("a{,5}");
static BACKSPACE: Regex = regex_dfa!(r"[\b]");
static SURROGATES: Regex = regex_dfa!(r"\uD83D\uDE00");
static BLOCK: Regex = regex_dfa!(r"\p{InGreek}");

fn main() {}
