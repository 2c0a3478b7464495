//! The states and transitions of lazy DFAs, in an array of atomic words that all the program's threads share.
//!
//! Readers take no lock. A writer tries a lock, and stores nothing if the lock is taken, so nobody waits.
//!
//! | Region | Holds |
//! | --- | --- |
//! | Header | The epoch, the lock, and how many words the rows and the keys take |
//! | Hash table | For each bucket, its newest state, or 0 |
//! | Rows, growing upwards | For each state, three words of bookkeeping and then a *cell* for each outgoing transition |
//! | Keys, growing down from the end | For each state, its NFA states. Kept apart, so that the rows lie close together |
//!
//! A state's number is the index of its first cell, so a transition is one load. For state 5000:
//!
//! ```text
//! 4997        where its key starts
//! 4998        its key's length
//! 4999        the next older state in its bucket, or 0
//! 5000 + c    the cell for class c: UNKNOWN, or else the next state or DEAD, plus ACCEPTS if a match ends here
//! ```
//!
//! An *epoch* is the time between two clearings of the cache. Within an epoch, states and cells are only added, and a state
//! is complete before a bucket or a cell names it. A full cache is cleared even while others read, so the epoch's number
//! serves as a sequence lock (seqlock): a reader may load any values, and trusts them only if `is_valid` holds afterwards.
//! Every index is checked, so stale values cannot make a reader panic.
//!
//! Finding or adding a state takes time linear in its key, since a lookup compares at most `LONGEST_CHAIN` keys.
//! Clearing takes a store for each bucket and for each word that the epoch filled, so the additions pay for it.

use crate::table::{cold_path, rest_from};
use core::{
    iter::repeat_n,
    sync::atomic::{
        AtomicU32,
        Ordering::{Acquire, Relaxed, Release},
        fence,
    },
};

/// A cell whose transition has not been computed. It is zero, so a new row needs no initialising.
pub(super) const UNKNOWN: u32 = 0;
/// In a cell, in place of the next state: the search ends here.
pub(super) const DEAD: u32 = 1 << 30;
/// A flag in a cell: a match ends just before the unit (byte or character) that the transition reads.
pub(super) const ACCEPTS: u32 = 1 << 31;

/// The index of the epoch's number, which is odd while the cache is being cleared. Every search reads this word, so
/// the header's other words, which are often written, lie 128 bytes away.
const EPOCH: usize = 0;
/// The index of the writers' lock, which is 1 while held.
const LOCK: usize = 32;
/// The index of the number of words that the rows take.
const ROW_WORDS: usize = 33;
/// The index of the number of words that the keys take. It must follow `ROW_WORDS`: one `write` sets both.
const KEY_WORDS: usize = 34;
/// The index at which the hash table starts.
const FIRST_BUCKET: usize = 64;
/// The hash table has one bucket for this many words of the cache.
const WORDS_PER_BUCKET: usize = 64;

/// `state - OLDER` holds the next older state in the same bucket, or 0.
const OLDER: usize = 1;
/// `state - KEY_LEN` holds the length of the state's key, in words.
const KEY_LEN: usize = 2;
/// `state - KEY_START` holds the index of the state's key. It is the first word of the row.
const KEY_START: usize = 3;

/// A lookup gives up after this many states, which bounds the cost of hash collisions. At worst a state is stored again.
const LONGEST_CHAIN: usize = 32;

/// The identity of a DFA state.
#[derive(Clone, Copy)]
pub(super) struct Key<'t> {
    /// The address of the DFA's `Determinizer`, since several DFAs share a cache.
    pub(super) owner: usize,
    /// The context of the last unit read, and whether a match may still start: see `MAY_START` in `determinize.rs`.
    pub(super) flags: u32,
    /// The NFA states (the threads of Pike's VM) before their ε-closure, the most preferred first.
    pub(super) threads: &'t [usize],
}

/// The words of a stored key before its threads: two for the owner and one for the flags.
const KEY_HEAD: usize = 3;

/// Fibonacci hashing: the high bits of the result depend on all the bits of `hash` and `word`.
#[inline(always)]
fn mix(hash: u64, word: u64) -> u64 {
    (hash.rotate_left(26) ^ word).wrapping_mul(0x9E37_79B9_7F4A_7C15)
}

/// The hash by which a DFA is assigned to one of the caches.
#[inline(always)]
pub(super) fn hash_of_owner(owner: usize) -> u32 {
    (mix(0, owner as u64) >> 40) as u32
}

impl Key<'_> {
    #[inline(always)]
    fn head(self) -> [u32; KEY_HEAD] {
        [self.owner as u32, (self.owner as u64 >> 32) as u32, self.flags]
    }

    #[inline(always)]
    fn len(self) -> usize {
        KEY_HEAD + self.threads.len()
    }

    #[inline(always)]
    fn hash(self) -> u32 {
        let head = mix(self.flags.into(), self.owner as u64);
        (self.threads.iter().fold(head, |hash, &thread| mix(hash, thread as u64)) >> 32) as u32
    }

    #[inline(always)]
    fn equals(self, stored: &[AtomicU32]) -> bool {
        stored.split_first_chunk::<KEY_HEAD>().is_some_and(|(head, threads)| {
            threads.len() == self.threads.len()
                && head.iter().zip(self.head()).all(|(word, own)| word.load(Relaxed) == own)
                && threads
                    .iter()
                    .zip(self.threads)
                    .all(|(word, &own)| word.load(Relaxed) == own as u32)
        })
    }
}

/// A view of a cache in one epoch. A state's number means nothing in another epoch.
#[derive(Clone, Copy)]
pub(super) struct Cache {
    /// The whole cache, laid out as the file's header shows.
    words: &'static [AtomicU32],
    /// The epoch that this view belongs to. It has 32 bits, but a `u32` would leave padding, and a copy of the padded
    /// struct would stall on the narrower store.
    epoch: usize,
}

/// A state's number, with the view in whose epoch the number is meaningful.
#[derive(Clone, Copy)]
pub(super) struct Cached {
    pub(super) cache: Cache,
    pub(super) state: usize,
}

/// A computed transition for `Cache::store` to record. Its target is passed separately, as a key.
#[derive(Clone, Copy)]
pub(super) struct Transition {
    /// The source state.
    pub(super) from: Cached,
    /// The class of the unit read, or the column for the haystack's edge.
    pub(super) column: usize,
    /// A match ends just before that unit.
    pub(super) accepts: bool,
}

impl Cache {
    /// A view of the current epoch. A view that is opened during a clearing, or on no words, is never valid.
    #[inline(always)]
    pub(super) fn open(words: &'static [AtomicU32]) -> Self {
        Self { words, epoch: words.get(EPOCH).map_or(1, |epoch| epoch.load(Acquire) as usize) }
    }

    /// Whether everything read through this view so far belongs to its epoch. The fence pairs with the one in `clear`.
    #[inline(always)]
    pub(super) fn is_valid(self) -> bool {
        fence(Acquire);
        self.epoch.is_multiple_of(2) && self.load(EPOCH) as usize == self.epoch
    }

    /// The transition of `state` in `column`. A relaxed load suffices: a row is zeros from the epoch's start, so a cell
    /// whose store is not yet visible reads as `UNKNOWN`.
    #[inline(always)]
    pub(super) fn cell(self, state: usize, column: usize) -> u32 {
        // Adding the column to the base first keeps that addition out of the chain of loads from state to state.
        Self { words: rest_from(self.words, column), ..self }.load(state)
    }

    /// Looks up the state that has `key`, without the lock.
    #[inline(always)]
    pub(super) fn find(self, key: Key) -> Option<usize> {
        self.find_in(self.bucket(key), key)
    }

    /// The flags and the threads of the key of `state`. The caller must check `is_valid` before it trusts them.
    #[inline(always)]
    pub(super) fn contents(self, state: usize) -> Option<(u32, &'static [AtomicU32])> {
        // The cell that led here was published after the key was written, so this fence makes the key visible.
        fence(Acquire);
        let ([.., flags], threads) = self.key_of(state)?.split_first_chunk::<KEY_HEAD>()?;
        Some((flags.load(Relaxed), threads))
    }

    /// Finds or adds the state that has `key` and a row of `columns` cells, and records `transition` as leading to it.
    /// With no key, the transition leads to `DEAD`. If the lock is taken, this only looks the state up.
    ///
    /// The result may belong to a later epoch than `self`. It is `None` if there is no key, if the state cannot fit
    /// even an empty cache, or if the lock is taken and the state is not found.
    pub(super) fn store(
        self,
        key: Option<Key>,
        columns: usize,
        transition: Option<Transition>,
    ) -> Option<Cached> {
        let lock = self.words.get(LOCK)?;
        if lock.load(Relaxed) != 0 || lock.swap(1, Acquire) != 0 {
            let cache = Self::open(self.words);
            return Some(Cached { cache, state: cache.find(key?)? });
        }
        let mut cache = Self::open(self.words);
        let target = key.map_or(Some(DEAD as usize), |key| cache.intern(key, columns));
        // The source's row is gone if the cache has been cleared since, perhaps by `intern` just now.
        if let Some((Transition { from, column, accepts }, target)) = transition.zip(target)
            && from.cache.epoch == cache.epoch
        {
            cache.publish(from.state + column, target as u32 | if accepts { ACCEPTS } else { 0 });
        }
        lock.store(0, Release);
        Some(Cached { cache, state: key.and(target)? })
    }

    /// Finds or adds the state that has `key`, and clears the cache if there is no room. `None` if the state cannot fit
    /// even an empty cache. The caller holds the lock.
    fn intern(&mut self, key: Key, columns: usize) -> Option<usize> {
        let bucket = self.bucket(key);
        if let Some(state) = self.find_in(bucket, key) {
            return Some(state);
        }
        let (first, row_words) = (FIRST_BUCKET + self.bucket_count(), KEY_START + columns);
        // The most words that other rows and keys may take if this state is to fit.
        let most_used = self.words.len().checked_sub(first + row_words + key.len())?;
        if self.load(ROW_WORDS) as usize + self.load(KEY_WORDS) as usize > most_used {
            self.clear();
        }
        let (rows, keys) =
            (self.load(ROW_WORDS) as usize, self.load(KEY_WORDS) as usize + key.len());
        let (state, key_start) = (first + rows + KEY_START, self.words.len() - keys);
        self.write(
            key_start,
            key.head().into_iter().chain(key.threads.iter().map(|&thread| thread as u32)),
        );
        self.write(state - KEY_START, [key_start as u32, key.len() as u32, self.load(bucket)]);
        self.write(ROW_WORDS, [(rows + row_words) as u32, keys as u32]);
        self.publish(bucket, state as u32);
        Some(state)
    }

    /// Stores `values` from index `start` on, with no ordering. The caller holds the lock.
    fn write(self, start: usize, values: impl IntoIterator<Item = u32>) {
        let words = self.words.get(start..).unwrap_or_default();
        words.iter().zip(values).for_each(|(word, value)| word.store(value, Relaxed));
    }

    /// Drops all states and moves `self` to the next epoch. The caller holds the lock.
    #[cold]
    fn clear(&mut self) {
        let epoch = self.epoch as u32;
        self.publish(EPOCH, epoch.wrapping_add(1));
        // A reader that sees any of the writes below will find in `is_valid` that its epoch is over.
        fence(Release);
        let (rows, keys) = (self.load(ROW_WORDS) as usize, self.load(KEY_WORDS) as usize);
        self.write(FIRST_BUCKET, repeat_n(0, self.bucket_count() + rows));
        // The keys are zeroed too, because the next epoch's rows may grow into their space.
        self.write(self.words.len() - keys, repeat_n(0, keys));
        self.write(ROW_WORDS, [0, 0]);
        self.epoch = epoch.wrapping_add(2) as usize;
        self.publish(EPOCH, self.epoch as u32);
    }

    /// Searches the chain of `bucket`, newest state first. The bound on the loop also ends any cycle in stale data.
    #[inline(always)]
    fn find_in(self, bucket: usize, key: Key) -> Option<usize> {
        let mut state = self.words.get(bucket)?.load(Acquire) as usize;
        for _ in 0..LONGEST_CHAIN {
            // A chain ends in state 0, which has no key.
            if key.equals(self.key_of(state)?) {
                return Some(state);
            }
            state = self.load(state - OLDER) as usize;
        }
        None
    }

    /// The words of the key of `state`. `None` for state 0, or if stale data points outside the cache.
    #[inline(always)]
    fn key_of(self, state: usize) -> Option<&'static [AtomicU32]> {
        let start = self.load(state.checked_sub(KEY_START)?) as usize;
        self.words.get(start..)?.get(..self.load(state - KEY_LEN) as usize)
    }

    #[inline(always)]
    fn bucket_count(self) -> usize {
        self.words.len() / WORDS_PER_BUCKET
    }

    /// The index of the bucket for `key`. Multiplying and shifting scales the hash to the table with no division.
    #[inline(always)]
    fn bucket(self, key: Key) -> usize {
        FIRST_BUCKET + ((u64::from(key.hash()) * self.bucket_count() as u64) >> 32) as usize
    }

    /// The word at `index`, or `UNKNOWN` if that is out of range, as it may be for a reader whose epoch is over.
    #[inline(always)]
    fn load(self, index: usize) -> u32 {
        let Some(word) = self.words.get(index) else {
            cold_path();
            return UNKNOWN;
        };
        word.load(Relaxed)
    }

    /// A release store: a reader that acquires `value` also sees everything stored before it.
    fn publish(self, index: usize, value: u32) {
        if let Some(word) = self.words.get(index) {
            word.store(value, Release);
        }
    }
}
