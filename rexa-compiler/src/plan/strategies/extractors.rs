//! The engines that find the groups of a match.

use crate::{
    Engine, Options,
    backtrack::{Ambiguity, Backtracker},
    captures::{self, Groups, Limits},
    expr::{Expr, SetId, Units},
    part::Part,
    plan::{Facts, facts::GroupProgram},
    tables::{self, Program},
};
use rexa_contract::thresholds::{
    MOST_CHOICES_PER_BYTE, MOST_TABLE_BYTES, MOST_UNGUARDED_BRANCHES, PIKE_CODE_BYTES,
    SCRATCH_WORDS_FOR_SIZE, SCRATCH_WORDS_FOR_SPEED,
};

/// The budget of a DFA: so much for any pattern, and so much more for each node of its NFA.
const BASE_STATES: usize = 512;
const STATES_PER_NODE: usize = 2;
const BASE_WORK: usize = 600_000;
const WORK_PER_NODE: usize = 1500;

/// A type of the runtime's that implements `Extract`.
#[derive(Clone, Debug)]
pub struct Extractor {
    pub part: Part,
    /// It needs the match's end, or is so slow that any search is worth running first.
    pub wants_end: bool,
    /// It runs an automaton over the match, so the backtracker may beat it.
    pub searches: bool,
}

/// Each bound of a group lies a fixed distance from an end of the match.
pub(crate) fn offsets(facts: &Facts, groups: &Groups) -> Option<Extractor> {
    if facts.options.engine == Engine::Nfa && !groups.explicit.is_empty() {
        return None;
    }
    let part = distances(facts, groups, &|set| facts.sets().width(set).fixed())?;
    Some(Extractor { part, wants_end: true, searches: false })
}

/// Offsets in front of `otherwise`, if the distances are fixed in characters, and so in bytes for a match of ASCII.
pub(crate) fn after_ascii_offsets(
    facts: &Facts,
    groups: &Groups,
    otherwise: Extractor,
) -> Extractor {
    let applies = otherwise.searches
        && facts.options.allows_fast_paths()
        && facts.sets().units == Units::Chars;
    let Some(offsets) = applies.then(|| distances(facts, groups, &|_| Some(1))).flatten() else {
        return otherwise;
    };
    let part = Part::new("IfAscii").with("offsets", offsets).with("otherwise", otherwise.part);
    Extractor {
        part: part.says("{offsets} in ASCII, else {otherwise}"),
        wants_end: true,
        searches: false,
    }
}

/// The runtime's `Offsets`, where each set is `width` wide.
fn distances(
    facts: &Facts,
    groups: &Groups,
    width: &dyn Fn(SetId) -> Option<usize>,
) -> Option<Part> {
    let distances = captures::distances(facts.expr_with_groups(), groups.explicit.len(), width)?;
    Some(Part::new("Offsets").with("distances", distances).says("fixed offsets"))
}

/// Only one way through the pattern is open at a time.
pub(crate) fn one_pass(facts: &Facts, groups: &Groups) -> Option<Extractor> {
    Some(Extractor {
        part: dfa(facts, groups, true)?.says("a one-pass DFA"),
        wants_end: false,
        searches: true,
    })
}

pub(crate) fn tagged(facts: &Facts, groups: &Groups) -> Option<Extractor> {
    Some(Extractor {
        part: dfa(facts, groups, false)?.says("a tagged DFA"),
        wants_end: false,
        searches: true,
    })
}

fn dfa(facts: &Facts, groups: &Groups, one_pass: bool) -> Option<Part> {
    let (nfa, options) = (facts.group_nfa()?.ok()?, facts.options);
    // A tokenizer has a choice for each kind of token, and a DFA takes them all in one step.
    let has_many_choices = |(_, backtracker): &(Part, Backtracker)| {
        backtracker.choices > MOST_CHOICES_PER_BYTE.saturating_mul(facts.length.min.max(1))
    };
    let is_tokenizer = facts.backtracker().map(has_many_choices);
    // The backtracker is quicker, and behind it a second set of tables would seldom run.
    if options.allows_lazy_dfas() && is_tokenizer == Some(false) {
        return None;
    }
    let nodes = nfa.nodes.len();
    let states = options
        .max_states
        .unwrap_or(BASE_STATES + STATES_PER_NODE * nodes)
        .min(Options::MOST_STATES);
    let work =
        (BASE_WORK + WORK_PER_NODE * nodes).max(WORK_PER_NODE * options.max_states.unwrap_or(0));
    // Tags only add to the states of a plain DFA.
    let plain = facts.dfa(facts.anchored_purpose()).ok()?;
    if plain.subsets.state_count() - 1 > states || groups.explicit.len() > u16::MAX.into() {
        return None;
    }
    let limits = Limits { states, work };
    let dfa = captures::determinize(nfa, facts.alphabet(), facts.starts_at_edge, one_pass, limits)?;
    let (part, bytes) = tables::tagged_dfa(
        &dfa,
        facts.alphabet(),
        &facts.classifier,
        options.allows_acceleration(),
    )?;
    let is_small = || {
        facts
            .group_program()
            .and_then(Result::ok)
            .is_some_and(|groups| bytes <= groups.program.bytes + PIKE_CODE_BYTES)
    };
    let fits = match options.is_for_speed() {
        true => {
            bytes <= MOST_TABLE_BYTES
                || is_tokenizer == Some(true)
                || !options.allows_lazy_dfas()
                || options.max_states.is_some()
        }
        false => is_small(),
    };
    fits.then_some(part)
}

/// It tries one path at a time, where the VM carries them all along.
pub(crate) fn bounded_backtracker(facts: &Facts, groups: &Groups) -> Option<Extractor> {
    if !facts.options.allows_fast_paths() {
        return None;
    }
    let GroupProgram { nfa, joins, .. } = facts.group_program()?.ok()?;
    // Behind a backtracker that seldom runs out of fuel, guards would not repay their bytes. But without them, a wide
    // choice after a gap would have each of its branches tried at each position.
    let is_wide =
        |part: &Expr| matches!(part, Expr::Alt(all) if all.len() > MOST_UNGUARDED_BRANCHES);
    let is_seldom_run = facts.backtracker().is_some_and(|(_, it)| {
        let most = if facts.expr.any(&is_wide) { Ambiguity::Bounded } else { Ambiguity::Linear };
        it.ambiguity <= most && !it.repeats_choice && !it.stops_often
    });
    let guards =
        if is_seldom_run { tables::no_guards() } else { tables::guards(nfa, facts.alphabet()) };
    let part = Part::new("BoundedBacktracker")
        .with("joins", *joins)
        .with("guards", guards)
        .with("vm", pike(facts, groups)?.part)
        .says("a bounded backtracker, or {vm} for a long match");
    Some(Extractor { part, wants_end: true, searches: true })
}

pub(crate) fn pike(facts: &Facts, groups: &Groups) -> Option<Extractor> {
    if let Some(part) = facts.look_around_groups() {
        return Some(Extractor { part: part.ok()?.clone(), wants_end: true, searches: true });
    }
    let part = pike_groups(facts, &facts.group_program()?.ok()?.program, 2 * groups.explicit.len());
    Some(Extractor { part, wants_end: facts.options.is_for_speed(), searches: true })
}

/// The runtime's `PikeGroups`, for a program with so many `slots`.
pub(crate) fn pike_groups(facts: &Facts, program: &Program, slots: usize) -> Part {
    let wanted = match facts.options.is_for_speed() {
        true => program.slots_within(SCRATCH_WORDS_FOR_SPEED).max(8),
        false => program.slots_within(SCRATCH_WORDS_FOR_SIZE).max(2),
    };
    let slots = wanted.min(slots.max(1)).min(program.slots_within(usize::MAX));
    Part::new("PikeGroups")
        .with("program", program.part.by_ref())
        .with("slots_per_pass", slots)
        .with("scratch", program.scratch(slots))
        .says("Pike's VM")
}
