//! How an expansion makes the public types. As `Regex::new` and the like, however named or hidden,
//! rustc would suggest these to a user who looks for the regex crate's constructor.

use super::{bytes, stream::Stream, text};
use crate::{
    compiled::Compiled,
    list::ListRef,
    set::CompiledSet,
    stream::{Feed, Progress},
};

/// No type has it. rustc accepts such a bound only if it holds a lifetime.
#[diagnostic::on_unimplemented(
    message = "rexa has no `Regex::new`: it compiles a pattern while the crate builds",
    label = "write `rexa::regex_dfa!(\"pattern\")`, with no `unwrap`",
    note = "for bytes there is `rexa::bytes::regex_dfa!`; a pattern that is known only at run time needs the regex crate"
)]
pub trait BuiltAtRunTime<'a> {}

pub const fn str_regex(compiled: Compiled) -> text::Regex {
    text::Regex { compiled }
}

pub const fn bytes_regex(compiled: Compiled) -> bytes::Regex {
    bytes::Regex { compiled }
}

pub const fn str_set<const N: usize>(
    patterns: &'static [&'static str; N],
    compiled: CompiledSet,
) -> text::RegexSet<N> {
    text::RegexSet { patterns, compiled }
}

pub const fn bytes_set<const N: usize>(
    patterns: &'static [&'static str; N],
    compiled: CompiledSet,
) -> bytes::RegexSet<N> {
    bytes::RegexSet { patterns, compiled }
}

pub type StrRegex = text::Regex;
pub type BytesRegex = bytes::Regex;

pub const fn str_list(ListRef { compiled, regexes }: ListRef<StrRegex>) -> text::RegexList {
    text::RegexList { compiled, regexes }
}

pub const fn bytes_list(ListRef { compiled, regexes }: ListRef<BytesRegex>) -> bytes::RegexList {
    bytes::RegexList { compiled, regexes }
}

pub const fn new_stream(engine: &'static &'static dyn Feed) -> Stream {
    Stream { engine, progress: Progress::START }
}
