//! A file that is not there.

static MISSING: rexa::Regex = rexa::regex_dfa!(include_str!("files/missing.txt"));

fn main() {}
