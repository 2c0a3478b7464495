//! A whole string of fixed positions, with at most one run among them, is checked by vectors.

use super::shortcut;
use crate::{
    analysis,
    plan::{Facts, Search, Test, methods},
};

pub(crate) fn search(facts: &Facts) -> Option<Search<Test>> {
    if !facts.options.allows_fast_paths() || facts.options.favors_code() {
        return None;
    }
    let shape = analysis::shape(&facts.expr, facts.sets())?;
    Some(shortcut(shape.describe(), methods::general_full_match(facts)))
}
