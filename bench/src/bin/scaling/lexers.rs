//! Lexers, each with a source on which every token's walk reads to the end.

pub const FORMS: [&str; 4] = ["`Lex`", "`Lex`, size", "`rexa::logos`", "`rexa::logos`, size"];

/// The source is `unit` over and over, and each `unit` gives so many tokens and errors.
pub struct Case {
    pub name: &'static str,
    /// By form. The front end for logos's users does not take every grammar.
    pub count: &'static [fn(&str) -> usize],
    pub unit: &'static str,
    pub items: usize,
}

macro_rules! lexer {
    ($derive:path, $optimize:ident, $skip:meta, $($rule:literal)*) => {{
        #[derive($derive)]
        #[rexa(optimize = $optimize)]
        #[$skip]
        enum Token {
            $(#[regex($rule)])*
            Any,
        }
        |source| Token::lexer(source).count()
    }};
}

macro_rules! case {
    ($name:literal: $skip:literal; $($rule:literal),*; $unit:literal, $items:literal $(, $logos:path)?) => {
        case!(@ $name, $skip, [$($rule)*], $unit, $items $(, $logos)?)
    };
    (@ $name:literal, $skip:literal, [$($rule:literal)*], $unit:literal, $items:literal) => {
        Case { name: $name, unit: $unit, items: $items, count: &[
            lexer!(rexa::Lex, speed, rexa(skip = $skip), $($rule)*),
            lexer!(rexa::Lex, size, rexa(skip = $skip), $($rule)*),
        ] }
    };
    (@ $name:literal, $skip:literal, [$($rule:literal)*], $unit:literal, $items:literal, $logos:path) => {{
        use $logos;
        Case { name: $name, unit: $unit, items: $items, count: &[
            lexer!(rexa::Lex, speed, rexa(skip = $skip), $($rule)*),
            lexer!(rexa::Lex, size, rexa(skip = $skip), $($rule)*),
            lexer!($logos, speed, logos(skip $skip), $($rule)*),
            lexer!($logos, size, logos(skip $skip), $($rule)*),
        ] }
    }};
}

pub static CASES: &[Case] = &[
    case!("lexer: a comment that keeps opening": " "; r"/\*[^!]*\*/!", "/", r"\*"; "/* ", 2, rexa::logos::Logos),
    case!("lexer: a skipped comment that keeps opening": r" |/\*[^!]*\*/!"; "/", r"\*"; "/* ", 2, rexa::logos::Logos),
    case!("lexer: skipped text that reads on": r"a(?:[ab]*!)?"; "b"; "aab", 1, rexa::logos::Logos),
    case!("lexer: Unicode": " "; r"\w\w+!", r"\w"; "ж", 1, rexa::logos::Logos),
    case!("lexer: errors alone": " "; "(?:a{5})*b"; "a", 1),
    case!("lexer: escaped quotes": " "; r#""(?:[^"\\]|\\.)*""#, r"\\"; r#"\""#, 2),
    case!("lexer: look-ahead": " "; "a+b(?!cd)", "a"; "a", 1),
    case!("lexer: look-behind to the start": " "; "(?<=#.*)a", "a"; "a", 1),
];
