//! One mistake gives one error, however the pattern is then used.

static BYTES: rexa::bytes::Regex = rexa::regex_dfa!(b"(");
static UNICODE_BYTES: rexa::bytes::Regex = rexa::bytes::regex_dfa!("(");
static OPTION: rexa::bytes::Regex = rexa::regex_dfa!(b"a", engine = none);
const TEXT: rexa::Regex = rexa::regex_dfa!("(");
const _: () = assert!(TEXT.const_is_match("("));

fn main() {
    let local = rexa::regex_dfa!("[");
    for found in local.find_iter("text") {
        println!("{}", found.as_str());
    }
    BYTES.is_match(b"bytes");
}
