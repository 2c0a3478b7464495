//! Reads the words off a rule that is no more than a few of them.

use regex_syntax::hir::{Class, Hir, HirKind, Look, Repetition};
use rexa_contract::keywords::LONGEST;

const MOST_WORDS: usize = 1000;

/// An ASCII text. A letter that may have either case is in lower case, and flagged.
pub(super) type Word = Vec<(u8, bool)>;

pub(super) struct Spellings {
    /// All that the rule matches in ASCII. Under `(?i)`, `k` and `s` match a character beyond it too.
    pub words: Vec<Word>,
    /// It starts or ends with `\b`.
    pub is_bounded: bool,
}

impl Spellings {
    /// `None` unless each word has a letter: the DFA is quicker with punctuation.
    pub fn of(mut hir: &Hir) -> Option<Self> {
        while let HirKind::Capture(capture) = hir.kind() {
            hir = &capture.sub;
        }
        let all =
            if let HirKind::Concat(parts) = hir.kind() { parts } else { std::slice::from_ref(hir) };
        let is_boundary =
            |part: &Hir| matches!(part.kind(), HirKind::Look(Look::WordAscii | Look::WordUnicode));
        let first = all.iter().position(|part| !is_boundary(part))?;
        let parts = &all[first..=all.iter().rposition(|part| !is_boundary(part))?];
        let (words, is_bounded) = (concat(parts)?, parts.len() < all.len());
        let is_word_byte = |&(byte, _): &(u8, bool)| regex_syntax::is_word_byte(byte);
        let suits = |word: &Word| {
            word.iter().any(|(byte, _)| byte.is_ascii_alphabetic())
                && (!is_bounded || [&word[0], &word[word.len() - 1]].into_iter().all(is_word_byte))
        };
        words.iter().all(suits).then_some(Self { words, is_bounded })
    }
}

fn words(hir: &Hir) -> Option<Vec<Word>> {
    match hir.kind() {
        HirKind::Empty => Some(vec![Vec::new()]),
        HirKind::Literal(literal) => literal
            .0
            .is_ascii()
            .then(|| vec![literal.0.iter().map(|&byte| (byte, false)).collect()]),
        HirKind::Class(class) => Some(vec![vec![(letter_in_both_cases(class)?, true)]]),
        HirKind::Capture(capture) => words(&capture.sub),
        HirKind::Concat(parts) => concat(parts),
        HirKind::Alternation(branches) => {
            Some(Option::<Vec<_>>::from_iter(branches.iter().map(words))?.concat())
        }
        HirKind::Repetition(Repetition { min: 0, max: Some(1), greedy: true, sub }) => {
            Some([words(sub)?, vec![Vec::new()]].concat())
        }
        HirKind::Look(_) | HirKind::Repetition(_) => None,
    }
}

fn concat(parts: &[Hir]) -> Option<Vec<Word>> {
    parts.iter().try_fold(vec![Vec::new()], |starts, part| {
        let ends = words(part).filter(|ends| starts.len() * ends.len() <= MOST_WORDS)?;
        let joined = Vec::from_iter(
            starts.iter().flat_map(|start| ends.iter().map(move |end| [&start[..], end].concat())),
        );
        joined.iter().all(|word| word.len() <= LONGEST).then_some(joined)
    })
}

fn letter_in_both_cases(class: &Class) -> Option<u8> {
    let ranges = match class {
        Class::Unicode(class) => Vec::from_iter(
            class.iter().take(4).map(|it| (u32::from(it.start()), u32::from(it.end()))),
        ),
        Class::Bytes(class) => {
            Vec::from_iter(class.iter().take(4).map(|it| (it.start().into(), it.end().into())))
        }
    };
    let [(upper, _), (lower, _), ref others @ ..] = ranges[..] else { return None };
    let letter = u8::try_from(lower).ok().filter(u8::is_ascii_lowercase)?;
    let are_single = ranges.iter().all(|(first, last)| first == last);
    (are_single && upper == lower - 0x20 && matches!(others, [] | [(0x80.., _)])).then_some(letter)
}
