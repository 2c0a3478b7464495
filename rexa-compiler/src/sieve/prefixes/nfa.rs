//! A small NFA on bytes for the beginning of each rule. It accepts some prefix of each match, and of much else.
//!
//! Assertions hold, a count is a loop, the two cases of a letter are one, and a rule accepts once it has used its
//! nodes or come to a gap such as `.*`. A gap would keep its thread alive in every later state, and every walk going.

use crate::{byte_set::ByteSet, expr::code_points, intern::Numbering, syntax::Construct};
use regex_syntax::hir::{Class, Hir, HirKind, Look, Repetition};

/// How many bytes of a rule are followed, and of each branch at the least.
const MOST_BYTES: usize = 96;
const BYTES_PER_BRANCH: usize = 6;
/// A count is spelt out up to this.
const MOST_COPIES: u32 = 16;

#[derive(Clone, Copy)]
pub(super) enum Node {
    /// The number of a set, and the next node.
    Byte(u32, usize),
    Split(usize, usize),
    Accept,
}

/// A rule's nodes come after those of the rules before it.
#[derive(Default)]
pub(super) struct Nfa {
    pub(super) nodes: Vec<Node>,
    /// By node.
    pub(super) rules: Vec<usize>,
    pub(super) sets: Numbering<ByteSet>,
}

enum Loose {
    Byte(ByteSet),
    Concat(Vec<Loose>),
    Alt(Vec<Loose>),
    Star(Box<Loose>),
    /// What follows is not looked at.
    Accept,
}

impl Loose {
    /// Whether it comes to an `Accept` with no byte. `None` if not, but it can be passed with none.
    fn accepts_at_once(&self) -> Option<bool> {
        match self {
            Self::Accept => Some(true),
            Self::Byte(_) => Some(false),
            Self::Concat(parts) => parts.iter().find_map(Self::accepts_at_once),
            Self::Alt(branches) => {
                let each = Vec::from_iter(branches.iter().map(Self::accepts_at_once));
                if each.contains(&Some(true)) {
                    Some(true)
                } else {
                    each.into_iter().min().flatten()
                }
            }
            Self::Star(sub) => sub.accepts_at_once().filter(|&accepts| accepts),
        }
    }
}

impl Nfa {
    /// Gives the rule's first node, unless it starts with a gap.
    pub(super) fn add_rule(&mut self, rule: usize, hir: &Hir) -> Option<usize> {
        let loose = Some(loosen(hir, &mut { MOST_BYTES }))
            .filter(|it| it.accepts_at_once() != Some(true))?;
        let accept = self.push(Node::Accept);
        let start = self.add(&loose, accept, accept);
        self.rules.resize(self.nodes.len(), rule);
        Some(start)
    }

    fn push(&mut self, node: Node) -> usize {
        self.nodes.push(node);
        self.nodes.len() - 1
    }

    fn add(&mut self, loose: &Loose, next: usize, accept: usize) -> usize {
        match loose {
            Loose::Byte(set) => {
                let set = self.sets.number(with_both_cases(*set));
                self.push(Node::Byte(set, next))
            }
            Loose::Concat(parts) => parts.iter().rfold(next, |next, it| self.add(it, next, accept)),
            Loose::Alt(branches) => {
                let starts = Vec::from_iter(branches.iter().map(|it| self.add(it, next, accept)));
                starts.into_iter().reduce(|a, b| self.push(Node::Split(a, b))).unwrap_or(accept)
            }
            Loose::Star(sub) => {
                let top = self.push(Node::Accept);
                self.nodes[top] = Node::Split(self.add(sub, top, accept), next);
                top
            }
            Loose::Accept => accept,
        }
    }
}

fn with_both_cases(mut set: ByteSet) -> ByteSet {
    let letters =
        ByteSet::range(b'A'.into(), b'Z'.into()).union(ByteSet::range(b'a'.into(), b'z'.into()));
    set.intersection(letters).iter().for_each(|letter| set.insert(letter ^ 0x20));
    set
}

/// `left` is how many more bytes may be followed.
fn loosen(hir: &Hir, left: &mut usize) -> Loose {
    let byte = |set, left: &mut usize| {
        left.checked_sub(1).map_or(Loose::Accept, |less| {
            *left = less;
            Loose::Byte(set)
        })
    };

    match hir.kind() {
        _ if *left == 0 => Loose::Accept,
        // The runtime takes the haystack's end for a line feed.
        HirKind::Look(Look::End | Look::EndLF) => {
            Loose::Concat(vec![Loose::Byte(ByteSet::only(b'\n')), Loose::Accept])
        }
        HirKind::Empty | HirKind::Look(_) => Loose::Concat(Vec::new()),
        HirKind::Literal(literal) => {
            let bytes = literal.0.iter().take(*left + 1);
            Loose::Concat(bytes.map(|&it| byte(ByteSet::only(it), left)).collect())
        }
        HirKind::Class(Class::Bytes(class)) => {
            let ranges = class.iter().map(|it| ByteSet::range(it.start().into(), it.end().into()));
            byte(ranges.fold(ByteSet::EMPTY, ByteSet::union), left)
        }
        HirKind::Class(Class::Unicode(class)) => {
            let members = code_points(class);
            let (narrow, leads) =
                (byte(ByteSet::below(128, &members), left), ByteSet::leads(&members));
            if leads.is_empty() {
                return narrow;
            }
            let rest = Loose::Star(Box::new(Loose::Byte(ByteSet::range(0x80, 0xBF))));
            Loose::Alt(vec![narrow, Loose::Concat(vec![Loose::Byte(leads), rest])])
        }
        HirKind::Capture(capture) => match Construct::of(capture) {
            Some(Construct::Around { .. }) => Loose::Concat(Vec::new()),
            _ => loosen(&capture.sub, left),
        },
        HirKind::Concat(parts) => Loose::Concat(parts.iter().map(|it| loosen(it, left)).collect()),
        HirKind::Alternation(branches) => {
            let (share, mut used) = ((*left / branches.len()).max(BYTES_PER_BRANCH), 0);
            let branches = Vec::from_iter(branches.iter().map(|branch| {
                let mut own = share;
                let loose = loosen(branch, &mut own);
                used += share - own;
                loose
            }));
            *left = left.saturating_sub(used.max(1));
            Loose::Alt(branches)
        }
        HirKind::Repetition(repetition) if is_gap(repetition) => Loose::Accept,
        HirKind::Repetition(repetition) => {
            if let (0 | 1, None, HirKind::Class(Class::Unicode(class))) =
                (repetition.min, repetition.max, repetition.sub.kind())
            {
                *left -= 1;
                return loosen_run(&code_points(class), repetition.min == 0);
            }
            // A pass may take no byte, and must still cost something.
            let mut pass = || {
                let loose = loosen(&repetition.sub, left);
                *left = left.saturating_sub(1);
                loose
            };
            let copies = repetition.min.min(MOST_COPIES);
            let mut parts = Vec::from_iter((0..copies).map(|_| pass()));
            match repetition.max.map(|max| max - copies) {
                Some(0) => {}
                Some(1) => parts.push(Loose::Alt(vec![pass(), Loose::Concat(Vec::new())])),
                _ => parts.push(Loose::Star(Box::new(pass()))),
            }
            Loose::Concat(parts)
        }
    }
}

/// Any number of `members`, as one loop on their bytes. A loop for each width would double the DFA's states there.
fn loosen_run(members: &[(u32, u32)], may_be_empty: bool) -> Loose {
    let leads = ByteSet::leads(members);
    let firsts = ByteSet::below(128, members).union(leads);
    let all = if leads.is_empty() { firsts } else { firsts.union(ByteSet::range(0x80, 0xBF)) };
    let rest = Loose::Star(Box::new(Loose::Byte(all)));
    if may_be_empty { rest } else { Loose::Concat(vec![Loose::Byte(firsts), rest]) }
}

/// Whether it may take many bytes, and no printable one ends it.
fn is_gap(repetition: &Repetition) -> bool {
    let takes = |byte: u8| match repetition.sub.kind() {
        HirKind::Class(Class::Bytes(class)) => {
            class.iter().any(|it| (it.start()..=it.end()).contains(&byte))
        }
        HirKind::Class(Class::Unicode(class)) => {
            class.iter().any(|it| (it.start()..=it.end()).contains(&byte.into()))
        }
        _ => false,
    };
    repetition.max.is_none_or(|max| max > MOST_COPIES) && (b' '..=b'~').all(takes)
}
