//! The visualiser's server, each test with its own on a free port.

use serde_json::{Value, json};
use std::{
    io::{BufRead, BufReader, Read, Write},
    net::TcpStream,
    process::{Child, Command, Stdio},
};

struct Server {
    process: Child,
    address: String,
}

impl Server {
    fn start() -> Self {
        let mut command = Command::new(env!("CARGO_BIN_EXE_rexa"));
        command.args(["serve", "--port", "0"]).current_dir(std::env::temp_dir());
        let mut process = command.stdout(Stdio::piped()).spawn().unwrap();
        let mut line = String::new();
        BufReader::new(process.stdout.take().unwrap()).read_line(&mut line).unwrap();
        Self { process, address: line.split('/').nth(2).unwrap().to_owned() }
    }

    /// The status and the body. A refusal may close the connection before all is sent or read.
    fn send(&self, head: &str, body: &str) -> (u16, String) {
        let mut stream = TcpStream::connect(&self.address).unwrap();
        let _ = stream.write_all(format!("{head}\r\nConnection: close\r\n\r\n{body}").as_bytes());
        let mut reply = String::new();
        let _ = stream.read_to_string(&mut reply);
        (reply[9..12].parse().unwrap(), reply.split_once("\r\n\r\n").unwrap().1.to_owned())
    }

    fn get(&self, path: &str) -> (u16, String) {
        self.send(&format!("GET {path} HTTP/1.1\r\nHost: {}", self.address), "")
    }

    fn post(&self, path: &str, headers: &str, body: &str) -> (u16, String) {
        self.send(&format!("POST {path} HTTP/1.1\r\nHost: {}\r\n{headers}", self.address), body)
    }

    fn ask(&self, path: &str, query: Value) -> Value {
        let body = query.to_string();
        let (status, reply) =
            self.post(path, &format!("{JSON}\r\nContent-Length: {}", body.len()), &body);
        assert_eq!(status, 200, "{reply}");
        serde_json::from_str(&reply).unwrap()
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        let _ = self.process.kill();
        let _ = self.process.wait();
    }
}

const JSON: &str = "Content-Type: application/json";

#[test]
fn it_serves_every_file_of_the_page_and_no_other() {
    let server = Server::start();
    assert!(server.address.starts_with("127.0.0.1:"));
    for entry in std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/web")).unwrap() {
        let entry = entry.unwrap();
        let path = format!("/{}", entry.file_name().display()).replace("index.html", "");
        assert_eq!(server.get(&path), (200, std::fs::read_to_string(entry.path()).unwrap()));
    }
    assert_eq!(server.get("/../Cargo.toml").0, 404);
    assert_eq!(server.get("/api/pattern").0, 405);
}

#[test]
fn it_answers_only_to_its_own_names() {
    let server = Server::start();
    for (host, status) in [
        ("localhost", 200),
        ("LOCALHOST:8000", 200),
        ("rexa.invalid", 403),
        ("localhost.rexa.invalid", 403),
        ("127.0.0.1.rexa.invalid:80", 403),
        ("localhost:80@rexa.invalid", 403),
    ] {
        assert_eq!(server.send(&format!("GET / HTTP/1.1\r\nHost: {host}"), "").0, status, "{host}");
    }
    assert_eq!(server.send("GET / HTTP/1.0", "").0, 403);
}

#[test]
fn it_refuses_oversized_and_malformed_requests() {
    let server = Server::start();
    let large = "a".repeat(70_000);
    let post = |headers: &str, body: &str| server.post("/api/pattern", headers, body).0;
    assert_eq!(post(&format!("{JSON}\r\nContent-Length: 1000000000000000"), ""), 413);
    let chunks = format!("{:x}\r\n{large}\r\n0\r\n\r\n", large.len());
    assert_eq!(post(&format!("{JSON}\r\nTransfer-Encoding: chunked"), &chunks), 413);
    assert_eq!(post(&format!("Padding: {}", large.repeat(3)), ""), 431);
    assert_eq!(post("Content-Type: text/plain\r\nContent-Length: 2", "{}"), 415);
    assert_eq!(post(&format!("{JSON}\r\nContent-Length: 2"), "{}"), 400);
    assert_eq!(server.get("/").0, 200);
}

#[test]
fn it_survives_patterns_that_blow_up() {
    let server = Server::start();
    let says =
        |value: &Value, words: &str| assert!(value.as_str().unwrap().contains(words), "{value}");
    let blown = server.ask("/api/pattern", json!({ "pattern": "[ab]*a[ab]{30}" }));
    says(&blown["nfa"]["svg"], "<svg");
    says(&blown["min"]["notice"], "too large");
    says(&server.ask("/api/pattern", json!({ "pattern": "a{1000}{1000}" }))["error"], "too large");
    says(
        &server.ask("/api/pattern", json!({ "pattern": "(".repeat(9000) + &")".repeat(9000) }))["error"],
        "250",
    );
    says(
        &server.ask("/api/trace", json!({ "pattern": "a*", "input": "a".repeat(9000) }))["error"],
        "at most 1000",
    );
    assert_eq!(
        server.ask("/api/trace", json!({ "pattern": "a*", "input": "aa" }))["accepted"],
        true
    );
}

#[test]
fn a_port_in_use_is_an_error() {
    let server = Server::start();
    let port = server.address.split_once(':').unwrap().1;
    let second =
        Command::new(env!("CARGO_BIN_EXE_rexa")).args(["serve", "--port", port]).output().unwrap();
    assert_eq!(second.status.code(), Some(2));
    assert!(String::from_utf8_lossy(&second.stderr).contains("cannot listen"));
}
