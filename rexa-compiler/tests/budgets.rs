//! Each automaton has a budget of its own, and each limit has an error that names it.

use rexa_compiler::{
    Engine, Error, Options, compile,
    part::Value,
    plan::{Plan, Purpose},
    subset::Misfit,
    syntax::Mode,
};

fn plan(pattern: &str, engine: Engine, max_states: Option<usize>) -> Result<Plan, Error> {
    compile(pattern, Mode::Str, Options { engine, max_states, ..Options::default() })
}

fn outcome(plan: &Plan, purpose: Purpose) -> Result<usize, Misfit> {
    let report = plan.reports.iter().find(|report| report.purpose == purpose).unwrap();
    report.outcome.map(|(_, minimal)| minimal)
}

fn words(count: usize) -> String {
    let rng = &mut fastrand::Rng::with_seed(1);
    let word = |_| String::from_iter((0..rng.usize(5..12)).map(|_| rng.lowercase()));
    Vec::from_iter((0..count).map(word)).join("|")
}

#[test]
fn max_states_counts_the_live_states_of_the_minimal_dfa() {
    let pattern = "^(a|b)*a(a|b){4}$";
    assert!(plan(pattern, Engine::Table, Some(32)).is_ok());
    let error = plan(pattern, Engine::Table, Some(31)).unwrap_err().to_string();
    assert!(error.contains("more than 31 states"), "{error}");
}

#[test]
fn max_states_raises_the_default() {
    let pattern = "^(a|b)*a(a|b){13}$";
    assert!(plan(pattern, Engine::Table, None).is_err());
    let raised = plan(pattern, Engine::Table, Some(1 << 14)).unwrap();
    assert_eq!(outcome(&raised, Purpose::Whole), Ok(1 << 14));
}

#[test]
fn one_blow_up_leaves_the_other_automata_as_dfas() {
    let backwards = plan("[ab]{20}a[ab]*", Engine::Table, None).unwrap();
    assert!(outcome(&backwards, Purpose::Reverse).is_err());
    assert!(
        outcome(&backwards, Purpose::Whole).is_ok()
            && outcome(&backwards, Purpose::Anchored).is_ok()
    );

    let unanchored = plan("a.{30}b+", Engine::Auto, None).unwrap();
    assert!(outcome(&unanchored, Purpose::Forward).is_err());
    assert!(
        outcome(&unanchored, Purpose::Whole).is_ok()
            && outcome(&unanchored, Purpose::Anchored).is_ok()
    );
}

#[test]
fn a_blow_up_is_seen_coming() {
    let plan = plan("(a|b)*a(a|b){40}", Engine::Auto, None).unwrap();
    assert!(matches!(outcome(&plan, Purpose::Whole), Err(Misfit::Forecast(_))));
}

#[test]
fn a_list_of_words_is_no_blow_up() {
    let plan = plan(&words(5000), Engine::Auto, None).unwrap();
    assert!(outcome(&plan, Purpose::Anchored).is_ok());
}

#[test]
fn twenty_thousand_words_compile() {
    assert!(plan(&words(20_000), Engine::Auto, None).is_ok());
}

#[test]
fn thousands_of_words_compile_in_any_script_and_case() {
    let cyrillic =
        |c| if c == '|' { c } else { char::from_u32(c as u32 - 'a' as u32 + 'а' as u32).unwrap() };
    let words = String::from_iter(words(5000).chars().map(cyrillic));
    for pattern in [format!("(?i){words}"), words] {
        let plan = plan(&pattern, Engine::Auto, None).unwrap();
        let threads = plan.program.child("bounds").and_then(|bounds| bounds.field("threads"));
        assert!(matches!(threads, Some(Value::Number(..=24))), "{threads:?}");
    }
}

#[test]
fn a_log_grammar_of_several_kilobytes_compiles() {
    let (hex, octet) = ("[0-9A-Fa-f]{1,4}", r"(?:25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d)");
    let v4 = format!(r"{octet}(?:\.{octet}){{3}}");
    let form = |n| {
        format!("(?:{hex}:){{{n}}}(?:(?::{hex}){{1,{}}}|(?::{hex}){{0,{}}}:{v4}|:)", 8 - n, 6 - n)
    };
    let v6 = Vec::from_iter((0..=6).map(form)).join("|");
    let host = format!(r"(({v6})|({v4})|(\b\w[\w-]{{0,62}}(?:\.\w[\w-]{{0,62}})*))");
    let line =
        format!(r#"{host} (\S+) \[([^\]]+)\] "(\w+) (\S+)" (\d+) {host}:(\d+) {host} {host} (.*)"#);
    assert!(line.len() > 4000);
    assert!(plan(&line, Engine::Auto, None).is_ok());
}

#[test]
fn each_limit_is_named() {
    for (pattern, limit) in [
        ("a{1000}{1000}{1000}", "250000 states"),
        ("(?:(?:(?:a{4000000000}){4000000000}){4000000000})?", "250000 states"),
        ("a{1000}{100}", "512 KiB"),
    ] {
        let error = plan(pattern, Engine::Auto, None).unwrap_err().to_string();
        assert!(error.contains(limit), "{pattern}: {error}");
    }
}

#[test]
fn large_classes_beside_raw_bytes_are_refused_before_they_are_spelt_out() {
    let pattern = format!(r"(?-u:\xFF){}", r"\w".repeat(30_000));
    let error = compile(&pattern, Mode::Bytes, Options::default()).unwrap_err().to_string();
    assert!(error.contains("150000 ranges"), "{error}");
}

#[test]
fn the_same_pattern_gives_the_same_plan() {
    for seed in 0..200 {
        let pattern =
            rexa_test_support::patterns::random(&mut fastrand::Rng::with_seed(seed), false);
        assert_eq!(plan(&pattern, Engine::Auto, None), plan(&pattern, Engine::Auto, None));
    }
}
