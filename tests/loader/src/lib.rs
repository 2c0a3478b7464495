//! Builds from a plan, at run time, the very engines that the macro would write out. Tests can then
//! try any number of patterns with no rustc. Everything loaded is leaked.

mod automata;
mod captures;
pub mod groups;
pub mod lexer;
pub mod oracle;
mod prefilter;
mod search;
pub mod set;
pub mod verify;

use rexa_compiler::{Error, Options, plan::Plan, syntax::Mode};
use rexa_runtime::parts::Compiled;

pub fn regex(pattern: &str, options: Options) -> Result<rexa_runtime::Regex, Error> {
    Ok(rexa_runtime::Regex::__new(load(&rexa_compiler::compile(pattern, Mode::Str, options)?)))
}

/// With Unicode on, as `bytes::regex_dfa!` has it.
pub fn bytes_regex(pattern: &str, options: Options) -> Result<rexa_runtime::bytes::Regex, Error> {
    Ok(rexa_runtime::bytes::Regex::__new(load(&rexa_compiler::compile(
        pattern,
        Mode::Bytes,
        options,
    )?)))
}

/// With Unicode on, as `regex_stream!` has it for a string literal.
pub fn stream(pattern: &str, options: Options) -> Result<rexa_runtime::Stream, Error> {
    use rexa_runtime::parts::{ByteFeed, CharFeed, Contexts};
    let plan = rexa_compiler::stream::compile(pattern, Mode::Bytes, options)?;
    let (reader, contexts) = (automata::reader(&plan.reader), Contexts(bytes(&plan.contexts)));
    let dfa = leak(automata::dfa(&plan.dfa, reader, contexts));
    Ok(match plan.decodes {
        true => rexa_runtime::Stream::__new(leak(CharFeed { dfa })),
        false => rexa_runtime::Stream::__new(leak(ByteFeed { dfa })),
    })
}

pub fn load(plan: &Plan) -> Compiled {
    let loaded = search::Loaded::new(plan);
    Compiled {
        pattern: plan.pattern.clone().leak(),
        is_match: loaded.test(plan.is_match),
        is_full_match: loaded.test(plan.is_full_match),
        find: loaded.find(plan.find),
        find_prefix: loaded.find(plan.find_prefix),
        captures: captures::search(&plan.captures, loaded.find(plan.find), loaded.program),
        groups: captures::groups(&plan.captures.groups),
        program: loaded.program,
    }
}

fn leak<T>(value: T) -> &'static T {
    Box::leak(Box::new(value))
}

fn bytes(table: &[u8]) -> &'static [u8] {
    table.to_vec().leak()
}

fn array<const N: usize>(table: &[u8]) -> &'static [u8; N] {
    bytes(table).try_into().expect("a table has the length that the runtime's type names")
}
