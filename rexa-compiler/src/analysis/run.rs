//! Spots `c+` and `c{m,n}` for one class, bare or as `\b\w{m,n}\b`.

use crate::{
    alphabet::{ASCII_WORD, UNICODE_WORD},
    expr::{Expr, Look, SetId, Sets},
};

use rexa_contract::scan::LONGEST_RUN;

const LONGEST_MINIMUM: u32 = LONGEST_RUN as u32;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ClassRun {
    pub set: SetId,
    pub min: u32,
    pub max: Option<u32>,
    pub whole_words: bool,
}

pub fn class_run(expr: &Expr, sets: &Sets) -> Option<ClassRun> {
    use Look::{
        WordAscii, WordEndAscii, WordEndUnicode, WordStartAscii, WordStartUnicode, WordUnicode,
    };
    let (repeat, words) = match expr.items() {
        [repeat] => (repeat, None),
        [Expr::Look(WordAscii | WordStartAscii), repeat, Expr::Look(WordAscii | WordEndAscii)] => {
            (repeat, Some(ASCII_WORD))
        }
        [
            Expr::Look(WordUnicode | WordStartUnicode),
            repeat,
            Expr::Look(WordUnicode | WordEndUnicode),
        ] => (repeat, Some(&UNICODE_WORD[..])),
        _ => return None,
    };
    let (set, min, max) = match *repeat {
        Expr::Set(set) => (set, 1, Some(1)),
        Expr::Repeat { ref sub, min: min @ 1..=LONGEST_MINIMUM, max, greedy } => {
            let Expr::Set(set) = **sub else { return None };
            // Between word boundaries there is only one way to match, so laziness changes nothing.
            (set, min, if greedy || words.is_some() { max } else { Some(min) })
        }
        _ => return None,
    };
    let is_word = words.is_none_or(|words| sets.get(set) == words);
    is_word.then_some(ClassRun { set, min, max, whole_words: words.is_some() })
}
