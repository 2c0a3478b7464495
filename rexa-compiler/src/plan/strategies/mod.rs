//! Each function here is a strategy: it says whether it applies to a pattern, and describes its engine.

pub(super) mod anchored;
pub(super) mod backtrack;
pub(super) mod backward;
pub(super) mod byte_dfa;
pub(super) mod candidates;
pub(super) mod class_run;
pub(super) mod dfa;
pub(super) mod extractors;
pub(super) mod literal;
pub(super) mod look_around;
pub(super) mod nearby;
pub(super) mod nfa;
pub(super) mod predictive;
pub(super) mod screen;
pub(super) mod shape;
pub(super) mod tiles;

use super::{Facts, Search, Test};
use crate::part::{Part, Value};

/// Where a search lets a match lie.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Anchor {
    Nowhere,
    Start,
    Both,
}

impl Anchor {
    /// The runtime's `Anchor`, and the prefilter that goes with it.
    fn describe(self, facts: &Facts) -> (Part, Option<Value>) {
        match self {
            Self::Nowhere => (Part::new("Anchor::Nowhere"), facts.proposer().map(Part::by_ref)),
            Self::Start => (Part::new("Anchor::Start"), None),
            Self::Both => (Part::new("Anchor::Both"), None),
        }
    }
}

/// `check` in front of `otherwise`, which has the haystacks that it cannot tell.
fn shortcut(check: Part, otherwise: Search<Test>) -> Search<Test> {
    let part =
        Part::new("Shortcut").with("decide", Value::Folded(check)).with("otherwise", otherwise);
    Search::new(part.says("{decide}; where that cannot tell, {otherwise}"))
}
