//! The plan of one pattern among many: every method by the runtime's `Compact`, and no DFA built ahead.

use super::{
    Facts, Plan, Purpose, Search, Test,
    facts::GroupProgram,
    methods,
    strategies::{backtrack, extractors},
};
use crate::{
    Engine, Error, Options,
    analysis::{Follower, overrun},
    backtrack::{Ambiguity, Backtracker},
    captures::Groups,
    expr::Units,
    lower::{self, Lowered},
    part::{Part, Storage, Value},
    syntax::Pattern,
};
use rexa_contract::thresholds::{FEW_PATTERNS, FUEL_FOR_ONE_ATTEMPT, RULES_PER_ALPHABET};

pub struct RulePlan {
    /// The runtime's `Compiled`, as a static. It always has a `Linear`, if the pattern is not too large for one.
    pub compiled: Part,
    /// The `Compact` behind all of its methods, unless it has a full plan.
    pub compact: Option<Part>,
}

/// A plan for each of `patterns`, which all run on `str`, or all on bytes.
pub fn rules(patterns: &[&Pattern], options: Options) -> Vec<Result<RulePlan, Error>> {
    // With no backtracker a compact plan has only Pike's VM, which takes more flash than the tables of a few patterns.
    let may_be_compact = options.is_for_speed() || patterns.len() > FEW_PATTERNS;
    plan_each(patterns, options, &|pattern, facts| rule(pattern, facts, may_be_compact))
}

/// The same for `is_match` alone.
pub(crate) fn compact_tests(
    patterns: &[&Pattern],
    options: Options,
) -> Vec<Result<Search<Test>, Error>> {
    plan_each(patterns, options, &|_, facts| {
        let least = Some(facts.for_tests()).filter(|least| !least.nfa.overruns());
        let compact = least.and_then(|least| compact(least, &Groups::default()));
        Ok(compact.map_or_else(|| methods::is_match(facts), Search::new))
    })
}

type Planner<'a, T> = &'a dyn Fn(&Pattern, &Facts) -> Result<T, Error>;

fn plan_each<T>(
    patterns: &[&Pattern],
    options: Options,
    plan: Planner<T>,
) -> Vec<Result<T, Error>> {
    // A few patterns share their classes, which take longer to build than the rest. Look-around wants its own contexts.
    let alike = patterns.chunk_by(|a, b| !a.has_look_around() && !b.has_look_around());
    alike
        .flat_map(|it| it.chunks(RULES_PER_ALPHABET))
        .flat_map(|few| plan_together(few, options, plan))
        .collect()
}

fn plan_together<T>(
    patterns: &[&Pattern],
    options: Options,
    plan: Planner<T>,
) -> Vec<Result<T, Error>> {
    let lowered = lower::lower(patterns);
    // One pattern's raw bytes, or its hundreds of characters, must not make another spell its classes out.
    let suits_all = |Lowered { sets, .. }: &Lowered| {
        sets.units == Units::Chars || patterns.iter().all(|pattern| !lower::prefers_chars(pattern))
    };
    match (patterns, lowered) {
        (_, Ok(lowered)) if patterns.len() == 1 || suits_all(&lowered) => {
            let plan = |(pattern, facts): (&&Pattern, Result<Facts, Error>)| {
                facts.and_then(|it| plan(pattern, &it)).map_err(|it| pattern.blame_repetition(it))
            };
            patterns.iter().zip(Facts::of_each(lowered, options)).map(plan).collect()
        }
        ([_], Err(error)) => vec![Err(error)],
        _ => {
            let (front, back) = patterns.split_at(patterns.len() / 2);
            [front, back].into_iter().flat_map(|half| plan_together(half, options, plan)).collect()
        }
    }
}

fn rule(pattern: &Pattern, facts: &Facts, may_be_compact: bool) -> Result<RulePlan, Error> {
    let groups = Groups::new(&pattern.hir);
    let Some(compact) = may_be_compact.then(|| compact(facts, &groups)).flatten() else {
        let plan = Plan::new(pattern, facts)?.always_remembering(facts);
        return Ok(RulePlan { compiled: plan.describe().stored(Storage::Static), compact: None });
    };
    let program = compact.child("vm").and_then(|vm| vm.child("program")).expect("a VM has one");
    let at_start = Part::wrapping("CompactAtStart", compact.by_ref()).stored(Storage::Static);
    let linear = Part::new("Linear")
        .with("patience", overrun::patience(overrun::PATIENCE_WITH_DFA))
        .with("search", compact.by_ref());
    let rare = Part::new("RareEngines")
        .with("shortest_match", compact.by_ref())
        .with("program", program.by_ref());
    let compiled = Part::new("Compiled")
        .with("pattern", &*pattern.text)
        .with("is_match", compact.by_ref())
        .with("is_full_match", at_start.by_ref())
        .with("find", compact.by_ref())
        .with("find_prefix", at_start.by_ref())
        .with("captures", compact.by_ref())
        .with("groups", compact.child("groups").expect("a compact plan has them").by_ref())
        .with("linear", Some(linear.by_ref()))
        .with("rare", rare.by_ref())
        .stored(Storage::Static);
    Ok(RulePlan { compiled, compact: Some(compact) })
}

/// `None` if the options ask for DFAs, or if the pattern looks far or is too large to carry its groups.
fn compact(facts: &Facts, groups: &Groups) -> Option<Part> {
    let options = facts.options;
    if !matches!(options.engine, Engine::Auto | Engine::Nfa) || options.max_states.is_some() {
        return None;
    }
    let GroupProgram { nfa, program, .. } = facts.group_program()?.ok()?;
    if program.slots_within(usize::MAX) == 0 {
        return None;
    }
    let program = program.folded(options.target);
    let vm = extractors::pike_groups(facts, &program, 2 * groups.explicit.len());
    let may_backtrack = facts.starts_at_edge || !backtrack::may_split_characters(facts);
    let backtracker = facts.backtracker().map(|(_, it)| it).filter(|_| may_backtrack);
    let has_few_choices =
        |it: &Backtracker| it.ambiguity == Ambiguity::Bounded && !it.repeats_choice;
    let purpose = if facts.starts_at_edge { Purpose::Anchored } else { Purpose::Forward };
    let dfa = (options.allows_lazy_dfas() && !backtracker.is_some_and(has_few_choices))
        .then(|| facts.describe_lazy(purpose, nfa, &program));
    let most_fuel =
        backtracker.map_or(FUEL_FOR_ONE_ATTEMPT, |it| backtrack::fuel_before_simulation(facts, it));
    let ambiguity = backtracker.map(|it| it.ambiguity);
    let fuel = match (&dfa, ambiguity) {
        (None, _) => [most_fuel; 2],
        // It would most likely spend all, and the VM would still have to follow.
        (_, Some(Ambiguity::Exponential)) => [FUEL_FOR_ONE_ATTEMPT; 2],
        _ => [FUEL_FOR_ONE_ATTEMPT, most_fuel],
    };
    let may_scan = ambiguity > Some(Ambiguity::Bounded) && options.target.has_shuffles();
    let required =
        may_scan.then(|| facts.required().iter().find(|it| it.follows_gap && it.is_rare()));
    let scan = (!facts.starts_at_edge).then(|| facts.scan()).flatten().filter(|it| it.beats_nfa());
    let interpreted = |it: &Backtracker| {
        Part::new("Backtracker")
            .with("code", None::<Value>)
            .with("interpreter", Some(it.listing.interpreter.by_ref()))
    };
    let part = Part::new("Compact")
        .with("is_anchored", facts.starts_at_edge)
        .with("required", required.flatten().map(|it| it.for_compact_plan().by_ref()))
        .with(
            "prefilter",
            scan.map(|it| it.with_shared_kernel().describe(Follower::LazyDfa, None).by_ref()),
        )
        .with("backtracker", backtracker.map(interpreted))
        .with("fuel", Value::array(fuel.map(backtrack::describe_fuel)))
        .with("dfa", dfa.as_ref().map(Part::by_ref))
        .with("vm", vm)
        .with("groups", groups.describe().stored(Storage::Static).by_ref());
    Some(part.stored(Storage::Static))
}
