//! What each method counts, written once for rexa and for its peers. The count depends on every offset
//! that the method gives, so a wrong one shows.

/// A case's text, split before the clock starts.
pub struct Input<'t> {
    pub text: &'t str,
    pub lines: Vec<&'t str>,
}

/// A macro, so that a static regex is named in the loop itself, as in a user's program.
macro_rules! answer {
    (IsMatch, $input:ident, $regex:expr) => {
        answer!(@lines $input, |line| $regex.is_match(line).into())
    };
    (IsFullMatch, $input:ident, $regex:expr) => {
        answer!(@lines $input, |line| $regex.is_full_match(line).into())
    };
    // The regex crate may give a later end than the first.
    (ShortestMatch, $input:ident, $regex:expr) => {
        answer!(@lines $input, |line| std::hint::black_box($regex.shortest_match(line)).is_some().into())
    };
    (Find, $input:ident, $regex:expr) => {
        answer!(@lines $input, |line| answer!(@span $regex.find(line)))
    };
    (FindPrefix, $input:ident, $regex:expr) => {
        answer!(@lines $input, |line| answer!(@span $regex.find_prefix(line)))
    };
    (FindIterWhole, $input:ident, $regex:expr) => {
        $regex.find_iter($input.text).map(|found| answer!(@span Some(found))).sum()
    };
    (Split, $input:ident, $regex:expr) => {
        answer!(@lines $input, |line| $regex.split(line).map(|part| 1 + 7 * part.len()).sum())
    };
    (Captures, $input:ident, $regex:expr) => {
        answer!(@lines $input, |line| $regex.captures(line).map_or(0, |groups| answer!(@groups groups)))
    };
    (CapturesRead, $input:ident, $regex:expr, $locations:expr, $groups:expr) => {{
        let mut locations = $locations;
        answer!(@lines $input, |line| $regex.captures_read(&mut locations, line).map_or(0, |_| {
            (0..$groups).filter_map(|group| locations.get(group)).map(|(start, end)| 1 + start + 7 * end).sum()
        }))
    }};
    (CapturesIterWhole, $input:ident, $regex:expr) => {
        $regex.captures_iter($input.text).map(|groups| answer!(@groups groups)).sum()
    };
    (ReplaceAll, $input:ident, $regex:expr) => {
        answer!(@lines $input, |line| $regex.replace_all(line, "<$1>").len())
    };
    (RegexMatch, $input:ident, $is_taken:expr) => {
        answer!(@lines $input, |line| $is_taken(line).into())
    };
    (FromRegex, $input:ident, $field_lengths:expr) => {
        answer!(@lines $input, |line| $field_lengths(line).map_or(0, crate::answers::sum_of_fields))
    };
    (SetIsMatch, $input:ident, $set:expr) => {
        answer!(IsMatch, $input, $set)
    };
    (SetMatches, $input:ident, $set:expr) => {
        answer!(@lines $input, |line| answer!(@members $set.matches(line)))
    };
    (SetMatchesWhole, $input:ident, $set:expr) => {
        answer!(@members $set.matches($input.text))
    };
    (@members $matches:expr) => {
        $matches.iter().map(|index| 1 + 7 * index).sum::<usize>()
    };
    (@lines $input:ident, |$line:ident| $count:expr) => {
        $input.lines.iter().map(|&$line| -> usize { $count }).sum()
    };
    (@span $found:expr) => {
        $found.map_or(0, |found| 1 + found.start() + 7 * found.end())
    };
    (@groups $groups:ident) => {
        $groups.iter().map(|group| answer!(@span group)).sum::<usize>()
    };
}

pub fn sum_of_fields(lengths: impl IntoIterator<Item = Option<usize>>) -> usize {
    1 + lengths.into_iter().flatten().map(|length| 1 + 7 * length).sum::<usize>()
}
