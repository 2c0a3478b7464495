//! The patterns with look-around: `RECORDED` and `USES` from the data, and `RANDOM` by seed.

use rexa_test_support::{
    data::{Data, workloads::Group},
    invocations, is_thorough, look_around, sample,
};

const OPTIONS: [&str; 4] = ["engine = auto", "max_states = 1", "optimize = size", "engine = nfa"];

pub fn source(data: Option<&Data>) -> String {
    let (suite, production) =
        data.map(Data::look_around).map(|all| (all.suite, all.production)).unwrap_or_default();
    let mut recorded = String::new();
    let suite = suite.iter().map(|case| (case, if is_thorough() { 4 } else { 1 }));
    for (case, configurations) in suite.chain(sample(&production, 8).map(|case| (case, 1))) {
        recorded.extend(
            OPTIONS[..configurations].iter().map(|options| entry(&case.pattern, options) + ",\n"),
        );
    }
    let random = (0..if is_thorough() { 300 } else { 40 }).map(|seed| {
        let tree = look_around::random(&mut fastrand::Rng::with_seed(seed));
        let options = format!("possessive = true, {}", OPTIONS[seed as usize % 2]);
        invocations::regex(&tree.to_string(), false, &options) + ",\n"
    });
    let random = String::from_iter(random);
    format!(
        "static RECORDED: &[&rexa::Regex] = &[{recorded}];
        static RANDOM: &[&rexa_corpus_tests::Compiled] = &[{random}];"
    )
}

/// Each with its workload's name. The idioms are few and all unlike, so a sample has every one.
pub fn uses(data: Option<&Data>) -> String {
    let all = data.map(Data::look_around_uses).unwrap_or_default();
    let (idioms, numbers): (Vec<_>, Vec<_>) = all.iter().partition(|it| it.group == Group::Idioms);
    let entries = idioms.into_iter().chain(sample(numbers, 10)).map(|workload| {
        format!("({:?}, {}),\n", workload.name, entry(&workload.pattern, OPTIONS[0]))
    });
    format!("static USES: &[(&str, &rexa::Regex)] = &[{}];", String::from_iter(entries))
}

fn entry(pattern: &str, options: &str) -> String {
    format!(
        "{{ static REGEX: rexa::Regex = rexa::regex_dfa!({pattern:?}, possessive = true, {options}); &REGEX }}"
    )
}
