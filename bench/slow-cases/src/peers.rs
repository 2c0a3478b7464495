//! The peer's side of a case: the regex crate's, or fancy-regex's for look-around.

use crate::{
    answers::{Input, sum_of_fields},
    cases::{Case, Family, Method},
};
use anyhow::Result;
use std::{borrow::Cow, cell::RefCell};

pub type Work<'a> = Box<dyn Fn() -> usize + 'a>;

pub fn name(family: Family) -> &'static str {
    match family {
        Family::Plain | Family::Sets => "the regex crate",
        Family::LookAround => "fancy-regex",
    }
}

pub fn work<'a>(case: &Case, input: &'a Input) -> Result<Work<'a>> {
    prepare(case, case.method, input)
}

pub fn matching_lines(case: &Case) -> Result<usize> {
    let input = Input { text: "", lines: case.lines.iter().map(String::as_str).collect() };
    Ok(prepare(case, Method::IsMatch, &input)?())
}

fn prepare<'a>(case: &Case, method: Method, input: &'a Input) -> Result<Work<'a>> {
    let pattern = case.anchored_as_needed();
    Ok(match case.family {
        Family::Plain => plain(regex::Regex::new(&pattern)?, case.groups, method, input),
        Family::Sets => {
            // The limit only decides what it refuses.
            set(
                regex::RegexSetBuilder::new(&case.members).size_limit(1 << 30).build()?,
                method,
                input,
            )
        }
        Family::LookAround => fancy(Fancy(fancy_regex::Regex::new(&pattern)?), method, input),
    })
}

fn set<'a>(set: regex::RegexSet, method: Method, input: &'a Input) -> Work<'a> {
    Box::new(move || match method {
        Method::SetMatches => answer!(SetMatches, input, set),
        Method::SetMatchesWhole => answer!(SetMatchesWhole, input, set),
        _ => answer!(SetIsMatch, input, set),
    })
}

fn plain<'a>(regex: regex::Regex, groups: usize, method: Method, input: &'a Input) -> Work<'a> {
    let locations = RefCell::new(regex.capture_locations());
    Box::new(move || match method {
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
        Method::SetIsMatch | Method::SetMatches | Method::SetMatchesWhole => {
            unreachable!("a set's method")
        }
        Method::FromRegex => {
            let mut locations = locations.borrow_mut();
            answer!(@lines input, |line| regex.captures_read(&mut locations, line).map_or(0, |_| {
                sum_of_fields((1..groups).map(|group| locations.get(group).map(|(start, end)| end - start)))
            }))
        }
    })
}

/// It has neither `shortest_match` nor `captures_read`, so `is_match` and `captures` stand in.
fn fancy<'a>(regex: Fancy, method: Method, input: &'a Input) -> Work<'a> {
    Box::new(move || match method {
        Method::IsMatch | Method::IsFullMatch | Method::RegexMatch | Method::ShortestMatch => {
            answer!(IsMatch, input, regex)
        }
        Method::Find | Method::FindPrefix => answer!(Find, input, regex),
        Method::FindIterWhole => answer!(FindIterWhole, input, regex),
        Method::Split => answer!(Split, input, regex),
        Method::Captures | Method::CapturesRead => answer!(Captures, input, regex),
        Method::CapturesIterWhole => answer!(CapturesIterWhole, input, regex),
        Method::ReplaceAll => answer!(ReplaceAll, input, regex),
        Method::SetIsMatch | Method::SetMatches | Method::SetMatchesWhole => {
            unreachable!("a set's method")
        }
        Method::FromRegex => answer!(@lines input, |line| regex.captures(line).map_or(0, |groups| {
            sum_of_fields(groups.iter().skip(1).map(|group| Some(group?.range().len())))
        })),
    })
}

/// fancy-regex with the regex crate's signatures.
struct Fancy(fancy_regex::Regex);

type Captures<'t> = fancy_regex::Captures<'t, str>;

fn answered<T>(result: fancy_regex::Result<T>) -> T {
    result.expect("the build script has seen fancy-regex answer this case")
}

impl Fancy {
    fn is_match(&self, text: &str) -> bool {
        answered(self.0.is_match(text))
    }

    fn find<'t>(&self, text: &'t str) -> Option<fancy_regex::Match<'t>> {
        answered(self.0.find(text))
    }

    fn find_iter<'t>(&self, text: &'t str) -> impl Iterator<Item = fancy_regex::Match<'t>> {
        self.0.find_iter(text).map(answered)
    }

    fn split<'t>(&self, text: &'t str) -> impl Iterator<Item = &'t str> {
        self.0.split(text).map(answered)
    }

    fn captures<'t>(&self, text: &'t str) -> Option<Captures<'t>> {
        answered(self.0.captures(text))
    }

    fn captures_iter<'t>(&self, text: &'t str) -> impl Iterator<Item = Captures<'t>> {
        self.0.captures_iter(text).map(answered)
    }

    fn replace_all<'t>(&self, text: &'t str, template: &str) -> Cow<'t, str> {
        answered(self.0.try_replacen(text, 0, template))
    }
}
