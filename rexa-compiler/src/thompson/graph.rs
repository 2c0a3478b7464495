//! What Thompson's construction makes: an NFA, with more kinds of point for look-around, atomic groups, and loops
//! that may be empty.

use crate::{
    Error,
    alphabet::{Alphabet, Condition},
    expr::{Expr, SetId},
    nfa::Node,
    sorted::Sort,
};

pub(crate) type PointId = u32;

/// A look-around's body or an atomic group, named by its `End`.
pub(crate) type Enclosure = PointId;

#[derive(Clone, Copy)]
pub(crate) enum Point {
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

impl Point {
    /// For the points of a pattern that needs no product.
    pub(crate) fn into_node(self) -> Node {
        match self {
            Self::Match(pattern) => Node::Match(pattern),
            Self::Consume { set, next } => Node::Consume { set, next },
            Self::Split { first, second, atomic: None } => Node::Split { first, second },
            Self::Look { condition, next } => Node::Look { condition, next },
            Self::Save { slot, next } => Node::Save { slot, next },
            _ => unreachable!("an NFA has no such node"),
        }
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Behind {
    pub(crate) body: PointId,
    pub(crate) enclosure: Enclosure,
    /// In units. The largest number stands for no bound.
    pub(crate) longest: usize,
}

#[derive(Default)]
pub(crate) struct Graph {
    pub(crate) points: Vec<Point>,
    /// By pattern: its first point, and whether it holds a lazy repetition.
    pub(crate) roots: Vec<PointId>,
    pub(crate) is_lazy: Vec<bool>,
    pub(crate) behinds: Vec<Behind>,
    /// The enclosures whose matches may have any length, in order.
    pub(crate) unbounded: Vec<Enclosure>,
    /// The sets and the conditions that stand in some enclosure.
    pub(crate) enclosed_sets: Vec<SetId>,
    pub(crate) has_enclosed_look: bool,
    /// By point: how many units before it may matter to a look-behind.
    history: Vec<usize>,
}

impl Graph {
    /// Where the first pattern ends.
    pub(crate) const FIRST_MATCH: PointId = 0;

    pub(crate) fn new(exprs: &[&Expr], alphabet: &Alphabet) -> Result<Self, Error> {
        let mut graph = super::graph(exprs, alphabet)?;
        graph.enclosed_sets.order();
        graph.enclosed_sets.dedup();
        graph.measure_history();
        Ok(graph)
    }

    pub(crate) fn point(&self, id: PointId) -> Point {
        self.points[id as usize]
    }

    /// In units. The largest number stands for no bound.
    pub(crate) fn history_needed(&self, id: PointId) -> usize {
        self.history[id as usize]
    }

    pub(crate) fn needs_history(&self, id: PointId) -> bool {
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
