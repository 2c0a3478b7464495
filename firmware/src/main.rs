//! A GPS tracker's serial front end. One UART carries the receiver's NMEA sentences, an operator's
//! commands and, after `DIAL`, a modem's replies. `session.txt` shows a conversation.
#![no_std]
#![no_main]

mod uart;

use embedded_io::{BufRead, ReadExactError, Write};
use rexa::{FromRegex, Stream, bytes::Regex, regex_dfa, regex_stream};
use uart::Uart;

/// NMEA 0183 allows 82 bytes with the line's end.
const LONGEST_LINE: usize = 80;

static SENTENCE: Regex = regex_dfa!(br"^\$GP[A-Z]{3},[0-9A-Z.,-]*\*[0-9A-F]{2}$");
const LINE_END: Stream = regex_stream!(br"[\r\n]");
const REPLY: Stream =
    regex_stream!([br"\r\nCONNECT(?: [0-9]+)?\r\n", br"\r\n(?:BUSY|ERROR|NO CARRIER)\r\n"]);
/// Which of those patterns says that the call is up.
const CONNECTED: usize = 0;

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

/// The port's own error, or the end of its input.
type PortResult<T, P> = Result<T, ReadExactError<<P as embedded_io::ErrorType>::Error>>;

#[cortex_m_rt::entry]
fn main() -> ! {
    let failed = serve(&mut Uart::open()).is_err();
    semihosting::process::exit(failed.into())
}

/// Answers each line until `QUIT`.
fn serve<P: BufRead + Write>(port: &mut P) -> PortResult<(), P> {
    let mut buffer = [0; LONGEST_LINE];
    port.write_all(b"ready\r\n")?;
    loop {
        port.flush()?;
        match read_line(port, &mut buffer)? {
            None => port.write_all(b"line too long")?,
            Some([]) => continue,
            Some(line @ [b'$', ..]) => port.write_all(check_sentence(line))?,
            Some(line) => match Command::from_regex(line) {
                Ok(Command::Rate { seconds }) => {
                    port.write_all(b"rate ")?;
                    write_number(port, seconds)?;
                }
                Ok(Command::Key(key, label)) => {
                    port.write_all(label.unwrap_or(b"main"))?;
                    port.write_all(b" key ")?;
                    write_number(port, key)?;
                }
                Ok(Command::Dial(number)) => {
                    let outcome: &[u8] = if dial(port, number)? { b"online" } else { b"offline" };
                    port.write_all(outcome)?;
                }
                Ok(Command::Quit) => return Ok(()),
                Err(_) => port.write_all(b"bad command")?,
            },
        }
        port.write_all(b"\r\n")?;
    }
}

/// Reads up to a line's end. `None` if the line does not fit.
fn read_line<'b, P: BufRead>(
    port: &mut P,
    buffer: &'b mut [u8],
) -> PortResult<Option<&'b [u8]>, P> {
    let mut len = 0;
    loop {
        match (read_byte(port)?, buffer.get_mut(len)) {
            (b'\r' | b'\n', _) => return Ok(buffer.get(..len)),
            (byte, Some(slot)) => *slot = byte,
            (_, None) => break,
        }
        len += 1;
    }
    // This drops the rest of the line, and leaves the next one in the port.
    { LINE_END }.feed_from(port)?;
    Ok(None)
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

/// Whether the modem connects. It waits out any amount of echo and chatter with no buffer, and reads
/// no byte past the reply.
fn dial<P: BufRead + Write>(port: &mut P, number: &[u8]) -> PortResult<bool, P> {
    for piece in [b"ATD", number, b"\r\n"] {
        port.write_all(piece)?;
    }
    port.flush()?;
    let mut reply = REPLY;
    reply.feed_from(port)?;
    reply.matched_pattern().map(|pattern| pattern == CONNECTED).ok_or(ReadExactError::UnexpectedEof)
}

fn read_byte<P: BufRead>(port: &mut P) -> PortResult<u8, P> {
    let mut byte = [0];
    port.read_exact(&mut byte)?;
    Ok(byte[0])
}

fn write_number<P: Write>(port: &mut P, number: u16) -> Result<(), P::Error> {
    if number >= 10 {
        write_number(port, number / 10)?;
    }
    port.write_all(&[b'0' + (number % 10) as u8])
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    semihosting::process::abort()
}
