//! Writes a `static` regex and a loop for each tokenizer and each production pattern of `look-around.json`.

use rexa_test_support::data::Data;
use std::{env, fs, path::Path};

fn main() {
    let all = Data::for_build_script().map(|data| data.look_around());
    let (tokenizers, production) =
        all.map(|all| (all.tokenizers, all.production)).unwrap_or_default();
    let work = |pattern: &str, work: &str| {
        format!(
            "|text| {{ static REGEX: rexa::Regex = rexa::regex_dfa!({pattern:?}, possessive = true); {work}!(REGEX, text) }},\n"
        )
    };
    let tokenizers = String::from_iter(tokenizers.iter().map(|it| work(&it.pattern, "pieces")));
    let production = String::from_iter(production.iter().map(|it| work(&it.pattern, "groups")));
    let source = format!(
        "static TOKENIZERS: &[fn(&str) -> usize] = &[{tokenizers}];
        static PRODUCTION: &[fn(&str) -> usize] = &[{production}];"
    );
    let folder = env::var_os("OUT_DIR").expect("Cargo sets OUT_DIR");
    fs::write(Path::new(&folder).join("regexes.rs"), source).expect("a writable OUT_DIR");
}
