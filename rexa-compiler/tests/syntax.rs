//! Parsing: the same trees as regex-syntax, errors that help, and limits that hold.

use rexa_compiler::{
    Error,
    syntax::{self, MAX_PATTERN_BYTES, Mode},
};

fn refusal(pattern: &str) -> String {
    let Err(error) = syntax::parse(pattern, Mode::Str) else { panic!("{pattern:.80} parses") };
    error.to_string()
}

/// The text above the carets of a message about an ASCII pattern.
fn underlined(message: &str) -> &str {
    let lines: Vec<_> = message.lines().collect();
    let carets = lines[2].find('^').unwrap()..lines[2].rfind('^').unwrap() + 1;
    lines[1].get(carets).unwrap_or("")
}

/// Whether the pattern parses.
fn agrees_with_regex_syntax(pattern: &str, mode: Mode) -> bool {
    let mut builder = regex_syntax::ParserBuilder::new();
    builder.utf8(mode == Mode::Str).unicode(mode != Mode::ByteLiteral);
    let expected = builder.build().parse(pattern).ok();
    let parsed = syntax::parse(pattern, mode).ok();
    // Look-around is the one thing that regex-syntax must refuse and rexa take.
    let shared = parsed.as_ref().filter(|parsed| !parsed.has_look_around());
    assert!(shared.map(|parsed| &parsed.hir) == expected.as_ref(), "{pattern} {mode:?}");
    parsed.inspect(|parsed| drop(parsed.blame_repetition(Error::new("large")))).is_some()
}

#[test]
fn random_text_means_what_it_means_to_regex_syntax() {
    let pieces: Vec<_> = r"a a b K ß é 語 1 . ^ $ | | * + ? {2} {1,3} { } , ( ) (a) (?:a|b) (?<n>k)
        (?i) (?i) (?-u) (?u) (?s) (?m) (?U) (?R) (?x) (?i:k) (?-i:ab) (? (?= # \ \xFF \x{FF} \b \B \z
        \d \s \S \1 \0 \Z \uD83D [ ] [^ [a-k] [^k] [\xE9s] [[:upper:]] [k&&K] - && \p{Zl} \pZ"
        .split_whitespace()
        .chain([" ", "\n"])
        .collect();
    let mut rng = fastrand::Rng::with_seed(2);
    let mut parsed = 0;
    for round in 0..15_000 {
        let pattern: String =
            (0..rng.u8(1..8)).map(|_| pieces[rng.usize(..pieces.len())]).collect();
        let mode = [Mode::Str, Mode::Bytes, Mode::ByteLiteral][round % 3];
        parsed += usize::from(agrees_with_regex_syntax(&pattern, mode));
    }
    assert!(parsed > 3000, "only {parsed} patterns parse");
}

#[test]
fn classes_fold_as_they_do_in_regex_syntax() {
    for class in r"[\w-] [^;] [\s\S] \pL \P{Lu} \p{Ll} \p{sc!=Greek} \P{sc!=Greek} [\pL--k] [^\W_]
        [[:^lower:]x] [\x00-\u2000] [\x00-JL-jl-\u2129] [\p{Lu}~~\p{Greek}] [a[^\p{Ll}]] [\d&&a]
        [\u0100-\u0300&&[^\u0200-\u0250]] \p{Age=3.0} \P{Any} \W \p{Lu}|\d|k"
        .split_whitespace()
    {
        assert!(agrees_with_regex_syntax(class, Mode::Str));
        assert!(agrees_with_regex_syntax(&format!("(?i){class}"), Mode::Str));
    }
}

#[test]
fn habits_from_other_dialects_get_a_way_out() {
    for (pattern, fault, advice) in [
        ("(?x)( ?<!a)b", "( ?<!", "write `(?<!`"),
        (r"(a)\12", r"\12", "compare them"),
        (r"(?<a>.)\k<a>", r"\k", "backreference"),
        ("(?P<a>.)(?P=a)", "(?P=", "backreference"),
        (r"\033\[", r"\033", r"`\x1B`"),
        (r"a\0", r"\0", r"`\x00`"),
        (r"a\Z", r"\Z", r"`\z`"),
        (r"[\h]", r"\h", r"`[ \t]`"),
        (r"\Qa.b\E", r"\Q", "backslash before"),
        (r"a\R", r"\R", r"`\r?\n`"),
        (r"a\Kb", r"\K", "look-behind"),
        (r"\N{DASH}", r"\N{", "its number"),
        ("a(?#why)", "(?#", "`(?x)`"),
        ("(a)(?-1)", "(?-1", "recursion"),
        ("(?ia)x", "a", "`(?-u:...)`"),
        ("a(*SKIP)", "(*SKIP", "linear time"),
        ("a[^]*", "[^]", "`(?s:.)`"),
        ("a[]", "[]", r"`\[\]`"),
        ("a{,12}b", "{,12}", "`{0,12}`"),
        ("a{b}", "{", r"`\{`"),
        ("*.txt", "*", "`.*`"),
        (r"[\b]", r"\b", r"`\x08`"),
        (r"[\w-.]", r"\w", r"`\-`"),
        (r"\uD83D\uDE00", r"\uD83D\uDE00", r"`\u{1F600}`"),
        (r"\p{InGreek}", r"\p{InGreek}", "blocks"),
        (r"[\p{Alnum}]", r"\p{Alnum}", "`[[:alnum:]]`"),
        (r"(?-u)a[^b]", "[^b]", "byte literal"),
    ] {
        let message = refusal(pattern);
        assert_eq!(underlined(&message), fault, "{message}");
        assert!(message.contains(advice), "{message}");
    }
}

#[test]
fn blame_falls_on_the_costliest_repetition() {
    let words = format!(r"\s*(?:{})", ["word"; 12].join("|"));
    for (pattern, culprit) in [
        ("x{100}[ab]*a[ab]{20}", "[ab]{20}"),
        (r"\d{1,300} Mozilla.{0,40}Safari", ".{0,40}"),
        ("(?i)x{50}A(a{20})?", "a{20}"),
        ("a.{20}-b{1000}{1000}", "b{1000}{1000}"),
        ("a{1000}{1000}{1000}", "a{1000}{1000}{1000}"),
        ("a{3}b{30}c*", "b{30}"),
        ("abc|def", "abc|def"),
        (&words, &words),
    ] {
        let parsed = syntax::parse(pattern, Mode::Str).unwrap();
        assert_eq!(underlined(&parsed.blame_repetition(Error::new("large")).to_string()), culprit);
    }
}

fn nested(open: &str, middle: &str, close: &str, depth: usize) -> String {
    format!("{}{middle}{}", open.repeat(depth), close.repeat(depth))
}

/// `count` pieces, each around a character of its own.
fn distinct(count: u32, piece: impl Fn(char) -> String) -> String {
    (0..count).map(|i| piece(char::from_u32(0x2_0000 + 2 * i).unwrap())).collect()
}

#[test]
fn large_patterns_within_the_limits_parse() {
    let words: Vec<_> = (0..20_000u64).map(|i| format!("w{:x}", i * 0x9E37_79B9)).collect();
    for pattern in [
        words.join("|"),
        format!(r"(?i)\b(?:{})\b", words.join("|")),
        nested("(", "a", ")", 250),
        nested("[", "a", "]", 250),
        format!("(?i){}", r"[\s\S]\pL[\w-]".repeat(3000)),
        format!("[{}]", distinct(20_000, String::from)),
        "a".repeat(MAX_PATTERN_BYTES),
    ] {
        let parsed = syntax::parse(&pattern, Mode::Str).unwrap_or_else(|error| panic!("{error}"));
        assert!(parsed.blame_repetition(Error::new("large")).to_string().contains('^'));
    }
}

#[test]
fn patterns_past_a_limit_are_refused_by_its_name() {
    for (pattern, limit) in [
        ("a".repeat(MAX_PATTERN_BYTES + 1), "length limit"),
        (distinct(10_001, |c| format!("(?<{c}>)")), "named groups"),
        (nested("(", "a", ")", 251), "nesting limit"),
        (nested("(", "a", ")", 100_000), "nesting limit"),
        (nested("(?:", "a", ")", 100_000), "nesting limit"),
        (nested("", "a", "*", 50_000), "nesting limit"),
        (nested("[", "a", "]", 100_000), "nesting limit"),
        (nested("[a", "", "]", 100_000), "nesting limit"),
        (format!("[a{}]", "&&a".repeat(100_000)), "nesting limit"),
        (r"\w".repeat(100_000), "work limit"),
        (r"\w|\pL|".repeat(10_000), "work limit"),
        (format!("[{}]", r"\pL\w".repeat(20_000)), "work limit"),
        (distinct(15_000, |c| format!(r"(?i)[\s\S{c}]")), "work limit"),
        (distinct(15_000, |c| format!(r"(?i)[\p{{Lu}}{c}]")), "work limit"),
        (distinct(15_000, |c| format!(r"[\p{{age=15.0}}{c}]")), "work limit"),
        (distinct(10_000, |c| format!("x[a{c}]|")), "work limit"),
        (nested("(?:.", &".".repeat(100_000), ")", 120), "work limit"),
    ] {
        let message = refusal(&pattern);
        assert!(message.contains(limit) && message.len() < 1000, "{message}");
    }
}
