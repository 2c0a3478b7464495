//! `look-around.json`: patterns with look-around, atomic groups or possessive repetitions, and their answers.

use super::Data;
use serde::Deserialize;

#[derive(Deserialize)]
pub struct LookAround {
    /// From PCRE2's tests.
    pub suite: Vec<Case>,
    pub production: Vec<Case>,
    pub tokenizers: Vec<Tokenizer>,
}

/// The start and the end of each group of the first match, if there is one.
pub type Groups = Option<Vec<Option<(usize, usize)>>>;

#[derive(Deserialize)]
pub struct Case {
    pub pattern: String,
    pub runs: Vec<(String, Groups)>,
}

#[derive(Deserialize)]
pub struct Tokenizer {
    pub name: String,
    pub pattern: String,
}

impl Data {
    pub fn look_around(&self) -> LookAround {
        self.json("look-around.json")
    }
}
