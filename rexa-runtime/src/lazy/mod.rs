//! A lazy DFA: the subset construction, done while searching, for only the states that the text visits.
//!
//! A state is the threads of Pike's VM at one position. A search follows the transitions that are in the `cache`,
//! and at the first that is missing it takes a step of the VM and stores the result. `(a|b)*a(a|b){20}` has two
//! million states, but a search of 80 bytes builds at most 80, and a second search of those bytes builds none.
//!
//! The cache only saves work. If it is full, or another thread is writing to it or has emptied it, the VM
//! goes on alone. So no search waits, and a unit costs at most one lookup and one step of the VM.

mod cache;
mod determinize;
mod memory;
mod walk;

pub use determinize::Determinizer;
pub use memory::{Memory, SharedMemory};
pub use walk::LazyDfa;
