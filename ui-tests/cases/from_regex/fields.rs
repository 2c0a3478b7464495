use rexa::FromRegex;

#[derive(FromRegex)]
#[regex("(?<hour>[0-9]+):(?<minute>[0-9]+)")]
struct NoGroup {
    hour: u8,
    minute: u8,
    second: u8,
}

#[derive(FromRegex)]
#[regex("(?<hour>[0-9]+):(?<minute>[0-9]+)")]
struct NoField {
    hour: u8,
}

#[derive(FromRegex)]
enum Tuples {
    #[regex("([0-9]+)")]
    TooMany(u8, u16),
    #[regex("([0-9]+)(?<unit>[a-z]+)")]
    TooFew(u8),
    #[regex("(?<word>[a-z]+)")]
    Unit,
}

#[derive(FromRegex)]
#[regex("(?<sign>-)?(?:(?<digits>[0-9]+)|inf)(?<mark>!)*")]
struct Optional {
    sign: char,
    digits: u32,
    mark: char,
}

// Calls add no further errors.
fn main() {
    let _ = NoGroup::from_regex("1:2");
}
