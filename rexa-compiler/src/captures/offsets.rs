//! Finds groups that lie at fixed distances from either end of every match.

use crate::expr::{Expr, SetId};
use rexa_contract::captures::Distance;

/// The runtime's table of distances, if all `count` groups have them where each set is `width` wide.
pub(crate) fn distances(
    expr: &Expr,
    count: usize,
    width: &dyn Fn(SetId) -> Option<usize>,
) -> Option<Vec<u8>> {
    let mut flat = Vec::new();
    flatten(expr, width, &mut flat);
    let mut slots = vec![None; 2 * count];
    measure(flat.iter().rev(), |slot, distance| slots[slot] = Some(Distance::BeforeEnd(distance)));
    measure(flat.iter(), |slot, distance| slots[slot] = Some(Distance::AfterStart(distance)));
    let bytes: Option<Vec<_>> =
        slots.into_iter().map(|distance| distance.map(Distance::encode)).collect();
    bytes.map(Vec::into_flattened)
}

/// What every match goes through, in order. Groups in alternations and repetitions are not among it.
enum Item {
    /// Counted from group 1's start.
    Slot(usize),
    Text(Option<usize>),
}

fn flatten(expr: &Expr, width: &dyn Fn(SetId) -> Option<usize>, flat: &mut Vec<Item>) {
    for item in expr.items() {
        if let Expr::Group { index, sub } = item {
            let slot = 2 * (*index as usize - 1);
            flat.push(Item::Slot(slot));
            flatten(sub, width, flat);
            flat.push(Item::Slot(slot + 1));
        } else {
            flat.push(Item::Text(fixed_length(item, width)));
        }
    }
}

/// Gives each slot its distance from the first item, for as long as that is fixed.
fn measure<'a>(flat: impl Iterator<Item = &'a Item>, mut found: impl FnMut(usize, i16)) {
    let mut distance = 0_i16;
    for item in flat {
        match *item {
            Item::Slot(slot) => found(slot, distance),
            Item::Text(length) => {
                match length.and_then(|length| distance.checked_add(length.try_into().ok()?)) {
                    Some(further) => distance = further,
                    None => return,
                }
            }
        }
    }
}

fn fixed_length(expr: &Expr, width: &dyn Fn(SetId) -> Option<usize>) -> Option<usize> {
    match expr {
        Expr::Set(set) => width(*set),
        Expr::Look(_) | Expr::Around { .. } => Some(0),
        Expr::Concat(items) => {
            items.iter().try_fold(0, |sum, item| fixed_length(item, width)?.checked_add(sum))
        }
        Expr::Alt(branches) => {
            let first = fixed_length(branches.first()?, width)?;
            branches[1..]
                .iter()
                .all(|branch| fixed_length(branch, width) == Some(first))
                .then_some(first)
        }
        Expr::Repeat { sub, min, max, .. } if *max == Some(*min) => {
            fixed_length(sub, width)?.checked_mul(*min as usize)
        }
        Expr::Repeat { .. } => None,
        Expr::Group { sub, .. } | Expr::Atomic(sub) => fixed_length(sub, width),
    }
}
