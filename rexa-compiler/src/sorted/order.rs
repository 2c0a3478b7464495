//! The order of a map's entries, as their indices in sorted blocks.

use std::cmp::Ordering;

/// A longer block is split, so that an insertion moves few indices.
const LONGEST_BLOCK: usize = 1024;

/// No block is empty, and all the entries of one come before those of the next.
#[derive(Clone, Default)]
pub(super) struct Order {
    blocks: Vec<Vec<usize>>,
}

/// Where a new entry belongs.
#[derive(Clone, Copy)]
pub(super) struct Place {
    block: usize,
    offset: usize,
}

impl Order {
    pub(super) const EMPTY: Self = Self { blocks: Vec::new() };

    /// The index of the entry with some key, or the place for one. `compare` holds an entry's key against that key.
    pub(super) fn find(&self, compare: &dyn Fn(usize) -> Ordering) -> Result<usize, Place> {
        let blocks = &self.blocks[..];
        // The last block that does not start after the key, or else the first, lies in `block..end`.
        let (mut block, mut end) = (0, blocks.len());
        while end - block > 1 {
            let middle = (block + end) / 2;
            match compare(blocks[middle][0]) {
                Ordering::Greater => end = middle,
                _ => block = middle,
            }
        }
        let indices = if blocks.is_empty() { &[] } else { &blocks[block][..] };
        let (mut offset, mut end) = (0, indices.len());
        while offset < end {
            let middle = (offset + end) / 2;
            match compare(indices[middle]) {
                Ordering::Less => offset = middle + 1,
                Ordering::Equal => return Ok(indices[middle]),
                Ordering::Greater => end = middle,
            }
        }
        Err(Place { block, offset })
    }

    pub(super) fn insert(&mut self, Place { block, offset }: Place, index: usize) {
        let Some(indices) = self.blocks.get_mut(block) else {
            return self.blocks.push(vec![index]);
        };
        indices.insert(offset, index);
        if indices.len() > LONGEST_BLOCK {
            let later = indices.split_off(LONGEST_BLOCK / 2);
            self.blocks.insert(block + 1, later);
        }
    }

    pub(super) fn indices(&self) -> Vec<usize> {
        self.blocks.concat()
    }
}
