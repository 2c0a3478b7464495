//! Compiles a lexer's rules to one minimal DFA, as code or as a table.
//!
//! `automaton` builds the DFA and `hidden` checks that each rule can win. For speed, [`crate::code`]
//! then makes code of it.

mod automaton;
mod hidden;

use crate::{
    Error, Fault, Options,
    code::{Code, Label},
    expr::{self, Expr},
    hopcroft,
    part::Part,
    subset::Start,
    syntax::{self, Mode, Pattern},
    tables::{Classifier, LabelledTable, Layout},
};
use rexa_contract::labels::{MOST_RULES, SKIP};
use std::fmt::Write;

#[derive(Clone, Debug)]
pub struct Rule {
    /// How an error about another rule refers to this one.
    pub name: String,
    pub pattern: String,
    pub mode: Mode,
    pub role: Role,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// An exact text, which wins a tie with the other two.
    Token,
    Regex,
    Skip,
}

/// What finds the next token. Its label is the index of its rule.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Scanner {
    /// The runtime's `LexerTable`.
    Table(Part),
    Code(Code),
}

/// The pattern that matches just `text`. Unless `is_bytes`, that is UTF-8.
pub fn pattern_of_token(text: &[u8], is_bytes: bool) -> String {
    if !is_bytes {
        return regex_syntax::escape(&String::from_utf8_lossy(text));
    }
    let mut pattern = String::new();
    for &byte in text {
        if byte.is_ascii() {
            regex_syntax::escape_into(char::from(byte).encode_utf8(&mut [0]), &mut pattern);
        } else {
            let _ = write!(pattern, r"\x{byte:02X}");
        }
    }
    pattern
}

/// Compiles rules that all run on `str`, or all on bytes. They are in the order of their declaration.
pub fn compile(rules: &[Rule], options: Options) -> Result<Scanner, Fault> {
    if rules.len() > MOST_RULES {
        let error = Error::new(format!("a lexer holds at most {MOST_RULES} rules"));
        return Err(Fault { index: MOST_RULES, error });
    }
    let parse = |(index, rule): (usize, &Rule)| {
        syntax::parse(&rule.pattern, rule.mode).map_err(Fault::of(index))
    };
    let patterns: Vec<Pattern> = rules.iter().enumerate().map(parse).collect::<Result<_, _>>()?;
    let lowered = expr::lower(&Vec::from_iter(&patterns))
        .map_err(Fault::of(rules.len().saturating_sub(1)))?;
    if let Some(index) = lowered.exprs.iter().position(Expr::is_nullable) {
        let error = Error::new("this rule matches the empty string, so a lexer could not move on")
            .help("make some part of it required: write `+` for `*`, or leave out a `?`");
        return Err(Fault { index, error });
    }

    // The automata number rules by rank, so the first that a state accepts is the winner.
    let mut ranked = Vec::from_iter(0..rules.len());
    ranked.sort_by_key(|&index| rules[index].role != Role::Token);
    let exprs = Vec::from_iter(ranked.iter().map(|&index| lowered.exprs[index].without_groups()));
    let alphabet = &lowered.alphabet;
    let dfa = automaton::build(&exprs, alphabet, options.max_states).map_err(|fault| {
        let index = ranked[fault.index];
        Fault { index, error: patterns[index].blame_repetition(fault.error) }
    })?;
    hidden::check(&dfa, alphabet, &Vec::from_iter(ranked.iter().map(|&index| &rules[index])))
        .map_err(|fault| Fault { index: ranked[fault.index], ..fault })?;

    let dfa = hopcroft::minimize(&automaton::with_winners(dfa, |rank| match ranked[rank] {
        index if rules[index].role == Role::Skip => SKIP,
        index => index as Label,
    }));
    let classifier = Classifier::new(alphabet, options.optimize);
    let code = || Code::new(&dfa, Start::Here, alphabet, &classifier, options.optimize);
    Ok(options.is_for_speed().then(code).flatten().map(Scanner::Code).unwrap_or_else(|| {
        let table =
            LabelledTable::new(&dfa, alphabet, Layout::plain(options), |winner| winner[0] as usize);
        Scanner::Table(
            table.expect("a label has 16 bits").fill(Part::new("LexerTable"), &classifier),
        )
    }))
}
