//! What each method counts, written once for rexa and for the regex crate. The count depends on every offset
//! that the method gives, so a wrong one shows.

use crate::cases::{Case, Method};
use regex::Regex;
use std::cell::RefCell;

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

/// The pattern that does a case's work in the regex crate, which has no methods that anchor.
pub fn anchored_as_needed(Case { pattern, method, .. }: &Case) -> String {
    match method {
        Method::IsFullMatch | Method::RegexMatch | Method::FromRegex => {
            format!(r"\A(?:{pattern})\z")
        }
        Method::FindPrefix => format!(r"\A(?:{pattern})"),
        _ => pattern.clone(),
    }
}

/// The regex crate's side of a case.
pub fn peer<'a>(case: &'a Case, input: &'a Input) -> anyhow::Result<impl Fn() -> usize + 'a> {
    let regex = Regex::new(&anchored_as_needed(case))?;
    let (locations, groups) = (RefCell::new(regex.capture_locations()), regex.captures_len());
    Ok(move || match case.method {
        Method::IsMatch | Method::IsFullMatch | Method::RegexMatch => {
            answer!(IsMatch, input, regex)
        }
        Method::ShortestMatch => answer!(ShortestMatch, input, regex),
        Method::Find | Method::FindPrefix => answer!(Find, input, regex),
        Method::FindIterWhole => answer!(FindIterWhole, input, regex),
        Method::Split => answer!(Split, input, regex),
        Method::Captures => answer!(Captures, input, regex),
        Method::CapturesRead => answer!(CapturesRead, input, regex, locations.borrow_mut(), groups),
        Method::CapturesIterWhole => answer!(CapturesIterWhole, input, regex),
        Method::ReplaceAll => answer!(ReplaceAll, input, regex),
        Method::FromRegex => {
            let mut locations = locations.borrow_mut();
            answer!(@lines input, |line| regex.captures_read(&mut locations, line).map_or(0, |_| {
                sum_of_fields((1..groups).map(|group| locations.get(group).map(|(start, end)| end - start)))
            }))
        }
    })
}
