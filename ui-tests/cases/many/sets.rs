static SYNTAX: rexa::RegexSet<3> = rexa::regex_set!["one", "(two", "three"];
static TOO_LARGE: rexa::RegexSet<2> = rexa::regex_set!["one", "(?:a{1000}){1000}b{2}c"];
static NO_DFA: rexa::RegexSet<2> = rexa::regex_set!["one", "x[ab]*a[ab]{20}c", engine = table];
static NO_COMMA: rexa::RegexSet<2> = rexa::regex_set!["one" "two"];
static OPTION_FIRST: rexa::RegexSet<1> = rexa::regex_set![optimize = size, "one"];

fn main() {}
