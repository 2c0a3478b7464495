use rexa::FromRegex;

#[derive(FromRegex)]
enum Variants {
    NoPattern,
    #[regex("a")]
    #[regex("b")]
    TwoPatterns,
    #[regex("(a")]
    BadPattern,
    #[regex("(.)")]
    BadRadix(#[rexa(radix = 37)] u8),
    #[regex("(.)")]
    BadSetting(#[rexa(base = 16)] u8),
    #[regex("(.)")]
    PatternOnAField(#[regex("a")] u8),
}

#[derive(FromRegex)]
enum Mixed {
    #[regex("a")]
    Text,
    #[regex(b"b")]
    Bytes,
}

#[derive(FromRegex)]
#[regex("a")]
enum PatternOnTheEnum {}

#[derive(FromRegex)]
#[rexa(crate = "rexa")]
#[regex("a")]
struct QuotedPath;

#[derive(FromRegex)]
#[regex("(?<a>.)")]
union Union {
    a: u8,
}

fn main() {}
