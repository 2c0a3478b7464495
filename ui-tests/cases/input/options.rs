//! Wrong options.

use rexa::{Regex, regex_dfa};

static UNKNOWN: Regex = regex_dfa!("a", size_limit = 100);
static MISSPELT: Regex = regex_dfa!("a", optimise = size);
static UNKNOWN_ENGINE: Regex = regex_dfa!("a", engine = dfa);
static MISSPELT_ENGINE: Regex = regex_dfa!("a", engine = tabel);
static QUOTED: Regex = regex_dfa!("a", optimize = "size");
static REPEATED: Regex = regex_dfa!("a", engine = nfa, engine = table);
static NO_VALUE: Regex = regex_dfa!("a", engine);
static NO_COMMA: Regex = regex_dfa!("a" engine = nfa);
static SECOND_PATTERN: Regex = regex_dfa!("a", "b");
static NO_STATES: Regex = regex_dfa!("a", max_states = 0);
static TOO_MANY_STATES: Regex = regex_dfa!("a", max_states = 100_000);
static NAMED_STATES: Regex = regex_dfa!("a", max_states = LIMIT);

fn main() {}
