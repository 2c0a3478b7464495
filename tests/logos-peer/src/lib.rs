//! Compares the lexers that `rexa::logos` and logos make of one grammar. The program that `main.rs`
//! writes calls [`compare`].

pub mod grammar;

use grammar::Grammar;
use std::ops::Range;

/// A variant's discriminant, or for an error whether a callback made it; and its span.
pub type Token = (Result<u8, bool>, Range<usize>);
/// The tokens of a source, which may be partial, and the span that is left after them.
pub type Lex = fn(&[u8], bool) -> (Vec<Token>, Range<usize>);

/// What is tried after a partial source. Past its end, up to two of these in a row.
const SEQUELS: &[&str] = &["", "a", "b", "c", "k", "1", "=", " ", "\n", "é", "語", "ж", "ぁ", "😀"];

#[derive(Debug, Default)]
pub struct Tally {
    pub sources: usize,
    /// Those on which logos disagrees with itself, by how a skip rule says that it ignores case.
    pub logos_overlooked_case: usize,
    pub partial_sources: usize,
    /// Partial sources on which logos gave a token that more input proves wrong.
    pub logos_was_hasty: usize,
    /// Those on which it held back a token that no further input changes.
    pub logos_was_late: usize,
}

/// Panics unless the two agree on each source and each prefix of one, or logos is shown to be wrong.
/// `logos` is its lexer for the restated grammar, if there is one, and `as_written` for the other.
pub fn compare(seed: u64, [rexa, logos]: [Lex; 2], as_written: Option<Lex>, tally: &mut Tally) {
    let Grammar { item, is_utf8, sources, .. } = Grammar::random(seed);
    let case = |source: &[u8]| format!("seed {seed}: {item} on \"{}\"", source.escape_ascii());
    for source in &sources {
        assert_eq!(rexa(source, false), logos(source, false), "{}", case(source));
        tally.sources += 1;
        tally.logos_overlooked_case +=
            usize::from(as_written.is_some_and(|lex| lex(source, false) != logos(source, false)));
        let prefixes = (0..=source.len()).map(|length| &source[..length]);
        for prefix in prefixes.filter(|prefix| !is_utf8 || str::from_utf8(prefix).is_ok()) {
            tally.partial_sources += 1;
            let (ours, theirs) = (rexa(prefix, true), logos(prefix, true));
            if ours == theirs {
                continue;
            }
            let holds =
                |partial| holds_whatever_follows(logos, prefix, &source[prefix.len()..], partial);
            let shown = format!("{}, partial: rexa {ours:?}, logos {theirs:?}", case(prefix));
            assert!(holds(&ours), "{shown}");
            if theirs.1.start > ours.1.start {
                assert!(!holds(&theirs), "{shown}");
                tally.logos_was_hasty += 1;
            } else {
                assert!(ours.0.starts_with(&theirs.0), "{shown}");
                tally.logos_was_late += 1;
            }
        }
    }
}

/// Whether a partial answer is right by brute force: with each sequel, logos's own tokens of the whole
/// are those of the answer, then those from where it stopped.
fn holds_whatever_follows(
    logos: Lex,
    prefix: &[u8],
    rest: &[u8],
    (tokens, left): &(Vec<Token>, Range<usize>),
) -> bool {
    let pairs = SEQUELS
        .iter()
        .flat_map(|first| SEQUELS.iter().map(move |second| [*first, *second].concat()));
    pairs.map(String::into_bytes).chain([rest.to_vec()]).all(|sequel| {
        let (whole, _) = logos(&[prefix, &sequel].concat(), false);
        let is_cut_there = whole.get(tokens.len()).is_none_or(|next| next.1.start >= left.start);
        whole.starts_with(tokens) && is_cut_there
    })
}
