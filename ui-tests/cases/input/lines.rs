//! Files that cannot be a list of rules.
#![deny(deprecated)]

use rexa::{RegexList, regex_list};

static FAULTY: RegexList = regex_list!(lines = include_str!("files/faulty-rules.txt"));
static EMPTY: RegexList = regex_list!(lines = include_str!("files/no-rules.txt"));
static UTF16: RegexList = regex_list!(lines = include_str!("files/utf16.txt"));
static UNMARKED: RegexList = regex_list!(lines = include_str!("files/unmarked-utf16.txt"));
static LATIN1: RegexList = regex_list!(lines = include_str!("files/latin1.txt"));
static SPACES: RegexList = regex_list!(lines = include_str!("files/spaces.txt"));
static BYTES: RegexList = regex_list!(lines = b"a\nb");

fn main() {}
