//! Writes a module with a static regex and a loop for each case that the seed gives.

#[allow(dead_code, reason = "only the program itself reads the texts")]
mod cases;

use cases::{Case, Method, Texts};
use rexa_test_support::data::Data;
use std::{env, fmt::Write, fs, path::Path};

const DEFAULT_COUNT: u64 = 1000;

fn main() {
    let seed = number("REXA_SEED");
    let count = number("REXA_CASES").unwrap_or(DEFAULT_COUNT) as usize;
    let cases = Data::for_build_script()
        .zip(seed)
        .map(|(data, seed)| cases::draw(&Texts::new(&data), seed, count))
        .unwrap_or_default();
    let (mut source, mut table) = (String::new(), String::new());
    for (index, case) in cases.iter().enumerate() {
        writeln!(source, "mod case_{index} {{ {} }}", module(case)).unwrap();
        write!(table, "case_{index}::run,").unwrap();
    }
    write!(source, "pub const SEED: Option<u64> = {seed:?}; pub static RUNS: &[Run] = &[{table}];")
        .unwrap();
    let folder = env::var_os("OUT_DIR").expect("Cargo sets OUT_DIR");
    fs::write(Path::new(&folder).join("cases.rs"), source).expect("a writable OUT_DIR");
}

fn module(Case { pattern, method, .. }: &Case) -> String {
    let groups = regex::Regex::new(pattern).expect("a valid pattern").captures_len();
    let regex = format!("static RE: rexa::Regex = rexa::regex_dfa!({pattern:?});");
    let (item, arguments) = match method {
        Method::CapturesRead => {
            (regex, format!("RE, rexa::CaptureLocations::<{groups}>::new(), {groups}"))
        }
        Method::FromRegex => {
            let fields = "Option<&'t str>,".repeat(groups - 1);
            let lengths: String =
                (0..groups - 1).map(|field| format!("it.{field}.map(str::len),")).collect();
            let item = format!(
                "#[derive(rexa::FromRegex)] #[regex({pattern:?})] struct Fields<'t>({fields});"
            );
            (item, format!("|line| Fields::from_regex(line).ok().map(|it| [{lengths}])"))
        }
        Method::RegexMatch => (
            String::new(),
            format!("|line: &str| rexa::regex_match!(line, {{ {pattern:?} => true, _ => false }})"),
        ),
        _ => (regex, "RE".into()),
    };
    format!(
        "{item} pub fn run(input: &crate::Input) -> usize {{ answer!({method:?}, input, {arguments}) }}"
    )
}

fn number(variable: &str) -> Option<u64> {
    println!("cargo::rerun-if-env-changed={variable}");
    let text = env::var(variable).ok()?;
    Some(text.parse().unwrap_or_else(|_| panic!("{variable} must be a number, not {text:?}")))
}
