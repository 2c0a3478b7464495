//! The rules of the lexers.

pub enum Rule {
    Skip(&'static str),
    Token(&'static str),
    Regex { rexa: String, logos: String, field: Field },
}

/// What a parser wants of a token besides its kind.
#[derive(Clone, Copy)]
pub enum Field {
    None,
    Text,
    Number,
}

fn rules(skip: &'static str, tokens: &'static str, patterns: &[&str]) -> Vec<Rule> {
    let tokens = tokens.split_whitespace().map(Rule::Token);
    let patterns = patterns.iter().map(|&pattern| Rule::Regex {
        rexa: pattern.into(),
        logos: pattern.into(),
        field: field(pattern),
    });
    [Rule::Skip(skip)].into_iter().chain(tokens).chain(patterns).collect()
}

/// A pattern that starts with digits is a number, and any other with a repetition keeps its text.
fn field(pattern: &str) -> Field {
    let start = pattern.trim_start_matches(['(', '?', ':', '-', '0', '|']);
    if start.starts_with("[0-9]") || start.starts_with("[1-9]") {
        Field::Number
    } else if pattern.contains("]*") || pattern.contains(")*") || pattern.contains("}*") {
        Field::Text
    } else {
        Field::None
    }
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
        field: field(line),
    };
    lines.lines().map(rule).collect()
}

/// As a query language has them: keywords in any case, beside names in any script. logos would take
/// far too long to build that, so it gets them for ASCII alone.
pub fn keywords(words: &[String]) -> Vec<Rule> {
    let mut all = rules(r"[ \t\r\n]+", "( ) , ; . * = < > <= >= <> + -", &["[0-9]+", "'[^']*'"]);
    all.extend(words.iter().map(|word| Rule::Regex {
        rexa: format!("(?i){word}"),
        logos: format!("(?i-u){word}"),
        field: Field::None,
    }));
    all.push(Rule::Regex {
        rexa: r"[\p{XID_Start}_]\p{XID_Continue}*".into(),
        logos: "[a-zA-Z_][a-zA-Z0-9_]*".into(),
        field: Field::Text,
    });
    all
}

/// Seeded words of 2 to 14 letters, of which some begin as an earlier one does.
pub fn invented_words(count: usize) -> Vec<String> {
    let (rng, mut words) = (&mut fastrand::Rng::with_seed(1), Vec::<String>::new());
    while words.len() < count {
        let stem = rng.choice(&words).filter(|_| rng.u8(..4) == 0);
        let mut word = stem.map_or(String::new(), |stem| stem[..stem.len().min(4)].into());
        for _ in 0..rng.usize(1..=5) {
            word.extend(
                ["bcdfghklmnprstvw", "aeiouy"]
                    .map(|letters| letters.as_bytes()[rng.usize(..letters.len())] as char),
            );
        }
        if !words.contains(&word) {
            words.push(word);
        }
    }
    words
}
