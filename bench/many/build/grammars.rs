//! The rules of the three lexers.

pub enum Rule {
    Skip(&'static str),
    Token(&'static str),
    Regex { rexa: String, logos: String },
}

fn rules(skip: &'static str, tokens: &'static str, patterns: &[&str]) -> Vec<Rule> {
    let regex = |&pattern: &&str| Rule::Regex { rexa: pattern.into(), logos: pattern.into() };
    let tokens = tokens.split_whitespace().map(Rule::Token);
    [Rule::Skip(skip)].into_iter().chain(tokens).chain(patterns.iter().map(regex)).collect()
}

pub fn json() -> Vec<Rule> {
    let number = r"-?(?:0|[1-9][0-9]*)(?:\.[0-9]+)?(?:[eE][+-]?[0-9]+)?";
    let string = r#""(?:[^"\\\x00-\x1F]|\\(?:["\\/bfnrt]|u[0-9a-fA-F]{4}))*""#;
    rules(r"[ \t\r\n]+", "{ } [ ] : , true false null", &[number, string])
}

pub fn rust() -> Vec<Rule> {
    let tokens = "as async await break const continue crate dyn else enum extern false fn for if
        impl in let loop match mod move mut pub ref return self Self static struct super trait true
        type unsafe use where while _ + - * / % ^ ! & | && || << >> += -= *= /= %= ^= &= |= <<= >>=
        = == != > < >= <= @ . .. ... ..= , ; : :: -> => # $ ? { } [ ] ( )";
    let patterns = [
        r"[\p{XID_Start}_]\p{XID_Continue}*",
        r"'[\p{XID_Start}_]\p{XID_Continue}*",
        r"(?:[0-9][0-9_]*|0x[0-9a-fA-F_]+|0o[0-7_]+|0b[01_]+)(?:[iu](?:8|16|32|64|128|size))?",
        r"[0-9][0-9_]*\.[0-9][0-9_]*(?:[eE][+-]?[0-9_]+)?(?:f32|f64)?",
        r"b?'(?:[^'\\\n]|\\(?:[^xu]|x[0-9a-fA-F]{2}|u\{[0-9a-fA-F]+\}))'",
        r#"b?"(?:[^"\\]|\\(?s:.))*""#,
        r#"b?r"[^"]*""#,
        r##"b?r#"(?:[^"]|"+[^"#])*"+#"##,
        r"//[^\n]*",
        r"/\*[^*]*\*+(?:[^/*][^*]*\*+)*/",
    ];
    rules(r"[ \t\r\n]+", tokens, &patterns)
}

/// rexa takes each line as it is. logos has no Unicode `\b` and no lazy repetition, so it gets the
/// keywords without the first, and the block comment spelt without the second.
pub fn veryl(lines: &str) -> Vec<Rule> {
    let rule = |line: &str| Rule::Regex {
        rexa: line.into(),
        logos: line
            .replace(r"\b", "")
            .replace(r"/\*.*?\*/", r"/\*[^*\n]*\*+(?:[^/*\n][^*\n]*\*+)*/"),
    };
    lines.lines().map(rule).collect()
}
