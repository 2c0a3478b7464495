//! Builds from a plan, at run time, the very engines that the macro would write out. Tests can then
//! try any number of patterns with no rustc. Everything loaded is leaked.

mod counted;
mod erased;
pub mod groups;
mod interpret;
mod load;
pub mod oracle;
mod parts;
mod predict;
mod starve;
pub mod verify;

pub use counted::{metered, units_read};
use load::leak;
pub use load::{Load, load};
use rexa_compiler::{
    Error, Options,
    lexer::{LexerPlan, Scanner},
    part::{Part, Value},
    syntax::Mode,
};
use rexa_runtime::parts::{Keywords, LexerTable, LinearLexer, NO_TOKEN, Overruns, next_token};
use rexa_test_support::grammars::Token;
pub use starve::{own_memory, replaced, starved};

pub fn regex(pattern: &str, options: Options) -> Result<rexa_runtime::Regex, Error> {
    let plan = rexa_compiler::compile(pattern, Mode::Str, options)?;
    Ok(rexa_runtime::parts::str_regex(load(&plan.describe())))
}

/// With Unicode on, as `bytes::regex_dfa!` has it.
pub fn bytes_regex(pattern: &str, options: Options) -> Result<rexa_runtime::bytes::Regex, Error> {
    let plan = rexa_compiler::compile(pattern, Mode::Bytes, options)?;
    Ok(rexa_runtime::parts::bytes_regex(load(&plan.describe())))
}

/// With Unicode on, as `regex_stream!` has it for a string literal.
pub fn stream(pattern: &str, options: Options) -> Result<rexa_runtime::Stream, Error> {
    let feed = rexa_compiler::stream::compile(pattern, Mode::Bytes, options)?;
    Ok(rexa_runtime::parts::new_stream(load(&feed)))
}

/// A lexer's tokens, with one unit for each error. `is_starved` makes it remember from its first token on.
pub fn tokens(plan: &LexerPlan, is_starved: bool) -> impl Fn(&[u8], bool) -> Vec<Token> + use<> {
    let scan = scanner(&plan.scanner);
    let linear = plan.linear.as_ref().map(|linear| {
        load::<LinearLexer>(&starved(linear).filter(|_| is_starved).unwrap_or(linear.clone()))
    });
    move |source, is_bytes| {
        let (mut tokens, mut overruns) = (Vec::<Token>::new(), Overruns::default());
        loop {
            let at = tokens.last().map_or(0, |last| last.1.end);
            let token = next_token(at, |at| match &linear {
                Some(linear) => linear.scan(source, at, &mut overruns, || scan(source, at)),
                None => scan(source, at),
            });
            tokens.push(match token.label {
                NO_TOKEN if token.start == source.len() => return tokens,
                NO_TOKEN => {
                    let width =
                        if is_bytes { 1 } else { source[token.start].leading_ones().max(1) };
                    (None, token.start..token.start + width as usize)
                }
                rule => (Some(rule), token.start..token.end),
            });
        }
    }
}

pub fn scanner(scanner: &Scanner) -> erased::ScanFn {
    match scanner {
        Scanner::Code(code) => Load::load(leak(code.clone().into())),
        Scanner::WithKeywords(code, keywords) => {
            let (scan, keywords): (erased::ScanFn, Keywords) =
                (Load::load(leak(code.clone().into())), load(keywords));
            leak(move |source: &[u8], at| keywords.refine(source, scan(source, at)))
        }
        Scanner::Table(lexer) if lexer.name == "LookAroundLexer" => {
            let lexer: rexa_runtime::parts::LookAroundLexer = load(lexer);
            leak(move |source: &[u8], at| lexer.scan(source, at))
        }
        Scanner::Table(table) => {
            let table: LexerTable<erased::Dfa> = load(table);
            leak(move |source: &[u8], at| table.scan(source, at))
        }
    }
}

/// The type of the part at the end of `path`, whose steps are fields with dots between them. Of a
/// list, it is the first item from which the path goes on. A `Screen` stands for its search, but for the
/// fields that it has itself.
pub fn type_at(part: &Part, path: &str) -> Option<&'static str> {
    fn within(value: &Value, path: &str) -> Option<&'static str> {
        match value {
            Value::Array(items) => items.iter().find_map(|item| within(item, path)),
            Value::Ref(inner) => within(inner, path),
            _ => type_at(value.part()?, path),
        }
    }
    let screened = part.child("search").filter(|_| part.name == "Screen");
    if path.is_empty() {
        return Some(screened.unwrap_or(part).name);
    }
    let (field, rest) = path.split_once('.').unwrap_or((path, ""));
    part.field(field).and_then(|value| within(value, rest)).or_else(|| type_at(screened?, path))
}
