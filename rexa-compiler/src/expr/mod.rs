//! Expressions over sets of units: what is left of a pattern once flags, case and syntax are gone.

mod sets;
mod trim;

pub use regex_syntax::hir::Look;
pub(crate) use sets::code_points;
pub use sets::{SetId, Sets, UnitSet};
pub(crate) use trim::{Side, lazy, trimmed};

/// Its depth is bounded by the parser's limit on nesting, so passes over it may recurse.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Expr {
    /// One unit from a set.
    Set(SetId),
    Look(Look),
    /// With no items, the empty string. No item is itself a `Concat`.
    Concat(Vec<Expr>),
    /// In order of preference.
    Alt(Vec<Expr>),
    Repeat {
        sub: Box<Expr>,
        min: u32,
        max: Option<u32>,
        greedy: bool,
    },
    Group {
        index: u32,
        sub: Box<Expr>,
    },
    /// Look-around. Only a positive one holds groups.
    Around {
        behind: bool,
        negated: bool,
        sub: Box<Expr>,
    },
    /// Only its preferred match counts.
    Atomic(Box<Expr>),
}

/// What one step of an automaton reads.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Units {
    /// Nothing to decode. Characters beyond ASCII are spelt out as UTF-8.
    Bytes,
    /// A large class is one transition, and Unicode `\b` is like any other assertion.
    Chars,
    /// Bytes, each marked with the context of the character that it starts or ends.
    BytesInContext,
}

/// Bounds on the length of a match, in bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Length {
    pub min: usize,
    pub max: Option<usize>,
}

impl Length {
    pub const ZERO: Self = Self { min: 0, max: Some(0) };

    pub fn fixed(self) -> Option<usize> {
        self.max.filter(|&max| max == self.min)
    }

    /// The length of this followed by `next`.
    pub fn then(self, next: Self) -> Self {
        let max = match (self.max, next.max) {
            (Some(a), Some(b)) => a.checked_add(b),
            _ => None,
        };
        Self { min: self.min.saturating_add(next.min), max }
    }

    /// The length of this or `other`.
    pub fn or(self, other: Self) -> Self {
        Self { min: self.min.min(other.min), max: self.max.zip(other.max).map(|(a, b)| a.max(b)) }
    }
}

impl Expr {
    pub fn concat(parts: impl IntoIterator<Item = Self>) -> Self {
        let mut items = Vec::new();
        for part in parts {
            match part {
                Self::Concat(mut inner) => items.append(&mut inner),
                item => items.push(item),
            }
        }
        if items.len() == 1 { items.remove(0) } else { Self::Concat(items) }
    }

    /// This expression as a concatenation.
    pub fn items(&self) -> &[Self] {
        match self {
            Self::Concat(items) => items,
            item => std::slice::from_ref(item),
        }
    }

    /// This expression with `change` applied to each of its direct parts.
    pub fn map(&self, mut change: impl FnMut(&Self) -> Self) -> Self {
        match *self {
            Self::Set(_) | Self::Look(_) => self.clone(),
            Self::Concat(ref items) => Self::concat(items.iter().map(change)),
            Self::Alt(ref branches) => Self::Alt(branches.iter().map(change).collect()),
            Self::Repeat { ref sub, min, max, greedy } => {
                Self::Repeat { sub: Box::new(change(sub)), min, max, greedy }
            }
            Self::Group { index, ref sub } => Self::Group { index, sub: Box::new(change(sub)) },
            Self::Around { behind, negated, ref sub } => {
                Self::Around { behind, negated, sub: Box::new(change(sub)) }
            }
            Self::Atomic(ref sub) => Self::Atomic(Box::new(change(sub))),
        }
    }

    /// Its direct parts.
    pub fn parts(&self) -> &[Self] {
        match self {
            Self::Set(_) | Self::Look(_) => &[],
            Self::Concat(parts) | Self::Alt(parts) => parts,
            Self::Repeat { sub, .. }
            | Self::Group { sub, .. }
            | Self::Around { sub, .. }
            | Self::Atomic(sub) => std::slice::from_ref(sub),
        }
    }

    /// Whether `test` holds for it or for anything in it.
    pub(crate) fn any(&self, test: &dyn Fn(&Self) -> bool) -> bool {
        let (parts, mut index) = (self.parts(), 0);
        while index < parts.len() && !parts[index].any(test) {
            index += 1;
        }
        index < parts.len() || test(self)
    }

    /// Or an atomic group.
    pub fn has_look_around(&self) -> bool {
        self.any(&|part| matches!(part, Self::Around { .. } | Self::Atomic(_)))
    }

    pub(crate) fn has_group(&self) -> bool {
        self.any(&|part| matches!(part, Self::Group { .. }))
    }

    pub(crate) fn group_count(&self) -> usize {
        usize::from(matches!(self, Self::Group { .. }))
            + self.parts().iter().map(Self::group_count).sum::<usize>()
    }

    pub(crate) fn has_loop(&self) -> bool {
        self.any(&|part| matches!(part, Self::Repeat { max: None, .. }))
    }

    pub(crate) fn has_empty_loop(&self) -> bool {
        self.any(&|part| matches!(part, Self::Repeat { sub, max: None, .. } if sub.is_nullable()))
    }

    /// For look-around at one unit: its set, whether it looks behind, and whether it is negated.
    pub(crate) fn as_peek(&self) -> Option<(SetId, bool, bool)> {
        let &Self::Around { behind, negated, ref sub } = self else { return None };
        if let Self::Set(set) = **sub { Some((set, behind, negated)) } else { None }
    }

    pub fn without_groups(&self) -> Self {
        match self {
            Self::Group { sub, .. } => sub.without_groups(),
            _ => self.map(Self::without_groups),
        }
    }

    /// The same strings, last unit first. Assertions keep their names.
    pub fn reversed(&self) -> Self {
        match self {
            Self::Concat(items) => Self::Concat(items.iter().rev().map(Self::reversed).collect()),
            _ => self.map(Self::reversed),
        }
    }

    /// Whether some path through it consumes nothing, if its assertions hold.
    pub fn is_nullable(&self) -> bool {
        match self {
            Self::Set(_) => false,
            Self::Look(_) | Self::Around { .. } => true,
            Self::Concat(items) => items.iter().all(Self::is_nullable),
            Self::Alt(branches) => branches.iter().any(Self::is_nullable),
            Self::Repeat { sub, min, .. } => *min == 0 || sub.is_nullable(),
            Self::Group { sub, .. } | Self::Atomic(sub) => sub.is_nullable(),
        }
    }

    /// Whether it matches the empty string, whatever lies around it.
    pub(crate) fn is_optional(&self) -> bool {
        match self {
            Self::Set(_) | Self::Look(_) | Self::Around { .. } | Self::Atomic(_) => false,
            Self::Concat(items) => items.iter().all(Self::is_optional),
            Self::Alt(branches) => branches.iter().any(Self::is_optional),
            Self::Repeat { sub, min, .. } => *min == 0 || sub.is_optional(),
            Self::Group { sub, .. } => sub.is_optional(),
        }
    }

    /// Whether every match starts with the haystack.
    pub fn starts_at_edge(&self) -> bool {
        self.asserts_first(Look::Start, false)
    }

    pub(crate) fn starts_line(&self) -> bool {
        self.asserts_first(Look::StartLF, false)
    }

    pub fn ends_at_edge(&self) -> bool {
        self.asserts_first(Look::End, true)
    }

    /// Whether every path meets `look` before any unit, from the front or from the back.
    fn asserts_first(&self, look: Look, backwards: bool) -> bool {
        match self {
            Self::Set(_) | Self::Around { .. } => false,
            Self::Look(own) => *own == look,
            Self::Concat(items) => {
                let mut items = items.iter();
                while let Some(item) = if backwards { items.next_back() } else { items.next() } {
                    if item.asserts_first(look, backwards) {
                        return true;
                    }
                    if !item.is_zero_width() {
                        break;
                    }
                }
                false
            }
            Self::Alt(branches) => {
                !branches.is_empty() && branches.iter().all(|it| it.asserts_first(look, backwards))
            }
            Self::Repeat { sub, min, .. } => *min > 0 && sub.asserts_first(look, backwards),
            Self::Group { sub, .. } | Self::Atomic(sub) => sub.asserts_first(look, backwards),
        }
    }

    fn is_zero_width(&self) -> bool {
        match self {
            Self::Set(_) => false,
            Self::Look(_) | Self::Around { .. } => true,
            Self::Concat(parts) | Self::Alt(parts) => parts.iter().all(Self::is_zero_width),
            Self::Repeat { sub, .. } | Self::Group { sub, .. } | Self::Atomic(sub) => {
                sub.is_zero_width()
            }
        }
    }

    pub fn length(&self, sets: &Sets) -> Length {
        self.measure(Some(sets))
    }

    /// Its length in units.
    pub(crate) fn unit_count(&self) -> Length {
        self.measure(None)
    }

    fn measure(&self, sets: Option<&Sets>) -> Length {
        match self {
            Self::Set(id) => match sets {
                Some(sets) => sets.width(*id),
                None => Length { min: 1, max: Some(1) },
            },
            Self::Look(_) | Self::Around { .. } => Length::ZERO,
            Self::Concat(items) => Self::measure_all(items, sets),
            Self::Alt(branches) => {
                let lengths = branches.iter().map(|branch| branch.measure(sets));
                lengths.reduce(Length::or).unwrap_or(Length::ZERO)
            }
            Self::Repeat { sub, min, max, .. } => {
                let once = sub.measure(sets);
                let max = once.max.zip(*max).and_then(|(once, max)| once.checked_mul(max as usize));
                Length { min: once.min.saturating_mul(*min as usize), max }
            }
            Self::Group { sub, .. } | Self::Atomic(sub) => sub.measure(sets),
        }
    }

    pub fn total_length(items: &[Self], sets: &Sets) -> Length {
        Self::measure_all(items, Some(sets))
    }

    fn measure_all(items: &[Self], sets: Option<&Sets>) -> Length {
        let mut total = Length::ZERO;
        for item in items {
            total = total.then(item.measure(sets));
        }
        total
    }
}
