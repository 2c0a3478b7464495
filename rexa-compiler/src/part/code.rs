//! A DFA as statements, in which the program counter is the state.

use super::Classifier;
use crate::byte_set::ByteSet;

/// What a match is: the first pattern that its state accepts.
pub type Label = u16;

/// A function from a haystack and an offset to the last match that the DFA accepts from there. It
/// runs `body` again from the end of each match that is labelled `SKIP`, unless it read past that.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Code {
    pub body: Vec<Statement>,
    pub classifier: Classifier,
    /// Bytes are to be tested by their ranges, and never looked up in a table.
    pub is_compact: bool,
}

/// What a `Break` or a `Continue` names.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Nesting {
    /// The loop around all of the body, which starts on a new match.
    Match,
    /// The block around all the states.
    States,
    /// The block that this state's code follows.
    Before(usize),
    /// The loop that this state's code starts.
    Within(usize),
}

/// In each list of arms, the last also takes what no other does.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Statement {
    Block(Nesting, Vec<Statement>),
    Loop(Nesting, Vec<Statement>),
    Break(Nesting),
    Continue(Nesting),
    /// Moves past every byte of this set that lies ahead. It `is_hot` if a match can start with such a run.
    SkipRun {
        bytes: ByteSet,
        is_hot: bool,
    },
    /// If this text lies ahead, moves past it and runs the first list. Else it runs the second.
    OnText(Vec<u8>, [Vec<Statement>; 2]),
    OnByte(Vec<(NextByte, Vec<Statement>)>),
    /// Reads the unit ahead. It `is_hot` if a state loops through here.
    OnClass {
        is_hot: bool,
        arms: Vec<(Vec<usize>, Vec<Statement>)>,
    },
    OnContextBehind(Vec<(Vec<usize>, Vec<Statement>)>),
    /// Takes the arm that `SetEntry` last named.
    OnEntry(Vec<(usize, Vec<Statement>)>),
    SetEntry(usize),
    AdvanceByte,
    /// By the unit that `OnClass` read.
    AdvanceUnit,
    /// A match ends here, unless a longer one follows.
    Note(Label),
    /// Returns the match that ends here.
    Yield(Label),
    /// Returns the last match that was noted, or none.
    YieldNoted,
}

/// What may come next.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct NextByte {
    pub bytes: ByteSet,
    pub or_end: bool,
}
