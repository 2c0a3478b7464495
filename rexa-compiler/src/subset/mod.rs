//! The subset construction: from an NFA to a DFA over classes of units.
//!
//! It differs from the textbook's in two ways.
//!
//! - A state is a *kernel*, the NFA nodes reached by the last unit before any ε-edge is followed, with the *context* of
//!   that unit: all that an assertion can know of a unit, such as "word character". The ε-closure is taken once for each
//!   context ahead. Both sides of every assertion are then known, so assertions need no states and no match is delayed.
//! - Where the `Goal` prefers one match to another, a kernel is a list in order of preference, and the closure drops the
//!   threads that rank below a match. The DFA then follows the same threads as Pike's VM.
//!
//! For `a\b`, anchored:
//!
//! ```text
//! state 1: kernel [a]                    on a -> state 2
//! state 2: kernel [\b], behind a word    accepts if the haystack's end or a non-word unit is ahead
//! ```
//!
//! A state keeps the context behind only if ε-edges lead from its kernel to an assertion that depends on that context.
//! All other states record `Context::Other`, so that equal kernels are one state.
//!
//! A state costs at most one closure for each context, and one kernel for each group of classes that its edges tell apart.
//! States can be exponentially many, so the work and the states are checked against a `Budget` after each, and the
//! construction gives up with a `Misfit`. The hot loops are `while` loops because macros run unoptimised.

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
    /// Leftmost-first: the last position at which the DFA accepts is the end of the preferred match.
    Preferred,
    /// Every position at which a match ends, with no preference among matches.
    Every,
    /// The first position at which any match ends. No edge leads on from there.
    Earliest,
    /// Only matches that end at the haystack's end.
    Whole,
    /// For lexers: as `Preferred` within each pattern that holds a lazy repetition, and otherwise as `Every`. No
    /// pattern may match the empty string.
    Token,
}

/// Where matches may start.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Start {
    /// Only at the haystack's edge, so one start state is enough.
    Edge,
    /// Only where the DFA is started, which may be after any context.
    Here,
    /// Where the DFA is started, or at any later position.
    Anywhere,
}

/// Determinises and minimises. Returns the minimal DFA, and then the DFA before minimisation.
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

/// The minimal DFA, if it has no more live states than `budget` allows. A quick lower bound on the states is tried
/// first.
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

/// The DFA of `nfa`, not minimised, and the kernel of each state. `alphabet` is the pattern's.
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
        // Put `(?s:.)*?` in front. The loop is lazy, so that earlier starts are preferred.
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
    // States are numbered as they are found, so the numbers are the worklist: every state below `state` has its row and
    // its verdict. State 0 is the dead state.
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

/// A group of classes that all lead to one target from the state being expanded: a block of a partition refinement.
#[derive(Clone, Copy)]
struct Block {
    /// The last set that split this group, or `usize::MAX`.
    split_by: usize,
    /// The group to which the classes in that set moved.
    split_off: usize,
    /// The state that the group's classes lead to, once computed.
    target: Option<StateId>,
}

const NEW_GROUP: Block = Block { split_by: usize::MAX, split_off: 0, target: None };

struct Builder<'a> {
    /// The NFA's nodes, with the loop for `Start::Anywhere` if there is one.
    nodes: &'a [Node],
    alphabet: &'a Alphabet,
    /// By class: the context behind the position once a unit of the class has been read.
    behind: &'a [Context],
    /// By class: the context ahead of the position when a unit of the class comes next.
    ahead: &'a [Context],
    /// The contexts that can lie ahead, with `Edge` first.
    contexts_ahead: Vec<Context>,
    /// By node: whether ε-edges lead from the node to an assertion that depends on the context behind.
    looks_behind: Vec<bool>,
    goal: Goal,
    /// Counts work against the budget.
    meter: Meter,
    /// Numbers the states found so far.
    kernels: Kernels,
    /// The transitions, at `state * class_count + class`.
    next: Vec<StateId>,
    /// By state: the number of its *verdict*, the patterns that the state accepts before each context. 0 accepts none.
    verdict_of: Vec<u32>,
    verdicts: Numbering<Verdict>,
    // The rest is scratch space.
    closure: Closure,
    /// By class: its index in `groups`.
    group_of: Vec<usize>,
    /// Sized for the worst case, in which each member of each set makes a new group.
    groups: Vec<Block>,
    /// The kernel of the target being computed.
    kernel: Vec<NodeId>,
    /// By set and by node: the last `round` that used the set or node.
    set_rounds: Vec<u32>,
    node_rounds: Vec<u32>,
    /// Incrementing this clears the marks of both lists at once.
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

    /// By context behind: the start state whose kernel is the node `first`, or `DEAD` if no search starts after that
    /// context.
    fn starts(&mut self, first: NodeId, start: Start) -> [StateId; Context::COUNT] {
        Context::ALL.map(|context| {
            let occurs =
                context == Context::Edge || start != Start::Edge && self.behind.contains(&context);
            let context = if self.looks_behind[first as usize] { context } else { Context::Other };
            if occurs { self.kernels.intern(&[first], context) } else { DEAD }
        })
    }

    /// Fills in a state's row and its verdict, and numbers the states that the row leads to.
    fn expand(&mut self, state: StateId) {
        while self.verdict_of.len() <= state as usize {
            // A new row starts as a copy of the dead state's.
            self.next.extend_from_within(..self.behind.len());
            self.verdict_of.push(0);
        }
        let mut verdict: Option<Verdict> = None;
        let mut index = 0;
        // The first closure is for `Edge`. If that closure meets no assertion, it is the closure for every context, and
        // gives the whole row. Otherwise each further context has a closure of its own, which gives the edges of its
        // classes; `Edge` has no classes. Either way, `self.closure` is right for `ahead` when the verdict is read.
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

    /// Writes the edges out of the current closure into the row of `state`: for the classes whose context ahead is
    /// `only`, or for all classes. A target is computed once for each group of classes.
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
                    // `kernel[..len]` holds the successors of the consumers so far that take `class`, in order of
                    // preference. A node reached twice keeps its first, preferred, place.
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

    /// Partitions the classes by the context that they leave behind, and by which of the closure's *consumers* (its
    /// `Consume` nodes) take them. Classes that no consumer takes stay in a group below `Context::COUNT`.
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
        // Invariant: two classes share a group exactly when they have the same context and belong to the same sets
        // among those seen so far. Each distinct set moves its members out of their groups, in time linear in its size.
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

/// The work charged for looking a kernel up, beyond the kernel's length.
const INTERNING_WORK: usize = 16;
