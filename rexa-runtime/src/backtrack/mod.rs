//! A backtracker that runs on fuel, for groups, and for a pattern that can have no DFA.
//!
//! It tries the ways through a pattern one at a time, in order of preference, so the first that
//! succeeds is the leftmost-first match. Its instructions are large: a run of a class is one vector
//! scan, whatever its count, and the next byte rules out most choices before they are made.
//!
//! It remembers nothing of what it has tried, so on its own it could take exponential time. Each
//! failure therefore costs fuel, and a search earns fuel only by reading further. When that runs
//! out, or the stack does, a linear engine takes over from the start that was being tried.

mod fuel;
mod interpreter;
mod machine;
mod operands;
mod search;

pub use fuel::Fuel;
pub use interpreter::{Interpret, Interpreter};
pub use machine::{Attempted, DONE, Job, Machine, Members};
pub use operands::{CharsIn, InRanges, InTable, with_marks};
pub use rexa_contract::backtrack::FRAME_WORDS;
pub use search::{Attempts, Backtrack, BacktrackAtStart, BacktrackGroups, Backtracker};
