//! Holds rexa's answers against an oracle's, and panics where they differ. The seeded tests and the
//! fuzzers differ only in where their patterns come from.

mod groups;
mod lexer;
mod list;
mod look_around;
mod search;
mod set;
mod stream;

pub use self::{
    groups::groups,
    lexer::lexer,
    list::list,
    look_around::{look_around, parse_tree},
    search::search,
    set::set,
    stream::stream,
};
use rexa_compiler::{Engine, Error, Options, syntax::Mode};

fn mode(bytes: bool) -> Mode {
    if bytes { Mode::Bytes } else { Mode::Str }
}

/// A small, valid pattern is refused only if the options insist on a DFA.
fn assert_excused(error: &Error, options: Options) {
    let asked_for_dfa = matches!(options.engine, Engine::Table | Engine::Direct);
    assert!(asked_for_dfa && error.to_string().contains("does not fit"), "{options:?}: {error}");
}
