//! Faults in the macros for lazy-regex's users.

use rexa::compat::lazy_regex::*;

fn main() {
    regex!("(a"i);
    regex!("a"g);
    regex!("a", "text");
    regex_is_match!("a");
    regex_replace!("a", "text");
    regex_switch!("text", "a" => , "b" => 1);
    regex_if!("(?<a.b>a)", "text", 1);
}

fn groups_are_counted() {
    let Some((_, _)) = regex_captures!("(a)(b)", "text") else { return };
    regex_replace_all!("(a)(b)", "text", |_, a| "");
}
