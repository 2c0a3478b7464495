//! Plans a list of rules: sieves for all of them, and a compact plan for each.

use crate::{
    Error, Fault, Options,
    analysis::overrun::PATIENCE_WITH_DFA,
    part::{Argument, Part, Storage, Value},
    plan::{self, RulePlan},
    sieve,
    syntax::Pattern,
};
use rexa_contract::{
    sieve::MOST_LISTED_RULES,
    thresholds::{FEW_PATTERNS, LEAST_WINDOW, SHORT_OVERRUN_IN_LIST},
};

/// Whether so many patterns that are tried in order are better off as a list than with a plan each.
pub fn pays_for_arms(count: usize, options: Options) -> bool {
    (FEW_PATTERNS + 1..=MOST_LISTED_RULES).contains(&count) && options.allows_compact_plans()
}

/// The runtime's `ListRef`, for patterns that all run on bytes, or all on `str`. Every faulty one is reported.
pub fn compile(
    patterns: &[&Pattern],
    is_bytes: bool,
    options: Options,
) -> Result<Part, Vec<Fault>> {
    if patterns.len() > MOST_LISTED_RULES {
        let error = Error::new(format!("a list holds at most {MOST_LISTED_RULES} patterns"))
            .help("split it into several lists");
        return Err(vec![Fault { index: MOST_LISTED_RULES, error }]);
    }

    let (mut plans, mut faults) = (Vec::new(), Vec::new());
    for (index, plan) in plan::rules(patterns, options).into_iter().enumerate() {
        plans.extend(plan.map_err(|error| faults.push(Fault { index, error })));
    }
    if !faults.is_empty() {
        return Err(faults);
    }
    let (regex, new) =
        if is_bytes { ("BytesRegex", "bytes_regex") } else { ("StrRegex", "str_regex") };
    let regexes = plans.iter().map(|it| Part::wrapping(new, &it.compiled));
    let regexes = Part::wrapping("Regexes", Value::slice(regexes))
        .of([Argument::Type(regex)])
        .stored(Storage::Static);
    let rule = |plan: &RulePlan| match &plan.compact {
        Some(compact) => Part::wrapping("Rule::Compact", compact.by_ref()),
        None => Part::wrapping("Rule::Full", plan.compiled.by_ref()),
    };
    // Each rule may read to the end once or twice, in the first windows, and no harm done.
    let patience = Part::new("Patience")
        .with("short", SHORT_OVERRUN_IN_LIST)
        .with("per_byte", PATIENCE_WITH_DFA + 2 * plans.len());
    let list = Part::new("CompiledList")
        .with("rules", Value::slice(plans.iter().map(rule)))
        .with("sieves", sieve::describe(patterns, options))
        .with("least_window", LEAST_WINDOW)
        .with("patience", patience)
        .stored(Storage::Static);
    Ok(Part::new("ListRef")
        .of([Argument::Type(regex)])
        .with("compiled", list.by_ref())
        .with("regexes", regexes.by_ref()))
}
