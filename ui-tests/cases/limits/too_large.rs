//! Automata that do not fit.

use rexa::{Regex, regex_dfa};

static TABLE: Regex = regex_dfa!("x{40}[ab]*a[ab]{30}", engine = table);
static DIRECT: Regex = regex_dfa!("x{40}[ab]*a[ab]{30}", engine = direct);
static LOWERED: Regex = regex_dfa!("id-[0-9]{20}", engine = table, max_states = 8);
static NFA: Regex = regex_dfa!("a{1000}{1000}{1000}");

fn main() {}
