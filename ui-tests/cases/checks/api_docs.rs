// The examples that the API docs show failing.
const UNCLOSED: rexa::Regex = rexa::regex_dfa!("(a");
rexa::assert_equivalent!(r"\d", "[0-9]");
rexa::assert_subset!(r"[0-9]*", r"\w+");
rexa::assert_disjoint!("if|else", "[a-z]+");

fn main() {}
