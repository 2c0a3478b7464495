//! `pitfalls.json`: small inputs that other engines got wrong, with the right answers.

use super::Data;
use serde::Deserialize;

#[derive(Deserialize)]
pub struct Pitfall {
    /// What went wrong elsewhere.
    pub kind: String,
    #[serde(flatten)]
    pub check: Check,
}

#[derive(Deserialize)]
#[serde(untagged)]
pub enum Check {
    FindIter {
        pattern: String,
        input: Input,
        find_iter: Vec<(usize, usize)>,
    },
    FullMatch {
        pattern: String,
        input: Input,
        is_full_match: bool,
    },
    Builds {
        pattern: String,
        builds: bool,
    },
    /// Each token is the index of its rule, or none for an error, and its text.
    Tokens {
        rules: Vec<String>,
        input: Input,
        tokens: Vec<(Option<usize>, String)>,
    },
    TokenLengths {
        rules: Vec<String>,
        input: Input,
        token_lengths: Vec<usize>,
    },
}

#[derive(Deserialize)]
#[serde(untagged)]
pub enum Input {
    Text(String),
    Repeated {
        #[serde(default)]
        before: String,
        repeat: String,
        times: usize,
        #[serde(default)]
        after: String,
    },
}

impl Check {
    /// `None` for a lexer's row.
    pub fn pattern(&self) -> Option<&str> {
        match self {
            Self::FindIter { pattern, .. }
            | Self::FullMatch { pattern, .. }
            | Self::Builds { pattern, .. } => Some(pattern),
            Self::Tokens { .. } | Self::TokenLengths { .. } => None,
        }
    }
}

impl Input {
    pub fn text(&self) -> String {
        match self {
            Self::Text(text) => text.clone(),
            Self::Repeated { before, repeat, times, after } => {
                format!("{before}{}{after}", repeat.repeat(*times))
            }
        }
    }
}

impl Data {
    pub fn pitfalls(&self) -> Vec<Pitfall> {
        self.json("pitfalls.json")
    }
}
