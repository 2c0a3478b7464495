//! The parts that all of a pattern's automata read their input through.

use super::Part;

/// What cuts a haystack into units, and gives each its class and its contexts.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Classifier {
    /// A type of the runtime's that implements `Reader`.
    pub reader: Part,
    /// The runtime's `Contexts`.
    pub contexts: Part,
    /// The reader's variant of the runtime's `AnyReader`.
    pub(crate) variant: &'static str,
}
