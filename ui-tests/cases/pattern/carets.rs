//! The carets stay under the fault as rustc prints the message.

use rexa::{Regex, regex_dfa};

static WIDE: Regex = regex_dfa!("日本語🦀[語-a]");
static COMBINING: Regex = regex_dfa!("e\u{301}e\u{301}(?#x)");
static TABS: Regex = regex_dfa!("\ta\t\\Z");
static INVISIBLE: Regex = regex_dfa!("\x1B\0\r👩\u{200D}🔬\u{202E}\\Z");
static LINES: Regex = regex_dfa!(
    r"(?x)
      \d{4}  # year
      - \h   # gap
      \d{2}"
);
static LONG: Regex = regex_dfa!(concat!(
    "alpha|bravo|charlie|delta|echo|foxtrot|golf|hotel|india|juliett|kilo|lima|",
    "mike(?#s)|november|oscar|papa|quebec|romeo|sierra|tango|uniform|victor",
));

fn main() {}
