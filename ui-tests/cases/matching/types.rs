//! Errors in the user's own code point at that code.

use rexa::regex_match;

fn main() {
    regex_match!(7, { "a" => (), _ => () });
    regex_match!("text", { b"a" => (), _ => () });
    let _: usize = regex_match!("text", {
        "(?<maybe>a)?" => maybe,
        "b" if 1 => 1,
        "c" => missing,
        _ => "none",
    });
}
