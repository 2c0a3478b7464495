//! Faults in the form of a `regex_match!`, and arms that are never taken.

use rexa::regex_match;

const WORD: &str = "[a-z]+";

fn main() {
    let text = "";
    regex_match!(text, {
        "[a-m]+|x" => (),
        "[n-z]" => (),
        "[a-z]" => (),
        "get" if text.is_empty() => (),
        "a|b" => (),
        "a^" => (),
        _ => (),
    });
    regex_match!(text, { "[ab]*a[ab]{20}" => (), "[a-z]+" => (), "if" => (), _ => () });
    regex_match!(text, { "a" => () });
    regex_match!(text, { _ => (), "a" => () });
    regex_match!(text, { _ if true => () });
    regex_match!(text, { "a" | "b" => (), _ => () });
    regex_match!(text, { "a" => (), WORD => (), _ => () });
    regex_match!(text, { "a" => () "b" => (), _ => () });
    regex_match!(text, { "a" => , _ => () });
    regex_match!(text, { "a" if => (), _ => () });
    regex_match!(text, { "(?<a.b>a)" => (), "(?<self>b)" => (), _ => () });
    regex_match!(text, { "(a" => (), _ => () });
    regex_match!(text { _ => () });
}
