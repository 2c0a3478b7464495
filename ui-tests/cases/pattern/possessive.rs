//! `a++` and the like beside look-around or an atomic group, with no word on whether they are possessive.
#![deny(deprecated)]

use rexa::{Regex, regex_dfa};

static PLUS: Regex = regex_dfa!(r"(?<=\$)[0-9]++");
static STAR: Regex = regex_dfa!("(?>a|ab)c*+d?+");
static OPTIONAL: rexa::bytes::Regex = rexa::bytes::regex_dfa!("(?!a?+b).");
static COUNTED: Regex = regex_dfa!("a{2,5}+(?=b)");

rexa::patterns! {
    names {
        word = "[a-z]++",
        call = r"(?=\()",
    }
}
static IN_A_NAME: Regex = regex_dfa!("(?&word)(?!:)", using = names);
static BESIDE_A_NAME: Regex = regex_dfa!("x++(?&call)", using = names);

static SET: rexa::RegexSet<3> = rexa::regex_set!["a++", "(?=b)", "c++(?!d)"];
rexa::assert_equivalent!("(?=a)a++", "a+");

#[derive(rexa::FromRegex)]
#[regex("(?!0)([0-9]++)")]
struct Number(u32);

#[derive(rexa::Lex)]
enum Token {
    #[regex("[a-z]++(?!:)")]
    Word,
}

#[derive(rexa::logos::Logos)]
enum Logo {
    #[regex("[0-9]++(?!:)")]
    Digits,
}

// None of these warns.
static PLAIN: Regex = regex_dfa!("a++b*+");
static PLAIN_NAME: Regex = regex_dfa!("(?&word)", using = names);
static GROUPED: Regex = regex_dfa!(r"(?=a)(?:a+)+b+\+");
static ON: Regex = regex_dfa!("(?=a)a++", possessive = true);
static OFF: Regex = regex_dfa!("(?=a)(?&word)", using = names, possessive = false);

#[derive(rexa::FromRegex)]
#[rexa(possessive = false)]
#[regex("(?!0)([0-9]++)")]
struct Chosen(u32);

#[derive(rexa::Lex)]
#[rexa(possessive = false)]
enum ChosenToken {
    #[regex("[a-z]++(?!:)")]
    Word,
}

fn main() {
    let _ = rexa::regex_stream!("a++(?!b)");
    rexa::regex_match!("", { "(?!0)[0-9]++" => (), _ => () });
    rexa::regex_match!("", { "(?!0)[0-9]++" => (), _ => () }, possessive = false);
}
