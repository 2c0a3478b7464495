//! The matcher that a person would write, for a pattern in which the next byte settles each choice.
//!
//! Such a pattern is LL(1), so its code follows its syntax: literals are compared in place, a count is a
//! loop, and a group is two saved offsets. It never goes back, and has no table or stack.

use crate::{
    alphabet::Alphabet,
    byte_set::ByteSet,
    expr::{Expr, Look, SetId, Sets, Units},
    part::{Item, Predictive},
    thompson::factor,
};

/// A count up to this is written out.
const FEW_COPIES: u32 = 2;
/// Under `optimize = size`, a literal of this many bytes is compared by a loop.
const LONG_TEXT: usize = 8;

impl Predictive {
    /// For the match at a start where any `^` in front is known to hold. With `must_end`, it takes all the rest.
    pub(crate) fn new(
        expr: &Expr,
        group_count: usize,
        must_end: bool,
        (sets, alphabet): (&Sets, &Alphabet),
        is_compact: bool,
    ) -> Option<Self> {
        let (start, end) = (Expr::Look(Look::Start), Expr::Look(Look::End));
        let mut parts =
            Vec::from_iter(expr.items().iter().skip_while(|&item| *item == start).cloned());
        if must_end && parts.last() != Some(&end) {
            parts.push(end);
        }
        let expr = factor(&Expr::concat(parts), alphabet);
        let builder = Builder { sets, is_str: alphabet.is_str, is_compact };
        let items = builder.list(&expr, Follow { bytes: ByteSet::EMPTY, accepts: true })?;
        let optional_groups =
            (1..=group_count as u32).filter(|&group| !always_saves(&items, 2 * group)).collect();
        Some(Self { items, optional_groups, is_compact })
    }

    /// About how large its code is on a Cortex-M.
    pub(crate) fn flash(&self) -> usize {
        16 + 8 * self.optional_groups.len() + flash(&self.items)
    }
}

fn always_saves(items: &[Item], slot: u32) -> bool {
    items.iter().any(|item| match item {
        Item::Repeat { body, min: 1.., .. } => always_saves(body, slot),
        _ => *item == Item::Save(slot),
    })
}

fn flash(items: &[Item]) -> usize {
    let test = |set: &ByteSet| 8 * set.range_count() - 2 * usize::from(set.len() == 1);
    let of_item = |item: &Item| match item {
        Item::Bytes(sets) => 8 + sets.iter().map(test).sum::<usize>(),
        Item::Text(text) => 32 + text.len(),
        Item::Run { set, .. } => 24 + test(set),
        Item::Repeat { body, first, min, max } => {
            12 + flash(body) + if *max == Some(*min) { 0 } else { test(first) }
        }
        Item::Choice(arms, last) => {
            8 + flash(last)
                + arms.iter().map(|(first, body)| test(first) + flash(body)).sum::<usize>()
        }
        Item::Save(_) => 12,
        Item::End => 4,
    };
    items.iter().map(of_item).sum()
}

/// How the rest of the pattern can go on.
#[derive(Clone, Copy)]
struct Follow {
    bytes: ByteSet,
    /// It can match here, whatever lies ahead.
    accepts: bool,
}

impl Follow {
    const NOTHING: Self = Self { bytes: ByteSet::EMPTY, accepts: false };

    fn or(self, other: Self) -> Self {
        Self { bytes: self.bytes.union(other.bytes), accepts: self.accepts || other.accepts }
    }
}

struct Builder<'a> {
    sets: &'a Sets,
    is_str: bool,
    is_compact: bool,
}

impl Builder<'_> {
    /// The first bytes of a set's units.
    fn first_bytes(&self, set: SetId) -> ByteSet {
        let narrow = ByteSet::narrow_units(self.sets, set);
        if self.sets.width(set).max == Some(1) { narrow } else { narrow.union(ByteSet::HIGH) }
    }

    /// The set as bytes. In a `str`, a run of every character beyond ASCII is one of every such byte.
    fn bytes(&self, set: SetId, is_open_run: bool) -> Option<ByteSet> {
        let takes_all_wide = || {
            let last = self.sets.get(set).last();
            self.sets.units == Units::Chars
                && last.is_some_and(|&(first, last)| first <= 0x80 && last >= char::MAX.into())
        };
        let is_exact =
            self.sets.width(set).max == Some(1) || is_open_run && self.is_str && takes_all_wide();
        Some(self.first_bytes(set)).filter(|bytes| is_exact && !bytes.is_empty())
    }

    /// How `expr` and then `follow` can start.
    fn first(&self, expr: &Expr, follow: Follow) -> Follow {
        match expr {
            Expr::Set(set) => Follow { bytes: self.first_bytes(*set), accepts: false },
            Expr::Concat(items) => {
                let open = items
                    .iter()
                    .position(|item| !item.is_nullable())
                    .map_or(items.len(), |last| last + 1);
                items[..open].iter().rev().fold(follow, |follow, item| self.first(item, follow))
            }
            Expr::Alt(branches) => branches
                .iter()
                .fold(Follow::NOTHING, |all, branch| all.or(self.first(branch, follow))),
            Expr::Repeat { sub, min: 0, .. } => self.first(sub, follow).or(follow),
            Expr::Repeat { sub, .. } | Expr::Group { sub, .. } => self.first(sub, follow),
            Expr::Look(_) | Expr::Around { .. } | Expr::Atomic(_) => Follow::NOTHING,
        }
    }

    fn list(&self, expr: &Expr, follow: Follow) -> Option<Vec<Item>> {
        let mut reversed = Vec::new();
        self.add(expr, follow, &mut reversed)?;
        let mut items = Vec::new();
        for item in reversed.into_iter().rev() {
            match (items.last_mut(), item) {
                (Some(Item::Bytes(sets)), Item::Bytes(more)) => sets.extend(more),
                (_, item) => items.push(item),
            }
        }
        Some(items.into_iter().flat_map(|item| self.with_texts(item)).collect())
    }

    /// Takes the long literals out of a list of bytes.
    fn with_texts(&self, item: Item) -> Vec<Item> {
        let (Item::Bytes(sets), true) = (&item, self.is_compact) else { return vec![item] };
        let mut items = Vec::new();
        for stretch in sets.chunk_by(|a, b| a.len() == 1 && b.len() == 1) {
            match items.last_mut() {
                _ if stretch.len() >= LONG_TEXT => {
                    items.push(Item::Text(stretch.iter().flat_map(|set| set.iter()).collect()))
                }
                Some(Item::Bytes(sets)) => sets.extend(stretch),
                _ => items.push(Item::Bytes(stretch.to_vec())),
            }
        }
        items
    }

    /// Adds the items of `expr`, the last first.
    fn add(&self, expr: &Expr, mut follow: Follow, reversed: &mut Vec<Item>) -> Option<()> {
        match *expr {
            Expr::Set(set) => reversed.push(Item::Bytes(vec![self.bytes(set, false)?])),
            Expr::Look(Look::End) => reversed.push(Item::End),
            Expr::Look(_) | Expr::Around { .. } | Expr::Atomic(_) => return None,
            Expr::Concat(ref items) => {
                for item in items.iter().rev() {
                    self.add(item, follow, reversed)?;
                    follow = self.first(item, follow);
                }
            }
            Expr::Group { index, ref sub } => {
                reversed.push(Item::Save(2 * index + 1));
                self.add(sub, follow, reversed)?;
                reversed.push(Item::Save(2 * index));
            }
            Expr::Alt(ref branches) => reversed.push(self.choice(branches, follow)?),
            Expr::Repeat { ref sub, min, max, greedy } => {
                reversed.push(self.repeat(sub, min, max, greedy, follow)?)
            }
        }
        Some(())
    }

    fn choice(&self, branches: &[Expr], follow: Follow) -> Option<Item> {
        let (mut arms, mut seen, mut nullable) = (Vec::new(), ByteSet::EMPTY, None);
        for (index, branch) in branches.iter().enumerate() {
            let first = self.first(branch, follow);
            // A branch that matches at once would be the way out of any other that fails later.
            let is_safe = !first.accepts
                || index + 1 == branches.len()
                    && branches[..index].iter().all(is_settled_by_one_unit);
            if !is_safe
                || !first.bytes.is_apart_from(seen)
                || branch.is_nullable() && nullable.replace(index).is_some()
            {
                return None;
            }
            seen = seen.union(first.bytes);
            arms.push((first.bytes, self.list(branch, follow)?));
        }
        let (_, last) = arms.remove(nullable.or(arms.len().checked_sub(1))?);
        arms.iter().all(|(first, _)| !first.is_empty()).then_some(Item::Choice(arms, last))
    }

    fn repeat(
        &self,
        sub: &Expr,
        min: u32,
        max: Option<u32>,
        greedy: bool,
        follow: Follow,
    ) -> Option<Item> {
        let first = self.first(sub, Follow::NOTHING);
        let may_leave_by_accepting = follow.accepts && !(greedy && is_settled_by_one_unit(sub));
        let is_settled =
            max == Some(min) || first.bytes.is_apart_from(follow.bytes) && !may_leave_by_accepting;
        // A 16-bit target must be able to name the counts.
        if !is_settled
            || sub.is_nullable()
            || first.bytes.is_empty()
            || max.unwrap_or(min) > u16::MAX.into()
        {
            return None;
        }
        if let Expr::Set(set) = *sub {
            let set = self.bytes(set, min <= 1 && max.is_none())?;
            let is_few = max == Some(min) && min <= FEW_COPIES + u32::from(set.range_count() == 1);
            return Some(if is_few {
                Item::Bytes(vec![set; min as usize])
            } else {
                Item::Run { set, min, max }
            });
        }
        let body = self.list(sub, if max == Some(1) { follow } else { follow.or(first) })?;
        Some(Item::Repeat { body, first: first.bytes, min, max })
    }
}

/// Whether it is sure to match once its first unit has.
fn is_settled_by_one_unit(expr: &Expr) -> bool {
    match expr {
        Expr::Set(_) => true,
        Expr::Concat(items) => items.split_first().is_some_and(|(first, rest)| {
            is_settled_by_one_unit(first) && rest.iter().all(Expr::is_optional)
        }),
        Expr::Alt(_) | Expr::Group { .. } | Expr::Repeat { min: 1, .. } => {
            expr.parts().iter().all(is_settled_by_one_unit)
        }
        _ => false,
    }
}
