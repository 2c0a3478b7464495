//! Measures a set beside `regex::RegexSet`, and four lexers beside logos. Unequal answers fail the run.

mod inputs;

use anyhow::{Result, bail, ensure};
use rexa_bench::{
    table::{Table, ratio, time},
    timing::{Job, measure},
};
use rexa_bench_scratch::Scratch;
use std::{cell::RefCell, path::Path, time::Duration};

const USAGE: &str = "cargo run --release -p rexa-bench-many [-- build-times]";
const BUDGET: Duration = Duration::from_millis(500);
const BUILD_LIMIT: Duration = Duration::from_secs(300);
const BUILD_TRIES: usize = 3;
/// Noise hardly shows in a build this long, so it is not repeated.
const LONG_BUILD: Duration = Duration::from_secs(2);

/// Each token's kind, start and end.
type Tokens = Vec<(u16, u32, u32)>;

struct Lexer {
    lex: fn(&str, &mut Tokens),
    source: &'static str,
}

macro_rules! generated {
    ($($part:literal),*) => {{
        mod lexer {
            include!(concat!(env!("OUT_DIR"), "/", $($part),*, ".rs"));
        }
        Lexer { lex: lexer::lex, source: include_str!(concat!(env!("OUT_DIR"), "/", $($part),*, ".rs")) }
    }};
}

macro_rules! lexers {
    ($grammar:literal) => {
        [
            lexers!($grammar, "_spanned"),
            lexers!($grammar, "_next"),
            lexers!($grammar, "_call"),
            lexers!($grammar, "_branch"),
        ]
    };
    ($grammar:literal, $driver:literal) => {
        [
            generated!($grammar, "_lex", $driver),
            generated!($grammar, "_front_end", $driver),
            generated!($grammar, "_logos", $driver),
        ]
    };
}

const DRIVERS: [&str; 4] = ["`spanned`", "`next`", "`next` behind a call", "A call, then a branch"];

/// For each driver: `Lex`, `rexa::logos`, and logos.
static LEXERS: [(&str, [[Lexer; 3]; DRIVERS.len()]); 4] = [
    ("JSON", lexers!("json")),
    ("Rust", lexers!("rust")),
    ("Veryl", lexers!("veryl")),
    ("Keywords", lexers!("keywords")),
];

include!(concat!(env!("OUT_DIR"), "/set.rs"));

fn set_speed() -> Result<Table> {
    let haystacks = rexa_bench::data()?.user_agents().haystacks;
    let peer = regex::RegexSet::new(SET.patterns())?;
    for haystack in &haystacks {
        ensure!(SET.matches(haystack).iter().eq(peer.matches(haystack)), "unequal on {haystack:?}");
    }
    let sum = |count: &dyn Fn(&str) -> usize| haystacks.iter().map(|text| count(text)).sum();
    let mut jobs = [
        Job::new(|| sum(&|text| SET.matches(text).iter().count())),
        Job::new(|| sum(&|text| peer.matches(text).iter().count())),
        Job::new(|| sum(&|text| SET.is_match(text).into())),
        Job::new(|| sum(&|text| peer.is_match(text).into())),
    ];
    measure(&mut jobs, BUDGET);
    let mut table = Table::new(["Set, for each haystack", "rexa", "regex", "Speed"]);
    for (method, pair) in ["matches", "is_match"].into_iter().zip(jobs.chunks(2)) {
        ensure!(pair[0].answer == pair[1].answer, "unequal answers from {method}");
        let [ours, theirs] = [0, 1].map(|side| pair[side].seconds / haystacks.len() as f64);
        table.row([method.into(), time(ours), time(theirs), ratio(theirs / ours)]);
    }
    Ok(table)
}

fn lexer_speed() -> Result<Table> {
    let veryl = rexa_bench::data()?.text("haystacks/parol-veryl.vl");
    let statements = inputs::statements(include_str!(concat!(env!("OUT_DIR"), "/keywords.txt")));
    let texts = [inputs::json(), inputs::rust()?, veryl, statements];
    let mut table =
        Table::new(["Through", "Lexer", "Tokens", "logos", "Speed of `Lex`", "Of `rexa::logos`"]);
    for (driver, through) in DRIVERS.into_iter().enumerate() {
        let mut products = [1.0; 2];
        for ((name, lexers), text) in LEXERS.iter().zip(&texts) {
            let outputs = [(); 3].map(|()| RefCell::new(Tokens::new()));
            let mut jobs = [0, 1, 2].map(|side| {
                let (lexer, output) = (&lexers[driver][side], &outputs[side]);
                Job::new(move || {
                    let tokens = &mut output.borrow_mut();
                    tokens.clear();
                    (lexer.lex)(text, tokens);
                    tokens.len()
                })
            });
            ensure!(
                outputs.iter().all(|it| *it == outputs[2]),
                "the {name} lexers give unequal tokens"
            );
            measure(&mut jobs, BUDGET);
            let speeds = [0, 1].map(|side| jobs[2].seconds / jobs[side].seconds);
            let (count, theirs) = (jobs[0].answer.to_string(), time(jobs[2].seconds));
            table.row([through, name, &count, &theirs, &ratio(speeds[0]), &ratio(speeds[1])]);
            products = [0, 1].map(|side| products[side] * speeds[side]);
        }
        let means = products.map(|product| ratio(product.powf(1.0 / LEXERS.len() as f64)));
        table.row([through, "Geometric mean", "", "", &means[0], &means[1]]);
    }
    Ok(table)
}

/// The CPU time of a program with one lexer, less that of a program with none.
fn build_times() -> Result<Table> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..");
    let dependencies = format!("logos = '0.16.2'\nrexa = {{ path = {root:?} }}");
    let scratch = Scratch::new(&root.join("bench/target/build-times/lexers"), &dependencies);
    let mut table = Table::new(["Build", "`Lex`", "`rexa::logos`", "logos"]);
    for command in [&["check"][..], &["build"], &["build", "--release"]] {
        let cost = |items: &str, kept: &str| -> Result<f64> {
            let source = format!("{items}\nfn main() {{ std::hint::black_box({kept}); }}");
            let mut best = Duration::MAX;
            for _ in 0..BUILD_TRIES {
                best = best.min(scratch.cargo(command, &source, BUILD_LIMIT)?);
                if best > LONG_BUILD {
                    break;
                }
            }
            Ok(best.as_secs_f64())
        };
        // The first build also makes the dependencies.
        cost("", "0")?;
        let baseline = cost("", "0")?;
        let added = |lexer: &Lexer| cost(lexer.source, "lex as fn(_, _)").map(|all| all - baseline);
        let title = |name| format!("{name}: `cargo {}`", command.join(" "));
        for (name, [_, [lex, front_end, logos], ..]) in &LEXERS {
            table.row([
                title(name),
                time(added(lex)?),
                time(added(front_end)?),
                time(added(logos)?),
            ]);
        }
        let set = cost(include_str!(concat!(env!("OUT_DIR"), "/set.rs")), "&SET")? - baseline;
        table.row([&title(&"The set"), &time(set), "", ""]);
    }
    Ok(table)
}

fn main() -> Result<()> {
    match &Vec::from_iter(std::env::args().skip(1))[..] {
        [] => println!("{}\n{}", set_speed()?, lexer_speed()?),
        [part] if part == "build-times" => println!("{}", build_times()?),
        _ => bail!("usage: {USAGE}"),
    }
    Ok(())
}
