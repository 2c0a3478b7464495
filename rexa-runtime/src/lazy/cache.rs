//! A table of DFA states that threads read with no lock, and write to under a lock that nobody waits for.
//!
//! | Words | Hold |
//! | --- | --- |
//! | A header | The epoch, the lock, and how many words the rows and the keys take |
//! | A hash table | For each bucket, its newest state |
//! | Rows, upwards | For each state: where its key is, its length, the bucket's next older state, and the cells |
//! | [`Key`]s, downwards from the end | Apart, so that the rows that a search reads lie close together |
//!
//! A state's number is the index of its row, so a transition is one load. Within an *epoch*, states and cells are
//! only added. A full cache is emptied, which starts a new epoch, and may happen under a reader's feet. So this
//! is a sequence lock: a reader may see any values, and trusts them only if [`Cache::is_valid`] holds afterwards.

use crate::table::{cold_path, rest_from};
use core::{
    iter::repeat_n,
    sync::atomic::{
        AtomicU32,
        Ordering::{Acquire, Relaxed, Release},
        fence,
    },
};

/// A cell that has not been worked out.
pub(super) const UNKNOWN: u32 = 0;
/// In a cell, in place of the next state: there is none.
pub(super) const DEAD: u32 = 1 << 30;
/// Added to a cell: a match ends before the unit.
pub(super) const ACCEPTS: u32 = 1 << 31;

/// Odd while the cache is being emptied. Every search reads it, so no word that is often written shares its cache line.
const EPOCH: usize = 0;
const LOCK: usize = 32;
const ROW_WORDS: usize = 33;
const KEY_WORDS: usize = 34;
const FIRST_BUCKET: usize = 64;
const WORDS_PER_BUCKET: usize = 64;

/// How far before its row a state has these words.
const OLDER: usize = 1;
const KEY_LEN: usize = 2;
const KEY_START: usize = 3;

/// A lookup gives up after so many states. That bounds what colliding hashes cost, and at worst a state is stored twice.
const LONGEST_CHAIN: usize = 32;

/// What tells one state from all others.
#[derive(Clone, Copy)]
pub(super) struct Key<'t> {
    /// The address of its DFA.
    pub(super) owner: usize,
    pub(super) flags: u32,
    pub(super) threads: &'t [usize],
}

/// The words of a key before its threads.
const KEY_HEAD: usize = 3;

/// Fibonacci hashing: the high bits of the result depend on all the bits of both.
#[inline(always)]
fn mix(hash: u64, word: u64) -> u64 {
    (hash.rotate_left(26) ^ word).wrapping_mul(0x9E37_79B9_7F4A_7C15)
}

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

/// A cache as of one epoch. The numbers of states mean nothing in another.
#[derive(Clone, Copy)]
pub(super) struct Cache {
    words: &'static [AtomicU32],
    /// Of 32 bits. As a word it leaves no padding, a copy of which would wait for the stores beside it.
    epoch: usize,
}

/// A state, with the epoch that it belongs to.
#[derive(Clone, Copy)]
pub(super) struct Cached {
    pub(super) cache: Cache,
    pub(super) state: usize,
}

/// A cell that a search wanted and did not find.
#[derive(Clone, Copy)]
pub(super) struct Transition {
    pub(super) from: Cached,
    pub(super) column: usize,
    pub(super) accepts: bool,
}

impl Cache {
    #[inline(always)]
    pub(super) fn open(words: &'static [AtomicU32]) -> Self {
        Self { words, epoch: words.get(EPOCH).map_or(1, |epoch| epoch.load(Acquire) as usize) }
    }

    /// Whether all that has been read through `self` so far belongs to its epoch.
    #[inline(always)]
    pub(super) fn is_valid(self) -> bool {
        fence(Acquire);
        self.epoch.is_multiple_of(2) && self.load(EPOCH) as usize == self.epoch
    }

    /// It needs no ordering: a row is zeros from the epoch's start, and a cell that is seen late is only [`UNKNOWN`].
    #[inline(always)]
    pub(super) fn cell(self, state: usize, column: usize) -> u32 {
        // An index that is a sum would put the addition between one load and the next.
        Self { words: rest_from(self.words, column), ..self }.load(state)
    }

    #[inline(always)]
    pub(super) fn find(self, key: Key) -> Option<usize> {
        self.find_in(self.bucket(key), key)
    }

    /// A state's flags and threads.
    #[inline(always)]
    pub(super) fn contents(self, state: usize) -> Option<(u32, &'static [AtomicU32])> {
        // The cell that led here was stored after the key.
        fence(Acquire);
        let ([.., flags], threads) = self.key_of(state)?.split_first_chunk::<KEY_HEAD>()?;
        Some((flags.load(Relaxed), threads))
    }

    /// The state that has `key`, or with no key the dead state, which gives `None`. If the lock is free, it stores
    /// the state and the `transition` that leads to it. If not, it can only look the state up.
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
        if let Some((Transition { from, column, accepts }, target)) = transition.zip(target)
            && from.cache.epoch == cache.epoch
        {
            cache.publish(from.state + column, target as u32 | if accepts { ACCEPTS } else { 0 });
        }
        lock.store(0, Release);
        Some(Cached { cache, state: key.and(target)? })
    }

    /// Under the lock. `None` if the state is larger than the whole cache.
    fn intern(&mut self, key: Key, columns: usize) -> Option<usize> {
        let bucket = self.bucket(key);
        if let Some(state) = self.find_in(bucket, key) {
            return Some(state);
        }
        let (first, row_words) = (FIRST_BUCKET + self.bucket_count(), KEY_START + columns);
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

    /// Under the lock.
    fn write(self, start: usize, values: impl IntoIterator<Item = u32>) {
        let words = self.words.get(start..).unwrap_or_default();
        words.iter().zip(values).for_each(|(word, value)| word.store(value, Relaxed));
    }

    /// Under the lock. It takes a step for each word that states have filled since the last time.
    #[cold]
    fn clear(&mut self) {
        let epoch = self.epoch as u32;
        self.publish(EPOCH, epoch.wrapping_add(1));
        // A reader that sees any later write then sees that its epoch is over.
        fence(Release);
        let (rows, keys) = (self.load(ROW_WORDS) as usize, self.load(KEY_WORDS) as usize);
        self.write(FIRST_BUCKET, repeat_n(0, self.bucket_count() + rows));
        self.write(self.words.len() - keys, repeat_n(0, keys));
        self.write(ROW_WORDS, [0, 0]);
        self.epoch = epoch.wrapping_add(2) as usize;
        self.publish(EPOCH, self.epoch as u32);
    }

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

    #[inline(always)]
    fn key_of(self, state: usize) -> Option<&'static [AtomicU32]> {
        let start = self.load(state.checked_sub(KEY_START)?) as usize;
        self.words.get(start..)?.get(..self.load(state - KEY_LEN) as usize)
    }

    #[inline(always)]
    fn bucket_count(self) -> usize {
        self.words.len() / WORDS_PER_BUCKET
    }

    #[inline(always)]
    fn bucket(self, key: Key) -> usize {
        FIRST_BUCKET + ((u64::from(key.hash()) * self.bucket_count() as u64) >> 32) as usize
    }

    /// A reader whose epoch is over may ask for any index.
    #[inline(always)]
    fn load(self, index: usize) -> u32 {
        let Some(word) = self.words.get(index) else {
            cold_path();
            return UNKNOWN;
        };
        word.load(Relaxed)
    }

    /// Whoever sees this value also sees all that was stored before it.
    fn publish(self, index: usize, value: u32) {
        if let Some(word) = self.words.get(index) {
            word.store(value, Release);
        }
    }
}
