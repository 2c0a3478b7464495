//! Included files that cannot be a pattern, or are unlikely to be the one that was meant.
#![deny(deprecated)]

use rexa::{Regex, regex_dfa};

static UTF16: Regex = regex_dfa!(include_str!("files/utf16.txt"));
static LATIN1: Regex = regex_dfa!(include_str!("files/latin1.txt"));
static MARKED: Regex = regex_dfa!(include_str!("files/bom.txt"));
static NEWLINE: Regex = regex_dfa!(concat!("^", include_str!("files/newline.txt"), "$"));

fn main() {}
