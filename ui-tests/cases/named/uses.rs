//! Wrong uses of names and tables.

use rexa::{Regex, regex_dfa};

rexa::patterns! {
    net { octet = "[0-9]{1,3}", digit = "[0-9]" }
    colour { digit = "[0-9a-f]" }
}
rexa::patterns! { line { a = "a" } }
rexa::patterns! { octet = "a" }
rexa::patterns! { tuned { a = "a" }, engine = nfa }

static UNKNOWN: Regex = regex_dfa!("(?&octett)", using = net);
static NO_NAMES: Regex = regex_dfa!("a(?&b)");
static MALFORMED: Regex = regex_dfa!("(?&a b)");
static IN_CLASS: Regex = regex_dfa!("[a(?&digit)]", using = net);
static AMBIGUOUS: Regex = regex_dfa!("(?&digit)", using = net, using = colour);
static NOT_UTF8: Regex = regex_dfa!("(?&byte)", define(byte = b"."));
static CYCLE: Regex = regex_dfa!("a", define(list = "a(?:,(?&list))?"));
static QUOTED: Regex = regex_dfa!("a", using = "net");
static NO_LIST: Regex = regex_dfa!("a", define = "b");
static NO_COMMA: Regex = regex_dfa!("a", define(a = "a" b = "b"));
static NO_TABLE: Regex = regex_dfa!("a", using = nett);

static NOT_IN_CLASS: Regex = regex_dfa!("[^(?&digit)]", using = net);
rexa::patterns! { cfg_select { a = "a" } }

fn main() {}
