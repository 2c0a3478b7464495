//! Compares every group of every match with the regex crate's.

use crate::{Compiled, Matcher, Span, either, oracle::Reference, same};

/// For each match, its groups from 0 on.
pub type Groups = Vec<Vec<Option<Span>>>;

macro_rules! groups {
    ($enum:ident, $value:expr, $haystack:ident) => {
        either!($enum, $value, |regex, $haystack| {
            let matches = regex.captures_iter($haystack).take($haystack.len() + 2);
            matches
                .map(|found| {
                    found
                        .iter()
                        .map(|group| group.map(|group| (group.start(), group.end())))
                        .collect()
                })
                .collect()
        })
    };
}

impl Matcher {
    pub fn groups(&self, haystack: &[u8]) -> Groups {
        groups!(Self, self, haystack)
    }
}

/// One pattern's invocations, beside the regex crate.
pub struct GroupOracle {
    invocations: &'static [&'static Compiled],
    reference: Reference,
}

impl GroupOracle {
    pub fn new(invocations: &'static [&'static Compiled]) -> Self {
        let (pattern, is_bytes) = invocations[0].regex.key();
        Self { invocations, reference: Reference::new(pattern, is_bytes) }
    }

    /// The first difference, if any.
    pub fn compare(&self, haystack: &[u8]) -> Result<(), String> {
        let expected: Groups = groups!(Reference, &self.reference, haystack);
        self.invocations.iter().try_for_each(|Compiled { options, regex }| {
            same("captures_iter", &regex.groups(haystack), &expected).map_err(|difference| {
                format!("{options}, on b\"{}\": {difference}", haystack.escape_ascii())
            })
        })
    }
}
