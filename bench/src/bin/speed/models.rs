//! What a workload counts, written once for every engine that has the regex crate's method names.

use rexa_test_support::data::workloads::Workload;

/// A haystack, split into lines before the clock starts.
pub struct View<'a, T: ?Sized> {
    pub text: &'a T,
    pub lines: Vec<&'a T>,
}

pub struct Input<'a> {
    pub str: View<'a, str>,
    pub bytes: View<'a, [u8]>,
}

pub struct Case<'a> {
    pub workload: &'a Workload,
    pub input: Input<'a>,
}

impl<'a> Case<'a> {
    pub fn new(workload: &'a Workload, text: &'a str) -> Self {
        let lines = workload.lines(text);
        let bytes = View {
            text: text.as_bytes(),
            lines: lines.iter().map(|line| line.as_bytes()).collect(),
        };
        Self { workload, input: Input { str: View { text, lines }, bytes } }
    }
}

/// A macro, so that a static regex is named in the loop itself, as in a user's program.
macro_rules! answer {
    (Count, $regex:expr, $view:expr) => {
        $regex.find_iter($view.text).count()
    };
    (CountSpans, $regex:expr, $view:expr) => {
        $regex.find_iter($view.text).map(|found| found.len()).sum::<usize>()
    };
    (Grep, $regex:expr, $view:expr) => {
        $view.lines.iter().filter(|&&line| $regex.is_match(line)).count()
    };
    (CountCaptures, $regex:expr, $view:expr, $locations:expr, $groups:expr) => {
        answer!(@groups $regex, [$view.text], $locations, $groups, false)
    };
    (GrepCaptures, $regex:expr, $view:expr, $locations:expr, $groups:expr) => {
        answer!(@groups $regex, $view.lines, $locations, $groups, false)
    };
    (GrepCapturesToEnd, $regex:expr, $view:expr, $locations:expr, $groups:expr) => {
        answer!(@groups $regex, $view.lines, $locations, $groups, true)
    };
    (FirstCaptures, $regex:expr, $view:expr) => {{
        let found = $view.lines.iter().filter_map(|&line| $regex.captures(line));
        found.map(|groups| groups.iter().filter(|&group| std::hint::black_box(group).is_some()).count()).sum::<usize>()
    }};
    (ReplaceAll, $regex:expr, $view:expr, $template:expr) => {
        $view.lines.iter().map(|&line| $regex.replace_all(line, $template).len()).sum::<usize>()
    };
    // Any model that needs neither `captures` nor `replace_all`, chosen at run time.
    (@any $model:expr, $regex:expr, $view:expr, $locations:expr, $groups:expr) => {
        match $model {
            Model::Count => answer!(Count, $regex, $view),
            Model::CountSpans => answer!(CountSpans, $regex, $view),
            Model::Grep => answer!(Grep, $regex, $view),
            Model::CountCaptures => answer!(CountCaptures, $regex, $view, $locations, $groups),
            Model::GrepCaptures => answer!(GrepCaptures, $regex, $view, $locations, $groups),
            Model::GrepCapturesToEnd => answer!(GrepCapturesToEnd, $regex, $view, $locations, $groups),
            model => unreachable!("{model:?} needs other methods"),
        }
    };
    (@groups $regex:expr, $haystacks:expr, $locations:expr, $groups:expr, $stops:literal) => {{
        let (mut locations, mut total) = ($locations, 0);
        for &haystack in $haystacks.iter() {
            let mut at = 0;
            while at <= haystack.len()
                && let Some(found) = $regex.captures_read_at(&mut locations, haystack, at)
            {
                // `black_box` keeps the offsets from being optimised away where they are only counted.
                total += (0..$groups).filter(|&group| std::hint::black_box(locations.get(group)).is_some()).count();
                if $stops && (found.start() == found.end() || found.end() == haystack.len()) {
                    break;
                }
                at = found.end() + usize::from(found.start() == found.end());
            }
        }
        total
    }};
}
