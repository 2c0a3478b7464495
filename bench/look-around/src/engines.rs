//! Each engine's side of a workload.

use crate::workloads::{Model, Workload};

/// Gives the digest of the answers on some haystacks.
pub type Work = Box<dyn Fn(&[String]) -> usize>;
/// The work, or why the engine cannot do it.
pub type Prepared = Result<Work, String>;

pub struct Engine {
    pub name: &'static str,
    pub prepare: fn(&Workload) -> Prepared,
}

pub const ALL: [Engine; 3] = [
    Engine { name: "fancy-regex", prepare: fancy_regex },
    Engine { name: "rexa", prepare: rexa },
    Engine { name: "pcre2-jit", prepare: pcre2 },
];

mod generated {
    pub type Run = fn(&[String]) -> usize;

    include!(concat!(env!("OUT_DIR"), "/regexes.rs"));
}

pub fn is_built(workload: &Workload) -> bool {
    generated::BUILT.iter().any(|(name, _)| *name == workload.name)
}

fn rexa(workload: &Workload) -> Prepared {
    let entry = generated::BUILT.iter().find(|(name, _)| *name == workload.name);
    Ok(Box::new(entry.ok_or("it is not in this build")?.1?))
}

fn fancy_regex(workload: &Workload) -> Prepared {
    let regex = fancy_regex::Regex::new(&workload.pattern).map_err(|error| error.to_string())?;
    let model = workload.model;
    Ok(Box::new(move |texts| match model {
        Model::IsMatch => answer!(IsMatch, regex, texts, Result::unwrap),
        Model::FindIter => answer!(FindIter, regex, texts, Result::unwrap),
        Model::Captures => answer!(Captures, regex, texts, Result::unwrap),
        Model::CapturesIter => answer!(CapturesIter, regex, texts, Result::unwrap),
    }))
}

#[cfg(not(feature = "pcre2"))]
fn pcre2(_: &Workload) -> Prepared {
    Err("this build lacks the feature `pcre2`".into())
}

/// An error in a search counts as no match, and so shows as an answer that differs.
#[cfg(feature = "pcre2")]
fn pcre2(workload: &Workload) -> Prepared {
    use crate::answers::{digest, of_span};

    // It gets its fastest mode where all is ASCII.
    let unicode = !workload.texts.iter().chain([&workload.pattern]).all(|text| text.is_ascii());
    let mut builder = pcre2::bytes::RegexBuilder::new();
    builder.utf(unicode).ucp(unicode).jit(true).max_jit_stack_size(Some(10 << 20));
    let regex = builder.build(&workload.pattern).map_err(|error| error.to_string())?;
    let (locations, model) = (std::cell::RefCell::new(regex.capture_locations()), workload.model);
    let span = |found: pcre2::bytes::Match| of_span(found.start()..found.end());
    let answer = move |text: &[u8]| match model {
        Model::IsMatch => regex.is_match(text).unwrap_or(false).into(),
        Model::FindIter => digest(regex.find_iter(text).map_while(Result::ok).map(span)),
        Model::Captures => {
            let locations = &mut *locations.borrow_mut();
            regex.captures_read(locations, text).ok().flatten().map_or(0, |_| {
                let groups = (0..locations.len()).map(|index| locations.get(index));
                digest(groups.map(|group| group.map_or(0, |(start, end)| of_span(start..end))))
            })
        }
        Model::CapturesIter => digest(
            regex
                .captures_iter(text)
                .map_while(Result::ok)
                .map(|all| digest((0..all.len()).map(|index| all.get(index).map_or(0, span)))),
        ),
    };
    Ok(Box::new(move |texts| digest(texts.iter().map(|text| answer(text.as_bytes())))))
}
