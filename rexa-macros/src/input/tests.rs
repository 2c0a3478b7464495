//! Macro input, read from text. What needs rustc is in `tests/` and `ui-tests/`.

use super::*;
use rexa_compiler::{Engine, Optimize, Options};
use syn::parse::Parser;

fn read(source: &str) -> syn::Result<(PatternLiteral, Options)> {
    let defaults = Options { optimize: Optimize::Size, ..Options::default() };
    let imports = Imports::default();
    let scope = &mut Scope::new(&imports);
    (|input: ParseStream| Ok((input.parse()?, parse_options(input, defaults, scope)?)))
        .parse_str(source)
}

#[test]
fn every_form_gives_its_text_and_mode() {
    for (source, text, mode) in [
        (r#""a\\d""#, r"a\d", Mode::Str),
        (r#"br"\xFF""#, r"\xFF", Mode::ByteLiteral),
        (r#"b"[\x80-\xFF]\\\xFE\\\\\xFD""#, r"[\x80-\xFF]\xFE\\\xFD", Mode::ByteLiteral),
        (r#"b"(?u:.)\xFF""#, r"(?u:.)\xFF", Mode::ByteLiteral),
        (
            r#"::core::concat!["a{", 0x10, '}', std::concat!(-1.5, true),]"#,
            "a{16}-1.5true",
            Mode::Str,
        ),
        (r#"concat!(b"a{", 2, b"}")"#, "a{2}", Mode::ByteLiteral),
        (r#"concat!(env!("CARGO_PKG_NAME"), stringify!(x))"#, "rexa-macrosx", Mode::Str),
        ("concat!()", "", Mode::Str),
        (r#"(concat!(("a"), 1E3, 1_0e+3f32, 2.))"#, "a1E310e+32.", Mode::Str),
    ] {
        let (pattern, _) = read(source).unwrap();
        assert_eq!((&pattern.text[..], pattern.mode(false)), (text, mode));
    }
}

#[test]
fn options_replace_only_their_own_defaults() {
    let (_, options) = read(r#""a", max_states = 1_000, engine = nfa,"#).unwrap();
    let expected = Options {
        engine: Engine::Nfa,
        optimize: Optimize::Size,
        max_states: Some(1000),
        ..Options::default()
    };
    assert_eq!(options, expected);
}

#[test]
fn bad_input_names_its_cause() {
    let deep = format!("{}{}", "concat!(".repeat(200), ")".repeat(200));
    for (source, message) in [
        ("", "a string is missing"),
        ("'a'", "not a string"),
        ("'é'", "not a string"),
        (r#"c"a""#, "not a string"),
        (r#"&"a""#, "not a string literal"),
        (r#"("a", "b")"#, "not a string literal"),
        (r#""a"i"#, "suffix `i`"),
        (r#""a".trim()"#, "cannot be computed"),
        (r#""a" "b""#, "a comma is missing"),
        ("self::PATTERN", "`PATTERN` is not a literal"),
        ("concat!", "needs its arguments"),
        (r#"concat!("a", b"b")"#, "mixes strings"),
        (r#"b"(?u)[\xFF]""#, "a byte above 0x7F"),
        ("include_str!()", "takes one string"),
        (r#"env!("")"#, "is not set"),
        (r#"env!("REXA_UNSET", "set it")"#, "set it"),
        (&deep, "limit of 128"),
        (r#""a", optimise = size"#, "did you mean `optimize`?"),
        (r#""a", engine = NFA"#, "did you mean `nfa`?"),
        (r#""a", engine = "nfa""#, "without quotes"),
        (r#""a", engine ="#, "needs `=` and a value"),
        (r#""a", engine = nfa, engine = nfa"#, "given twice"),
        (r#""a", max_states = 0"#, "from 1 to 65535"),
        (r#""a", max_states = 65536"#, "from 1 to 65535"),
        (r#""a", max_states = -1"#, "from 1 to 65535"),
        (r#""a", max_states = 1 << 8"#, "integer literal"),
    ] {
        let error = read(source).err().expect(source).to_string();
        assert!(error.contains(message), "{source}: {error}");
    }
}
