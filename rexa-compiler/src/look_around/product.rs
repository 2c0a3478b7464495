//! Builds the product's nodes, from the first on, for each state that a thread can be in.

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

/// What a thread does after its pattern's end.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Tails {
    /// It accepts as soon as its obligation is met.
    Open,
    /// It stops, and if it would have to read on, accepts a number past the patterns' own: see [`Builder::deferred`].
    Deferred,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct State {
    point: PointId,
    obligation: Formula,
    history: History,
    /// How many of the innermost loops are in a pass that has been empty so far.
    fresh: u8,
    /// An assertion has shown that the haystack ends here.
    at_end: bool,
}

impl State {
    fn new(point: PointId, obligation: Formula, history: History) -> Self {
        Self { point, obligation, history, fresh: 0, at_end: false }
    }
}

/// It holds nowhere. No unit leads to it, since it belongs to no pattern.
const DEAD: NodeId = 0;

pub(super) struct Builder<'a> {
    graph: &'a Graph,
    reading: Reading<'a>,
    tails: Tails,
    alphabet: Alphabet,
    set_numbers: SortedMap<Vec<u16>, SetId>,
    nodes: Vec<Node>,
    /// Most states are a point alone, and skip the map.
    plain: Vec<NodeId>,
    numbers: SortedMap<State, NodeId>,
    unfilled: Vec<(NodeId, State)>,
    /// By pattern: its first node.
    firsts: Vec<NodeId>,
    pub(super) budget: Budget,
    overruns: bool,
    /// For [`Tails::Deferred`]: the number that is accepted for each pattern with each tail that it may leave.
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

    /// The node that starts every pattern, in order.
    pub(super) fn patterns(&mut self, history: History) -> Result<NodeId, Error> {
        Ok(self.patterns_after(&[history])?[0])
    }

    pub(super) fn patterns_after(&mut self, histories: &[History]) -> Result<Vec<NodeId>, Error> {
        let mut starts = vec![Vec::new(); histories.len()];
        // The numbers are turned round in the end, and then each pattern's lie below the next one's.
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

    /// Builds all that can be reached from `point`.
    pub(super) fn entry(&mut self, point: PointId, history: History) -> Result<NodeId, Error> {
        let history = if self.graph.needs_history(point) { history } else { 0 };
        self.reach_all(State::new(point, TRUE, history))
    }

    /// Builds the deterministic automaton that accepts where `claim` has been met.
    pub(super) fn entry_for(&mut self, claim: Claim) -> Result<NodeId, Error> {
        let obligation = self.reading.claim(claim);
        self.reach_all(State::new(Graph::FIRST_MATCH, obligation, 0))
    }

    fn reach_all(&mut self, first: State) -> Result<NodeId, Error> {
        let first = self.node(first);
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

    /// The other passes want ε-edges to lead to lower numbers, so this turns them round, in `entries` too.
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

    fn choice(&mut self, ways: Vec<NodeId>) -> NodeId {
        ways.into_iter()
            .rev()
            .reduce(|second, first| self.add(Node::Split { first, second }))
            .unwrap_or(DEAD)
    }

    fn obliged(&mut self, state: State, claim: Claim, negated: bool, point: PointId) -> State {
        let claim = self.reading.claim(claim);
        State {
            point,
            obligation: self.reading.formulas.and_maybe_not(state.obligation, claim, negated),
            ..state
        }
    }

    /// The node for `state`, past the points that need none.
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

    fn fill(&mut self, state: State) -> Node {
        let at = |point| State { point, ..state };
        match self.graph.point(state.point) {
            Point::Split { first, second, atomic } => {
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

    /// Gives `ways` each context behind that matters, and joins what it makes of them.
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

    /// At most one of them goes on, so their order is no preference.
    fn any_of(&mut self, nodes: Vec<Node>) -> Node {
        let joined = nodes
            .into_iter()
            .reduce(|a, b| Node::Split { first: self.add(a), second: self.add(b) });
        joined.unwrap_or(self.nodes[DEAD as usize])
    }

    /// `classes`, by what each leaves of the obligation and by the history after it.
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

    /// The ways on for a thread that is past its pattern's end.
    fn tail(&mut self, state: State, place: Place, pattern: u32) -> Vec<Node> {
        let sides = &self.reading.alphabet.sides;
        let classes = Vec::from_iter((0..sides.len() as u16).filter(|_| !state.at_end));
        let mut outcomes = self.outcomes(place, state.obligation, false, &classes);
        let mut accepts = [false; Context::COUNT];
        accepts[Context::Edge as usize] =
            self.reading.advance(place, state.obligation, false).0 == TRUE;
        let after = State::new(state.point, TRUE, 0);
        if let Some(met) = outcomes.get_mut(&(TRUE, 0)) {
            // Where the context ahead is enough to tell, no unit is read.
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
            // One node for each, so that equal ways compare equal.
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
