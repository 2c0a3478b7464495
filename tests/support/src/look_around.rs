//! Patterns with look-around and atomic groups, and a plain backtracker that says what they match.
//!
//! It shares nothing with rexa or regex-syntax: it runs on the tree that the pattern is printed from.

use crate::{one_in, pick};
use std::{cell::RefCell, collections::BTreeSet, fmt, ops::Range};

#[derive(Clone, Debug)]
pub enum Tree {
    /// Its text, and the characters that it takes.
    One(&'static str, fn(char) -> bool),
    /// Its text, and the characters between which it holds.
    Assert(&'static str, fn(Option<char>, Option<char>) -> bool),
    Sequence(Vec<Tree>),
    Choice(Vec<Tree>),
    Repeat {
        sub: Box<Tree>,
        min: usize,
        max: Option<usize>,
        greed: Greed,
    },
    Group(Box<Tree>),
    Around {
        behind: bool,
        negated: bool,
        sub: Box<Tree>,
    },
    Atomic(Box<Tree>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Greed {
    Greedy,
    Lazy,
    /// It needs `possessive = true`.
    Possessive,
}

pub type Groups = Vec<Option<Range<usize>>>;

fn is_word(c: Option<char>) -> bool {
    c.is_some_and(char::is_alphanumeric)
}

pub const A: Tree = Tree::One("a", |c| c == 'a');
pub const B: Tree = Tree::One("b", |c| c == 'b');

/// What haystacks are made of.
pub const LETTERS: [char; 12] = ['a', 'a', 'a', 'b', 'b', 'b', 'c', '1', ' ', '\n', 'é', '中'];

pub const LEAVES: [Tree; 20] = [
    A,
    A,
    A,
    A,
    B,
    B,
    B,
    Tree::One("c", |c| c == 'c'),
    Tree::One("[ab]", |c| c == 'a' || c == 'b'),
    Tree::One("[a-c1]", |c| "abc1".contains(c)),
    Tree::One("[^a]", |c| c != 'a'),
    Tree::One(".", |c| c != '\n'),
    Tree::One("é", |c| c == 'é'),
    Tree::One("[b中]", |c| c == 'b' || c == '中'),
    Tree::One(r"\w", char::is_alphanumeric),
    Tree::One(r"\s", char::is_whitespace),
    Tree::Assert("^", |before, _| before.is_none()),
    Tree::Assert("$", |_, after| after.is_none()),
    Tree::Assert(r"\b", |before, after| is_word(before) != is_word(after)),
    Tree::Assert("(?m:^)", |before, _| before.is_none_or(|c| c == '\n')),
];

pub fn haystack(rng: &mut fastrand::Rng) -> String {
    let letters = &LETTERS[..pick(rng, &[6, 7, 12, 12])];
    (0..rng.usize(..12)).map(|_| pick(rng, letters)).collect()
}

/// Now and then one with repeats. The backtracker here is too slow for more than a few dozen letters.
pub fn mostly_short_haystack(rng: &mut fastrand::Rng) -> String {
    if !one_in(rng, 30) {
        return haystack(rng);
    }
    let piece = String::from_iter(haystack(rng).chars().take(3));
    haystack(rng) + &piece.repeat(rng.usize(4..10)) + &haystack(rng)
}

/// A pattern with at least one look-around, atomic group or possessive repetition.
pub fn random(rng: &mut fastrand::Rng) -> Tree {
    loop {
        let tree = Tree::Sequence((0..rng.usize(1..=3)).map(|_| grow(rng, 3)).collect());
        if tree.any(&Tree::is_special) {
            return tree;
        }
    }
}

/// One that ends in a look-ahead across a gap, as in `a+(?=.*b)`. The gap has a bound if `is_bounded`.
pub fn with_trailing_context(rng: &mut fastrand::Rng, is_bounded: bool) -> Tree {
    let run = |rng: &mut fastrand::Rng, counts: &[(usize, Option<usize>)]| {
        let ((min, max), sub) = (pick(rng, counts), Box::new(LEAVES[rng.usize(..16)].clone()));
        Tree::Repeat { sub, min, max, greed: Greed::Greedy }
    };
    let gaps = [(0, Some(3)), (2, Some(2)), (1, Some(4)), (0, None), (0, None), (1, None)];
    let head = if one_in(rng, 4) { grow(rng, 2) } else { run(rng, &[(1, None), (1, Some(2))]) };
    let gap = run(rng, &gaps[..if is_bounded { 3 } else { gaps.len() }]);
    let sub = Box::new(Tree::Sequence(vec![gap, grow(rng, usize::from(!is_bounded))]));
    Tree::Sequence(vec![head, Tree::Around { behind: false, negated: rng.bool(), sub }])
}

fn grow(rng: &mut fastrand::Rng, depth: usize) -> Tree {
    let kind = if depth == 0 { 0 } else { rng.usize(..12) };
    let sub = |rng: &mut _| Box::new(grow(rng, depth - 1));
    let some = |rng: &mut fastrand::Rng| (0..rng.usize(2..=3)).map(|_| *sub(rng)).collect();
    match kind {
        0 | 1 => LEAVES[rng.usize(..LEAVES.len())].clone(),
        2 | 3 => Tree::Sequence(some(rng)),
        4 => Tree::Choice(some(rng)),
        5..=7 => {
            let (min, max) = pick(
                rng,
                &[
                    (0, None),
                    (1, None),
                    (1, None),
                    (0, Some(1)),
                    (2, Some(2)),
                    (1, Some(3)),
                    (2, None),
                ],
            );
            let greed = pick(rng, &[Greed::Greedy, Greed::Greedy, Greed::Lazy, Greed::Possessive]);
            Tree::Repeat { sub: sub(rng), min, max, greed }
        }
        8 => Tree::Group(sub(rng)),
        9 => Tree::Atomic(sub(rng)),
        _ => Tree::Around { behind: one_in(rng, 2), negated: one_in(rng, 2), sub: sub(rng) },
    }
}

impl Tree {
    fn parts(&self) -> &[Self] {
        match self {
            Self::One(..) | Self::Assert(..) => &[],
            Self::Sequence(parts) | Self::Choice(parts) => parts,
            Self::Repeat { sub, .. }
            | Self::Group(sub)
            | Self::Around { sub, .. }
            | Self::Atomic(sub) => std::slice::from_ref(sub),
        }
    }

    pub fn any(&self, test: &dyn Fn(&Self) -> bool) -> bool {
        test(self) || self.parts().iter().any(|part| part.any(test))
    }

    pub fn is_special(&self) -> bool {
        matches!(
            self,
            Self::Around { .. } | Self::Atomic(_) | Self::Repeat { greed: Greed::Possessive, .. }
        )
    }

    /// Whether it may take no character.
    pub fn is_nullable(&self) -> bool {
        match self {
            Self::One(..) => false,
            Self::Assert(..) | Self::Around { .. } | Self::Repeat { min: 0, .. } => true,
            Self::Choice(branches) => branches.iter().any(Self::is_nullable),
            _ => self.parts().iter().all(Self::is_nullable),
        }
    }

    fn group_count(&self) -> usize {
        usize::from(matches!(self, Self::Group(_)))
            + self.parts().iter().map(Self::group_count).sum::<usize>()
    }

    /// The groups of the preferred match that starts at `start` and whose end `accepts`.
    pub fn match_at(
        &self,
        text: &str,
        start: usize,
        accepts: &mut dyn FnMut(usize) -> bool,
    ) -> Option<Groups> {
        let mut groups = vec![None; 1 + self.group_count()];
        let mut finish = |end, groups: &mut Groups| {
            groups[0] = Some(start..end);
            accepts(end)
        };
        self.run(text, start, 1, &mut groups, &mut finish).then_some(groups)
    }

    pub fn find_at(&self, text: &str, at: usize) -> Option<Groups> {
        let mut starts = (at..=text.len()).filter(|&start| text.is_char_boundary(start));
        starts.find_map(|start| self.match_at(text, start, &mut |_| true))
    }

    /// As the regex crate iterates: an empty match may not touch the match before.
    pub fn find_all(&self, text: &str) -> Vec<Groups> {
        let (mut all, mut at, mut last_end) = (Vec::new(), 0, None);
        while let Some(groups) = self.find_at(text, at) {
            let end = groups[0].as_ref().map_or(0, |whole| whole.end);
            if last_end.replace(end) == Some(end) {
                at += 1;
            } else {
                at = end;
                all.push(groups);
            }
        }
        all
    }

    /// Every end of a match from `start`.
    pub fn ends(&self, text: &str, start: usize) -> Vec<usize> {
        let mut ends = Vec::new();
        self.match_at(text, start, &mut |end| {
            ends.push(end);
            false
        });
        ends
    }

    /// `index` is that of its first group. After a failure, `groups` is as it was.
    fn run(&self, text: &str, at: usize, index: usize, groups: &mut Groups, next: Next) -> bool {
        let ahead = text[at..].chars().next();
        match self {
            Self::One(_, takes) => {
                ahead.is_some_and(|c| takes(c) && next(at + c.len_utf8(), groups))
            }
            Self::Assert(_, holds) => {
                holds(text[..at].chars().next_back(), ahead) && next(at, groups)
            }
            Self::Sequence(items) => run_all(items, text, at, index, groups, next),
            Self::Choice(branches) => {
                let mut index = index;
                branches.iter().any(|branch| {
                    index += branch.group_count();
                    branch.run(text, at, index - branch.group_count(), groups, next)
                })
            }
            Self::Group(sub) => sub.run(text, at, index + 1, groups, &mut |end, groups| {
                let before = groups[index].replace(at..end);
                next(end, groups) || {
                    groups[index] = before;
                    false
                }
            }),
            Self::Around { behind, negated, sub } => {
                let mut starts = (if *behind { 0 } else { at }..=at)
                    .filter(|&start| text.is_char_boundary(start));
                let before = groups.clone();
                // As in PCRE2, a look-behind's groups are those of its longest match.
                let found = starts.any(|start| {
                    sub.run(text, start, index, groups, &mut |end, _| !behind || end == at)
                });
                found != *negated && next(at, groups) || {
                    *groups = before;
                    false
                }
            }
            Self::Atomic(sub) => sub.run_once(text, at, index, groups, next),
            Self::Repeat { sub, min, max, greed: Greed::Possessive } => {
                Self::Repeat { sub: sub.clone(), min: *min, max: *max, greed: Greed::Greedy }
                    .run_once(text, at, index, groups, next)
            }
            Self::Repeat { .. } => {
                self.run_passes(&RefCell::default(), 0, (text, at), index, groups, next)
            }
        }
    }

    fn run_once(
        &self,
        text: &str,
        at: usize,
        index: usize,
        groups: &mut Groups,
        next: Next,
    ) -> bool {
        let (before, mut end) = (groups.clone(), at);
        let mut note = |reached, _: &mut Groups| {
            end = reached;
            true
        };
        self.run(text, at, index, groups, &mut note) && next(end, groups) || {
            *groups = before;
            false
        }
    }

    /// `tried` holds each count and offset that has been here before, and so has failed. Without it, loops in
    /// loops would take minutes.
    fn run_passes(
        &self,
        tried: &RefCell<BTreeSet<(usize, usize)>>,
        done: usize,
        (text, at): (&str, usize),
        index: usize,
        groups: &mut Groups,
        next: Next,
    ) -> bool {
        let &Self::Repeat { ref sub, min, max, greed } = self else {
            unreachable!("only a repetition has passes")
        };
        if !tried.borrow_mut().insert((done.min(max.unwrap_or(min)), at)) {
            return false;
        }
        let again = |groups: &mut Groups, next: Next| {
            // As in PCRE2, an empty pass ends a loop.
            let mut after =
                |end, groups: &mut Groups| match end == at && max.is_none() && done + 1 >= min {
                    true => next(end, groups),
                    false => self.run_passes(tried, done + 1, (text, end), index, groups, next),
                };
            Some(done) != max && sub.run(text, at, index, groups, &mut after)
        };
        match (done < min, greed) {
            (true, _) => again(groups, next),
            (_, Greed::Lazy) => next(at, groups) || again(groups, next),
            _ => again(groups, next) || next(at, groups),
        }
    }
}

type Next<'a> = &'a mut dyn FnMut(usize, &mut Groups) -> bool;

fn run_all(
    items: &[Tree],
    text: &str,
    at: usize,
    index: usize,
    groups: &mut Groups,
    next: Next,
) -> bool {
    let Some((first, rest)) = items.split_first() else { return next(at, groups) };
    first.run(text, at, index, groups, &mut |end, groups| {
        run_all(rest, text, end, index + first.group_count(), groups, next)
    })
}

impl fmt::Display for Tree {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::One(text, _) | Self::Assert(text, _) => f.write_str(text),
            Self::Sequence(items) => items.iter().try_for_each(|item| item.fmt(f)),
            Self::Choice(branches) => {
                write!(f, "(?:{})", Vec::from_iter(branches.iter().map(Self::to_string)).join("|"))
            }
            Self::Repeat { sub, min, max, greed } => {
                let (max, mark) = (
                    max.map(|max| max.to_string()).unwrap_or_default(),
                    ["", "?", "+"][*greed as usize],
                );
                write!(f, "(?:{sub}){{{min},{max}}}{mark}")
            }
            Self::Group(sub) => write!(f, "({sub})"),
            Self::Around { behind, negated, sub } => {
                write!(
                    f,
                    "(?{}{}{sub})",
                    if *behind { "<" } else { "" },
                    if *negated { '!' } else { '=' }
                )
            }
            Self::Atomic(sub) => write!(f, "(?>{sub})"),
        }
    }
}
