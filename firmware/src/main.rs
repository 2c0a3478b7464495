//! A GPS tracker's serial front end. One UART carries the receiver's NMEA sentences, an operator's
//! commands and, after `DIAL`, a modem's replies. `session.txt` shows a conversation.
#![no_std]
#![no_main]

mod uart;

use rexa::{FromRegex, Status, Stream, bytes::Regex, regex_dfa, regex_stream};
use uart::Uart;

/// NMEA 0183 allows 82 bytes with the line's end.
const LONGEST_LINE: usize = 80;

static SENTENCE: Regex = regex_dfa!(br"^\$GP[A-Z]{3},[0-9A-Z.,-]*\*[0-9A-F]{2}$");
const CONNECTED: Stream = regex_stream!(br"\r\nCONNECT(?: [0-9]+)?\r\n");
const REFUSED: Stream = regex_stream!(br"\r\n(?:BUSY|ERROR|NO CARRIER)\r\n");

#[derive(FromRegex)]
enum Command<'a> {
    #[regex(br"RATE (?<seconds>[0-9]+)")]
    Rate { seconds: u16 },
    #[regex(br"KEY ([0-9A-F]{4})(?:,([a-z]+))?")]
    Key(#[rexa(radix = 16)] u16, Option<&'a [u8]>),
    #[regex(br"DIAL (\+?[0-9]{3,15})")]
    Dial(&'a [u8]),
    #[regex(br"QUIT")]
    Quit,
}

#[cortex_m_rt::entry]
fn main() -> ! {
    let mut uart = Uart::open();
    let mut buffer = [0; LONGEST_LINE];
    uart.write(b"ready\r\n");
    loop {
        match read_line(&mut uart, &mut buffer) {
            None => uart.write(b"line too long"),
            Some([]) => continue,
            Some(line @ [b'$', ..]) => uart.write(check_sentence(line)),
            Some(line) => match Command::from_regex(line) {
                Ok(command) => obey(&mut uart, command),
                Err(_) => uart.write(b"bad command"),
            },
        }
        uart.write(b"\r\n");
    }
}

/// Reads up to a line's end. `None` if the line does not fit.
fn read_line<'b>(uart: &mut Uart, buffer: &'b mut [u8]) -> Option<&'b [u8]> {
    let mut len = 0_usize;
    loop {
        let byte = uart.read();
        if matches!(byte, b'\r' | b'\n') {
            return buffer.get(..len);
        }
        if let Some(slot) = buffer.get_mut(len) {
            *slot = byte;
        }
        len = len.saturating_add(1);
    }
}

fn check_sentence(line: &[u8]) -> &'static [u8] {
    let hex = |nibble: u8| b"0123456789ABCDEF"[usize::from(nibble & 15)];
    match line {
        [_, body @ .., _, high, low] if SENTENCE.is_match(line) => {
            let sum = body.iter().fold(0, |sum, byte| sum ^ byte);
            if [*high, *low] == [hex(sum >> 4), hex(sum)] { b"fix" } else { b"bad checksum" }
        }
        _ => b"bad sentence",
    }
}

fn obey(uart: &mut Uart, command: Command) {
    match command {
        Command::Rate { seconds } => {
            uart.write(b"rate ");
            uart.write_number(seconds.into());
        }
        Command::Key(key, label) => {
            uart.write(label.unwrap_or(b"main"));
            uart.write(b" key ");
            uart.write_number(key.into());
        }
        Command::Dial(number) => {
            uart.write(b"ATD");
            uart.write(number);
            uart.write(b"\r\n");
            let outcome: &[u8] = if modem_connects(uart) { b"online" } else { b"offline" };
            uart.write(outcome);
        }
        Command::Quit => semihosting::process::exit(0),
    }
}

/// Waits out any amount of echo and chatter with no buffer, and reads no byte past the reply.
fn modem_connects(uart: &mut Uart) -> bool {
    let (mut connected, mut refused) = (CONNECTED, REFUSED);
    loop {
        let byte = [uart.read()];
        if let Status::Matched { .. } = connected.feed(&byte) {
            return true;
        }
        if let Status::Matched { .. } = refused.feed(&byte) {
            return false;
        }
    }
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    semihosting::process::abort()
}
