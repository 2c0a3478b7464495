//! What users of regex, lazy-regex and logos write at first.

use rexa::{Regex, regex_dfa};

const DATE: &str = "[0-9]{4}";

static SUFFIX: Regex = regex_dfa!("abc"i);
static BYTES: Regex = regex_dfa!("abc"isB);
static BUILDER: Regex = regex_dfa!("abc", case_insensitive = true);
static CONSTANT: Regex = regex_dfa!(DATE);

#[derive(rexa::Lex)]
#[rexa(error = String)]
enum Errors {}

#[derive(rexa::Lex)]
#[rexa(subpattern digit = "[0-9]")]
enum Subpattern {}

#[derive(rexa::Lex)]
#[rexa(utf8 = false)]
enum Bytes {}

#[derive(rexa::Lex)]
#[rexa(skip("\n", |_| ()))]
enum SkipCallback {}

#[derive(rexa::Lex)]
enum Case {
    #[token("select", ignore(case))]
    Select,
}

macro_rules! with_arguments {
    ($($name:ident($($arguments:tt)*))*) => {$(
        #[derive(rexa::Lex)]
        enum $name {
            #[regex("a" $($arguments)*)]
            Letter,
        }
    )*};
}

with_arguments! {
    Named(, callback = |_| ())
    Greedy(, allow_greedy = true)
    Flag(, case_insensitive = true)
    OnRule(, using = table)
    NoComma(|_| ())
}

fn main() {}
