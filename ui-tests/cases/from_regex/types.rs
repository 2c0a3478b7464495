use rexa::FromRegex;

struct Opaque;

#[derive(FromRegex)]
#[regex("(.*)")]
struct NotFromStr(Opaque);

#[derive(FromRegex)]
#[regex("(.*)")]
struct NotAnInteger(#[rexa(radix = 16)] f32);

#[derive(FromRegex)]
#[regex("(.*)")]
struct NotText<'a>(&'a u8);

fn main() {}
