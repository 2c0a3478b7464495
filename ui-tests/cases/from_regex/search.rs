//! Faults around `#[rexa(search)]`. Each gives one error, and none where the methods are called.

#[derive(rexa::FromRegex)]
#[rexa(search, search)]
#[regex("a")]
struct Twice;

#[derive(rexa::FromRegex)]
#[rexa(search)]
#[regex("(a")]
struct Unclosed;

fn main() {
    let _ = (Twice::find_in("a"), Unclosed::find_all_in("a").count());
    let _ = Unclosed::from_prefix("a").map(|(_, rest)| rest.len());
}
