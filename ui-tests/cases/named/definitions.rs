//! A faulty definition is reported once, where it stands, however often it is used.

rexa::patterns! {
    faulty {
        uses_unclosed = "(?&unclosed)+",
        unclosed = "(?<n>a",
        misspelt = "(?&unclsed)",
        even = "a(?&odd)?",
        odd = "a(?&even)",
        in_class = "[_(?&even)]",
        named = "(?<n>a)",
        named_twice = "(?&named)(?&named)",
    }
    repeated { a = "a", a = "b" }
    no_name { "a" }
}

static ONE: rexa::Regex = rexa::regex_dfa!("(?&unclosed)", using = faulty);
static TWO: rexa::RegexSet<1> = rexa::regex_set!["(?&uses_unclosed)", using = faulty];
rexa::assert_equivalent!("(?&odd)", "a", using = faulty);

#[derive(rexa::FromRegex)]
#[rexa(using = faulty)]
#[regex("(?&unclosed)")]
struct Number {
    n: u8,
}

#[derive(rexa::Lex)]
#[rexa(using = faulty, define(unused = "[z-a]"))]
enum Token {
    #[regex("(?&unclosed)")]
    One,
    #[regex("(?&misspelt)")]
    Two,
}

fn main() {}
