//! Numbers the distinct values among a few, or among many.

use crate::sorted::SortedMap;
use std::ops::Index;

/// The index of `value` in `known`, to which it is added if it is new.
pub fn intern<T: PartialEq>(known: &mut Vec<T>, value: T) -> usize {
    known.iter().position(|other| *other == value).unwrap_or_else(|| {
        known.push(value);
        known.len() - 1
    })
}

/// Numbers values in the order in which they come. The default value is number 0.
pub(crate) struct Numbering<T> {
    values: Vec<T>,
    numbers: SortedMap<T, u32>,
}

impl<T: Default + Ord> Default for Numbering<T> {
    fn default() -> Self {
        Self { values: vec![T::default()], numbers: SortedMap::from([(T::default(), 0)]) }
    }
}

impl<T: Clone + Ord> Numbering<T> {
    pub(crate) fn number(&mut self, value: T) -> u32 {
        *self.numbers.entry(value).or_insert_with_key(|value| {
            self.values.push(value.clone());
            self.values.len() as u32 - 1
        })
    }

    pub(crate) fn count(&self) -> usize {
        self.values.len()
    }

    pub(crate) fn values(&self) -> &[T] {
        &self.values
    }

    pub(crate) fn into_values(self) -> Vec<T> {
        self.values
    }
}

impl<T> Index<u32> for Numbering<T> {
    type Output = T;

    fn index(&self, number: u32) -> &T {
        &self.values[number as usize]
    }
}
