//! The engines in this build, and how each turns a workload into a job.

use crate::models::{Case, Input};
use rexa_bench::timing::Job;
use rexa_test_support::data::workloads::Model;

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
    Engine { name: "regex", prepare: |case| regex(case).map(Job::new) },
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

fn look_up<'a>(
    table: Table,
    case: &'a Case,
) -> Result<impl Fn() -> usize + Sync + 'a, &'static str> {
    let (_, entry) =
        table.iter().find(|(name, _)| *name == case.workload.name).ok_or("not built")?;
    entry.map(|run| move || run(&case.input))
}

fn regex<'a>(case: &'a Case) -> Result<Box<dyn Fn() -> usize + Sync + 'a>, &'static str> {
    let Case { workload, input } = case;
    if !workload.is_bytes() && workload.model == Model::Grep {
        let regex = regex::Regex::new(&workload.pattern).map_err(|_| "refused")?;
        return Ok(Box::new(move || answer!(Grep, regex, input.str)));
    }
    let regex = regex::bytes::Regex::new(&workload.pattern).map_err(|_| "refused")?;
    let groups = regex.captures_len();
    Ok(Box::new(move || match workload.model {
        Model::Count => answer!(Count, regex, input.bytes),
        Model::CountSpans => answer!(CountSpans, regex, input.bytes),
        Model::Grep => answer!(Grep, regex, input.bytes),
        Model::CountCaptures => {
            answer!(CountCaptures, regex, input.bytes, regex.capture_locations(), groups)
        }
        Model::GrepCaptures => {
            answer!(GrepCaptures, regex, input.bytes, regex.capture_locations(), groups)
        }
    }))
}
