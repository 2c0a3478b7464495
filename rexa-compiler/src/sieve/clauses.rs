//! The literals that a pattern needs, as *clauses*: choices of strings, of which every match holds one. This is the
//! analysis of RE2's `FilteredRE2`, on bytes with [`FOLD`] set.

use crate::{sorted::Sort, syntax::Construct};
use regex_syntax::hir::{Class, Hir, HirKind};
use rexa_contract::sieve::{FOLD, LONGEST_ATOM, SHORT_KEY_BYTES};

/// A class with more members than this is no literal.
const FEW_MEMBERS: usize = 4;
/// Strings stop growing rather than multiply past this count.
const MOST_PRODUCTS: usize = 16;
/// A clause with more strings would take more space than its pattern does.
const MOST_STRINGS: usize = 4096;

#[derive(Clone)]
pub(super) struct Clause {
    pub(super) strings: Vec<Vec<u8>>,
    /// The string ends at most so far from the match's start.
    pub(super) reach: Option<usize>,
}

/// All the matches of some part: each is one of `strings`, or holds one of `strays`.
struct Language {
    strings: Vec<Vec<u8>>,
    /// `(?i)k` also takes the Kelvin sign, and `(?i)s` the long s. To spell those out would multiply the strings.
    strays: Vec<Vec<u8>>,
}

impl Language {
    fn of(strings: Vec<Vec<u8>>) -> Self {
        Self { strings, strays: Vec::new() }
    }

    fn empty_string() -> Self {
        Self::of(vec![Vec::new()])
    }

    /// Appends `next`, unless that would multiply the strings too far.
    fn grow(&mut self, next: &Self) -> bool {
        let (count, more) = (self.strings.len(), next.strings.len());
        if count > 1 && more > 1 && count * more > MOST_PRODUCTS {
            return false;
        }
        if let [tail] = &next.strings[..] {
            self.strings.iter_mut().for_each(|string| string.extend(tail));
        } else {
            let joined = |head: &Vec<u8>| {
                Vec::from_iter(next.strings.iter().map(|tail| [&head[..], tail].concat()))
            };
            self.strings = self.strings.iter().flat_map(joined).collect();
        }
        self.strays.extend_from_slice(&next.strays);
        true
    }

    fn shortest(&self) -> usize {
        self.strings.iter().map(Vec::len).min().unwrap_or(0)
    }

    fn into_clause(self, reach: Option<usize>) -> Option<Clause> {
        let is_telling = self.shortest() >= SHORT_KEY_BYTES;
        let mut strings = [self.strings, self.strays].concat();
        strings.order();
        // A string that starts with another adds nothing.
        strings.dedup_by(|longer, shorter| longer.starts_with(shorter));
        (is_telling && strings.len() <= MOST_STRINGS).then_some(Clause { strings, reach })
    }
}

pub(super) fn of(hir: &Hir) -> Vec<Clause> {
    let mut clauses = Vec::new();
    collect(hir, Some(0), &mut clauses);
    clauses
}

/// `hir` starts at most `offset` bytes into the match.
fn collect(hir: &Hir, mut offset: Option<usize>, clauses: &mut Vec<Clause>) {
    let (mut items, mut run) = (Vec::new(), Language::empty_string());
    flatten(hir, &mut items);
    for item in items {
        let language = language(item);
        let is_long_enough =
            |next: &Language| run.shortest() >= LONGEST_ATOM && next.strings.len() > 1;
        if !language
            .as_ref()
            .filter(|next| !is_long_enough(next))
            .is_some_and(|next| run.grow(next))
        {
            if language.is_none() {
                collect_within(item, offset, clauses);
            }
            let ended =
                std::mem::replace(&mut run, language.unwrap_or_else(Language::empty_string));
            clauses.extend(ended.into_clause(offset));
        }
        offset = offset.zip(item.properties().maximum_len()).and_then(|(a, b)| a.checked_add(b));
    }
    clauses.extend(run.into_clause(offset));
}

/// For an item that has too many matches to list.
fn collect_within(item: &Hir, offset: Option<usize>, clauses: &mut Vec<Clause>) {
    match item.kind() {
        HirKind::Repetition(repetition) if repetition.min > 0 => {
            collect(&repetition.sub, offset, clauses)
        }
        HirKind::Alternation(branches) => {
            let longest = |branch: &Hir| {
                let mut own = Vec::new();
                collect(branch, offset, &mut own);
                own.into_iter()
                    .rev()
                    .max_by_key(|it| it.strings.iter().map(Vec::len).min().min(Some(LONGEST_ATOM)))
            };
            let Some(each) = Option::<Vec<_>>::from_iter(branches.iter().map(longest)) else {
                return;
            };
            let reach = each.iter().try_fold(0, |most, clause| Some(clause.reach?.max(most)));
            let strings = each.into_iter().flat_map(|clause| clause.strings).collect();
            clauses.extend(Language::of(strings).into_clause(reach));
        }
        _ => {}
    }
}

/// The parts that follow one another in `hir`. A look-around takes nothing, and is left out.
fn flatten<'h>(hir: &'h Hir, items: &mut Vec<&'h Hir>) {
    match hir.kind() {
        HirKind::Concat(parts) => parts.iter().for_each(|part| flatten(part, items)),
        HirKind::Capture(capture) => match Construct::of(capture) {
            Some(Construct::Around { .. }) => {}
            _ => flatten(&capture.sub, items),
        },
        HirKind::Empty | HirKind::Look(_) => {}
        _ => items.push(hir),
    }
}

/// `None` if it has too many matches to list.
fn language(hir: &Hir) -> Option<Language> {
    let folded = |bytes: &[u8]| Vec::from_iter(bytes.iter().map(|byte| byte | FOLD));
    let mut language = match hir.kind() {
        HirKind::Literal(literal) => Language::of(vec![folded(&literal.0)]),
        HirKind::Class(Class::Bytes(class)) => {
            let members = few(class.iter().flat_map(|range| range.start()..=range.end()))?;
            Language::of(members.into_iter().map(|byte| folded(&[byte])).collect())
        }
        HirKind::Class(Class::Unicode(class)) => {
            let members = few(class.iter().flat_map(|range| range.start()..=range.end()))?;
            let has_letter = members.iter().any(char::is_ascii_alphabetic);
            let spelt = members.into_iter().map(|c| folded(c.encode_utf8(&mut [0; 4]).as_bytes()));
            let (strays, strings) = spelt.partition(|bytes| has_letter && bytes.len() > 1);
            Language { strings, strays }
        }
        HirKind::Repetition(repetition) if (repetition.min, repetition.max) == (0, Some(1)) => {
            let mut language = language(&repetition.sub)?;
            language.strings.push(Vec::new());
            language
        }
        HirKind::Repetition(repetition) => {
            let is_short =
                repetition.max == Some(repetition.min) && repetition.min as usize <= LONGEST_ATOM;
            let (once, mut all) =
                (is_short.then(|| language(&repetition.sub))??, Language::empty_string());
            let may_grow = once.strings.iter().all(|string| string.len() <= LONGEST_ATOM);
            (may_grow && (0..repetition.min).all(|_| all.grow(&once))).then_some(all)?
        }
        HirKind::Alternation(branches) => {
            let mut all = Language::of(Vec::new());
            for Language { strings, strays } in
                Option::<Vec<_>>::from_iter(branches.iter().map(language))?
            {
                all.strings.extend(strings);
                all.strays.extend(strays);
            }
            all
        }
        _ => {
            let (mut items, mut all) = (Vec::new(), Language::empty_string());
            flatten(hir, &mut items);
            items
                .into_iter()
                .all(|item| language(item).is_some_and(|it| all.grow(&it)))
                .then_some(all)?
        }
    };
    for strings in [&mut language.strings, &mut language.strays] {
        strings.order();
        strings.dedup();
    }
    // A class with no member has no string.
    Some(language).filter(|it| !it.strings.is_empty())
}

fn few<T>(members: impl Iterator<Item = T>) -> Option<Vec<T>> {
    Some(Vec::from_iter(members.take(FEW_MEMBERS + 1))).filter(|all| all.len() <= FEW_MEMBERS)
}
