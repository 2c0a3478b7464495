//! Parses a web server's access log, in the Common or the Combined Log Format, into a struct, and
//! prints a summary. It reads standard input:
//!
//! ```text
//! cargo run --example access_log < /var/log/nginx/access.log
//! ```

use rexa::FromRegex;
use std::{
    collections::{BTreeMap, BTreeSet},
    io::{self, BufRead},
    net::IpAddr,
    process::ExitCode,
};

#[derive(FromRegex)]
#[regex(concat!(
    r"(?<client>[^ ]+) [^ ]+ [^ ]+ \[(?<time>[^\]]+)\] ",
    r#""(?<request>(?:[^"\\]|\\.)*)" (?<status>[0-9]{3}) (?:-|(?<size>[0-9]+))"#,
    r#"(?: "(?:[^"\\]|\\.)*" "(?:[^"\\]|\\.)*")?"#,
))]
struct Entry<'a> {
    client: IpAddr,
    time: &'a str,
    request: &'a str,
    status: u16,
    /// A reply with no body is logged as `-`.
    size: Option<u64>,
}

fn main() -> io::Result<ExitCode> {
    let (mut clients, mut by_status) = (BTreeSet::new(), BTreeMap::<u16, (u64, u64)>::new());
    let mut outcome = ExitCode::SUCCESS;
    for (index, line) in io::stdin().lock().split(b'\n').enumerate() {
        let line = line?;
        match Entry::from_regex(String::from_utf8_lossy(&line).trim_end()) {
            Ok(entry) => {
                clients.insert(entry.client);
                let (requests, bytes) = by_status.entry(entry.status).or_default();
                (*requests, *bytes) =
                    (*requests + 1, bytes.saturating_add(entry.size.unwrap_or(0)));
                if entry.status >= 500 {
                    println!("{} failed at {}", entry.request, entry.time);
                }
            }
            Err(error) => {
                eprintln!("line {}: {error}", index + 1);
                outcome = ExitCode::FAILURE;
            }
        }
    }
    println!("clients: {}", clients.len());
    for (status, (requests, bytes)) in by_status {
        println!("status {status}: {requests} requests, {bytes} bytes");
    }
    Ok(outcome)
}
