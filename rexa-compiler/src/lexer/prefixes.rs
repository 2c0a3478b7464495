//! The DFA of a lexer's viable prefixes: the texts that could still become a token.
//!
//! logos's errors cover such a text, and its partial lexers wait while the input ends in one. Both
//! are rare, so they get a table of their own and cost the scanner nothing. It need not tell one token
//! from another, so keywords merge into the rule for names.

use crate::{
    Error,
    alphabet::{Alphabet, Context, HIGH_CONTEXTS},
    dfa::{DEAD, Dfa, StateId, Verdict},
    expr::Units,
    hopcroft, intern,
    part::{Classifier, Part, Storage},
    sorted::Sort,
    tables::{LabelledTable, Layout},
};
use rexa_contract::labels::{SKIP, prefix::*};

/// The runtime's `ViablePrefixes`, for a DFA whose verdicts are labels.
pub(super) fn describe(
    lexer: &Dfa,
    alphabet: &Alphabet,
    classifier: &Classifier,
) -> Result<Part, Error> {
    let verdicts = lexer.verdicts.iter().map(|verdict| flags(verdict, lexer.contexts_ahead));
    let mut dfa = hopcroft::minimize(&relabelled(lexer, &lexer.verdict_of, verdicts));

    let mut lists = Lists::new(alphabet);
    let verdicts = Vec::from_iter(
        (0..dfa.state_count() as StateId).map(|state| labels(&dfa, state, &mut lists)),
    );
    dfa = relabelled(&dfa, &Vec::from_iter(0..dfa.state_count() as u32), verdicts.into_iter());

    let table = LabelledTable::new(&dfa, alphabet, Layout::Smallest, |label| label[0] as usize)
        .ok_or_else(|| {
            Error::new(
                "the lexer is too large: its states read too many different sets of characters",
            )
            .help("match more loosely, and check the token in a callback")
        })?;
    let (offsets, blocks) = lists.tables();
    let dfa = table.lexer(classifier).stored(Storage::Dyn("TokenDfa"));
    Ok(Part::new("ViablePrefixes").with("dfa", dfa).with("offsets", offsets).with("blocks", blocks))
}

/// `verdict` with flags for its labels, which also say how it depends on what lies ahead.
fn flags(verdict: &Verdict, contexts_ahead: u8) -> Verdict {
    let varies_among = |contexts: &[Context]| {
        let possible = contexts.iter().filter(|&&ahead| contexts_ahead >> ahead as u8 & 1 != 0);
        let mut winners = possible.map(|&ahead| &verdict.0[ahead as usize]);
        winners.next().is_some_and(|first| winners.any(|other| other != first))
    };
    let open = flag(OPEN, varies_among(&Context::ALL))
        | flag(OPEN_TO_ANY_CHARACTER, varies_among(&HIGH_CONTEXTS));
    let flags = |&label: &u32| open | u32::from(if label == SKIP.into() { SKIPPED } else { TOKEN });
    Verdict(verdict.0.each_ref().map(|labels| labels.iter().map(flags).collect()))
}

fn flag(bit: u16, is_set: bool) -> u32 {
    if is_set { bit.into() } else { 0 }
}

/// A live state accepts before everything, so that a walk sees its label.
fn labels(dfa: &Dfa, state: StateId, lists: &mut Lists) -> Verdict {
    let (row, accepted) = (dfa.row(state), &dfa.verdict(state).0);
    let leads_on = row.iter().any(|&next| next != DEAD);
    let looks_ahead = accepted.iter().flatten().fold(0, |all, flags| all | flags)
        & u32::from(OPEN | OPEN_TO_ANY_CHARACTER);
    // With such units, the class of a character's first byte depends on its others.
    let needs_all = leads_on && lists.alphabet.units == Units::BytesInContext;
    let shared = lists.index(row) << FLAG_BITS
        | looks_ahead
        | flag(OPEN, leads_on)
        | flag(OPEN_TO_ANY_CHARACTER, needs_all);
    Verdict(Context::ALL.map(|ahead| {
        let is_seen = state != DEAD && dfa.contexts_ahead >> ahead as u8 & 1 != 0;
        let own = accepted[ahead as usize].first().copied().unwrap_or(0);
        Vec::from_iter(is_seen.then_some(own | shared))
    }))
}

/// `dfa` with other verdicts, which `verdict_of` gives each state an index into.
fn relabelled(dfa: &Dfa, verdict_of: &[u32], new: impl Iterator<Item = Verdict>) -> Dfa {
    let mut verdicts = Vec::new();
    let ids = Vec::from_iter(new.map(|verdict| intern(&mut verdicts, verdict) as u32));
    let verdict_of = verdict_of.iter().map(|&old| ids[old as usize]).collect();
    Dfa { next: dfa.next.clone(), verdict_of, verdicts, ..*dfa }
}

/// The lists of blocks. logos reads bytes, so it gets part of the way into a character that shares
/// its first bytes with one that a rule wants.
struct Lists<'a> {
    alphabet: &'a Alphabet,
    /// The classes that hold a character beyond ASCII. There are none if the units are bytes.
    wide: Vec<usize>,
    /// For each list, the wide classes that lead on. The first is empty.
    live: Vec<Vec<usize>>,
}

impl<'a> Lists<'a> {
    fn new(alphabet: &'a Alphabet) -> Self {
        let ranges = alphabet
            .partition
            .ranges()
            .filter(|&(_, last, _)| alphabet.units == Units::Chars && last >= 0x80);
        let mut wide = Vec::from_iter(ranges.map(|(_, _, class)| class));
        wide.order();
        wide.dedup();
        Self { alphabet, wide, live: vec![Vec::new()] }
    }

    fn index(&mut self, row: &[StateId]) -> u32 {
        intern(
            &mut self.live,
            self.wide.iter().copied().filter(|&class| row[class] != DEAD).collect(),
        ) as u32
    }

    /// For each list and after the last, a 32-bit index of a range; and the ranges.
    fn tables(&self) -> (Vec<u8>, Vec<u8>) {
        let (mut offsets, mut ranges) = (vec![0], Vec::new());
        for classes in &self.live {
            ranges.extend(self.blocks(classes));
            offsets.push(ranges.len() as u32);
        }
        let ends = ranges.into_iter().flat_map(<[u16; 2]>::from);
        (
            offsets.into_iter().flat_map(u32::to_le_bytes).collect(),
            ends.flat_map(u16::to_le_bytes).collect(),
        )
    }

    fn blocks(&self, classes: &[usize]) -> Vec<(u16, u16)> {
        let mut blocks: Vec<(u16, u16)> = Vec::new();
        for (first, last, _) in
            self.alphabet.partition.ranges().filter(|(_, _, class)| classes.contains(class))
        {
            let (first, last) = ((first >> BLOCK_BITS) as u16, (last >> BLOCK_BITS) as u16);
            match blocks.last_mut() {
                Some(previous) if first <= previous.1 + 1 => previous.1 = last,
                _ => blocks.push((first, last)),
            }
        }
        blocks
    }
}
