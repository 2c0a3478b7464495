//! The planner: it works out the [`Facts`] about a pattern, and gives each method the first of a list
//! of strategies that applies. The lists are in `methods` and `groups`.

mod compact;
mod dfas;
mod facts;
mod far;
pub mod groups;
mod iteration;
mod methods;
mod search;
mod strategies;

pub(crate) use compact::compact_tests;
pub use compact::{RulePlan, rules};
pub use dfas::{Purpose, Report};
pub use facts::Facts;
pub use iteration::Iteration;
pub(crate) use methods::is_match;
pub use search::{Capture, Find, FindEnd, Role, Search, Searching, Test};

use strategies::Anchor;

use crate::{Error, captures::Groups, part::Part, syntax::Pattern};

/// Which engines serve a pattern.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Plan {
    pub pattern: String,
    pub is_match: Search<Test>,
    pub is_full_match: Search<Test>,
    pub shortest_match: Search<FindEnd>,
    pub find: Search<Find>,
    pub find_prefix: Search<Find>,
    pub captures: Search<Capture>,
    pub groups: Groups,
    pub iteration: Iteration,
    /// What the `const` methods run.
    pub program: Part,
    /// Its look-around reaches outside the match or is large, so that no DFA finds its matches.
    pub looks_far: bool,
    /// What became of each DFA that the planner wanted.
    pub reports: Vec<Report>,
}

impl Plan {
    pub fn new(pattern: &Pattern, facts: &Facts) -> Result<Self, Error> {
        let groups = Groups::new(&pattern.hir);
        let find = methods::find(facts);
        let captures = groups::captures(facts, &groups, &find)?.screened(facts, Anchor::Nowhere);
        let (is_match, find) = (methods::is_match(facts), find.screened(facts, Anchor::Nowhere));
        Ok(Self {
            pattern: pattern.text.clone(),
            is_full_match: match facts.is_entire() {
                true => is_match.clone(),
                false => methods::whole(facts).screened(facts, Anchor::Both),
            },
            find_prefix: match facts.starts_at_edge {
                true => find.clone(),
                false => methods::at_start(facts).screened(facts, Anchor::Start),
            },
            shortest_match: methods::shortest_match(facts, &is_match, &find),
            is_match,
            find,
            captures,
            iteration: Iteration::new(facts, &groups),
            groups,
            program: facts.program.part.clone(),
            looks_far: facts.looks_far(),
            reports: facts.reports(),
        })
    }

    /// The runtime's `Compiled`.
    pub fn describe(&self) -> Part {
        let rare = Part::new("RareEngines")
            .with("shortest_match", self.shortest_match.clone())
            .with("program", self.program.by_ref());
        Part::new("Compiled")
            .with("pattern", &*self.pattern)
            .with("is_match", self.is_match.clone())
            .with("is_full_match", self.is_full_match.clone())
            .with("find", self.find.clone())
            .with("find_prefix", self.find_prefix.clone())
            .with("captures", self.captures.clone())
            .with("groups", self.groups.describe().by_ref())
            .with("linear", self.iteration.part().map(Part::by_ref))
            .with("rare", rare.by_ref())
    }

    /// With a search that remembers, even if its own iterators need none. Those of a list may.
    fn always_remembering(self, facts: &Facts) -> Self {
        let remembering = || Iteration::remembering(facts, &self.groups);
        let iteration = (self.iteration == Iteration::Proven).then(remembering).flatten();
        Self { iteration: iteration.unwrap_or(self.iteration), ..self }
    }
}
