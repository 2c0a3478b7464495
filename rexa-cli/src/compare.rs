//! `rexa compare`.

use crate::{Outcome, style};
use rexa_compiler::{
    Error,
    compare::{Comparison, Region},
    syntax::Pattern,
};

pub fn compare(patterns: [&Pattern; 2], max_states: Option<usize>) -> Result<Outcome, Error> {
    let product = Comparison::new(patterns, max_states)?;
    let regions =
        [(Region::OnlyFirst, "only A"), (Region::OnlySecond, "only B"), (Region::Both, "both")];
    let rows = regions.map(|(region, name)| {
        product.witness(&[region]).map(|(witness, _)| [name.to_owned(), product.literal(&witness)])
    });
    let (relation, meaning) = match rows.each_ref().map(Option::is_some) {
        [false, false, true] => ("equal", "A and B match the same strings"),
        [false, false, false] => ("equal", "neither matches any string"),
        [false, true, true] => ("subset", "B matches every string that A does, and more"),
        [false, true, false] => ("subset", "A matches no string"),
        [true, false, true] => ("superset", "A matches every string that B does, and more"),
        [true, false, false] => ("superset", "B matches no string"),
        [true, true, true] => ("overlapping", "they share some strings, and each has its own"),
        [true, true, false] => ("disjoint", "no string matches both"),
    };
    let holds = rows[0].is_none() && rows[1].is_none();
    let colour = if holds { style::GOOD } else { style::BAD };
    let mut text = format!("{}: {meaning}\n", style::paint(colour, relation));
    for line in style::columns(&rows.into_iter().flatten().collect::<Vec<_>>()) {
        text += &format!("  {line}\n");
    }
    Ok(Outcome { text, holds })
}
