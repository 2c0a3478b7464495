//! Takes keywords out of a lexer's DFA, and looks each name up in a hash table instead.
//!
//! As states, keywords cost a branch for each letter, which no CPU can predict, and most of rustc's
//! time. A keyword can go if wherever it matches it wins, and some rule that stays matches too: its
//! *host*. The DFA without it then finds tokens of the same length.
//!
//! The table knows ASCII alone. Where a keyword could go on with another character, as `(?i)s` does
//! with `ſ`, the scanner gives up, and the token is scanned again by a table of the whole DFA.

mod spelling;
mod table;

use super::{Rule, automaton::with_winners};
use crate::{
    alphabet::{Alphabet, Context},
    dfa::{DEAD, Dfa, StateId, Verdict},
    hopcroft,
    part::{Label, Part, Value},
    sorted::SortedSet,
    syntax::{self, Pattern},
};
use rexa_contract::{
    keywords::Entry,
    labels::{RESCAN, SKIP},
};
use spelling::Spellings;

/// Fewer keywords than this are about as fast in the DFA, and faster where the text repeats itself.
const FEWEST: usize = 64;

pub(super) struct Extracted {
    /// The minimal DFA of the other rules, whose verdicts are labels.
    pub dfa: Dfa,
    /// The runtime's `Keywords`, without its field `whole`.
    pub keywords: Part,
    pub may_rescan: bool,
}

/// The rules that may be keywords, if they are enough to be worth a table.
pub(super) struct Contenders {
    /// By rank.
    spellings: Vec<Option<Spellings>>,
    /// Must be lowered with the rules, so that no class has members both in ASCII and beyond it.
    pub ascii: Pattern,
}

impl Contenders {
    pub fn among(rules: &[&Rule]) -> Option<Self> {
        let spell = |rule: &&Rule| Spellings::of(&rule.pattern.hir).filter(|_| rule.label != SKIP);
        let spellings = Vec::from_iter(rules.iter().map(spell));
        if spellings.iter().flatten().map(|it| it.words.len()).sum::<usize>() < FEWEST {
            return None;
        }
        Some(Self { spellings, ascii: syntax::parse("[[:ascii:]]", rules[0].pattern.mode).ok()? })
    }
}

/// `rules` are by rank, as the verdicts of `whole` list them.
pub(super) fn extract(
    candidates: Contenders,
    whole: &Dfa,
    alphabet: &Alphabet,
    rules: &[&Rule],
) -> Option<Extracted> {
    let mut keywords = candidates.spellings;
    let verdicts = ascii_verdicts(whole, alphabet);
    keep_those_with_hosts(&mut keywords, &verdicts, rules);
    let folds = keywords
        .iter()
        .flatten()
        .flat_map(|it| it.words.concat())
        .any(|(_, either_case)| either_case);
    let entries = distinct_entries(&mut keywords, rules, folds);
    if entries.len() < FEWEST {
        return None;
    }

    let is_keyword = |rank: u32| keywords[rank as usize].is_some();
    let with_keyword =
        verdicts.iter().filter(|accepted| accepted.iter().any(|&rank| is_keyword(rank)));
    let hosts =
        with_keyword.filter_map(|accepted| accepted.iter().find(|&&rank| !is_keyword(rank)));
    let hosts = SortedSet::<Label>::from_iter(hosts.map(|&rank| rules[rank as usize].label));
    let mut dfa = whole.clone();
    dfa.verdicts
        .iter_mut()
        .flat_map(|verdict| &mut verdict.0)
        .for_each(|accepted| accepted.retain(|&rank| !is_keyword(rank)));
    let mut dfa = hopcroft::minimize(&with_winners(dfa, |rank| rules[rank].label));
    let leaves_ascii = give_up_beyond_ascii(&mut dfa, whole, alphabet, is_keyword);

    let is_bounded = keywords.iter().flatten().any(|it| it.is_bounded);
    let part =
        Part::new("Keywords").with("hosts", Value::slice(hosts)).with("is_bounded", is_bounded);
    Some(Extracted {
        dfa,
        keywords: table::fill(part, &entries, folds)?,
        may_rescan: leaves_ascii || is_bounded,
    })
}

/// By class: whether its members are ASCII.
fn ascii_classes(alphabet: &Alphabet) -> Vec<bool> {
    alphabet.representatives.iter().map(|&unit| unit < 0x80).collect()
}

/// Each list of rules that some ASCII text matches, in some context.
fn ascii_verdicts<'d>(dfa: &'d Dfa, alphabet: &Alphabet) -> SortedSet<&'d [u32]> {
    let (is_ascii, mut is_seen) = (ascii_classes(alphabet), vec![false; dfa.state_count()]);
    let (mut verdicts, mut pending) = (SortedSet::new(), dfa.starts.to_vec());
    while let Some(state) = pending.pop() {
        if !std::mem::replace(&mut is_seen[state as usize], true) {
            verdicts.insert(dfa.verdict_of[state as usize]);
            let row = dfa.row(state);
            pending.extend(
                (0..row.len())
                    .filter(|&class| is_ascii[class] && !is_seen[row[class] as usize])
                    .map(|class| row[class]),
            );
        }
    }
    verdicts.into_iter().flat_map(|id| &dfa.verdicts[id as usize].0).map(Vec::as_slice).collect()
}

fn keep_those_with_hosts(
    keywords: &mut [Option<Spellings>],
    verdicts: &SortedSet<&[u32]>,
    rules: &[&Rule],
) {
    let mut staying = Vec::<u32>::new();
    for accepted in verdicts.iter() {
        let host = accepted.iter().find(|&&rank| keywords[rank as usize].is_none());
        let has_host = host.is_some_and(|&rank| rules[rank as usize].label != SKIP);
        // The first alone wins here.
        staying.extend(accepted.iter().skip(usize::from(has_host)));
    }
    staying.into_iter().for_each(|rank| keywords[rank as usize] = None);
}

/// The table's entries. A rule stays in the DFA if the hash cannot tell a word of it from an earlier one.
fn distinct_entries(
    keywords: &mut [Option<Spellings>],
    rules: &[&Rule],
    folds: bool,
) -> Vec<Entry> {
    let (mut entries, mut keys) = (Vec::new(), SortedSet::new());
    for (keyword, rule) in keywords.iter_mut().zip(rules) {
        let words = keyword.iter().flat_map(|it| &it.words);
        let own = Vec::from_iter(words.map(|word| table::entry(word, rule.label)));
        if own.iter().all(|entry| keys.insert(table::key(entry, folds))) {
            entries.extend(own);
        } else {
            *keyword = None;
        }
    }
    entries
}

/// Makes `dfa` yield `RESCAN` on each unit beyond ASCII with which a keyword of `whole` goes on from
/// an ASCII start. Says whether there is any.
fn give_up_beyond_ascii(
    dfa: &mut Dfa,
    whole: &Dfa,
    alphabet: &Alphabet,
    is_keyword: impl Fn(u32) -> bool,
) -> bool {
    let (is_ascii, in_keyword) = (
        ascii_classes(alphabet),
        leads_to(whole, |verdict| verdict.0.iter().flatten().any(|&rank| is_keyword(rank))),
    );
    let (mut exits, mut seen) = (SortedSet::new(), SortedSet::new());
    let mut pending = Vec::from_iter(whole.starts.into_iter().zip(dfa.starts));
    while let Some((state, reduced)) = pending.pop() {
        if !seen.insert((state, reduced)) {
            continue;
        }
        for (class, &next) in
            whole.row(state).iter().enumerate().filter(|&(_, &next)| in_keyword[next as usize])
        {
            match is_ascii[class] {
                true => pending.push((next, dfa.row(reduced)[class])),
                false => drop(exits.insert((reduced, class))),
            }
        }
    }
    if exits.is_empty() {
        return false;
    }
    let giving_up = dfa.state_count() as StateId;
    dfa.next.extend(std::iter::repeat_n(DEAD, dfa.class_count));
    dfa.verdict_of.push(dfa.verdicts.len() as u32);
    let is_possible = |ahead: Context| dfa.contexts_ahead >> ahead as u8 & 1 != 0;
    let verdict = Verdict(
        Context::ALL.map(|ahead| Vec::from_iter(is_possible(ahead).then_some(RESCAN.into()))),
    );
    dfa.verdicts.push(verdict);
    exits
        .into_iter()
        .for_each(|(state, class)| dfa.next[state as usize * dfa.class_count + class] = giving_up);
    true
}

/// By state: whether some input leads from it to a `wanted` verdict.
fn leads_to(dfa: &Dfa, wanted: impl Fn(&Verdict) -> bool) -> Vec<bool> {
    let by_verdict = Vec::from_iter(dfa.verdicts.iter().map(wanted));
    let mut found = Vec::from_iter(dfa.verdict_of.iter().map(|&id| by_verdict[id as usize]));
    let mut changed = true;
    while std::mem::take(&mut changed) {
        for state in (0..found.len()).rev() {
            if !found[state] && dfa.row(state as StateId).iter().any(|&next| found[next as usize]) {
                (found[state], changed) = (true, true);
            }
        }
    }
    found
}
