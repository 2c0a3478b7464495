//! Thompson's construction, with points for look-around, atomic groups, and loops that may be empty.

use crate::{
    Error,
    alphabet::{Alphabet, Condition},
    expr::{Expr, SetId, factor},
    thompson,
};

pub(super) type PointId = u32;

/// A look-around's body or an atomic group, named by its `End`.
pub(super) type Enclosure = PointId;

#[derive(Clone, Copy)]
pub(super) enum Point {
    Match(u32),
    Consume {
        set: SetId,
        next: PointId,
    },
    /// In an `atomic` group, `second` is taken only if `first` cannot reach that group's end.
    Split {
        first: PointId,
        second: PointId,
        atomic: Option<Enclosure>,
    },
    Look {
        condition: Condition,
        next: PointId,
    },
    Save {
        slot: u32,
        next: PointId,
    },
    Ahead {
        body: PointId,
        enclosure: Enclosure,
        negated: bool,
        next: PointId,
    },
    /// `index` is in [`Graph::behinds`].
    Behind {
        index: usize,
        negated: bool,
        next: PointId,
    },
    /// Only an atomic group's has a `next`.
    End {
        next: Option<PointId>,
    },
    /// Around a pass that may be empty. As in PCRE2, such a pass ends its loop.
    Enter {
        next: PointId,
    },
    Leave {
        again: PointId,
        exit: PointId,
    },
}

#[derive(Clone, Copy)]
pub(super) struct Behind {
    pub(super) body: PointId,
    pub(super) enclosure: Enclosure,
    /// In units. The largest number stands for no bound.
    longest: usize,
}

#[derive(Default)]
pub(super) struct Graph {
    pub(super) points: Vec<Point>,
    /// By pattern: its first point, and whether it holds a lazy repetition.
    pub(super) roots: Vec<PointId>,
    pub(super) is_lazy: Vec<bool>,
    pub(super) behinds: Vec<Behind>,
    /// The sets and the conditions that stand in some enclosure.
    pub(super) enclosed_sets: Vec<SetId>,
    pub(super) has_enclosed_look: bool,
    /// By point: how many units before it may matter to a look-behind.
    history: Vec<usize>,
}

impl Graph {
    pub(super) fn new(exprs: &[&Expr], alphabet: &Alphabet) -> Result<Self, Error> {
        let (mut graph, mut size) = (Self::default(), 0);
        for (index, expr) in (0..).zip(exprs) {
            let expr = factor(expr, alphabet);
            size = thompson::size_with(size, &expr)?;
            let mut builder = Builder::new(&mut graph, alphabet);
            let accept = builder.add(Point::Match(index));
            let (root, is_lazy) = (builder.fragment(&expr, accept), builder.met_lazy);
            graph.roots.push(root);
            graph.is_lazy.push(is_lazy);
        }
        graph.enclosed_sets.sort_unstable();
        graph.enclosed_sets.dedup();
        graph.measure_history();
        Ok(graph)
    }

    /// Adds points that match `prefix`, which has no look-around, and go on to `next`.
    pub(super) fn prefixed(
        &mut self,
        prefix: &Expr,
        next: PointId,
        alphabet: &Alphabet,
    ) -> PointId {
        let first = Builder::new(self, alphabet).fragment(prefix, next);
        self.measure_history();
        first
    }

    pub(super) fn point(&self, id: PointId) -> Point {
        self.points[id as usize]
    }

    /// In units. The largest number stands for no bound.
    pub(super) fn history_needed(&self, id: PointId) -> usize {
        self.history[id as usize]
    }

    pub(super) fn needs_history(&self, id: PointId) -> bool {
        self.history_needed(id) > 0
    }

    fn measure_history(&mut self) {
        self.history.resize(self.points.len(), 0);
        // Only loops lead to later points, so this takes a pass for each level of their nesting.
        let mut changed = !self.behinds.is_empty();
        while std::mem::take(&mut changed) {
            for id in 0..self.points.len() {
                let at = |id: PointId| self.history_needed(id);
                let needed = match self.points[id] {
                    Point::Match(_) | Point::End { next: None } => 0,
                    Point::Consume { next, .. } if at(next) == usize::MAX => usize::MAX,
                    Point::Consume { next, .. } => at(next).saturating_sub(1),
                    Point::Split { first, second, .. }
                    | Point::Ahead { body: first, next: second, .. }
                    | Point::Leave { again: first, exit: second } => at(first).max(at(second)),
                    Point::Look { next, .. }
                    | Point::Save { next, .. }
                    | Point::Enter { next }
                    | Point::End { next: Some(next) } => at(next),
                    Point::Behind { index, next, .. } => {
                        let Behind { body, longest, .. } = self.behinds[index];
                        at(next).max(longest.saturating_add(at(body)))
                    }
                };
                changed |= std::mem::replace(&mut self.history[id], needed) != needed;
            }
        }
    }
}

struct Builder<'a> {
    graph: &'a mut Graph,
    alphabet: &'a Alphabet,
    /// The innermost enclosure, if that is an atomic group.
    atomic: Option<Enclosure>,
    is_enclosed: bool,
    met_lazy: bool,
    /// The bodies so far, by whether they look behind, so that the copies of a counted repetition share them.
    bodies: Vec<(bool, Expr, Point)>,
}

impl<'a> Builder<'a> {
    fn new(graph: &'a mut Graph, alphabet: &'a Alphabet) -> Self {
        Self {
            graph,
            alphabet,
            atomic: None,
            is_enclosed: false,
            met_lazy: false,
            bodies: Vec::new(),
        }
    }

    fn add(&mut self, point: Point) -> PointId {
        self.graph.points.push(point);
        self.graph.points.len() as PointId - 1
    }

    fn fragment(&mut self, expr: &Expr, next: PointId) -> PointId {
        match *expr {
            Expr::Set(set) => {
                self.graph.enclosed_sets.extend(self.is_enclosed.then_some(set));
                self.add(Point::Consume { set, next })
            }
            Expr::Look(look) => self.look(self.alphabet.condition(look), next),
            Expr::Around { behind, negated, ref sub } => match self.condition(expr) {
                Some(condition) => self.look(condition, next),
                None => self.around(behind, negated, sub, next),
            },
            Expr::Atomic(ref sub) => {
                let end = self.add(Point::End { next: Some(next) });
                self.enclosed(sub, end, Some(end))
            }
            Expr::Concat(ref items) => {
                items.iter().rev().fold(next, |next, item| self.fragment(item, next))
            }
            Expr::Alt(ref branches) => self.choice(branches, next),
            Expr::Repeat { ref sub, min, max, greedy } => self.repeat(sub, min, max, greedy, next),
            Expr::Group { index, ref sub } => {
                let close = self.add(Point::Save { slot: 2 * index + 1, next });
                let next = self.fragment(sub, close);
                self.add(Point::Save { slot: 2 * index, next })
            }
        }
    }

    /// Inside another construct, a call's outcome would have to be known while the product is built.
    fn condition(&self, look_around: &Expr) -> Option<Condition> {
        if self.is_enclosed {
            self.alphabet.peek(look_around)
        } else {
            self.alphabet.as_condition(look_around)
        }
    }

    fn look(&mut self, condition: Condition, next: PointId) -> PointId {
        self.graph.has_enclosed_look |= self.is_enclosed;
        self.add(Point::Look { condition, next })
    }

    /// A laziness in there is that enclosure's own affair.
    fn enclosed(&mut self, sub: &Expr, end: PointId, atomic: Option<Enclosure>) -> PointId {
        let outer = (self.atomic, self.is_enclosed, self.met_lazy);
        (self.atomic, self.is_enclosed) = (atomic, true);
        let first = self.fragment(sub, end);
        (self.atomic, self.is_enclosed, self.met_lazy) = outer;
        first
    }

    fn around(&mut self, behind: bool, negated: bool, sub: &Expr, next: PointId) -> PointId {
        let known = self.bodies.iter().find(|(side, body, _)| *side == behind && body == sub);
        let point = known.map(|&(.., point)| point).unwrap_or_else(|| {
            let enclosure = self.add(Point::End { next: None });
            let body = self.enclosed(sub, enclosure, None);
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

    /// A balanced tree, since passes over points recurse.
    fn choice(&mut self, branches: &[Expr], next: PointId) -> PointId {
        match branches {
            [] => self.add(Point::Look { condition: Condition(0), next }),
            [only] => self.fragment(only, next),
            _ => {
                let (front, back) = branches.split_at(branches.len() / 2);
                let (first, second) = (self.choice(front, next), self.choice(back, next));
                self.add(Point::Split { first, second, atomic: self.atomic })
            }
        }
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
            let body = if sub.is_nullable() {
                let leave = self.add(Point::Leave { again: turn, exit });
                let next = self.fragment(sub, leave);
                self.add(Point::Enter { next })
            } else {
                self.fragment(sub, turn)
            };
            self.graph.points[turn as usize] = again_or_exit(body);
            (start, copies_owed) = (if min == 0 { turn } else { body }, min.saturating_sub(1));
        }
        (0..copies_owed).fold(start, |next, _| self.fragment(sub, next))
    }
}
