//! A whole string of fixed positions, with at most one run among them, is checked by vectors.

use super::shortcut;
use crate::{
    analysis,
    plan::{Facts, Search, Test},
};

pub(crate) fn search(
    facts: &Facts,
    otherwise: impl FnOnce() -> Search<Test>,
) -> Option<Search<Test>> {
    if !facts.options.allows_fast_paths() || facts.options.favors_code() {
        return None;
    }
    let shape = analysis::shape(&facts.expr, facts.sets())?;
    Some(shortcut(shape.describe(), otherwise()))
}
