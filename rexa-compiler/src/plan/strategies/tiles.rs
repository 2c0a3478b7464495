//! Any unit starts a match, whatever lies behind it, so matches follow one another with no gap.

use crate::{
    alphabet::Context,
    dfa::DEAD,
    part::Part,
    plan::{Facts, Find, Purpose, Search},
};
use rexa_contract::dfa::tile;

/// `otherwise`, behind a table for blocks of matches if that applies.
pub(crate) fn before(facts: &Facts, otherwise: Search<Find>) -> Search<Find> {
    search(facts, &otherwise).unwrap_or(otherwise)
}

fn search(facts: &Facts, otherwise: &Search<Find>) -> Option<Search<Find>> {
    // A prefilter's hits would share the cache that holds the matches' ends.
    if facts.length.min == 0 || facts.prefilter().is_some() {
        return None;
    }
    let (dfa, alphabet) = (&facts.dfa(Purpose::Anchored).ok()?.minimal, facts.alphabet());
    let start = dfa.starts[Context::Edge as usize];
    let has_one_start =
        alphabet.sides.iter().all(|sides| dfa.starts[sides.before as usize] == start);
    let mut first_steps = dfa.row(start).iter().zip(&alphabet.representatives);
    if !has_one_start || first_steps.any(|(&next, &unit)| next == DEAD && unit <= char::MAX.into())
    {
        return None;
    }
    let mut cells = Vec::new();
    for (row, accepts) in dfa.next.chunks(dfa.class_count).zip(dfa.accepting_contexts()) {
        for ((&onward, &anew), sides) in row.iter().zip(dfa.row(start)).zip(&alphabet.sides) {
            let is_end = onward == DEAD && accepts >> sides.after as u8 & 1 != 0;
            cells.extend(tile::encode(
                if is_end { anew } else { onward } as usize * dfa.class_count,
                is_end,
            )?);
        }
    }
    let part = Part::new("Tiles")
        .with("reader", &facts.classifier.reader)
        .with("cells", cells)
        .with("start", start as usize * dfa.class_count)
        .with("otherwise", otherwise.clone());
    Some(Search::new(
        part.says("a DFA over a block of matches at a time; where that cannot tell, {otherwise}"),
    ))
}
