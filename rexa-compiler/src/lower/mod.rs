//! From parsed patterns to expressions that share one alphabet.

mod simplify;
mod units;

use simplify::simplify;
pub(crate) use units::prefers_chars;

use crate::{
    Error,
    alphabet::Alphabet,
    expr::{Expr, Sets, UnitSet, Units, code_points},
    syntax::{Construct, Mode, Pattern},
};
use regex_syntax::{
    hir::{Class, ClassUnicode, ClassUnicodeRange, Hir, HirKind, LookSet},
    utf8::{Utf8Sequence, Utf8Sequences},
};

/// Spelling a class out is slow, so this is checked first. The NFA would be near its own limit.
const MOST_SPELT_RANGES: usize = 150_000;

#[derive(Debug)]
pub struct Lowered {
    /// One for each pattern.
    pub exprs: Vec<Expr>,
    pub sets: Sets,
    pub alphabet: Alphabet,
}

impl Lowered {
    /// `expr`, which is made of these sets, with an alphabet of its own.
    pub(crate) fn narrowed_to(&self, expr: &Expr) -> Self {
        fn copy(expr: &Expr, old: &Sets, new: &mut Sets, looks: &mut LookSet) -> Expr {
            match *expr {
                Expr::Set(set) => Expr::Set(new.intern(old.get(set).to_vec())),
                Expr::Look(look) => {
                    looks.set_insert(look);
                    Expr::Look(look)
                }
                _ => expr.map(|part| copy(part, old, new, looks)),
            }
        }
        let (mut sets, mut looks) = (Sets::new(self.sets.units), LookSet::empty());
        let exprs = vec![copy(expr, &self.sets, &mut sets, &mut looks)];
        Self::new(exprs, sets, looks, self.alphabet.is_str)
    }

    fn new(exprs: Vec<Expr>, sets: Sets, looks: LookSet, is_str: bool) -> Self {
        fn tell(expr: &Expr, alphabet: &mut Alphabet) {
            match expr.as_peek() {
                Some((set, behind, _)) => alphabet.try_to_tell(set, behind),
                None => expr.parts().iter().for_each(|part| tell(part, alphabet)),
            }
        }
        let mut alphabet = Alphabet::new(&sets, looks, is_str);
        // Otherwise the alphabet is unfinished, and of no use.
        if !alphabet.members.is_empty() {
            exprs
                .iter()
                .filter(|expr| expr.has_look_around())
                .for_each(|expr| tell(expr, &mut alphabet));
        }
        Self { exprs, sets, alphabet }
    }
}

/// Lowers patterns that all run on `str`, or all on bytes.
pub fn lower(patterns: &[&Pattern]) -> Result<Lowered, Error> {
    lower_beside(patterns, &[])
}

/// As [`lower`], so that all the units of a class have one width in bytes.
pub(crate) fn lower_by_width(patterns: &[&Pattern]) -> Result<Lowered, Error> {
    let between = |first, last| {
        Hir::class(Class::Unicode(ClassUnicode::new([ClassUnicodeRange::new(first, last)])))
    };
    lower_beside(
        patterns,
        &[
            between('\0', '\x7F'),
            between('\0', '\u{7FF}'),
            between('\0', '\u{FFFF}'),
            between('\0', char::MAX),
        ],
    )
}

/// Where units are characters, the alphabet also tells those of each of `cuts` apart.
fn lower_beside(patterns: &[&Pattern], cuts: &[Hir]) -> Result<Lowered, Error> {
    let (prefers_chars, byte_units) = units::choose(patterns);
    if prefers_chars {
        let lowered = lower_to(Units::Chars, patterns, cuts);
        // Tables of characters hold a class in a byte. Past that, bytes make narrower DFAs anyway.
        if lowered.alphabet.class_count() <= 256 {
            return Ok(lowered);
        }
    }
    if patterns.iter().map(|pattern| wide_ranges(&pattern.hir)).sum::<usize>() > MOST_SPELT_RANGES {
        let cause = format!(
            "the pattern is too large: its Unicode classes must be spelt out as UTF-8, and pass the limit of {MOST_SPELT_RANGES} ranges for that"
        );
        return Err(Error::new(cause).help("use fewer large classes beside raw bytes or hundreds of different characters: `\\w` has about 800 ranges"));
    }
    Ok(lower_to(byte_units, patterns, &[]))
}

fn wide_ranges(hir: &Hir) -> usize {
    match hir.kind() {
        HirKind::Class(Class::Unicode(class)) if !class.is_ascii() => class.ranges().len(),
        kind => kind.subs().iter().map(wide_ranges).sum(),
    }
}

fn lower_to(units: Units, patterns: &[&Pattern], cuts: &[Hir]) -> Lowered {
    let hirs: Vec<&Hir> = patterns.iter().map(|pattern| &pattern.hir).chain(cuts).collect();
    let mut lowered =
        lower_hirs(units, &hirs, patterns.iter().all(|pattern| pattern.mode == Mode::Str));
    lowered.exprs.truncate(patterns.len());
    lowered
}

/// Lowers to units of the caller's choice. Characters serve only up to 256 classes, and no raw bytes.
pub fn lower_hirs(units: Units, hirs: &[&Hir], is_str: bool) -> Lowered {
    let mut sets = Sets::new(units);
    let exprs = hirs.iter().map(|hir| simplify(lower_hir(hir, &mut sets), &sets)).collect();
    let looks = hirs.iter().map(|hir| hir.properties().look_set());
    Lowered::new(exprs, sets, looks.fold(LookSet::empty(), LookSet::union), is_str)
}

fn lower_hir(hir: &Hir, sets: &mut Sets) -> Expr {
    match hir.kind() {
        HirKind::Empty => Expr::Concat(Vec::new()),
        HirKind::Literal(literal) => match str::from_utf8(&literal.0) {
            Ok(text) if sets.units == Units::Chars => {
                Expr::concat(text.chars().map(|c| Expr::Set(sets.intern_single(c.into()))))
            }
            _ => Expr::concat(literal.0.iter().map(|&b| Expr::Set(sets.intern_single(b.into())))),
        },
        HirKind::Class(Class::Bytes(class)) => {
            let ranges = class.iter().map(|range| (range.start().into(), range.end().into()));
            Expr::Set(sets.intern(ranges.collect()))
        }
        HirKind::Class(Class::Unicode(class)) if sets.units == Units::Chars || class.is_ascii() => {
            Expr::Set(sets.intern(code_points(class)))
        }
        HirKind::Class(Class::Unicode(class)) => {
            let ranges = class.iter().flat_map(|r| Utf8Sequences::new(r.start(), r.end()));
            spell_out(&ranges.collect::<Vec<_>>(), 0, sets)
        }
        HirKind::Look(look) => Expr::Look(*look),
        HirKind::Repetition(repetition) => Expr::Repeat {
            sub: Box::new(lower_hir(&repetition.sub, sets)),
            min: repetition.min,
            max: repetition.max,
            greedy: repetition.greedy,
        },
        HirKind::Capture(capture) => {
            let sub = Box::new(lower_hir(&capture.sub, sets));
            match Construct::of(capture) {
                // It holds only where its body has no match, so no group in there can take part.
                Some(Construct::Around { behind, negated: true }) => {
                    Expr::Around { behind, negated: true, sub: Box::new(sub.without_groups()) }
                }
                Some(Construct::Around { behind, negated }) => {
                    Expr::Around { behind, negated, sub }
                }
                Some(Construct::Atomic) => Expr::Atomic(sub),
                None => Expr::Group { index: capture.index, sub },
            }
        }
        HirKind::Concat(parts) => Expr::concat(parts.iter().map(|part| lower_hir(part, sets))),
        HirKind::Alternation(parts) => {
            Expr::Alt(parts.iter().map(|part| lower_hir(part, sets)).collect())
        }
    }
}

/// A trie of sorted UTF-8 sequences from byte `depth` on, in which bytes with equal subtries share a set.
fn spell_out(sequences: &[Utf8Sequence], depth: usize, sets: &mut Sets) -> Expr {
    let mut edges: Vec<(UnitSet, Expr)> = Vec::new();
    for group in sequences.chunk_by(|a, b| a.as_slice()[depth] == b.as_slice()[depth]) {
        let range = group[0].as_slice()[depth];
        let (start, end) = (u32::from(range.start), u32::from(range.end));
        let rest = match group[0].len() > depth + 1 {
            true => spell_out(group, depth + 1, sets),
            false => Expr::Concat(Vec::new()),
        };
        match edges.iter_mut().find(|(_, known)| *known == rest) {
            Some((bytes, _)) => match bytes.last_mut() {
                Some(last) if last.1 + 1 == start => last.1 = end,
                _ => bytes.push((start, end)),
            },
            None => edges.push((vec![(start, end)], rest)),
        }
    }
    let branch = |(bytes, rest)| Expr::concat([Expr::Set(sets.intern(bytes)), rest]);
    let mut branches: Vec<Expr> = edges.into_iter().map(branch).collect();
    if branches.len() == 1 { branches.remove(0) } else { Expr::Alt(branches) }
}
