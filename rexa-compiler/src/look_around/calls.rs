//! An NFA in which each look-around is a *call*: a question to an automaton of its own, its *body*.
//!
//! `(?<!un)do(?=.*;)` becomes the NFA of `do` between two calls, whose bodies are `un` and `.*;`. A body may make calls
//! in turn. Each choice in an atomic group calls one body that they share, from the point that the choice prefers.
//! The runtime's `Settler` says what it keeps for each kind of body.

use super::{
    Budget,
    product::{Builder, Tails},
    reading::Claim,
};
use crate::{
    Error, Target,
    alphabet::{Alphabet, Condition},
    expr::Expr,
    intern,
    nfa::{Body, Call, Calls, Direction, Nfa, Node, NodeId},
    sorted::SortedMap,
    thompson::{
        self,
        graph::{Enclosure, Graph, Point, PointId},
    },
};
use rexa_contract::program::BodyKind;

/// A body holds a copy of each atomic group in it, so from this depth on one is made deterministic, which flattens it.
const DEEP: usize = 4;

/// The NFA of `expr`, which holds no group inside a look-around.
pub(crate) fn with_calls(expr: &Expr, alphabet: &Alphabet, target: Target) -> Result<Nfa, Error> {
    let graph = Graph::new(&[expr], alphabet)?;
    let word_bits = target.word_bits as usize;
    let mut builder = Bodies { graph: &graph, alphabet, word_bits, size: 0, depth: 0 };
    let (nfa, _) = builder.automaton(&[Place { point: graph.roots[0], fresh: 0 }], None)?;
    // Threads in an empty pass of a loop meet again before they take a unit, so they add none.
    let most_threads = Some(thompson::most_threads(&thompson::factor(expr, alphabet), alphabet));
    Ok(Nfa { most_threads, ..nfa })
}

/// A point, with how many of the innermost loops are in a pass that has been empty so far.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Place {
    point: PointId,
    fresh: u8,
}

/// What a call asks: whether `enclosure`'s end can be reached from `start`, or for a look-behind has been.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Question {
    enclosure: Enclosure,
    start: Place,
    negated: bool,
}

/// The nodes of one automaton, which ends where `enclosure` does, or with the pattern.
struct Nodes<'g> {
    graph: &'g Graph,
    enclosure: Option<Enclosure>,
    nodes: Vec<Node>,
    /// By point. Most places are in no empty pass, and skip the map.
    plain: Vec<Option<NodeId>>,
    numbers: SortedMap<Place, Option<NodeId>>,
    unfilled: Vec<(NodeId, Place)>,
    calls: Vec<Question>,
}

impl Nodes<'_> {
    /// The node for `place`, past the points that need none.
    fn node(&mut self, Place { mut point, mut fresh }: Place) -> NodeId {
        loop {
            (point, fresh) = match self.graph.point(point) {
                Point::End { next: Some(next) } if Some(point) != self.enclosure => (next, fresh),
                Point::Enter { next } => (next, fresh + 1),
                Point::Leave { again, .. } if fresh == 0 => (again, 0),
                Point::Leave { exit, .. } => (exit, fresh - 1),
                Point::Consume { .. } if fresh > 0 => (point, 0),
                _ => break,
            };
        }
        let place = Place { point, fresh };
        let number = match fresh {
            0 => &mut self.plain[point as usize],
            _ => self.numbers.entry(place).or_default(),
        };
        *number.get_or_insert_with(|| {
            self.unfilled.push((self.nodes.len() as NodeId, place));
            self.nodes.push(Node::Match(0));
            self.nodes.len() as NodeId - 1
        })
    }

    fn fill(&mut self, Place { point, fresh }: Place) -> Node {
        let at = |point| Place { point, fresh };
        match self.graph.point(point) {
            Point::Match(_) | Point::End { .. } => Node::Match(0),
            Point::Consume { set, next } => Node::Consume { set, next: self.node(at(next)) },
            Point::Look { condition, next } => Node::Look { condition, next: self.node(at(next)) },
            Point::Save { slot, next } => Node::Save { slot, next: self.node(at(next)) },
            // Whether its own end can be reached does not depend on what an atomic group prefers.
            Point::Split { first, second, atomic: Some(enclosure) }
                if Some(enclosure) != self.enclosure =>
            {
                let guard =
                    self.call(Question { enclosure, start: at(first), negated: true }, at(second));
                self.nodes.push(guard);
                Node::Split { second: self.nodes.len() as NodeId - 1, first: self.node(at(first)) }
            }
            Point::Split { first, second, .. } => {
                Node::Split { first: self.node(at(first)), second: self.node(at(second)) }
            }
            Point::Ahead { body, enclosure, negated, next } => {
                let start = Place { point: body, fresh: 0 };
                self.call(Question { enclosure, start, negated }, at(next))
            }
            Point::Behind { index, negated, next } => {
                let behind = self.graph.behinds[index];
                let start = Place { point: behind.body, fresh: 0 };
                self.call(Question { enclosure: behind.enclosure, start, negated }, at(next))
            }
            Point::Enter { .. } | Point::Leave { .. } => unreachable!("`node` goes past these"),
        }
    }

    fn call(&mut self, call: Question, next: Place) -> Node {
        Node::Look {
            condition: Condition::call(intern(&mut self.calls, call)),
            next: self.node(next),
        }
    }
}

struct Bodies<'a> {
    graph: &'a Graph,
    alphabet: &'a Alphabet,
    word_bits: usize,
    /// The nodes of all the automata so far.
    size: usize,
    depth: usize,
}

impl Bodies<'_> {
    /// The NFA from `starts` to the end of `enclosure`, and the node of each start.
    fn automaton(
        &mut self,
        starts: &[Place],
        enclosure: Option<Enclosure>,
    ) -> Result<(Nfa, Vec<NodeId>), Error> {
        let (graph, plain) = (self.graph, vec![None; self.graph.points.len()]);
        let (nodes, numbers, unfilled, calls) = Default::default();
        let mut own = Nodes { graph, enclosure, nodes, plain, numbers, unfilled, calls };
        let entries = Vec::from_iter(starts.iter().map(|&start| own.node(start)));
        while let Some((id, place)) = own.unfilled.pop() {
            own.nodes[id as usize] = own.fill(place);
            if self.size + own.nodes.len() > thompson::MOST_NODES {
                return Err(thompson::too_many_nodes());
            }
        }
        self.size += own.nodes.len();
        self.depth += 1;
        let calls = self.calls(&own.calls)?;
        self.depth -= 1;
        let nfa = Nfa {
            nodes: own.nodes,
            start: entries[0],
            lazy_ends: Vec::new(),
            direction: Direction::Forward,
            most_threads: None,
            product: None,
            calls: Some(calls),
        };
        Ok((nfa, entries))
    }

    /// The same for a look-ahead as a product, in which each node has one successor for each unit. `None` if
    /// that is large, or a look-behind in it may see what lies before a start.
    fn deterministic(&self, starts: &[Place], enclosure: Enclosure) -> Option<(Nfa, Vec<NodeId>)> {
        if starts.iter().any(|start| self.graph.needs_history(start.point)) {
            return None;
        }
        let mut builder = Builder::new(self.graph, self.alphabet, Tails::Open);
        builder.budget = Budget::SMALL;
        let entry =
            |&Place { point, fresh }| builder.entry_for(Claim::Reaches { point, fresh, enclosure });
        let mut entries = starts.iter().map(entry).collect::<Result<Vec<_>, _>>().ok()?;
        Some((builder.finish(entries[0], &mut entries, false), entries))
    }

    fn calls(&mut self, calls: &[Question]) -> Result<Calls, Error> {
        let mut by_body = SortedMap::<Enclosure, Vec<usize>>::new();
        for (index, call) in calls.iter().enumerate() {
            by_body.entry(call.enclosure).or_default().push(index);
        }
        let taken_behind = vec![false; self.alphabet.class_count()];
        let mut all = Calls { taken_behind, ..Calls::default() };
        let mut by_index = SortedMap::new();
        for (enclosure, indices) in by_body {
            let starts = Vec::from_iter(indices.iter().map(|&index| calls[index].start));
            let (body, entries) = self.body(&starts, enclosure, &mut all)?;
            for (index, start) in indices.into_iter().zip(entries) {
                let (body, negated) = (all.bodies.len(), calls[index].negated);
                by_index.insert(index, Call { body, start, negated });
            }
            all.bodies.push(body);
        }
        all.all = by_index.values().copied().collect();
        Ok(all)
    }

    /// The body of `enclosure`, and the node of each start. It adds what the body needs to `outer`.
    fn body(
        &mut self,
        starts: &[Place],
        enclosure: Enclosure,
        outer: &mut Calls,
    ) -> Result<(Body, Vec<NodeId>), Error> {
        let behind = self.graph.behinds.iter().find(|behind| behind.enclosure == enclosure);
        let is_unbounded = self.graph.unbounded.binary_search(&enclosure).is_ok();
        let is_wanted = behind.is_none() && (is_unbounded || self.depth >= DEEP);
        let deterministic = is_wanted.then(|| self.deterministic(starts, enclosure)).flatten();
        let kind = match deterministic {
            _ if behind.is_some() => BodyKind::Behind,
            Some(_) => BodyKind::Deterministic,
            None if is_unbounded => BodyKind::Unbounded,
            None => BodyKind::Bounded,
        };
        let (mut nfa, entries) =
            deterministic.map_or_else(|| self.automaton(starts, Some(enclosure)), Ok)?;
        let inner = nfa.calls.take().map_or_else(|| self.calls(&[]), Ok)?;

        let mut taken = inner.taken_behind.clone();
        for node in nfa.nodes.iter().filter(|_| behind.is_some()) {
            if let Node::Consume { set, .. } = *node {
                self.alphabet
                    .classes(set)
                    .iter()
                    .for_each(|&class| taken[usize::from(class)] = true);
            }
        }
        let history = starts.iter().map(|start| self.graph.history_needed(start.point)).max();
        let longest =
            behind.map_or(0, |behind| behind.longest).saturating_add(history.unwrap_or(0));
        let has_fates = kind.has_fates() || inner.has_fates;
        let set_words = nfa.nodes.len().div_ceil(self.word_bits);
        let record_words = kind.record_words(set_words) + inner.record_words;
        let offset = outer.record_words;

        outer.record_words += record_words;
        let spare_words = BodyKind::SPARE_SETS * set_words + record_words + inner.spare_words;
        outer.spare_words = outer.spare_words.max(spare_words);
        outer.has_fates |= has_fates;
        outer.taken_behind.iter_mut().zip(&taken).for_each(|(all, own)| *all |= own);
        nfa.calls = Some(inner);
        let (taken_behind, longest_behind) = (taken, longest);
        Ok((
            Body { kind, nfa, offset, set_words, has_fates, taken_behind, longest_behind },
            entries,
        ))
    }
}
