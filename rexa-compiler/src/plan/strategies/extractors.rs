//! The engines that find the groups of a match.

use crate::{
    Engine, Options,
    captures::{self, Groups, Limits},
    expr::{SetId, Units},
    part::Part,
    plan::{
        Facts,
        groups::{Extractor, general},
    },
    tables::{self, Program},
};

use rexa_contract::overrun::MARKED_SLOTS;

/// The budget of a DFA: so much for any pattern, and so much more for each node of its NFA.
const BASE_STATES: usize = 512;
const STATES_PER_NODE: usize = 2;
const BASE_WORK: usize = 600_000;
const WORK_PER_NODE: usize = 1500;
/// About how much more flash the code of Pike's VM takes than a DFA's walk.
const PIKE_CODE_BYTES: usize = 1024;
/// The scratch space that Pike's VM keeps within where it can, by carrying fewer slots in more passes.
const SCRATCH_WORDS_FOR_SPEED: usize = 8192;
const SCRATCH_WORDS_FOR_SIZE: usize = 256;

/// Each bound of a group lies a fixed distance from an end of the match.
pub(crate) fn offsets(facts: &Facts, groups: &Groups) -> Option<Extractor> {
    if facts.options.engine == Engine::Nfa && !groups.explicit.is_empty() {
        return None;
    }
    let part = distances(facts, groups, &|set| facts.sets().width(set).fixed())?;
    Some(Extractor { part, wants_end: true })
}

/// The distances are fixed in characters, and so in bytes for a match of ASCII.
pub(crate) fn ascii_offsets(facts: &Facts, groups: &Groups) -> Option<Extractor> {
    if !facts.options.allows_fast_paths() || facts.sets().units != Units::Chars {
        return None;
    }
    let part = Part::new("IfAscii")
        .with("offsets", distances(facts, groups, &|_| Some(1))?)
        .with("otherwise", general(facts, groups)?.part);
    Some(Extractor { part: part.says("{offsets} in ASCII, else {otherwise}"), wants_end: true })
}

fn distances(
    facts: &Facts,
    groups: &Groups,
    width: &dyn Fn(SetId) -> Option<usize>,
) -> Option<Part> {
    // For calls, a repetition may have been written out, with its groups in each copy.
    if !facts.alphabet().calls.is_empty() {
        return None;
    }
    let distances = captures::distances(facts.expr_with_groups(), groups.explicit.len(), width)?;
    Some(Part::new("Offsets").with("distances", distances).says("fixed offsets"))
}

/// Only one way through the pattern is open at a time.
pub(crate) fn one_pass(facts: &Facts, groups: &Groups) -> Option<Extractor> {
    Some(Extractor { part: dfa(facts, groups, true)?.says("a one-pass DFA"), wants_end: false })
}

pub(crate) fn tagged(facts: &Facts, groups: &Groups) -> Option<Extractor> {
    Some(Extractor { part: dfa(facts, groups, false)?.says("a tagged DFA"), wants_end: false })
}

fn dfa(facts: &Facts, groups: &Groups, one_pass: bool) -> Option<Part> {
    let (nfa, options) = (facts.group_nfa()?.ok()?, facts.options);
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
            .is_some_and(|program| bytes <= program.bytes + PIKE_CODE_BYTES)
    };
    (options.is_for_speed() || is_small()).then_some(part)
}

/// It tries one path at a time, where the VM carries them all along.
pub(crate) fn bounded_backtracker(facts: &Facts, groups: &Groups) -> Option<Extractor> {
    if !facts.options.allows_fast_paths() {
        return None;
    }
    let part = Part::wrapping("BoundedBacktracker", pike(facts, groups)?.part);
    Some(Extractor {
        part: part.says("a bounded backtracker, or {0} for a long match"),
        wants_end: true,
    })
}

pub(crate) fn pike(facts: &Facts, groups: &Groups) -> Option<Extractor> {
    let part = pike_groups(facts, facts.group_program()?.ok()?, 2 * groups.explicit.len());
    Some(Extractor { part, wants_end: facts.options.is_for_speed() })
}

/// The runtime's `PikeGroups`, for a program with so many `slots`.
pub(super) fn pike_groups(facts: &Facts, program: &Program, slots: usize) -> Part {
    let wanted = match facts.options.is_for_speed() {
        true => program.slots_within(SCRATCH_WORDS_FOR_SPEED).max(8),
        false => program.slots_within(SCRATCH_WORDS_FOR_SIZE).max(if facts.looks_far() {
            MARKED_SLOTS
        } else {
            2
        }),
    };
    let slots = wanted.min(slots.max(1)).min(program.slots_within(usize::MAX));
    Part::new("PikeGroups")
        .with("program", program.part.by_ref())
        .with("slots_per_pass", slots)
        .with("scratch", program.scratch(slots))
        .says("Pike's VM")
}
