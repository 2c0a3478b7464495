//! The engines in this build, and how each turns a workload into a job.

use crate::models::{Case, Input};
use rexa_bench::timing::Job;
use rexa_test_support::data::workloads::Model;
use std::cell::RefCell;

/// A job, or why the engine has none.
pub type Prepared<'a> = Result<Job<'a>, &'static str>;
/// What the build script writes: a function for each workload's name.
pub type Table = &'static [(&'static str, Result<fn(&Input) -> usize, &'static str>)];

pub struct Engine {
    pub name: &'static str,
    pub prepare: for<'a> fn(&'a Case<'a>) -> Prepared<'a>,
}

/// Where rexa and the regex crate stand in each list of engines.
pub const REXA: usize = 0;
pub const REGEX: usize = 1;

macro_rules! generated {
    ($name:literal) => {{
        // Other engines' expansions are not ours to tidy.
        #[allow(warnings, clippy::all)]
        mod generated {
            include!(concat!(env!("OUT_DIR"), "/", $name, ".rs"));
        }
        generated::TABLE
    }};
}

pub static REXA_TABLE: Table = generated!("rexa");

pub static ALL: &[Engine] = &[
    Engine { name: "rexa", prepare: |case| look_up(REXA_TABLE, case).map(Job::new) },
    Engine { name: "regex", prepare: on_one_thread },
    #[cfg(feature = "hyperscan")]
    Engine { name: "hyperscan", prepare: crate::peers::hyperscan::prepare },
    #[cfg(feature = "pcre2")]
    Engine { name: "pcre2-jit", prepare: crate::peers::pcre2::prepare },
    #[cfg(feature = "dfa")]
    Engine {
        name: "dense-dfa",
        prepare: |case| look_up(generated!("dense-dfa"), case).map(Job::new),
    },
    #[cfg(feature = "re2c")]
    Engine { name: "re2c", prepare: |case| look_up(generated!("re2c"), case).map(Job::new) },
    #[cfg(feature = "ere")]
    Engine { name: "ere", prepare: |case| look_up(generated!("ere"), case).map(Job::new) },
    #[cfg(feature = "safe-regex")]
    Engine {
        name: "safe-regex",
        prepare: |case| look_up(generated!("safe-regex"), case).map(Job::new),
    },
    #[cfg(feature = "proc-macro-regex")]
    Engine {
        name: "proc-macro-regex",
        prepare: |case| look_up(generated!("proc-macro-regex"), case).map(Job::new),
    },
    #[cfg(feature = "memchr")]
    Engine { name: "memchr", prepare: crate::peers::memchr::prepare },
];

/// Both threads use the same regex.
pub static ON_TWO_THREADS: &[Engine] = &[
    Engine { name: "rexa", prepare: |case| look_up(REXA_TABLE, case).map(Job::on_two_threads) },
    Engine { name: "regex", prepare: |case| regex(case).map(Job::on_two_threads) },
];

/// A text of a few lines takes about as long as allocating its locations, so they are made once.
fn on_one_thread<'a>(case: &'a Case) -> Prepared<'a> {
    if case.workload.model != Model::GrepCapturesToEnd {
        return regex(case).map(Job::new);
    }
    let regex = regex::Regex::new(&case.workload.pattern).map_err(|_| "refused")?;
    let (groups, locations) = (regex.captures_len(), RefCell::new(regex.capture_locations()));
    Ok(Job::new(move || {
        answer!(GrepCapturesToEnd, regex, case.input.str, &mut *locations.borrow_mut(), groups)
    }))
}

fn look_up<'a>(
    table: Table,
    case: &'a Case,
) -> Result<impl Fn() -> usize + Sync + 'a, &'static str> {
    let (_, entry) = table.iter().find(|(name, _)| *name == case.workload.name).ok_or("n/a")?;
    entry.map(|run| move || run(&case.input))
}

pub fn regex<'a>(case: &'a Case) -> Result<Box<dyn Fn() -> usize + Sync + 'a>, &'static str> {
    let Case { workload, input } = case;
    if workload.is_bytes() {
        let regex = regex::bytes::Regex::new(&workload.pattern).map_err(|_| "refused")?;
        let groups = regex.captures_len();
        return Ok(Box::new(
            move || answer!(@any workload.model, regex, input.bytes, regex.capture_locations(), groups),
        ));
    }
    let regex = regex::Regex::new(&workload.pattern).map_err(|_| "refused")?;
    let (groups, template) = (regex.captures_len(), workload.template());
    Ok(Box::new(move || match workload.model {
        Model::FirstCaptures => answer!(FirstCaptures, regex, input.str),
        Model::ReplaceAll => answer!(ReplaceAll, regex, input.str, template),
        model => answer!(@any model, regex, input.str, regex.capture_locations(), groups),
    }))
}
