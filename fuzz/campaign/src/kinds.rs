//! The kinds of case, and which number has which.

use crate::{look_around, many, production, regexes};
use fastrand::Rng;

pub struct Kind {
    pub name: &'static str,
    /// How many cases of each round are of this kind.
    share: usize,
    pub needs_data: bool,
    /// Gives the number of comparisons, and panics at a difference.
    pub run: fn(&mut Rng) -> usize,
}

pub const KINDS: [Kind; 9] = [
    Kind { name: "random", share: 36, needs_data: false, run: regexes::random },
    Kind { name: "anchored", share: 16, needs_data: false, run: regexes::anchored },
    Kind { name: "look-around", share: 20, needs_data: false, run: look_around::random },
    Kind { name: "sets", share: 6, needs_data: false, run: many::set },
    Kind { name: "streams", share: 8, needs_data: false, run: regexes::stream },
    Kind { name: "lexers", share: 8, needs_data: false, run: many::lexer },
    Kind { name: "production.json", share: 1, needs_data: true, run: production::workload },
    Kind { name: "wild/", share: 3, needs_data: true, run: production::user_agent },
    Kind { name: "look-around.json", share: 2, needs_data: true, run: look_around::recorded },
];

/// The index of a case's kind. The stride spreads each kind over its round.
pub fn index_of(case: u64) -> usize {
    let round = KINDS.iter().enumerate().flat_map(|(index, kind)| vec![index; kind.share]);
    let round = Vec::from_iter(round);
    round[(case % round.len() as u64) as usize * 37 % round.len()]
}
