//! Three patterns that need the same Unicode tables. `.ci/steps/45-linkers` counts the copies, with and without `search`.

pub mod words {
    pub static PATTERN: rexa::Regex = rexa::regex_dfa!(r"\w+");
}

pub mod pairs {
    pub static PATTERN: rexa::Regex = rexa::regex_dfa!(r"(\w+)=(\d+)");
}

pub mod names {
    pub static PATTERN: rexa::Regex = rexa::regex_dfa!(r"\b[a-z]\w*\s");
}

fn main() {
    let text = String::from_iter(std::env::args());
    let found = || words::PATTERN.is_match(&text) && pairs::PATTERN.is_match(&text) && names::PATTERN.is_match(&text);
    println!("{}", cfg!(feature = "search") && found());
}
