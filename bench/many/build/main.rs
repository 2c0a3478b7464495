//! Writes the set, and each lexer once for rexa and once for logos, to files that are both compiled
//! into the benchmark and built again by it.

mod grammars;

use grammars::Rule;
use rexa_test_support::data::Data;
use std::{env, fs, path::Path};

const SET_SIZE: usize = 100;

/// The same loop drives both lexers. An error's kind is `u8::MAX`.
const LEX: &str = "
pub fn lex(source: &str, tokens: &mut Vec<(u8, u32, u32)>) {
    for (token, span) in Token::lexer(source).spanned() {
        tokens.push((token.map_or(u8::MAX, |token| token as u8), span.start as u32, span.end as u32));
    }
}";

fn main() {
    // Without the data the benchmark refuses to run, but still builds.
    let data = Data::for_build_script();
    let veryl = data.as_ref().map_or("a".into(), |data| data.text("wild/veryl-tokens.txt"));
    for (name, rules) in
        [("json", grammars::json()), ("rust", grammars::rust()), ("veryl", grammars::veryl(&veryl))]
    {
        write(&format!("{name}_rexa.rs"), lexer(&rules, false));
        write(&format!("{name}_logos.rs"), lexer(&rules, true));
    }
    let mut patterns = data.map(|data| data.user_agents().patterns).unwrap_or_default();
    patterns.truncate(SET_SIZE);
    let count = patterns.len();
    write(
        "set.rs",
        format!("pub static SET: rexa::RegexSet<{count}> = rexa::regex_set!{patterns:?};"),
    );
}

fn lexer(rules: &[Rule], for_logos: bool) -> String {
    let (header, settings) = match for_logos {
        true => ("use logos::Logos;\n#[derive(Logos)]", "logos(skip"),
        false => ("#[derive(rexa::Lex)]", "rexa(skip ="),
    };
    let (mut skips, mut variants) = (String::new(), String::new());
    for (index, rule) in rules.iter().enumerate() {
        let rank = rules.len() - index;
        let attribute = match rule {
            Rule::Skip(pattern) => {
                skips += &format!("#[{settings} {pattern:?})]\n");
                continue;
            }
            Rule::Token(text) if for_logos => format!("token({text:?}, priority = 1000)"),
            Rule::Token(text) => format!("token({text:?})"),
            Rule::Regex { logos, .. } if for_logos => {
                format!("regex({logos:?}, priority = {rank}, allow_greedy = true)")
            }
            Rule::Regex { rexa, .. } => format!("regex({rexa:?})"),
        };
        variants += &format!("#[{attribute}] Kind{index},\n");
    }
    format!("{header}\n{skips}enum Token {{\n{variants}}}\n{LEX}")
}

fn write(file: &str, source: String) {
    let folder = env::var_os("OUT_DIR").expect("Cargo sets OUT_DIR");
    fs::write(Path::new(&folder).join(file), source).expect("a writable OUT_DIR");
}
