//! The commands, run as a user runs them, from a folder outside the project.

use serde_json::{Value, json};
use std::{
    io::Write,
    path::PathBuf,
    process::{Command, Stdio},
};

struct Run {
    code: i32,
    out: String,
    err: String,
}

fn command(args: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_rexa"));
    command.args(args).current_dir(std::env::temp_dir()).env_remove("CLICOLOR_FORCE");
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

fn rexa_reading(args: &[&str], input: &[u8]) -> Run {
    let mut child = command(args).spawn().unwrap();
    child.stdin.take().unwrap().write_all(input).unwrap();
    let output = child.wait_with_output().unwrap();
    let [out, err] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    Run { code: output.status.code().unwrap(), out, err }
}

fn rexa(args: &[&str]) -> Run {
    rexa_reading(args, b"")
}

fn explain(args: &[&str]) -> Value {
    let run = rexa(&[&["explain", "--json"], args].concat());
    serde_json::from_str(&run.out).expect(&run.err)
}

fn file(name: &str, contents: &[u8]) -> String {
    let path = PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join(name);
    std::fs::write(&path, contents).unwrap();
    path.into_os_string().into_string().unwrap()
}

#[track_caller]
fn assert_refused(args: &[&str], cause: &str) {
    let run = rexa(args);
    assert_eq!((run.code, &run.out[..]), (2, ""), "{args:?}");
    assert!(run.err.contains(cause), "{args:?}: {}", run.err);
}

#[test]
fn explain_counts_each_stage() {
    for (pattern, counts) in [
        ("(a|b)*abb", [11, 5, 4]),
        ("a|c", [6, 3, 2]),
        ("", [2, 1, 1]),
        ("é", [2, 2, 2]),
        (r"-\w{3}", [5, 5, 5]),
        ("a^b", [4, 2, 0]),
    ] {
        let facts = explain(&[pattern]);
        assert_eq!(
            ["nfa_states", "dfa_states", "minimal_states"].map(|key| facts[key].clone()),
            counts,
            "{pattern}"
        );
    }
    assert_eq!(explain(&["(a|b)*abb"])["samples"][0], r#""abb""#);
    assert_eq!(explain(&["a^b"])["samples"], json!([]));
}

#[test]
fn explain_tells_the_engine_and_why() {
    let small = explain(&["(a|b)*abb"]);
    assert_eq!(small["engine"], "table");
    assert_eq!(explain(&["[ab]*abb"])["stack_bytes"], 0);
    assert!(
        explain(&["(a|b)*abb", "--optimize", "size"])["table_bytes"].as_u64()
            < small["table_bytes"].as_u64()
    );
    assert_eq!(explain(&["(a|b)*abb", "--engine", "direct"])["engine"], "direct");
    assert_eq!(explain(&["(a|b)*abb", "--engine", "nfa"])["engine"], "nfa");

    let blown = explain(&["[ab]*a[ab]{20}"]);
    assert_eq!(blown["minimal_states"], Value::Null);
    assert_eq!(blown["engine"], "table and lazy");
    assert_eq!([&small["cache_bytes"], &blown["cache_bytes"]], [0, 32 << 20]);
    let for_size = explain(&["[ab]*a[ab]{20}", "--optimize", "size"]);
    assert!(for_size["engine"].as_str().unwrap().contains("nfa") && for_size["cache_bytes"] == 0);
    assert!(blown["reason"].as_str().unwrap().contains("does not fit"));
    assert!(blown["stack_bytes"].as_u64() > Some(0));
    assert_refused(
        &["explain", "(a|b)*abb", "--engine", "table", "--max-states", "2"],
        "does not fit",
    );
}

#[test]
fn explain_writes_a_call_that_holds_the_pattern() {
    for (args, code) in [
        (&[r"\d"][..], r#"rexa::regex_dfa!(r"\d")"#),
        (&[r##""#"##], r###"rexa::regex_dfa!(r##""#"##)"###),
        (&["\\d\r\u{202E}"], r#"rexa::regex_dfa!("\\d\r\u{202e}")"#),
        (&["é", "--mode", "byte-literal"], r#"rexa::regex_dfa!(br"\xC3\xA9")"#),
        (&["é", "--mode", "bytes"], r#"rexa::bytes::regex_dfa!(r"é")"#),
        (
            &["a", "--engine=nfa", "--optimize=size", "--max-states=9"],
            r#"rexa::regex_dfa!(r"a", engine = nfa, optimize = size, max_states = 9)"#,
        ),
    ] {
        assert_eq!(explain(args)["code"], code);
    }
}

#[test]
fn trace_shows_each_step() {
    let run = rexa(&["trace", "(a|b)*abb", "babb"]);
    let expected = "\
step  read  DFA  minimal  NFA states
0           A    q0       {0,1,2,4,7}
1     b     C    q0       {1,2,4,5,6,7}
2     a     B    q1       {1,2,3,4,6,7,8}
3     b     D    q2       {1,2,4,5,6,7,9}
4     b     E    q3       {1,2,4,5,6,7,10}
accepted: the input ends in an accepting state
";
    assert_eq!((run.code, &run.out[..]), (0, expected));
}

#[test]
fn trace_exits_with_its_verdict() {
    let long = "a".repeat(21);
    for (args, code, ending) in [
        (&["ab", "a"][..], 1, "does not accept"),
        (&["éb", "écd"], 1, "no edge reads c at byte 2"),
        (&["a*", ""], 0, "accepting state"),
        (&["-?[0-9]", "-1"], 0, "accepting state"),
        (&["[ab]*a[ab]{20}", &long], 0, "accepting state"),
        (&["--escapes", r"é\n\\", r"\u{E9}\n\\"], 0, "accepting state"),
        (&["--escapes", "--mode=byte-literal", r"\xFF", r"\xFF"], 0, "accepting state"),
    ] {
        let run = rexa(&[&["trace"], args].concat());
        assert_eq!(run.code, code, "{args:?}");
        assert!(run.out.trim_end().ends_with(ending), "{args:?}: {}", run.out);
    }
    assert_refused(&["trace", "a"], "one pattern and one input");
    assert_refused(&["trace", "--escapes", "a", r"\xF"], "unknown or unfinished");
    assert_refused(&["trace", "--escapes", "a", r"\xFF"], "not UTF-8");
}

#[test]
fn compare_names_the_relation_and_proves_it() {
    for (a, b, relation, witnesses) in [
        ("a+", "aa*", "equal", &[r#"both  "a""#][..]),
        ("a+", "a*", "subset", &[r#"only B  """#, r#"both    "a""#]),
        (r"\d", "[0-9]", "superset", &[r#"only A  "٠""#, r#"both    "0""#]),
        ("a|b", "b|c", "overlapping", &[r#"only A  "a""#, r#"only B  "c""#, r#"both    "b""#]),
        ("a", r"\n", "disjoint", &[r#"only A  "a""#, r#"only B  "\n""#]),
        ("a^b", "[a&&b]", "equal", &[]),
    ] {
        let run = rexa(&["compare", a, b]);
        assert_eq!(run.code, i32::from(relation != "equal"));
        assert!(run.out.starts_with(&format!("{relation}: ")), "{a} {b}: {}", run.out);
        assert_eq!(run.out.lines().skip(1).map(str::trim).collect::<Vec<_>>(), witnesses);
    }
    assert_refused(&["compare", "a"], "two patterns");
    assert_refused(&["compare", "[ab]*a[ab]{20}", "b"], "does not fit");
}

#[test]
fn a_file_stands_where_its_option_does() {
    let star = file("star.txt", b"a*\n");
    assert!(rexa(&["compare", "-f", &star, "a"]).out.starts_with("superset"));
    assert!(rexa(&["compare", "a", "-f", &star]).out.starts_with("subset"));
    assert_eq!(rexa(&["compare", "-f", &star, "-f", &star]).code, 0);
    assert_eq!(rexa(&["trace", "-f", &star, "aa"]).code, 0);
    assert_eq!(rexa_reading(&["trace", "aa", "-f", "-"], b"a+\n").code, 0);
    assert_refused(&["trace", "-f", &star, "a", "a"], "one pattern and one input");
    assert_refused(&["explain", "-f", &star, "a"], "cannot be used with");
}

#[test]
fn a_file_reads_the_same_however_it_was_saved() {
    let pattern = "(?x) é+ # é\n 𝛃 ";
    let windows = format!("\u{FEFF}{}\r\n", pattern.replace('\n', "\r\n"));
    let forms: [Vec<u8>; 7] = [
        pattern.into(),
        format!("{pattern}\n  \n").into(),
        pattern.replace('\n', "\r").into(),
        windows.clone().into(),
        windows.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        windows.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        windows.chars().flat_map(|c| u32::from(c).to_le_bytes()).collect(),
    ];
    for form in forms {
        assert_eq!(explain(&["-f", &file("saved.txt", &form)])["pattern"], pattern, "{form:x?}");
    }
}

#[test]
fn a_file_in_an_unknown_encoding_is_refused() {
    for (contents, why) in [
        (&b"a\ncaf\xE9"[..], "the byte 0xE9 on line 2 is not UTF-8"),
        (b"a\0b\0", r"line 1 holds the control character \x00"),
        (b"\x36\x04\x30\x04", r"line 1 holds the control character \x04"),
        (b"\xFF\xFEa\0b", "it is marked as UTF-16"),
    ] {
        let path = file("unknown.txt", contents);
        assert_refused(
            &["explain", "-f", &path],
            &format!("cannot tell the encoding of `{path}`: {why}"),
        );
    }
    assert_refused(&["explain", "-f", &file("empty.txt", b"\r\n")], "holds no pattern");
    assert_refused(&["explain", "-f", "no such file"], "cannot read `no such file`");
}

#[test]
fn a_bad_pattern_gets_the_macros_message() {
    let mode = rexa_compiler::syntax::Mode::Str;
    let error = rexa_compiler::compile(r"a\Z", mode, Default::default()).unwrap_err();
    for args in [
        &["explain", r"a\Z"][..],
        &["graph", r"a\Z"],
        &["trace", r"a\Z", "a"],
        &["compare", "a", r"a\Z"],
    ] {
        let run = rexa(args);
        assert_eq!((run.code, run.err), (2, format!("error: {error}\n")));
    }
}

#[test]
fn graph_writes_the_format_that_a_file_is_named_for() {
    for (name, start) in [("out.svg", "<svg"), ("out.dot", "digraph"), ("out.mmd", "flowchart LR")]
    {
        let path = file(name, b"");
        assert_eq!(rexa(&["graph", "a", "-o", &path]).out, "");
        assert!(std::fs::read_to_string(path).unwrap().starts_with(start));
    }
    assert_refused(&["graph", "a", "-o", "no such folder/a.svg"], "cannot write");
}

#[test]
fn graph_refuses_what_cannot_be_read() {
    assert_refused(&["graph", "a{300}", "--stage", "nfa"], "it has 301 states");
    assert_refused(&["graph", "[ab]*a[ab]{8}", "--format", "dot"], "it has 512 states");
    let stars: String = ('a'..='z').flat_map(|letter| [letter, '*']).collect();
    assert_refused(&["graph", &stars], "too tangled");
    assert_refused(&["graph", "[ab]*a[ab]{20}"], "the DFA is too large");
    assert_refused(&["graph", "(){1000}{1000}{1000}"], "the NFA as written is too large");
}

#[test]
fn the_readmes_picture_is_what_the_command_draws() {
    let picture = concat!(env!("CARGO_MANIFEST_DIR"), "/../docs/images/minimal-dfa.svg");
    let picture = std::fs::read_to_string(picture).unwrap().replace("\r\n", "\n");
    assert_eq!(rexa(&["graph", "(a|b)*abb"]).out, picture);
}

#[test]
fn the_deepest_pattern_is_no_trouble() {
    let deep = format!("{}a{}", "(".repeat(124), ")*".repeat(124));
    assert_eq!(explain(&[&deep])["minimal_states"], 1);
}

#[test]
fn each_command_has_examples_in_its_help() {
    for name in ["explain", "graph", "trace", "compare", "serve"] {
        assert!(rexa(&[name, "--help"]).out.contains(&format!("Examples:\n  rexa {name}")));
    }
}

#[test]
fn colour_is_left_out_of_a_pipe_unless_forced() {
    assert!(!rexa(&["explain", "a"]).out.contains('\x1B'));
    let forced =
        command(&["explain", "a"]).env("CLICOLOR_FORCE", "1").env_remove("NO_COLOR").output();
    assert!(forced.unwrap().stdout.contains(&0x1B));
}

#[test]
fn a_closed_pipe_is_no_error() {
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let output = command(&["trace", "a*", &"a".repeat(9000)]).stdout(writer).output().unwrap();
    assert_eq!((output.status.code(), &output.stderr[..]), (Some(0), &b""[..]));
}

#[test]
fn look_around_is_explained_and_traced() {
    let strong = explain(&["(?=.*[A-Z])(?=.*[0-9])[A-Z0-9]{2}"]);
    assert_eq!(strong["minimal_states"], 4);
    assert_eq!(explain(&["--possessive", "a++a"])["samples"], json!([]));
    assert_eq!(explain(&["a++a"])["samples"][0], r#""aa""#);
    assert_eq!(["aab", "aba"].map(|input| rexa(&["trace", "(?!ab)[ab]+", input]).code), [0, 1]);
    assert_eq!(rexa(&["compare", "--possessive", "a*+[ab]", "a*b"]).code, 0);
    assert!(rexa(&["graph", "(?!ab)[ab]+", "--format", "dot"]).out.contains("q2"));
    assert_refused(&["graph", "(?!ab)[ab]+", "--stage", "nfa"], "the NFA cannot be drawn");
}

#[test]
fn a_repeated_repetition_beside_look_around_draws_a_warning_unless_the_option_is_given() {
    let run = rexa(&["trace", "(?=a)a++a", "aa"]);
    let warning = "warning: without the option `possessive`, this is a repetition of a repetition";
    assert!(
        run.err.starts_with(warning) && run.err.contains("`--possessive=false`"),
        "{}",
        run.err
    );
    assert_eq!(run.code, 0);
    for args in [&["explain", "(?>a)b*+"][..], &["compare", "a", "a{1,2}+(?!b)"]] {
        assert!(rexa(args).err.starts_with(warning), "{args:?}");
    }
    for (option, code) in [("--possessive", 1), ("--possessive=true", 1), ("--possessive=false", 0)]
    {
        let run = rexa(&["trace", option, "(?=a)a++a", "aa"]);
        assert_eq!((run.code, &run.err[..]), (code, ""), "{option}");
    }
    assert_eq!(rexa(&["trace", "a++a", "aa"]).err, "");
    assert!(rexa(&["explain", "(?=a)a++"]).out.contains("possessive = false"));
}
