//! The static memory that lazy DFAs keep their states in.

use crate::shared::Shared;
use core::sync::atomic::AtomicU32;
use rexa_contract::dfa::lazy::{CACHES, cache_bytes};

/// Where a lazy DFA's states go.
pub trait Memory: Shared {
    /// The words of the cache for the DFA that has this hash. They start as zeros, and only caches write to them.
    fn words(&self, hash: u32) -> &'static [AtomicU32];
}

/// The caches that all the lazy DFAs of a program share. There are several, so that a DFA that keeps
/// filling its cache costs few others their states.
pub struct SharedMemory;

const WORDS: usize = cache_bytes(usize::BITS) as usize / size_of::<AtomicU32>();

/// It is all zeros, so it takes no space in the executable, and no RAM until a page is written.
static SHARED: [[AtomicU32; WORDS]; CACHES] =
    [const { [const { AtomicU32::new(0) }; WORDS] }; CACHES];

impl Memory for SharedMemory {
    #[inline(always)]
    fn words(&self, hash: u32) -> &'static [AtomicU32] {
        &SHARED[hash as usize % CACHES]
    }
}
