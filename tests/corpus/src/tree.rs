//! Compares a pattern with look-around with the plain backtracker, on the tree that it was printed from.

use crate::{Compiled, groups::Groups, same};
use rexa_test_support::look_around::Tree;

/// The first difference, if any.
pub fn compare_with_tree(invocations: &[&Compiled], tree: &Tree, text: &str) -> Result<(), String> {
    let spans = |groups: Vec<_>| {
        let span = |range: std::ops::Range<usize>| (range.start, range.end);
        groups.into_iter().map(|group: Option<_>| group.map(span)).collect()
    };
    let groups: Groups = tree.find_all(text).into_iter().map(spans).collect();
    let matches = Vec::from_iter(groups.iter().filter_map(|groups| groups[0]));
    let is_whole = tree.match_at(text, 0, &mut |end| end == text.len()).is_some();
    let haystack = text.as_bytes();
    invocations.iter().try_for_each(|Compiled { options, regex }| {
        let methods = || {
            same("captures_iter", &regex.groups(haystack), &groups)?;
            same("find_iter", &regex.find_iter(haystack), &matches)?;
            same("is_match", regex.is_match(haystack), !matches.is_empty())?;
            same("is_full_match", regex.is_full_match(haystack), is_whole)
        };
        methods().map_err(|difference| format!("{options}, on {text:?}: {difference}"))
    })
}
