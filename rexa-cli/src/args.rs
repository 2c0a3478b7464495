//! The command line. The visualiser's requests name the same modes and options.

use crate::{draw::Stage, input::Source};
use clap::{
    ArgMatches, Args, CommandFactory, FromArgMatches, Parser, ValueEnum, error::ErrorKind,
    value_parser,
};
use rexa_compiler::{self as compiler, Error, syntax};
use serde::Deserialize;
use std::{
    ffi::OsString,
    num::NonZeroU16,
    path::{Path, PathBuf},
};

/// Explain, draw, trace and compare regular expressions, with the compiler behind `regex_dfa!`
#[derive(Parser)]
#[command(
    name = "rexa",
    version,
    after_help = r"Examples:
  rexa explain '\d{4}-\d{2}-\d{2}'
  rexa graph '(a|b)*abb' --stage min -o abb.svg
  rexa trace '(a|b)*abb' babb
  rexa compare 'a+' 'aa*'
  rexa serve

Errors exit with 2."
)]
pub enum Command {
    /// Show a pattern's states at each stage, its engines, their sizes, and sample matches
    #[command(after_help = r"Examples:
  rexa explain '[a-z]+@[a-z]+\.com'
  rexa explain --optimize size --mode byte-literal '^\$GP[A-Z]{3},'
  rexa explain -f pattern.txt --json")]
    Explain {
        #[command(flatten)]
        pattern: PatternArgs,
        #[command(flatten)]
        options: Options,
        /// Print JSON
        #[arg(long)]
        json: bool,
    },
    /// Draw the automaton that matches whole strings
    #[command(after_help = "Examples:
  rexa graph '(a|b)*abb' -o abb.svg
  rexa graph 'a|c' --stage nfa --format mermaid
  rexa graph '[0-9]+' --stage dfa --format dot | dot -Tpng > digits.png")]
    Graph {
        #[command(flatten)]
        pattern: PatternArgs,
        /// Which automaton
        #[arg(long, value_enum, default_value = "min")]
        stage: Stage,
        /// By default dot for a FILE in .dot or .gv, mermaid for one in .mmd, else svg
        #[arg(long, value_enum)]
        format: Option<Format>,
        /// Write to FILE instead of standard output
        #[arg(short, long, value_name = "FILE")]
        output: Option<PathBuf>,
    },
    /// Follow a whole input through the automata. Exits with 0 if it is accepted, else 1
    #[command(
        override_usage = "rexa trace [OPTIONS] <PATTERN|--file <FILE>> <INPUT>",
        mut_group("source", |group| group.multiple(true)),
        after_help = r"Examples:
  rexa trace '(a|b)*abb' babb
  rexa trace --escapes --mode byte-literal 'OK\r\n' 'OK\r\n'
  rexa trace -f pattern.txt 2026-12-18"
    )]
    Trace {
        #[command(flatten)]
        pattern: PatternArgs,
        /// The string to match
        #[arg(allow_hyphen_values = true)]
        input: Option<OsString>,
        /// Read escapes in INPUT as Rust does: \n, \\, \xFF, \u{E9}
        #[arg(long)]
        escapes: bool,
    },
    /// Compare the whole strings that two patterns match. Exits with 0 if they are the same, else 1
    #[command(
        override_usage = "rexa compare [OPTIONS] <A|--file <FILE>> <B|--file <FILE>>",
        after_help = r"Examples:
  rexa compare 'a+' 'aa*'
  rexa compare '[0-9]+' '\d+'
  rexa compare -f old.txt -f new.txt"
    )]
    Compare {
        /// The first pattern
        #[arg(allow_hyphen_values = true)]
        a: Option<String>,
        /// The second pattern
        #[arg(allow_hyphen_values = true)]
        b: Option<String>,
        /// Read a pattern from FILE, in the place where this option stands
        #[arg(short, long, value_name = "FILE")]
        file: Vec<PathBuf>,
        /// What the patterns run on
        #[arg(long, value_enum, default_value_t)]
        mode: Mode,
        /// Read `a++`, `a*+`, `a?+` and `a{2,3}+` as possessive
        #[arg(long, value_name = "BOOL", num_args = 0..=1, require_equals = true, default_missing_value = "true")]
        possessive: Option<bool>,
        /// How many states the DFA that compares them may have
        #[arg(long, value_name = "N", value_parser = value_parser!(u16).range(1..))]
        max_states: Option<u16>,
        #[arg(skip)]
        patterns: Vec<Source>,
    },
    /// Serve the visualiser to this machine
    #[command(after_help = "Examples:
  rexa serve
  rexa serve --port 0")]
    Serve {
        /// The port on 127.0.0.1, or 0 for any that is free
        #[arg(long, value_name = "N", default_value_t = 7392)]
        port: u16,
    },
}

#[derive(Args)]
#[command(group = clap::ArgGroup::new("source").required(true).args(["pattern", "file"]))]
pub struct PatternArgs {
    /// A regular expression, in the regex crate's syntax
    #[arg(allow_hyphen_values = true)]
    pattern: Option<OsString>,
    /// Read the pattern from FILE, or from standard input if FILE is -
    #[arg(short, long, value_name = "FILE")]
    file: Option<PathBuf>,
    /// What the pattern runs on
    #[arg(long, value_enum, default_value_t)]
    mode: Mode,
    /// Read `a++`, `a*+`, `a?+` and `a{2,3}+` as possessive
    #[arg(long, value_name = "BOOL", num_args = 0..=1, require_equals = true, default_missing_value = "true")]
    possessive: Option<bool>,
}

impl PatternArgs {
    pub fn parse(self) -> Result<syntax::Pattern, Error> {
        let source = match (self.file, self.pattern.unwrap_or_default().into_string()) {
            (Some(path), _) => Source::File(path),
            (None, Ok(text)) => Source::Text(text),
            (None, Err(_)) => {
                return Err(Error::new("the pattern is not UTF-8").help(r"write a byte as `\xFF`"));
            }
        };
        source.parse_and_warn(self.mode.into(), self.possessive)
    }
}

#[derive(Args, Clone, Copy, Default, Deserialize)]
#[serde(default)]
pub struct Options {
    /// The kind of matcher to build
    #[arg(long, value_enum, default_value_t)]
    pub engine: Engine,
    /// What to favour. The macro's default is size on bare metal and on a real-time system
    #[arg(long, value_enum, default_value_t)]
    pub optimize: Optimize,
    /// How many states a DFA may have and still fit
    #[arg(long, value_name = "N", alias = "max_states")]
    #[serde(skip)]
    max_states: Option<NonZeroU16>,
}

impl Options {
    pub fn max_states(self) -> Option<usize> {
        self.max_states.map(|count| count.get().into())
    }
}

impl From<Options> for compiler::Options {
    fn from(options: Options) -> Self {
        let engine = match options.engine {
            Engine::Auto => compiler::Engine::Auto,
            Engine::Table => compiler::Engine::Table,
            Engine::Direct => compiler::Engine::Direct,
            Engine::Nfa => compiler::Engine::Nfa,
        };
        let optimize = match options.optimize {
            Optimize::Speed => compiler::Optimize::Speed,
            Optimize::Size => compiler::Optimize::Size,
        };
        Self { engine, optimize, max_states: options.max_states(), target: compiler::Target::HOST }
    }
}

#[derive(Clone, Copy, Default, PartialEq, ValueEnum, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Engine {
    #[default]
    Auto,
    Table,
    Direct,
    Nfa,
}

#[derive(Clone, Copy, Default, PartialEq, ValueEnum, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Optimize {
    #[default]
    Speed,
    Size,
}

#[derive(Clone, Copy, Default, ValueEnum, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Mode {
    /// &str, as regex_dfa!("…")
    #[default]
    Str,
    /// &[u8] with Unicode on, as bytes::regex_dfa!("…")
    Bytes,
    /// &[u8] with Unicode off, as regex_dfa!(b"…")
    ByteLiteral,
}

impl From<Mode> for syntax::Mode {
    fn from(mode: Mode) -> Self {
        match mode {
            Mode::Str => Self::Str,
            Mode::Bytes => Self::Bytes,
            Mode::ByteLiteral => Self::ByteLiteral,
        }
    }
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Format {
    Svg,
    Dot,
    Mermaid,
}

impl Format {
    pub fn for_file(path: Option<&Path>) -> Self {
        match path.and_then(|path| path.extension()?.to_str()) {
            Some("dot" | "gv") => Self::Dot,
            Some("mmd") => Self::Mermaid,
            _ => Self::Svg,
        }
    }
}

/// The word that names `value` on the command line, and in the macro.
pub fn word(value: impl ValueEnum) -> String {
    value.to_possible_value().map(|value| value.get_name().to_owned()).unwrap_or_default()
}

/// Exits on a wrong command line, or once help is printed.
pub fn parse() -> Command {
    let matches = Command::command().get_matches();
    let mut command = Command::from_arg_matches(&matches).unwrap_or_else(|error| error.exit());
    match (&mut command, matches.subcommand()) {
        (Command::Trace { pattern: PatternArgs { pattern, file, .. }, input, .. }, _) => {
            if file.is_some() && input.is_none() {
                *input = pattern.take();
            }
            if input.is_none() || file.is_some() && pattern.is_some() {
                misused("trace", "trace takes one pattern and one input");
            }
        }
        (Command::Compare { a, b, file, patterns, .. }, Some((_, matches))) => {
            *patterns = in_order(matches, [a.take(), b.take()], std::mem::take(file));
            if patterns.len() != 2 {
                misused("compare", "compare takes two patterns");
            }
        }
        _ => {}
    }
    command
}

fn in_order(matches: &ArgMatches, texts: [Option<String>; 2], files: Vec<PathBuf>) -> Vec<Source> {
    let places = ["a", "b", "file"].into_iter().filter_map(|id| matches.indices_of(id)).flatten();
    let sources =
        texts.into_iter().flatten().map(Source::Text).chain(files.into_iter().map(Source::File));
    let mut placed: Vec<_> = places.zip(sources).collect();
    placed.sort_by_key(|&(place, _)| place);
    placed.into_iter().map(|(_, source)| source).collect()
}

fn misused(subcommand: &str, message: &str) -> ! {
    let command = Command::command();
    let mut usage = command.find_subcommand(subcommand).unwrap_or(&command).clone();
    usage.error(ErrorKind::WrongNumberOfValues, message).exit()
}
