//! Writes the set, and each lexer for each derive and driver, to files that are both compiled into the
//! benchmark and built again by it.

mod grammars;
mod lexers;

use lexers::{Derive, Driver};
use rexa_test_support::data::Data;
use std::{env, fs, path::Path};

const SET_SIZE: usize = 100;
const KEYWORD_COUNT: usize = 400;

fn main() {
    // Without the data the benchmark refuses to run, but still builds.
    let data = Data::for_build_script();
    let veryl = data.as_ref().map_or("[a-z]*a".into(), |data| data.text("wild/veryl-tokens.txt"));
    let keywords = grammars::invented_words(KEYWORD_COUNT);
    write("keywords.txt", keywords.join(" "));
    for (name, rules) in [
        ("json", grammars::json()),
        ("rust", grammars::rust()),
        ("veryl", grammars::veryl(&veryl)),
        ("keywords", grammars::keywords(&keywords)),
    ] {
        for (side, derive) in
            [("lex", Derive::Lex), ("front_end", Derive::FrontEnd), ("logos", Derive::Logos)]
        {
            for (way, driver) in [
                ("spanned", Driver::Spanned),
                ("next", Driver::Next),
                ("call", Driver::Call),
                ("branch", Driver::Branch),
            ] {
                write(&format!("{name}_{side}_{way}.rs"), lexers::source(&rules, derive, driver));
            }
        }
    }
    let mut patterns = data.map(|data| data.user_agents().patterns).unwrap_or_default();
    patterns.truncate(SET_SIZE);
    let count = patterns.len();
    write(
        "set.rs",
        format!("pub static SET: rexa::RegexSet<{count}> = rexa::regex_set!{patterns:?};"),
    );
}

fn write(file: &str, source: String) {
    let folder = env::var_os("OUT_DIR").expect("Cargo sets OUT_DIR");
    fs::write(Path::new(&folder).join(file), source).expect("a writable OUT_DIR");
}
