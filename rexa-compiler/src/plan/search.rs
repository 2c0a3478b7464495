//! An engine, typed by the runtime's trait that it is called through.

use super::{Facts, strategies};
use crate::part::{Argument, Part, Storage, Value};
use std::{marker::PhantomData, ops::Deref};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Search<R>(Part, PhantomData<R>);

/// A trait of the runtime's, under the same name.
pub trait Role: Clone {
    const TRAIT: &'static str;
    /// It stops at the first end of any match.
    const EARLIEST: bool;
}

macro_rules! roles {
    ($($(#[$doc:meta])* $role:ident $earliest:literal,)*) => {$(
        $(#[$doc])*
        #[derive(Clone, Debug, PartialEq, Eq)]
        pub enum $role {}

        impl Role for $role {
            const TRAIT: &'static str = stringify!($role);
            const EARLIEST: bool = $earliest;
        }
    )*};
}

roles! {
    /// Says whether there is a match.
    Test true,
    /// Says where the first match to end does so.
    FindEnd true,
    /// Says where the leftmost lies.
    Find false,
    /// Says where its groups lie.
    Capture false,
    /// Says both, and remembers what an iterator would otherwise read again.
    Remember false,
}

/// [`Test`] or [`Find`], for the strategies that serve both.
pub trait Searching: Role {
    /// This role's answer from a test that a match is all of the haystack.
    fn entire(test: Search<Test>) -> Search<Self>;

    /// This role's search with DFAs alone, in time linear in the haystack.
    fn by_dfa(facts: &Facts) -> Option<Search<Self>>;

    /// This role's answer from a quick test, and from `slow` where the test leaves something to say.
    fn after_test(test: Search<Test>, slow: impl FnOnce() -> Search<Self>) -> Search<Self>;
}

impl Searching for Test {
    fn entire(test: Search<Test>) -> Search<Self> {
        test
    }

    fn by_dfa(facts: &Facts) -> Option<Search<Self>> {
        strategies::dfa::forward(facts)
    }

    fn after_test(test: Search<Test>, _: impl FnOnce() -> Search<Self>) -> Search<Self> {
        test
    }
}

impl Searching for Find {
    fn entire(test: Search<Test>) -> Search<Self> {
        Search::new(Part::new("Entire").with("test", test).says("{test}"))
    }

    fn by_dfa(facts: &Facts) -> Option<Search<Self>> {
        strategies::dfa::two_pass(facts)
    }

    fn after_test(test: Search<Test>, slow: impl FnOnce() -> Search<Self>) -> Search<Self> {
        gated(test, slow())
    }
}

/// `search`, only where `test` says that there is a match.
pub(super) fn gated<R: Role>(test: Search<Test>, search: Search<R>) -> Search<R> {
    let part =
        Part::new("Gated").of([Argument::Dyn(R::TRAIT)]).with("gate", test).with("search", search);
    Search::new(part.says("{gate}; if that matches, {search}"))
}

impl FindEnd {
    pub(super) fn of_haystack(test: Search<Test>) -> Search<Self> {
        Search::new(Part::new("EndOfHaystack").with("test", test).says("{test}"))
    }

    pub(super) fn of_match(find: Search<Find>) -> Search<Self> {
        Search::new(Part::new("EndOfMatch").with("find", find).says("{find}"))
    }
}

impl<R: Role> Search<R> {
    /// The runtime's type that `part` names must implement `R`.
    pub(crate) fn new(part: Part) -> Self {
        Self(part.stored(Storage::Dyn(R::TRAIT)), PhantomData)
    }
}

impl<R> Deref for Search<R> {
    type Target = Part;

    fn deref(&self) -> &Part {
        &self.0
    }
}

impl<R> From<Search<R>> for Value {
    fn from(search: Search<R>) -> Self {
        search.0.into()
    }
}
