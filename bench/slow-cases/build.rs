//! Writes a module with a static regex and a loop for each case that the seed gives.

#[allow(dead_code, reason = "only the program itself reads the texts")]
mod cases;

use cases::{Case, Family, Method, Texts, look_around::comparable::is_answered};
use rexa_test_support::data::Data;
use std::{env, fmt::Write, fs, path::Path, str::FromStr};

const DEFAULT_COUNT: usize = 1000;
/// A set has 70 patterns on average.
const DEFAULT_COUNT_OF_SETS: usize = 100;

fn main() {
    let seed = variable("REXA_SEED").map(|text| number("REXA_SEED", &text));

    let family = match variable("REXA_KIND").as_deref() {
        None | Some("plain") => Family::Plain,
        Some("look-around") => Family::LookAround,
        Some("sets") => Family::Sets,
        Some(other) => panic!("REXA_KIND must be plain, look-around or sets, not {other:?}"),
    };
    let usual = if family == Family::Sets { DEFAULT_COUNT_OF_SETS } else { DEFAULT_COUNT };
    let count = variable("REXA_CASES").map_or(usual, |text| number("REXA_CASES", &text));
    let only = variable("REXA_ONLY_CASES").unwrap_or_default();
    let only: Vec<usize> =
        only.split_whitespace().map(|it| number("REXA_ONLY_CASES", it)).collect();
    let count = only.iter().max().map_or(count, |last| last + 1);

    let (mut source, mut table) = (String::new(), String::new());
    if let Some((data, seed)) = Data::for_build_script().zip(seed) {
        let texts = Texts::new(&data);
        let cases = cases::draw(&texts, family, seed)
            .enumerate()
            .filter(|(_, case)| family != Family::LookAround || is_answered(case));
        for (number, (candidate, case)) in cases.take(count).enumerate() {
            if !only.is_empty() && !only.contains(&number) {
                continue;
            }
            // A pattern past a limit would fail the whole build.
            let run = if case.refusal().is_some() {
                "None".into()
            } else {
                writeln!(source, "mod case_{number} {{ {} }}", module(&case)).unwrap();
                format!("Some(case_{number}::run)")
            };
            write!(table, "Built {{ number: {number}, candidate: {candidate}, run: {run} }},")
                .unwrap();
        }
    }
    write!(
        source,
        "pub const SEED: Option<u64> = {seed:?}; pub const FAMILY: Family = Family::{family:?};
        pub static BUILT: &[Built] = &[{table}];"
    )
    .unwrap();
    let folder = env::var_os("OUT_DIR").expect("Cargo sets OUT_DIR");
    fs::write(Path::new(&folder).join("cases.rs"), source).expect("a writable OUT_DIR");
}

fn module(Case { family, pattern, members, groups, method, .. }: &Case) -> String {
    let option = format!("possessive = {}", family.is_possessive());
    let regex = format!("static RE: rexa::Regex = rexa::regex_dfa!({pattern:?}, {option});");
    let (item, arguments) = match method {
        Method::CapturesRead => {
            (regex, format!("RE, rexa::CaptureLocations::<{groups}>::new(), {groups}"))
        }
        Method::FromRegex => {
            let fields = "Option<&'t str>,".repeat(groups - 1);
            let lengths: String =
                (0..groups - 1).map(|field| format!("it.{field}.map(str::len),")).collect();
            let item = format!(
                "#[derive(rexa::FromRegex)] #[regex({pattern:?}, {option})] struct Fields<'t>({fields});"
            );
            (item, format!("|line| Fields::from_regex(line).ok().map(|it| [{lengths}])"))
        }
        Method::RegexMatch => (
            String::new(),
            format!(
                "|line: &str| rexa::regex_match!(line, {{ {pattern:?} => true, _ => false }}, {option})"
            ),
        ),
        _ if *family == Family::Sets => (
            format!(
                "static SET: rexa::RegexSet<{}> = rexa::regex_set!({members:?});",
                members.len()
            ),
            "SET".into(),
        ),
        _ => (regex, "RE".into()),
    };
    format!(
        "{item} pub fn run(input: &crate::Input) -> usize {{ answer!({method:?}, input, {arguments}) }}"
    )
}

fn variable(name: &str) -> Option<String> {
    println!("cargo::rerun-if-env-changed={name}");
    env::var(name).ok()
}

fn number<N: FromStr>(variable: &str, text: &str) -> N {
    text.parse().unwrap_or_else(|_| panic!("{variable} takes a number, not {text:?}"))
}
