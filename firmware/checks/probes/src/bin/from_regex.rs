//! `FromRegex`, with two commands and a number to parse.
#![no_std]
#![no_main]

#[derive(rexa::FromRegex)]
enum Command<'a> {
    #[regex(br"AT\+NAME=([a-z]+)")]
    Name(&'a [u8]),
    #[regex(br"AT\+BAUD=(?<rate>[0-9]+)")]
    Baud { rate: u32 },
}

probes::probe!(|input| match Command::from_regex(input.as_bytes()) {
    Ok(Command::Name(name)) => name.len(),
    Ok(Command::Baud { rate }) => rate as usize / 1000,
    Err(_) => 0,
});
