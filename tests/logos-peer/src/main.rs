//! Writes a crate with each seed's grammar under both derives, and runs it.
//!
//! logos is a dependency of that crate alone. Usage: `logos-peer FIRST_SEED COUNT`.

use rexa_test_logos_peer::grammar::Grammar;
use std::{
    collections::BTreeSet,
    env,
    error::Error,
    fs,
    path::{Path, PathBuf},
    process::{Command, Output},
};

const LOGOS_VERSION: &str = "0.16.2";
/// The modules that hold the lexers, with a line for each seed: rexa's, logos's, and logos's for a
/// grammar as written where the second has it restated.
const MODULES: [&str; 3] = ["ours", "theirs", "as_written"];

type Result<T> = std::result::Result<T, Box<dyn Error>>;

fn main() -> Result<()> {
    let arguments: std::result::Result<Vec<u64>, _> =
        env::args().skip(1).map(|word| word.parse()).collect();
    let Ok(&[first, count]) = arguments.as_deref() else {
        return Err("usage: logos-peer FIRST_SEED COUNT".into());
    };
    let scratch = Scratch::new()?;
    let mut seeds = Vec::from_iter(first..first + count);

    let [ours, theirs, as_written] = scratch.refusals(&seeds)?;
    if let Some(&seed) = ours.symmetric_difference(&theirs).next() {
        let refuser = if ours.contains(&seed) { "rexa" } else { "logos" };
        return Err(
            format!("seed {seed}: only {refuser} refuses {}", Grammar::random(seed).item).into()
        );
    }
    seeds.retain(|seed| !ours.contains(seed) && !as_written.contains(seed));
    println!("both refuse {} grammars, and both accept {}", ours.len(), seeds.len());

    scratch.write_program(&seeds)?;
    let output = scratch.cargo(&["run"])?;
    print!(
        "{}{}",
        String::from_utf8_lossy(&output.stdout),
        String::from_utf8_lossy(&output.stderr)
    );
    if output.status.success() && !seeds.is_empty() {
        Ok(())
    } else {
        Err("the comparison failed".into())
    }
}

struct Scratch {
    folder: PathBuf,
}

impl Scratch {
    fn new() -> Result<Self> {
        let here = Path::new(env!("CARGO_MANIFEST_DIR"));
        let root = here.join("../..");
        let folder = root.join("target/logos-peer");
        fs::create_dir_all(folder.join("src"))?;
        let manifest = format!(
            "[workspace]\n[package]\nname = 'lexers'\nedition = '2024'\n[profile.dev]\ndebug = false\nincremental = false\n\
             [dependencies]\nlogos = '={LOGOS_VERSION}'\nrexa.path = {root:?}\nrexa-test-logos-peer.path = {here:?}\n"
        );
        fs::write(folder.join("Cargo.toml"), manifest)?;
        if !folder.join("Cargo.lock").exists() {
            fs::copy(root.join("Cargo.lock"), folder.join("Cargo.lock"))?;
        }
        Ok(Self { folder })
    }

    /// For each module, the seeds whose grammars do not compile.
    fn refusals(&self, seeds: &[u64]) -> Result<[BTreeSet<u64>; 3]> {
        self.write_program(seeds)?;
        let errors = String::from_utf8(self.cargo(&["build", "--message-format=short"])?.stderr)?;
        Ok(MODULES.map(|module| {
            let place = format!("src/{module}.rs:");
            let lines = errors.lines().filter(|line| line.contains(": error"));
            let numbers = lines.filter_map(|line| {
                line.strip_prefix(&place)?.split(':').next()?.parse::<usize>().ok()
            });
            numbers.map(|number| seeds[number - 1]).collect()
        }))
    }

    fn write_program(&self, seeds: &[u64]) -> Result<()> {
        for module in MODULES {
            let lines = String::from_iter(seeds.iter().map(|&seed| lexer_module(seed, module)));
            fs::write(self.folder.join(format!("src/{module}.rs")), lines)?;
        }
        let compare = |&seed: &u64| {
            let is_restated = Grammar::random(seed).restated.is_some();
            let as_written = if is_restated {
                format!("Some(as_written::seed{seed}::lex)")
            } else {
                "None".into()
            };
            format!(
                "compare({seed}, [ours::seed{seed}::lex, theirs::seed{seed}::lex], {as_written}, tally);\n"
            )
        };
        let calls = String::from_iter(seeds.iter().map(compare));
        let main = format!(
            "#![allow(warnings)]\nuse rexa_test_logos_peer::*;\nmod ours;\nmod theirs;\nmod as_written;\n\
             fn main() {{ let tally = &mut Tally::default();\n{calls}println!(\"{{tally:?}}\"); }}"
        );
        Ok(fs::write(self.folder.join("src/main.rs"), main)?)
    }

    fn cargo(&self, arguments: &[&str]) -> Result<Output> {
        let mut cargo = Command::new(env::var_os("CARGO").unwrap_or("cargo".into()));
        Ok(cargo
            .args(arguments)
            .args(["--quiet", "--target-dir", "target"])
            .current_dir(&self.folder)
            .output()?)
    }
}

fn lexer_module(seed: u64, module: &str) -> String {
    let Grammar { item, restated, is_utf8, .. } = Grammar::random(seed);
    let (library, item) = match (module, restated) {
        ("ours", _) => ("rexa::logos", item),
        ("theirs", restated) => ("logos", restated.unwrap_or(item)),
        (_, Some(_)) => ("logos", item),
        (_, None) => return "\n".into(),
    };
    let source = if is_utf8 { "str::from_utf8(source).unwrap()" } else { "source" };
    // rexa's lexers are tables for every fifth seed.
    let goal =
        if library != "logos" && seed.is_multiple_of(5) { "#[rexa(optimize = size)]" } else { "" };
    format!(
        "pub mod seed{seed} {{ use {library}::*; #[derive(Logos)] {goal} {item} \
         pub fn lex(source: &[u8], is_partial: bool) -> (Vec<rexa_test_logos_peer::Token>, Span) {{ \
         let new = if is_partial {{ Lexer::<Token>::new_partial }} else {{ Lexer::new }}; \
         let (mut lexer, mut tokens) = (new({source}), Vec::new()); \
         while let Some(token) = lexer.next() {{ tokens.push((token.map(|token| token as u8), lexer.span())); }} \
         (tokens, lexer.span()) }} }}\n"
    )
}
