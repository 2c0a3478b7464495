//! Logs each type that has `defmt::Format`, and feeds streams from both kinds of reader. Like a probe,
//! it links only if it has no path to a panic.
#![no_std]
#![no_main]

mod logger;
mod reader;

use core::{
    pin::pin,
    task::{Context, Poll, Waker},
};
use defmt::println;
use reader::Reader;
use rexa::{FromRegex, Lex, Stream, regex_dfa, regex_stream};

const REPLY: Stream = regex_stream!(br"OK\r\n");

#[derive(FromRegex)]
#[regex("RATE (?<hz>[0-9]+).*")]
struct Rate {
    hz: u8,
}

#[derive(Lex)]
enum Token {
    #[regex("[0-9]+")]
    Number,
}

probes::probe!(|input| log_all(input));

fn log_all(input: &str) -> u8 {
    println!("{}", regex_dfa!("[0-9]+").find(input));
    println!("{}", regex_dfa!(br"K\r\n").find(input.as_bytes()));
    println!("{}", Rate::from_regex(input).map(|rate| rate.hz));
    println!("{}", Token::lexer(input).find_map(Result::err));

    let mut reader = Reader(input.as_bytes());
    let Ok(status) = { REPLY }.feed_from(&mut reader);
    println!("{}", status);
    let context = &mut Context::from_waker(Waker::noop());
    if let Poll::Ready(Ok(status)) = pin!({ REPLY }.feed_from_async(&mut reader)).poll(context) {
        println!("{}", status);
    }
    0
}
