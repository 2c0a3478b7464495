//! Classifies each line of a file by the first rule that matches it, and prints that rule's name and groups.
//!
//! ```text
//! cargo run --release --example classify -- [FILE]
//! ```
//!
//! `-` reads standard input. With no file, it classifies a small built-in log.

mod input;

use rexa::{Regex, RegexList, regex_dfa, regex_list};
use std::{
    io::{self, BufWriter, Write},
    process::ExitCode,
};

/// Writes each rule once, beside its name.
macro_rules! rules {
    ($($name:literal => $pattern:literal,)*) => {
        static NAMES: &[&str] = &[$($name),*];
        static RULES: RegexList = regex_list![$($pattern),*];
    };
}

rules! {
    "login" => r"Accepted (?<method>\w+) for (?<user>\S+) from (?<address>\S+)",
    "failed-login" => r"Failed \w+ for (?:invalid user )?(?<user>\S+) from (?<address>\S+)",
    "sudo" => r"sudo: +(?<user>\S+) :.* COMMAND=(?<command>.+)",
    "out-of-memory" => r"Killed process (?<pid>[0-9]+) \((?<program>[^)]+)\)",
    "request" => r#""(?<method>[A-Z]+) (?<path>\S+) HTTP/[0-9.]+" (?<status>[0-9]{3})"#,
    "error" => r"(?i)\b(?:error|fatal|panic)\b:? *(?<message>.+)?",
}

static LINE_END: Regex = regex_dfa!(r"\r\n?|\n");

const SAMPLE: &str = r#"sshd[811]: Accepted publickey for zoë from 192.0.2.41 port 50022
sshd[815]: Failed password for invalid user admin from 198.51.100.7 port 4242
sudo:      zoë : TTY=pts/0 ; USER=root ; COMMAND=/usr/bin/apt upgrade
192.0.2.41 - - [14/Mar/2026:09:26:53 +0000] "GET /errors HTTP/1.1" 404 153
kernel: Out of memory: Killed process 2024 (java)
cron[90]: session opened
backup: ERROR: disk full
"#;

fn main() -> ExitCode {
    input::run(SAMPLE, |text| {
        let mut out = BufWriter::new(io::stdout().lock());
        classify(text, &mut out).and_then(|()| out.flush())
    })
}

fn classify(text: &str, out: &mut impl Write) -> io::Result<()> {
    for (line, number) in LINE_END.split(text).zip(1u64..).filter(|(line, _)| !line.is_empty()) {
        let Some((rule, groups)) = RULES.first_captures(line) else {
            writeln!(out, "{number}\tother")?;
            continue;
        };
        write!(out, "{number}\t{}", NAMES[rule])?;
        for (name, group) in RULES[rule].capture_names().zip(groups.iter()) {
            if let Some((name, group)) = name.zip(group) {
                write!(out, "\t{name}={}", group.as_str())?;
            }
        }
        writeln!(out)?;
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_line_gets_its_first_rule() {
        let mut out = Vec::new();
        classify(SAMPLE, &mut out).unwrap();
        let expected = [
            "1\tlogin\tmethod=publickey\tuser=zoë\taddress=192.0.2.41",
            "2\tfailed-login\tuser=admin\taddress=198.51.100.7",
            "3\tsudo\tuser=zoë\tcommand=/usr/bin/apt upgrade",
            "4\trequest\tmethod=GET\tpath=/errors\tstatus=404",
            "5\tout-of-memory\tpid=2024\tprogram=java",
            "6\tother",
            "7\terror\tmessage=disk full",
        ];
        assert_eq!(Vec::from_iter(str::from_utf8(&out).unwrap().lines()), expected);
    }
}
