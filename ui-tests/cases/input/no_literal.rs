//! Things that are no pattern.

use rexa::{Regex, regex_dfa};

static NOTHING: Regex = regex_dfa!();
static CONSTANT: Regex = regex_dfa!(PATTERN);
static FORMATTED: Regex = regex_dfa!(format!("{}+", 'a'));
static OTHER_MACRO: Regex = regex_dfa!(concat!("a", digits!()));
static NUMBER: Regex = regex_dfa!(42);
static REFERENCE: Regex = regex_dfa!(&"a");
static COMPUTED: Regex = regex_dfa!(" a ".trim());
static SUFFIX: Regex = regex_dfa!("a"i);
static MIXED: Regex = regex_dfa!(concat!("a", b"b"));
static UNSET: Regex = regex_dfa!(env!("REXA_NO_SUCH_VARIABLE"));
static BYTE_AS_CHARACTER: Regex = regex_dfa!(b"(?u)\xFF");

fn main() {}
