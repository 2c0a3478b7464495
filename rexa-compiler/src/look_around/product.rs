//! Builds the *product*: an ordinary NFA for patterns with look-around or atomic groups.
//!
//! The input is the graph of Thompson's construction, whose vertices are called *points*. A node of the product stands
//! for a point, an *obligation* (a Boolean formula that the rest of the input must satisfy) and a *history* (the partial
//! matches of look-behinds). Passing a look-around adds a conjunct to the obligation. Reading a unit replaces the
//! obligation by its derivative, which `reading.rs` computes. A thread whose obligation is `FALSE` is dropped.
//!
//! For `(?=.*1)\w\w`, with `C` for the claim "`.*1` matches from here":
//!
//! ```text
//! (first \w, C)   on 1            -> (second \w, TRUE)
//!                 on any other \w -> (second \w, C)
//! (match, TRUE)   accepts
//! (match, C)      reads on until C is decided
//! ```
//!
//! The last line is an *overrun*: the NFA reads past the match's end, so it tells whether there is a match but not where.
//!
//! A thread's obligation holds on the remaining input exactly when every look-around that the thread has passed holds, and
//! no atomic group on its path had a preferred way to the group's end. Choices keep their order, so the product prefers
//! the match that a backtracker would.
//!
//! Only reachable states are built, but those can be exponentially many. The construction fails once the work counted in
//! `Formulas` passes the `Budget`, a derivative recurses too deeply, or the nodes pass `MOST_NODES`.

use super::{
    Budget,
    formula::{FALSE, Formula, TRUE},
    obligations::Tail,
    reading::{Claim, History, Place, Reading},
    too_large,
};
use crate::{
    Error,
    alphabet::{Alphabet, Condition, Context},
    expr::SetId,
    nfa::{Direction, Nfa, Node, NodeId, Product},
    sorted::SortedMap,
    thompson::{
        MOST_NODES,
        graph::{Graph, Point, PointId},
    },
};
use std::rc::Rc;

/// What a thread does if its obligation is still undecided at its pattern's end.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Tails {
    /// The thread reads on, and accepts as soon as the obligation is met.
    Open,
    /// The thread stops, and accepts a number from `Builder::deferred` in place of its pattern's. A separate DFA
    /// (`obligations.rs`) then decides the obligation. For streams and lexers, which need to know where a match ends.
    Deferred,
}

/// All that a thread's future depends on, apart from the input ahead and the context behind (see `by_context`).
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct State {
    /// Where the thread is in the pattern.
    point: PointId,
    /// What the input from here on must satisfy.
    obligation: Formula,
    /// The look-behinds under way. Reset to 0 on reading a unit after which nothing can depend on them.
    history: History,
    /// How many enclosing loops, from the innermost outwards, have consumed nothing in their current pass. As in PCRE2,
    /// an empty pass ends its loop.
    fresh: u8,
    /// An assertion has shown that the haystack ends here, so no unit can be consumed.
    at_end: bool,
}

impl State {
    fn new(point: PointId, obligation: Formula, history: History) -> Self {
        Self { point, obligation, history, fresh: 0, at_end: false }
    }
}

/// An assertion that never holds. No `Consume` may lead here: the subset construction tells a kernel node's pattern
/// from the node's number (`Nfa::lazy_ends`), and this node belongs to no pattern.
const DEAD: NodeId = 0;

/// A worklist construction: `number` reserves a node for each new state, and `fill` later gives the node its edges.
pub(super) struct Builder<'a> {
    graph: &'a Graph,
    /// Holds the formulas and histories, and takes their derivatives.
    reading: Reading<'a>,
    tails: Tails,
    /// The patterns' alphabet, plus the sets of classes that the product's `Consume` nodes need.
    alphabet: Alphabet,
    /// The id in `alphabet` of each set of classes.
    set_numbers: SortedMap<Vec<u16>, SetId>,
    /// In order of discovery, which `finish` reverses.
    nodes: Vec<Node>,
    /// By point: the node of the state with no obligation, history or flag, or `DEAD` if there is none yet. Most states
    /// are of this kind, and skip the map.
    plain: Vec<NodeId>,
    /// The node of every other state.
    numbers: SortedMap<State, NodeId>,
    /// The worklist: states whose node is still a placeholder.
    unfilled: Vec<(NodeId, State)>,
    /// By pattern: how many nodes there were before the pattern's first.
    firsts: Vec<NodeId>,
    pub(super) budget: Budget,
    /// Some thread needs units past its pattern's end to decide its obligation.
    overruns: bool,
    /// For `Tails::Deferred`: the number accepted for each pair of a pattern and an undecided `Tail`. These numbers
    /// follow the patterns' own.
    pub(super) deferred: SortedMap<(u32, Tail), u32>,
}

impl<'a> Builder<'a> {
    pub(super) fn new(graph: &'a Graph, alphabet: &'a Alphabet, tails: Tails) -> Self {
        Self {
            graph,
            reading: Reading::new(graph, alphabet),
            tails,
            alphabet: alphabet.clone(),
            set_numbers: alphabet.members.iter().cloned().zip((0..).map(SetId)).collect(),
            nodes: vec![Node::Look { condition: Condition(0), next: DEAD }],
            plain: vec![DEAD; graph.points.len()],
            numbers: SortedMap::new(),
            unfilled: Vec::new(),
            firsts: vec![0; graph.roots.len()],
            budget: Budget::ALL,
            overruns: false,
            deferred: SortedMap::new(),
        }
    }

    pub(super) fn reading(&mut self) -> &mut Reading<'a> {
        &mut self.reading
    }

    /// Builds every pattern, and returns the node that starts them all, with earlier patterns preferred.
    pub(super) fn patterns(&mut self, history: History) -> Result<NodeId, Error> {
        Ok(self.patterns_after(&[history])?[0])
    }

    /// As `patterns`, with one start node for each of `histories`.
    pub(super) fn patterns_after(&mut self, histories: &[History]) -> Result<Vec<NodeId>, Error> {
        let mut starts = vec![Vec::new(); histories.len()];
        // The last pattern is built first, so that once `finish` reverses the numbers each pattern's nodes lie below
        // the next pattern's.
        for (index, &root) in self.graph.roots.iter().enumerate().rev() {
            self.firsts[index] = self.nodes.len() as NodeId;
            for (starts, &history) in starts.iter_mut().zip(histories) {
                starts.push(self.entry(root, history)?);
            }
        }
        Ok(starts
            .into_iter()
            .map(|starts| self.choice(starts.into_iter().rev().collect()))
            .collect())
    }

    /// The node of a thread that starts at `point` with no obligation. Builds every node reachable from there.
    pub(super) fn entry(&mut self, point: PointId, history: History) -> Result<NodeId, Error> {
        let history = if self.graph.needs_history(point) { history } else { 0 };
        self.reach_all(State::new(point, TRUE, history))
    }

    /// Builds a deterministic automaton that accepts once `claim` is met, and returns its start. The thread starts at a
    /// pattern's end, so only the obligation is left to run.
    pub(super) fn entry_for(&mut self, claim: Claim) -> Result<NodeId, Error> {
        let obligation = self.reading.claim(claim);
        self.reach_all(State::new(Graph::FIRST_MATCH, obligation, 0))
    }

    /// Returns the node of `first`, after filling every node reachable from there.
    fn reach_all(&mut self, first: State) -> Result<NodeId, Error> {
        let first = self.node(first);
        // Invariant: each state that has a number is either filled or in `unfilled`, and is filled only once.
        while let Some((id, state)) = self.unfilled.pop() {
            self.nodes[id as usize] = self.fill(state);
            let most_work = if self.overruns { self.budget.if_overrun } else { self.budget.work };
            let is_over_budget = self.reading.formulas.work > most_work;
            if is_over_budget || self.reading.formulas.overflowed || self.nodes.len() > MOST_NODES {
                return Err(too_large());
            }
        }
        Ok(first)
    }

    /// Makes the NFA, and reverses the node numbers, in `entries` too. Nodes were numbered from the start onwards, but
    /// later passes expect ε-edges to lead mostly to lower numbers.
    pub(super) fn finish(
        mut self,
        start: NodeId,
        entries: &mut [NodeId],
        needs_history: bool,
    ) -> Nfa {
        let count = self.nodes.len() as NodeId;
        let turned = |id: NodeId| count - 1 - id;
        entries.iter_mut().for_each(|entry| *entry = turned(*entry));
        let nodes = self.nodes.iter().rev().map(|node| node.renumbered(turned)).collect();
        let lazy_ends = self
            .graph
            .is_lazy
            .iter()
            .zip(&self.firsts)
            .map(|(is_lazy, first)| is_lazy.then_some(count - first));
        let lazy_ends = Vec::from_iter(lazy_ends);
        // `Alphabet::any` takes the last set to be the set of all classes.
        self.alphabet.add_classes(Vec::from_iter(0..self.alphabet.class_count() as u16));
        let product = Product { alphabet: self.alphabet, overruns: self.overruns, needs_history };
        Nfa {
            nodes,
            start: turned(start),
            lazy_ends,
            direction: Direction::Forward,
            most_threads: None,
            product: Some(Rc::new(product)),
            calls: None,
        }
    }

    fn add(&mut self, node: Node) -> NodeId {
        self.nodes.push(node);
        self.nodes.len() as NodeId - 1
    }

    /// A node that tries `ways` in order of preference.
    fn choice(&mut self, ways: Vec<NodeId>) -> NodeId {
        ways.into_iter()
            .rev()
            .reduce(|second, first| self.add(Node::Split { first, second }))
            .unwrap_or(DEAD)
    }

    /// `state` moved to `point`, with `claim` or its negation added to the obligation.
    fn obliged(&mut self, state: State, claim: Claim, negated: bool, point: PointId) -> State {
        let claim = self.reading.claim(claim);
        State {
            point,
            obligation: self.reading.formulas.and_maybe_not(state.obligation, claim, negated),
            ..state
        }
    }

    /// The node for `state`, or `DEAD` if the thread cannot go on. Points that only change the state, such as a
    /// look-around or a loop's bookkeeping, get no node and are stepped over.
    fn node(&mut self, mut state: State) -> NodeId {
        while state.obligation != FALSE {
            state = match self.graph.point(state.point) {
                Point::Ahead { body, enclosure, negated, next } => self.obliged(
                    state,
                    Claim::Reaches { point: body, fresh: 0, enclosure },
                    negated,
                    next,
                ),
                Point::Behind { index, negated, next } => {
                    self.obliged(state, Claim::Behind(index), negated, next)
                }
                Point::End { next: Some(point) } => State { point, ..state },
                Point::Enter { next } => State { point: next, fresh: state.fresh + 1, ..state },
                Point::Leave { again, .. } if state.fresh == 0 => State { point: again, ..state },
                Point::Leave { exit, .. } => State { point: exit, fresh: state.fresh - 1, ..state },
                Point::Consume { .. } if state.at_end => break,
                Point::Consume { .. } => return self.number(State { fresh: 0, ..state }),
                _ => return self.number(state),
            };
        }
        DEAD
    }

    /// The node for exactly this state. A new state gets a placeholder, and joins the worklist.
    fn number(&mut self, state: State) -> NodeId {
        let is_plain =
            matches!(state, State { obligation: TRUE, history: 0, fresh: 0, at_end: false, .. });
        let number = if is_plain {
            &mut self.plain[state.point as usize]
        } else {
            self.reading.formulas.spend();
            self.numbers.entry(state).or_insert(DEAD)
        };
        if *number == DEAD {
            *number = self.nodes.len() as NodeId;
            self.nodes.push(self.nodes[DEAD as usize]);
            self.unfilled.push((*number, state));
        }
        *number
    }

    /// The contents of the node for `state`. Successors are numbered, but not filled.
    fn fill(&mut self, state: State) -> Node {
        let at = |point| State { point, ..state };
        match self.graph.point(state.point) {
            Point::Split { first, second, atomic } => {
                // In an atomic group, the second way is open only if the first cannot reach the group's end.
                let other = match atomic {
                    Some(enclosure) => self.obliged(
                        state,
                        Claim::Reaches { point: first, fresh: state.fresh, enclosure },
                        true,
                        second,
                    ),
                    None => at(second),
                };
                Node::Split { first: self.node(at(first)), second: self.node(other) }
            }
            Point::Look { condition, next } => {
                let at_end = state.at_end || condition.0 & !Condition::AT_END.0 == 0;
                Node::Look { condition, next: self.node(State { at_end, ..at(next) }) }
            }
            Point::Save { slot, next } => Node::Save { slot, next: self.node(at(next)) },
            // With no obligation and no history to update, every class of the set leads to the same state.
            Point::Consume { set, next }
                if state.obligation == TRUE && !self.graph.needs_history(next) =>
            {
                match self.node(State::new(next, TRUE, 0)) {
                    DEAD => self.nodes[DEAD as usize],
                    next => Node::Consume { set, next },
                }
            }
            Point::Consume { set, next } => self.by_context(state, |this, place| {
                let classes = this.reading.alphabet.classes(set);
                let outcomes =
                    this.outcomes(place, state.obligation, this.graph.needs_history(next), classes);
                this.consume(outcomes, State::new(next, TRUE, 0))
            }),
            Point::Match(pattern) => {
                if state.obligation == TRUE {
                    return Node::Match(pattern);
                }
                self.by_context(state, |this, place| this.tail(state, place, pattern))
            }
            _ => unreachable!("`node` goes past every other point"),
        }
    }

    /// Calls `ways` for each context behind, on which a derivative may depend, and joins the results in one node. A
    /// state does not record that context, so where the results differ, each is guarded by an assertion on the context.
    fn by_context(
        &mut self,
        state: State,
        mut ways: impl FnMut(&mut Self, Place) -> Vec<Node>,
    ) -> Node {
        let mut by_ways = Vec::<(Vec<Node>, Vec<Context>)>::new();
        for behind in self.reading.behinds.clone() {
            let nodes = ways(self, Place { history: state.history, behind, class: None });
            match by_ways.iter_mut().find(|(known, _)| *known == nodes) {
                Some((_, contexts)) => contexts.push(behind),
                None => by_ways.push((nodes, vec![behind])),
            }
        }
        if by_ways.len() == 1 {
            return self.any_of(by_ways.remove(0).0);
        }
        let guarded =
            by_ways.into_iter().filter(|(nodes, _)| !nodes.is_empty()).map(|(nodes, contexts)| {
                let any = self.any_of(nodes);
                Node::Look {
                    condition: Condition::from_fn(|behind, _| contexts.contains(&behind)),
                    next: self.add(any),
                }
            });
        let guarded = guarded.collect();
        self.any_of(guarded)
    }

    /// Joins `nodes` with splits. On any input at most one of the nodes goes on, so their order expresses no
    /// preference.
    fn any_of(&mut self, nodes: Vec<Node>) -> Node {
        let joined = nodes
            .into_iter()
            .reduce(|a, b| Node::Split { first: self.add(a), second: self.add(b) });
        joined.unwrap_or(self.nodes[DEAD as usize])
    }

    /// Partitions `classes` by the obligation and the history that follow a unit of each class. Classes that make the
    /// obligation `FALSE` are left out.
    fn outcomes(
        &mut self,
        place: Place,
        obligation: Formula,
        needs_history: bool,
        classes: &[u16],
    ) -> SortedMap<(Formula, History), Vec<u16>> {
        let (mut outcomes, mut by_alike) =
            (SortedMap::<_, Vec<u16>>::new(), vec![None; self.reading.alike.len()]);
        for &class in classes {
            let known = &mut by_alike[usize::from(self.reading.alike[usize::from(class)])];
            let outcome = *known.get_or_insert_with(|| {
                self.reading.formulas.spend();
                self.reading.advance(
                    Place { class: Some(class), ..place },
                    obligation,
                    needs_history,
                )
            });
            if outcome.0 != FALSE {
                outcomes.entry(outcome).or_default().push(class);
            }
        }
        outcomes
    }

    /// A `Consume` node for each of `outcomes`, which leads to `after` with the outcome's obligation and history.
    /// Outcomes that lead to `DEAD` are left out.
    fn consume(
        &mut self,
        outcomes: SortedMap<(Formula, History), Vec<u16>>,
        after: State,
    ) -> Vec<Node> {
        let consume = |((obligation, history), classes): (_, Vec<u16>)| {
            let set = *self
                .set_numbers
                .entry(classes)
                .or_insert_with_key(|classes| self.alphabet.add_classes(classes.clone()));
            let next = self.node(State { obligation, history, ..after });
            (next != DEAD).then_some(Node::Consume { set, next })
        };
        outcomes.into_iter().filter_map(consume).collect()
    }

    /// The ways on for a thread that is at or past its pattern's end with an undecided obligation: accept before
    /// certain contexts, or read another unit.
    fn tail(&mut self, state: State, place: Place, pattern: u32) -> Vec<Node> {
        let sides = &self.reading.alphabet.sides;
        let classes = Vec::from_iter((0..sides.len() as u16).filter(|_| !state.at_end));
        let mut outcomes = self.outcomes(place, state.obligation, false, &classes);
        // By context ahead: whether the obligation is met whatever unit of that context comes next.
        let mut accepts = [false; Context::COUNT];
        accepts[Context::Edge as usize] =
            self.reading.advance(place, state.obligation, false).0 == TRUE;
        let after = State::new(state.point, TRUE, 0);
        if let Some(met) = outcomes.get_mut(&(TRUE, 0)) {
            // If all classes of a context meet the obligation, an assertion replaces the read, and avoids an overrun.
            let context = |class: &u16| sides[usize::from(*class)].after as usize;
            met.iter().for_each(|class| accepts[context(class)] = true);
            classes
                .iter()
                .filter(|class| met.binary_search(class).is_err())
                .for_each(|class| accepts[context(class)] = false);
            met.retain(|class| !accepts[context(class)]);
            outcomes = outcomes.into_iter().filter(|(_, classes)| !classes.is_empty()).collect();
        }
        self.overruns |= !outcomes.is_empty();
        if self.tails == Tails::Deferred && !outcomes.is_empty() {
            let (obligation, Place { history, behind, .. }) = (state.obligation, place);
            let unused = (self.graph.roots.len() + self.deferred.len()) as u32;
            let tail = Tail { obligation, history, behind };
            return vec![Node::Match(*self.deferred.entry((pattern, tail)).or_insert(unused))];
        }
        let mut ways = self.consume(outcomes, after);
        if accepts.contains(&true) {
            // One `Match` node serves all contexts, so that `by_context` sees equal ways as equal. No real state has
            // the obligation `FALSE`, so this key is free.
            let key = State { obligation: FALSE, history: 0, fresh: 0, at_end: false, ..state };
            let next =
                self.numbers.get(&key).copied().unwrap_or_else(|| self.add(Node::Match(pattern)));
            self.numbers.insert(key, next);
            ways.push(Node::Look {
                condition: Condition::from_fn(|_, ahead| accepts[ahead as usize]),
                next,
            });
        }
        ways
    }
}
