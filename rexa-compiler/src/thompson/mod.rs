//! Thompson's construction, from the last item to the first.
//!
//! Each fragment is built knowing the point that follows it, so no ε-edges are needed to join them. The result is a
//! `Graph`. For most patterns its points are an NFA's nodes as they stand, and [`look_around`](crate::look_around) takes the others on.

mod breadth;
mod factor;
pub(crate) mod graph;

pub(crate) use breadth::most_threads;
pub(crate) use factor::factor;
use graph::{Behind, Enclosure, Graph, Point, PointId};

use crate::{
    Error,
    alphabet::{Alphabet, Condition},
    expr::{Expr, Look},
    nfa::{Direction, Nfa},
};

/// The most nodes that an NFA may have.
pub const MOST_NODES: usize = 250_000;

/// One NFA for all of `exprs`, which it prefers in that order. They hold no look-around but what contexts can tell.
pub(crate) fn build(
    exprs: &[&Expr],
    alphabet: &Alphabet,
    direction: Direction,
) -> Result<Nfa, Error> {
    let mut builder = Builder::new(alphabet, direction, EmptyPass::AsRegexCrate);
    let (mut lazy_ends, mut threads) = (Vec::new(), 0);
    for expr in exprs {
        let expr = match direction {
            Direction::Forward => factor(expr, alphabet),
            Direction::Reverse => factor(&expr.reversed(), alphabet),
        };
        builder.pattern(&expr)?;
        threads += most_threads(&expr, alphabet);
        lazy_ends.push(builder.met_lazy.then_some(builder.graph.points.len() as PointId));
    }
    let start = builder.choice(&builder.graph.roots.clone());
    let nodes = builder.graph.points.into_iter().map(Point::into_node).collect();
    let most_threads = Some(threads);
    Ok(Nfa { nodes, start, lazy_ends, direction, most_threads, product: None, calls: None })
}

/// The points of all of `exprs`, for patterns with look-around or atomic groups.
fn graph(exprs: &[&Expr], alphabet: &Alphabet) -> Result<Graph, Error> {
    let mut builder = Builder::new(alphabet, Direction::Forward, EmptyPass::EndsLoop);
    exprs.iter().try_for_each(|expr| builder.pattern(&factor(expr, alphabet)))?;
    Ok(builder.graph)
}

/// `size` and the nodes of `expr`, if that is within the limit.
fn size_with(size: usize, expr: &Expr) -> Result<usize, Error> {
    let size = size.saturating_add(node_count(expr));
    if size <= MOST_NODES { Ok(size) } else { Err(too_many_nodes()) }
}

pub(crate) fn too_many_nodes() -> Error {
    Error::new(format!("the pattern is too large: its NFA would pass the limit of {MOST_NODES} states"))
        .help("a counted repetition is copied once for each count: use `+` or `*`, and check the match's length in code")
}

/// No fewer than `fragment` adds, and at least one for each step that it takes.
fn node_count(expr: &Expr) -> usize {
    let sum = |parts: &[Expr]| parts.iter().map(node_count).fold(0, usize::saturating_add);
    match expr {
        Expr::Set(_) | Expr::Look(_) => 1,
        Expr::Concat(items) => sum(items).max(1),
        Expr::Alt(branches) => sum(branches).saturating_add(branches.len().saturating_sub(1)),
        Expr::Repeat { sub, min, max, .. } => {
            let (copies, splits) = max.map_or(((*min).max(1), 2), |max| (max, max - min));
            node_count(sub).saturating_mul(copies as usize).saturating_add(splits as usize).max(1)
        }
        Expr::Group { sub, .. } | Expr::Around { sub, .. } | Expr::Atomic(sub) => {
            node_count(sub).saturating_add(2)
        }
    }
}

/// What follows a pass of a loop that has matched nothing.
#[derive(Clone, Copy, PartialEq, Eq)]
enum EmptyPass {
    /// The loop's other branches. That comes of giving it the same shape as the regex crate does.
    AsRegexCrate,
    /// What follows the loop, as in PCRE2.
    EndsLoop,
}

struct Builder<'a> {
    graph: Graph,
    alphabet: &'a Alphabet,
    direction: Direction,
    empty_pass: EmptyPass,
    /// No fewer than the points of the patterns so far.
    size: usize,
    conditions: Vec<(Look, Condition)>,
    /// The last pattern holds a lazy repetition, outside its enclosures.
    met_lazy: bool,
    is_enclosed: bool,
    /// The innermost enclosure, if that is an atomic group.
    atomic: Option<Enclosure>,
    /// The last pattern's look-arounds, by whether they look behind, so that equal ones share a body.
    bodies: Vec<(bool, Expr, Point)>,
}

impl<'a> Builder<'a> {
    fn new(alphabet: &'a Alphabet, direction: Direction, empty_pass: EmptyPass) -> Self {
        Self {
            graph: Graph::default(),
            alphabet,
            direction,
            empty_pass,
            size: 0,
            conditions: Vec::new(),
            met_lazy: false,
            is_enclosed: false,
            atomic: None,
            bodies: Vec::new(),
        }
    }

    fn pattern(&mut self, expr: &Expr) -> Result<(), Error> {
        self.size = size_with(self.size, expr)?;
        (self.met_lazy, self.bodies) = (false, Vec::new());
        let accept = self.add(Point::Match(self.graph.roots.len() as u32));
        let root = self.fragment(expr, accept);
        self.graph.roots.push(root);
        self.graph.is_lazy.push(self.met_lazy);
        Ok(())
    }

    fn add(&mut self, point: Point) -> PointId {
        self.graph.points.push(point);
        self.graph.points.len() as PointId - 1
    }

    /// Adds the points that match `expr` and go on to `next`, and gives the first.
    fn fragment(&mut self, expr: &Expr, next: PointId) -> PointId {
        match *expr {
            Expr::Set(set) => {
                if self.is_enclosed {
                    self.graph.enclosed_sets.push(set);
                }
                self.add(Point::Consume { set, next })
            }
            Expr::Look(look) => {
                let condition = self.condition(look);
                self.look(condition, next)
            }
            Expr::Around { behind, negated, ref sub } => match self.alphabet.peek(expr) {
                Some(condition) => self.look(self.directed(condition), next),
                None => self.around(behind, negated, sub, next),
            },
            Expr::Atomic(ref sub) => self.enclosed(sub, Some(next)).0,
            Expr::Concat(ref items) => {
                items.iter().rev().fold(next, |next, item| self.fragment(item, next))
            }
            Expr::Alt(ref branches) => {
                let starts: Vec<_> =
                    branches.iter().map(|branch| self.fragment(branch, next)).collect();
                self.choice(&starts)
            }
            Expr::Repeat { ref sub, min, max, greedy } => self.repeat(sub, min, max, greedy, next),
            Expr::Group { index, ref sub } => {
                let close = self.add(Point::Save { slot: 2 * index + 1, next });
                let next = self.fragment(sub, close);
                self.add(Point::Save { slot: 2 * index, next })
            }
        }
    }

    fn look(&mut self, condition: Condition, next: PointId) -> PointId {
        self.graph.has_enclosed_look |= self.is_enclosed;
        self.add(Point::Look { condition, next })
    }

    /// A look-around's body, or with a `next` an atomic group. Gives its first point and its last.
    fn enclosed(&mut self, sub: &Expr, next: Option<PointId>) -> (PointId, Enclosure) {
        let end = self.add(Point::End { next });
        self.graph.unbounded.extend(sub.unit_count().max.is_none().then_some(end));
        let outer = (self.atomic, self.is_enclosed, self.met_lazy);
        (self.atomic, self.is_enclosed) = (next.map(|_| end), true);
        let first = self.fragment(sub, end);
        (self.atomic, self.is_enclosed, self.met_lazy) = outer;
        (first, end)
    }

    fn around(&mut self, behind: bool, negated: bool, sub: &Expr, next: PointId) -> PointId {
        let known = self.bodies.iter().find(|(side, body, _)| *side == behind && body == sub);
        let point = known.map(|&(.., point)| point).unwrap_or_else(|| {
            let (body, enclosure) = self.enclosed(sub, None);
            let index = self.graph.behinds.len();
            let longest = sub.unit_count().max.unwrap_or(usize::MAX);
            self.graph.behinds.extend(behind.then_some(Behind { body, enclosure, longest }));
            let point = if behind {
                Point::Behind { index, negated, next }
            } else {
                Point::Ahead { body, enclosure, negated, next }
            };
            self.bodies.push((behind, sub.clone(), point));
            point
        });
        let first = self.add(match point {
            Point::Ahead { body, enclosure, .. } => Point::Ahead { body, enclosure, negated, next },
            Point::Behind { index, .. } => Point::Behind { index, negated, next },
            _ => unreachable!("only look-around has a body"),
        });
        match self.alphabet.between_characters() {
            Some(condition) => self.look(condition, first),
            None => first,
        }
    }

    fn choice(&mut self, starts: &[PointId]) -> PointId {
        let atomic = self.atomic;
        // Passes over an enclosure recurse, so its choices are a balanced tree and not a chain.
        if self.is_enclosed && starts.len() > 2 {
            let (front, back) = starts.split_at(starts.len() / 2);
            let (first, second) = (self.choice(front), self.choice(back));
            return self.add(Point::Split { first, second, atomic });
        }
        let split = |second, first| self.add(Point::Split { first, second, atomic });
        let chain = starts.iter().copied().rev().reduce(split);
        // With nothing to choose from, a point that holds nowhere.
        chain.unwrap_or_else(|| self.add(Point::Look { condition: Condition(0), next: 0 }))
    }

    fn repeat(
        &mut self,
        sub: &Expr,
        min: u32,
        max: Option<u32>,
        greedy: bool,
        exit: PointId,
    ) -> PointId {
        self.met_lazy |= !greedy;
        let atomic = self.atomic;
        let again_or_exit = |again| {
            let (first, second) = if greedy { (again, exit) } else { (exit, again) };
            Point::Split { first, second, atomic }
        };
        let (mut start, mut copies_owed) = (exit, min);
        if let Some(max) = max {
            for _ in min..max {
                let body = self.fragment(sub, start);
                start = self.add(again_or_exit(body));
            }
        } else {
            let turn = self.add(again_or_exit(exit));
            let empty_pass = sub.is_nullable().then_some(self.empty_pass);
            let body = if empty_pass == Some(EmptyPass::EndsLoop) {
                let leave = self.add(Point::Leave { again: turn, exit });
                let next = self.fragment(sub, leave);
                self.add(Point::Enter { next })
            } else {
                self.fragment(sub, turn)
            };
            self.graph.points[turn as usize] = again_or_exit(body);
            copies_owed = min.saturating_sub(1);
            start = match (min, empty_pass) {
                // As `(x+)?`: an empty pass through `x` must reach a `turn` not yet visited.
                (0, Some(EmptyPass::AsRegexCrate)) => self.add(again_or_exit(body)),
                (0, _) => turn,
                _ => body,
            };
        }
        (0..copies_owed).fold(start, |next, _| self.fragment(sub, next))
    }

    fn condition(&mut self, look: Look) -> Condition {
        if let Some(&(_, known)) = self.conditions.iter().find(|(known, _)| *known == look) {
            return known;
        }
        let condition = self.directed(self.alphabet.condition(look));
        self.conditions.push((look, condition));
        condition
    }

    fn directed(&self, condition: Condition) -> Condition {
        if self.direction == Direction::Forward { condition } else { condition.reversed() }
    }
}
