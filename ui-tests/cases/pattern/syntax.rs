//! Each kind of malformed pattern.

use rexa::{Regex, regex_dfa};

static UNCLOSED_GROUP: Regex = regex_dfa!("a(b");
static UNOPENED_GROUP: Regex = regex_dfa!("a)b");
static UNCLOSED_CLASS: Regex = regex_dfa!("a[bc");
static BACKWARD_RANGE: Regex = regex_dfa!("[z-a]");
static CLASS_AS_RANGE_END: Regex = regex_dfa!(r"[\w-.]");
static ANCHOR_IN_CLASS: Regex = regex_dfa!(r"[a\z]");
static NOTHING_TO_REPEAT: Regex = regex_dfa!("*.txt");
static BACKWARD_COUNT: Regex = regex_dfa!("a{5,2}");
static UNCLOSED_COUNT: Regex = regex_dfa!("a{5");
static BARE_BRACE: Regex = regex_dfa!("fn{x}");
static HUGE_COUNT: Regex = regex_dfa!("a{9999999999}");
static UNKNOWN_ESCAPE: Regex = regex_dfa!(r"C:\ini");
static CUT_ESCAPE: Regex = regex_dfa!("a\\");
static EMPTY_HEX: Regex = regex_dfa!(r"\x{}");
static BAD_HEX_DIGIT: Regex = regex_dfa!(r"\xG0");
static NO_SUCH_CHARACTER: Regex = regex_dfa!(r"\x{110000}");
static UNKNOWN_FLAG: Regex = regex_dfa!("(?z)a");
static REPEATED_FLAG: Regex = regex_dfa!("(?ii)a");
static DANGLING_MINUS: Regex = regex_dfa!("(?i-)a");
static SECOND_MINUS: Regex = regex_dfa!("(?-i-s)a");
static CUT_FLAGS: Regex = regex_dfa!("(?i");
static REPEATED_NAME: Regex = regex_dfa!("(?<x>a)(?<x>b)");
static EMPTY_NAME: Regex = regex_dfa!("(?<>a)");
static BAD_NAME: Regex = regex_dfa!("(?<first-name>a)");
static CUT_NAME: Regex = regex_dfa!("(?<name");
static UNKNOWN_BOUNDARY: Regex = regex_dfa!(r"\b{begin}");
static UNCLOSED_BOUNDARY: Regex = regex_dfa!(r"\b{start");
static MALFORMED_PROPERTY: Regex = regex_dfa!(r"\p\d");
static UNKNOWN_PROPERTY: Regex = regex_dfa!(r"\p{Elvish}");
static UNKNOWN_VALUE: Regex = regex_dfa!(r"\p{Script=Elvish}");
static PART_OF_A_CHARACTER: Regex = regex_dfa!(r"(?-u)a.");
static UNICODE_IS_OFF: Regex = regex_dfa!(r"(?-u)\pL");

fn main() {}
