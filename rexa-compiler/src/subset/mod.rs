//! The subset construction.
//!
//! A state is a kernel of NFA nodes and the context of the unit behind it. Its ε-closure is taken once
//! for each context of unit ahead, so assertions need no states of their own and no match is delayed.

mod budget;
mod candidates;
mod closure;
mod kernels;
mod trailing;

pub use budget::{Budget, Misfit};
pub(crate) use candidates::{Candidate, Candidates};
pub(crate) use closure::looks_behind;
pub use kernels::Kernels;
pub(crate) use trailing::{Tracker, with_trailing_context};

use crate::{
    alphabet::{Alphabet, Context},
    dfa::{DEAD, Dfa, StateId, Verdict},
    hopcroft,
    intern::Numbering,
    nfa::{Nfa, Node, NodeId},
};
use budget::Meter;
use closure::Closure;

/// Which matches a DFA accepts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Goal {
    /// Leftmost-first: the last place where it accepts is the end of the preferred match.
    Preferred,
    /// Wherever any match ends.
    Every,
    /// The first place where any match ends. Nothing leads on from there.
    Earliest,
    /// Only those that end with the haystack.
    Whole,
    /// As `Preferred` within each pattern that holds a lazy repetition, and else as `Every`. No
    /// pattern may match the empty string.
    Token,
}

/// Where matches may start.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Start {
    /// At the haystack's edge.
    Edge,
    /// Where the walk starts.
    Here,
    /// There or later.
    Anywhere,
}

/// The minimal DFA, and the one that the subset construction gave.
pub fn minimal_dfa(
    nfa: &Nfa,
    alphabet: &Alphabet,
    start: Start,
    goal: Goal,
    budget: Budget,
) -> Result<(Dfa, Dfa), Misfit> {
    let (dfa, _) = determinize(nfa, alphabet, start, goal, budget)?;
    Ok((minimized(&dfa, budget)?, dfa))
}

/// The minimal DFA, if it has no more states than `budget` allows.
pub(crate) fn minimized(dfa: &Dfa, budget: Budget) -> Result<Dfa, Misfit> {
    if hopcroft::needs_more_than(dfa, budget.states) {
        return Err(Misfit::States(budget.states));
    }
    let minimal = hopcroft::minimize(dfa);
    if minimal.state_count() - 1 > budget.states {
        return Err(Misfit::States(budget.states));
    }
    Ok(minimal)
}

pub fn determinize(
    nfa: &Nfa,
    alphabet: &Alphabet,
    start: Start,
    goal: Goal,
    budget: Budget,
) -> Result<(Dfa, Kernels), Misfit> {
    let alphabet = nfa.alphabet(alphabet);
    let (mut nodes, mut first) = (nfa.nodes.clone(), nfa.start);
    if start == Start::Anywhere {
        // A lazy loop over everything, in front.
        first = nodes.len() as NodeId;
        nodes.push(Node::Split { first: nfa.start, second: first + 1 });
        nodes.push(Node::Consume { set: alphabet.any(), next: first });
    }
    let (behind, ahead): (Vec<_>, Vec<_>) =
        alphabet.sides.iter().map(|&sides| nfa.direction.behind_and_ahead(sides)).unzip();
    let mut builder = Builder::new(&nodes, alphabet, &behind, &ahead, goal, budget);
    if goal == Goal::Token {
        builder.closure.lazy_ends.clone_from(&nfa.lazy_ends);
    }
    let starts = builder.starts(first, start);
    let mut state = 1;
    while state < builder.kernels.count() {
        builder.expand(state as StateId);
        builder.meter.check(state, builder.kernels.count() - 1)?;
        state += 1;
    }
    let Builder { next, verdict_of, verdicts, kernels, contexts_ahead, .. } = builder;
    let contexts_ahead = contexts_ahead.iter().fold(0, |bits, &context| bits | 1 << context as u8);
    let verdicts = verdicts.into_values();
    Ok((
        Dfa { class_count: behind.len(), next, starts, verdict_of, verdicts, contexts_ahead },
        kernels,
    ))
}

/// A group of classes that take the same edges out of the state being expanded.
#[derive(Clone, Copy)]
struct Block {
    /// The last set to have split it, and the group that its classes in that set moved to.
    split_by: usize,
    split_off: usize,
    target: Option<StateId>,
}

const NEW_GROUP: Block = Block { split_by: usize::MAX, split_off: 0, target: None };

struct Builder<'a> {
    nodes: &'a [Node],
    alphabet: &'a Alphabet,
    /// By class: its contexts.
    behind: &'a [Context],
    ahead: &'a [Context],
    contexts_ahead: Vec<Context>,
    looks_behind: Vec<bool>,
    goal: Goal,
    meter: Meter,
    kernels: Kernels,
    next: Vec<StateId>,
    verdict_of: Vec<u32>,
    verdicts: Numbering<Verdict>,
    // The rest is scratch space.
    closure: Closure,
    group_of: Vec<usize>,
    groups: Vec<Block>,
    kernel: Vec<NodeId>,
    /// By set and by node: the last round that used it.
    set_rounds: Vec<u32>,
    node_rounds: Vec<u32>,
    round: u32,
}

impl<'a> Builder<'a> {
    fn new(
        nodes: &'a [Node],
        alphabet: &'a Alphabet,
        behind: &'a [Context],
        ahead: &'a [Context],
        goal: Goal,
        budget: Budget,
    ) -> Self {
        let occurs = |context: &Context| *context == Context::Edge || ahead.contains(context);
        let most_groups = Context::COUNT + alphabet.members.iter().map(Vec::len).sum::<usize>();
        Self {
            nodes,
            alphabet,
            behind,
            ahead,
            contexts_ahead: Context::ALL.into_iter().filter(occurs).collect(),
            looks_behind: closure::looks_behind(nodes),
            goal,
            meter: Meter::new(budget, nodes.len()),
            kernels: Kernels::new(nodes.len(), matches!(goal, Goal::Preferred | Goal::Token)),
            next: vec![DEAD; behind.len()],
            verdict_of: vec![0],
            verdicts: Numbering::default(),
            closure: Closure::new(nodes.len()),
            group_of: vec![0; behind.len()],
            groups: vec![NEW_GROUP; most_groups],
            kernel: vec![0; nodes.len()],
            set_rounds: vec![0; alphabet.members.len()],
            node_rounds: vec![0; nodes.len()],
            round: 0,
        }
    }

    /// The states that start at the node `first`, by the context behind.
    fn starts(&mut self, first: NodeId, start: Start) -> [StateId; Context::COUNT] {
        Context::ALL.map(|context| {
            let occurs =
                context == Context::Edge || start != Start::Edge && self.behind.contains(&context);
            let context = if self.looks_behind[first as usize] { context } else { Context::Other };
            if occurs { self.kernels.intern(&[first], context) } else { DEAD }
        })
    }

    /// Fills in a state's row and its verdict.
    fn expand(&mut self, state: StateId) {
        while self.verdict_of.len() <= state as usize {
            self.next.extend_from_within(..self.behind.len());
            self.verdict_of.push(0);
        }
        let mut verdict: Option<Verdict> = None;
        let mut index = 0;
        while index < self.contexts_ahead.len() {
            let ahead = self.contexts_ahead[index];
            let at_edge = index == 0;
            if at_edge || self.closure.met_look {
                let (kernel, behind) = self.kernels.get(state);
                self.closure.take(self.nodes, kernel, behind, ahead, self.goal);
                self.meter.work += self.closure.visits;
                match (at_edge, self.closure.met_look) {
                    (true, true) => {}
                    (true, false) => self.add_edges(state, None),
                    (false, _) => self.add_edges(state, Some(ahead)),
                }
            }
            if !self.closure.matched.is_empty() && (at_edge || self.goal != Goal::Whole) {
                let patterns = &mut verdict.get_or_insert_default().0[ahead as usize];
                patterns.clone_from(&self.closure.matched);
                patterns.sort_unstable();
                // A product may have several nodes that accept one pattern.
                patterns.dedup();
            }
            index += 1;
        }
        self.verdict_of[state as usize] = verdict.map_or(0, |it| self.verdicts.number(it));
        self.meter.nodes_reached = self.closure.nodes_reached;
    }

    /// Fills in the closure's edges, for the classes of one context or of all.
    fn add_edges(&mut self, state: StateId, only: Option<Context>) {
        if matches!(self.goal, Goal::Earliest) && !self.closure.matched.is_empty() {
            return;
        }
        self.group_classes();
        let (consumers, membership) = (self.closure.consumers(), &self.alphabet.membership[..]);
        let (group_of, groups) = (&self.group_of[..], &mut self.groups[..]);
        let (kernel, node_rounds) = (&mut self.kernel[..], &mut self.node_rounds[..]);
        let looks_behind = &self.looks_behind[..];
        let class_count = group_of.len();
        let row = &mut self.next[state as usize * class_count..];
        let mut class = 0;
        while class < class_count {
            let consumed = group_of[class] >= Context::COUNT;
            if consumed
                && !matches!(only, Some(context) if context as u8 != self.ahead[class] as u8)
            {
                let group = &mut groups[group_of[class]];
                row[class] = if let Some(target) = group.target {
                    target
                } else {
                    self.round += 1;
                    let (mut len, mut index, mut behind) = (0, 0, Context::Other);
                    while index < consumers.len() {
                        let (set, next) = (consumers[index].set, consumers[index].next as usize);
                        if membership[set * class_count + class] && node_rounds[next] != self.round
                        {
                            node_rounds[next] = self.round;
                            kernel[len] = next as NodeId;
                            len += 1;
                            if looks_behind[next] {
                                behind = self.behind[class];
                            }
                        }
                        index += 1;
                    }
                    self.meter.work += INTERNING_WORK + consumers.len() + len;
                    *group.target.insert(self.kernels.intern(&kernel[..len], behind))
                };
            }
            class += 1;
        }
        self.meter.work += 2 * class_count;
    }

    /// Groups the classes by context and by which of the closure's sets hold them. Those in no set
    /// stay in a group below `Context::COUNT`.
    fn group_classes(&mut self) {
        let (group_of, groups) = (&mut self.group_of[..], &mut self.groups[..]);
        let (consumers, set_rounds) = (self.closure.consumers(), &mut self.set_rounds[..]);
        let mut index = 0;
        while index < group_of.len() {
            group_of[index] = self.behind[index] as usize;
            index += 1;
        }
        let mut group_count = 0;
        while group_count < Context::COUNT {
            groups[group_count] = NEW_GROUP;
            group_count += 1;
        }
        self.round += 1;
        index = 0;
        while index < consumers.len() {
            let set = consumers[index].set;
            index += 1;
            if set_rounds[set] == self.round {
                continue;
            }
            set_rounds[set] = self.round;
            let (classes, mut member) = (&self.alphabet.members[set][..], 0);
            while member < classes.len() {
                let group = &mut group_of[classes[member] as usize];
                if groups[*group].split_by != set {
                    groups[*group] = Block { split_by: set, split_off: group_count, target: None };
                    groups[group_count] = NEW_GROUP;
                    group_count += 1;
                }
                *group = groups[*group].split_off;
                member += 1;
            }
            self.meter.work += classes.len();
        }
    }
}

/// What looking a kernel up costs beyond its length.
const INTERNING_WORK: usize = 16;
