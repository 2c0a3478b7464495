//! The patterns with look-around: `RECORDED` from the data, less those in `REFUSED`, and `RANDOM` by seed.

use rexa_compiler::syntax::{self, Definitions, Mode, Style};
use rexa_test_support::{data::Data, invocations, is_thorough, look_around, sample};

const OPTIONS: [&str; 4] = ["engine = auto", "max_states = 1", "optimize = size", "engine = nfa"];

pub fn source(data: Option<&Data>) -> String {
    let (suite, production) =
        data.map(Data::look_around).map(|all| (all.suite, all.production)).unwrap_or_default();
    let (mut recorded, mut refused) = (String::new(), String::new());
    let suite = suite.iter().map(|case| (case, if is_thorough() { 4 } else { 1 }));
    for (case, configurations) in suite.chain(sample(&production, 8).map(|case| (case, 1))) {
        let style = Style { possessive: true, ..Style::default() };
        match syntax::parse_with(&case.pattern, Mode::Str, style, Definitions::NONE) {
            Ok(_) => recorded.extend(
                OPTIONS[..configurations].iter().map(|options| entry(&case.pattern, options)),
            ),
            Err(error) => refused += &format!("{:?},", error.to_string()),
        }
    }
    let random = (0..if is_thorough() { 300 } else { 40 }).map(|seed| {
        let tree = look_around::random(&mut fastrand::Rng::with_seed(seed));
        let options = format!("possessive = true, {}", OPTIONS[seed as usize % 2]);
        invocations::regex(&tree.to_string(), false, &options) + ",\n"
    });
    let random = String::from_iter(random);
    format!(
        "static RECORDED: &[&rexa::Regex] = &[{recorded}];
        static REFUSED: &[&str] = &[{refused}];
        static RANDOM: &[&rexa_corpus_tests::Compiled] = &[{random}];"
    )
}

fn entry(pattern: &str, options: &str) -> String {
    format!(
        "{{ static REGEX: rexa::Regex = rexa::regex_dfa!({pattern:?}, possessive = true, {options}); &REGEX }},\n"
    )
}
