//! Faults in `from_str` and `with`.

use rexa::FromRegex;

#[derive(FromRegex)]
#[rexa(from_str)]
#[regex("(.*)")]
struct Borrowing<'a>(&'a str);

#[derive(FromRegex)]
#[rexa(from_str, from_str)]
#[regex("a")]
struct Twice;

#[derive(FromRegex)]
#[regex("(.*)")]
struct Quoted(#[rexa(with = "str::parse")] u8);

#[derive(FromRegex)]
#[regex("(.*)")]
struct Both(#[rexa(radix = 16, with = str::parse)] u8);

#[derive(FromRegex)]
#[regex("(.*)")]
struct Plain(#[rexa(with = str::len)] usize);

#[derive(FromRegex)]
#[regex("(.*)")]
struct TwoFunctions(#[rexa(with = str::parse, with = str::parse)] u8);

#[derive(FromRegex)]
#[rexa(with = str::parse)]
#[regex("a")]
struct Misplaced;

fn main() {
    let _ = "".parse::<Borrowing>();
}
