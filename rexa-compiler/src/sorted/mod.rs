//! An ordered map, an ordered set, and sorting, with next to no generic code.
//!
//! The standard library's are compiled anew for each type of key and each comparison. Here that would be a third of
//! this crate's build time, which every user pays. These work on indices, and compare through a trait object.

mod map;
mod order;
mod set;

pub use map::{Entry, SortedMap};
pub use set::SortedSet;
use std::cmp::Ordering;

/// Stable sorts.
pub trait Sort<T> {
    fn order_by(&mut self, compare: impl Fn(&T, &T) -> Ordering);

    /// Each key is worked out once.
    fn order_by_key<K: Ord>(&mut self, key: impl FnMut(&T) -> K);

    fn order(&mut self)
    where
        T: Ord,
    {
        self.order_by(T::cmp);
    }
}

impl<T> Sort<T> for [T] {
    fn order_by(&mut self, compare: impl Fn(&T, &T) -> Ordering) {
        let sources = sorted_indices(self.len(), &|a, b| compare(&self[a], &self[b]));
        permute(sources, &mut |a, b| self.swap(a, b));
    }

    fn order_by_key<K: Ord>(&mut self, mut key: impl FnMut(&T) -> K) {
        let mut keys = Vec::with_capacity(self.len());
        for item in &*self {
            keys.push(key(item));
        }
        let sources = sorted_indices(keys.len(), &|a, b| keys[a].cmp(&keys[b]));
        permute(sources, &mut |a, b| self.swap(a, b));
    }
}

fn sorted_indices(len: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut indices = Vec::from_iter(0..len);
    indices.sort_by(|&a, &b| compare(a, b));
    indices
}

/// Brings the item at `sources[place]` to each place, a cycle at a time.
fn permute(mut sources: Vec<usize>, swap: &mut dyn FnMut(usize, usize)) {
    for start in 0..sources.len() {
        let mut place = start;
        while sources[place] != start {
            let source = std::mem::replace(&mut sources[place], place);
            swap(place, source);
            place = source;
        }
        sources[place] = place;
    }
}

#[cfg(test)]
#[allow(clippy::disallowed_types, reason = "the standard library is the oracle")]
mod tests {
    use super::*;
    use std::collections::BTreeMap;

    #[test]
    fn sorts_are_those_of_the_standard_library() {
        let rng = &mut fastrand::Rng::with_seed(1);
        for len in 0..200 {
            let mut ours = Vec::from_iter((0..len).map(|place| (rng.u8(..20), place)));
            let (mut by_key, mut theirs) = (ours.clone(), ours.clone());
            ours.order_by(|a, b| a.0.cmp(&b.0));
            by_key.order_by_key(|it| it.0);
            theirs.sort_by_key(|it| it.0);
            assert_eq!((&ours, &by_key), (&theirs, &theirs));
        }
    }

    #[test]
    fn a_map_is_that_of_the_standard_library() {
        let rng = &mut fastrand::Rng::with_seed(1);
        let (mut ours, mut theirs) = (SortedMap::new(), BTreeMap::new());
        for step in 0..20_000 {
            let (key, other) = (rng.u16(..8000), rng.u16(..8000));
            assert_eq!(ours.insert(key, step), theirs.insert(key, step));
            assert_eq!(ours.get(&other), theirs.get(&other));
        }
        assert!(ours.iter().eq(&theirs));
        assert!(ours.into_iter().eq(theirs));
    }
}
