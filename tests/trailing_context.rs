//! Look-ahead past the end of a match, in lexers and streams, through the macros.

use rexa::{Lex, Lexer, Status, regex_stream};

macro_rules! lexer_tests {
    ($($module:ident: $optimize:ident),*) => {$(
        mod $module {
            use super::*;

            #[derive(Lex, Debug, PartialEq, Clone, Copy)]
            #[rexa(skip = r"\s+", skip = "//.*", skip = r"/\*(?s:.)*?\*/", optimize = $optimize, possessive = true)]
            enum Code {
                #[token("as")] #[token("break")] #[token("const")] #[token("continue")]
                #[token("else")] #[token("enum")] #[token("false")] #[token("fn")] #[token("for")]
                #[token("if")] #[token("impl")] #[token("in")] #[token("let")] #[token("loop")]
                #[token("match")] #[token("mod")] #[token("pub")] #[token("return")]
                #[token("struct")] #[token("trait")] #[token("true")] #[token("while")]
                Keyword,
                #[token("::")] #[token("->")] #[token("=>")] #[token("==")] #[token("..")]
                #[regex(r"[-+*/=<>!&|.,:;(){}\[\]]")]
                Mark,
                #[regex(r#""(?:[^"\\]|\\.)*"(?=\s*:)"#)]
                Key,
                #[regex(r#""(?:[^"\\]|\\.)*""#)]
                Text,
                #[regex(r"\d++(?!\s*px)")]
                Number,
                #[regex(r"\d+")]
                Length,
                #[regex(r"[\w--\d]\w*(?=\s*\()")]
                Call,
                #[regex(r"[\w--\d]\w*(?=\s{0,8}::)")]
                Module,
                #[regex(r"[\w--\d]\w*(?=.*;)")]
                InStatement,
                #[regex(r"[\w--\d]\w*")]
                Name,
            }

            #[test]
            fn several_look_aheads_beside_a_whole_grammar() {
                use Code::*;
                let source = "if (é ::f\n  (x)) { y = 12 px + 3; \"k\" : \"v\" /* ; */ z }";
                let tokens = Code::lexer(source).spanned().map(|(it, span)| (it.unwrap(), &source[span]));
                let expected = [
                    (Keyword, "if"), (Module, "é"), (Call, "f"), (InStatement, "x"), (InStatement, "y"),
                    (Length, "12"), (InStatement, "px"), (Number, "3"), (Key, "\"k\""), (Text, "\"v\""), (Name, "z"),
                ];
                assert_eq!(Vec::from_iter(tokens.filter(|token| token.0 != Mark)), expected);
                assert_eq!(size_of::<Lexer<Code>>(), size_of::<Lexer<Unclosed>>());
            }

            #[test]
            fn a_huge_line_is_not_read_again_for_each_token() {
                for (end, expected) in [(";", Code::InStatement), ("\n;", Code::Name)] {
                    let source = "é ".repeat(100_000) + end;
                    assert_eq!(Code::lexer(&source).filter(|it| *it == Ok(expected)).count(), 100_000);
                }
            }

            #[derive(Lex, Debug, PartialEq)]
            #[rexa(optimize = $optimize)]
            enum Waiting {
                #[regex(r"\w+(?=.{5};)|\w(?=.*!)")]
                Word,
            }

            #[test]
            fn several_ends_wait_at_once() {
                let first = |source| Waiting::lexer(source).spanned().next();
                assert_eq!(first("abcdefghijklmnéü;"), Some((Ok(Waiting::Word), 0..11)));
                assert_eq!(first("abcdefghijklmnéü!"), Some((Ok(Waiting::Word), 0..1)));
            }
        }
    )*};
}

lexer_tests!(for_speed: speed, for_size: size);

/// It has a memo, and no look-around.
#[derive(Lex)]
enum Unclosed {
    #[regex("a+b|a")]
    Run,
}

#[test]
fn a_stream_takes_a_bounded_look_ahead_with_unicode_classes() {
    let mut call = regex_stream!(r"\w+(?=\s{0,8}\()");
    assert_eq!(call.feed("é\u{2003} ".as_bytes()), Status::Pending);
    assert_eq!(call.feed(b"("), Status::Matched { end: 2 });
    let mut reply = regex_stream!(r"OK(?=.{0,4}\n)", optimize = size);
    assert_eq!(reply.feed("OK 中\n".as_bytes()), Status::Matched { end: 2 });
    let mut last = regex_stream!(r"\w(?!.{0,8};)");
    assert_eq!(last.feed("a;é中".as_bytes()), Status::Pending);
    assert_eq!(last.finish(), Status::Matched { end: 4 });
}
