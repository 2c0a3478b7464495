//! Thompson's construction, with steps for look-around, atomic groups, and loops that may be empty.

use crate::{
    Error,
    alphabet::{Alphabet, Condition},
    expr::{Expr, SetId, factor},
    thompson,
};

pub(super) type StepId = u32;

/// A look-around's body or an atomic group, named by its `End`.
pub(super) type Scope = StepId;

#[derive(Clone, Copy)]
pub(super) enum Step {
    Match(u32),
    Consume {
        set: SetId,
        next: StepId,
    },
    /// In an `atomic` group, `second` is taken only if `first` cannot reach that group's end.
    Split {
        first: StepId,
        second: StepId,
        atomic: Option<Scope>,
    },
    Look {
        condition: Condition,
        next: StepId,
    },
    Save {
        slot: u32,
        next: StepId,
    },
    Ahead {
        body: StepId,
        scope: Scope,
        negated: bool,
        next: StepId,
    },
    /// `index` is in [`Graph::behinds`].
    Behind {
        index: usize,
        negated: bool,
        next: StepId,
    },
    /// Only an atomic group's has a `next`.
    End {
        next: Option<StepId>,
    },
    /// Around a pass that may be empty. As in PCRE2, such a pass ends its loop.
    Enter {
        next: StepId,
    },
    Leave {
        again: StepId,
        exit: StepId,
    },
}

#[derive(Clone, Copy)]
pub(super) struct Behind {
    pub(super) body: StepId,
    pub(super) scope: Scope,
    /// In units. The largest number stands for no bound.
    longest: usize,
}

#[derive(Default)]
pub(super) struct Graph {
    pub(super) steps: Vec<Step>,
    /// By pattern: its first step, and whether it holds a lazy repetition.
    pub(super) roots: Vec<StepId>,
    pub(super) is_lazy: Vec<bool>,
    pub(super) behinds: Vec<Behind>,
    /// The sets and the conditions that stand in some scope.
    pub(super) scoped_sets: Vec<SetId>,
    pub(super) has_scoped_look: bool,
    /// By step: how many units before it may matter to a look-behind.
    history: Vec<usize>,
}

impl Graph {
    pub(super) fn new(exprs: &[&Expr], alphabet: &Alphabet) -> Result<Self, Error> {
        let (mut graph, mut size) = (Self::default(), 0);
        for (index, expr) in (0..).zip(exprs) {
            let expr = factor(expr, alphabet);
            size = thompson::size_with(size, &expr)?;
            let mut builder = Builder::new(&mut graph, alphabet);
            let accept = builder.add(Step::Match(index));
            let (root, is_lazy) = (builder.fragment(&expr, accept), builder.met_lazy);
            graph.roots.push(root);
            graph.is_lazy.push(is_lazy);
        }
        graph.scoped_sets.sort_unstable();
        graph.scoped_sets.dedup();
        graph.measure_history();
        Ok(graph)
    }

    /// Adds steps that match `prefix`, which has no look-around, and go on to `next`.
    pub(super) fn prefixed(&mut self, prefix: &Expr, next: StepId, alphabet: &Alphabet) -> StepId {
        let first = Builder::new(self, alphabet).fragment(prefix, next);
        self.measure_history();
        first
    }

    pub(super) fn step(&self, id: StepId) -> Step {
        self.steps[id as usize]
    }

    /// In units. The largest number stands for no bound.
    pub(super) fn history_needed(&self, id: StepId) -> usize {
        self.history[id as usize]
    }

    pub(super) fn needs_history(&self, id: StepId) -> bool {
        self.history_needed(id) > 0
    }

    fn measure_history(&mut self) {
        self.history.resize(self.steps.len(), 0);
        // Only loops lead to later steps, so this takes a pass for each level of their nesting.
        let mut changed = !self.behinds.is_empty();
        while std::mem::take(&mut changed) {
            for id in 0..self.steps.len() {
                let at = |id: StepId| self.history_needed(id);
                let needed = match self.steps[id] {
                    Step::Match(_) | Step::End { next: None } => 0,
                    Step::Consume { next, .. } if at(next) == usize::MAX => usize::MAX,
                    Step::Consume { next, .. } => at(next).saturating_sub(1),
                    Step::Split { first, second, .. }
                    | Step::Ahead { body: first, next: second, .. }
                    | Step::Leave { again: first, exit: second } => at(first).max(at(second)),
                    Step::Look { next, .. }
                    | Step::Save { next, .. }
                    | Step::Enter { next }
                    | Step::End { next: Some(next) } => at(next),
                    Step::Behind { index, next, .. } => {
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
    /// The innermost scope, if that is an atomic group.
    atomic: Option<Scope>,
    is_scoped: bool,
    met_lazy: bool,
    /// The bodies so far, by whether they look behind, so that the copies of a counted repetition share them.
    bodies: Vec<(bool, Expr, Step)>,
}

impl<'a> Builder<'a> {
    fn new(graph: &'a mut Graph, alphabet: &'a Alphabet) -> Self {
        Self {
            graph,
            alphabet,
            atomic: None,
            is_scoped: false,
            met_lazy: false,
            bodies: Vec::new(),
        }
    }

    fn add(&mut self, step: Step) -> StepId {
        self.graph.steps.push(step);
        self.graph.steps.len() as StepId - 1
    }

    fn fragment(&mut self, expr: &Expr, next: StepId) -> StepId {
        match *expr {
            Expr::Set(set) => {
                self.graph.scoped_sets.extend(self.is_scoped.then_some(set));
                self.add(Step::Consume { set, next })
            }
            Expr::Look(look) => self.look(self.alphabet.condition(look), next),
            Expr::Around { behind, negated, ref sub } => match self.alphabet.peek(expr) {
                Some(condition) => self.look(condition, next),
                None => self.around(behind, negated, sub, next),
            },
            Expr::Atomic(ref sub) => {
                let end = self.add(Step::End { next: Some(next) });
                self.scoped(sub, end, Some(end))
            }
            Expr::Concat(ref items) => {
                items.iter().rev().fold(next, |next, item| self.fragment(item, next))
            }
            Expr::Alt(ref branches) => self.choice(branches, next),
            Expr::Repeat { ref sub, min, max, greedy } => self.repeat(sub, min, max, greedy, next),
            Expr::Group { index, ref sub } => {
                let close = self.add(Step::Save { slot: 2 * index + 1, next });
                let next = self.fragment(sub, close);
                self.add(Step::Save { slot: 2 * index, next })
            }
        }
    }

    fn look(&mut self, condition: Condition, next: StepId) -> StepId {
        self.graph.has_scoped_look |= self.is_scoped;
        self.add(Step::Look { condition, next })
    }

    /// A laziness in there is that scope's own affair.
    fn scoped(&mut self, sub: &Expr, end: StepId, atomic: Option<Scope>) -> StepId {
        let outer = (self.atomic, self.is_scoped, self.met_lazy);
        (self.atomic, self.is_scoped) = (atomic, true);
        let first = self.fragment(sub, end);
        (self.atomic, self.is_scoped, self.met_lazy) = outer;
        first
    }

    fn around(&mut self, behind: bool, negated: bool, sub: &Expr, next: StepId) -> StepId {
        let known = self.bodies.iter().find(|(side, body, _)| *side == behind && body == sub);
        let step = known.map(|&(.., step)| step).unwrap_or_else(|| {
            let scope = self.add(Step::End { next: None });
            let body = self.scoped(sub, scope, None);
            let index = self.graph.behinds.len();
            let longest = sub.unit_count().max.unwrap_or(usize::MAX);
            self.graph.behinds.extend(behind.then_some(Behind { body, scope, longest }));
            let step = if behind {
                Step::Behind { index, negated, next }
            } else {
                Step::Ahead { body, scope, negated, next }
            };
            self.bodies.push((behind, sub.clone(), step));
            step
        });
        let first = self.add(match step {
            Step::Ahead { body, scope, .. } => Step::Ahead { body, scope, negated, next },
            Step::Behind { index, .. } => Step::Behind { index, negated, next },
            _ => unreachable!("only look-around has a body"),
        });
        match self.alphabet.between_characters() {
            Some(condition) => self.look(condition, first),
            None => first,
        }
    }

    /// A balanced tree, since passes over steps recurse.
    fn choice(&mut self, branches: &[Expr], next: StepId) -> StepId {
        match branches {
            [] => self.add(Step::Look { condition: Condition(0), next }),
            [only] => self.fragment(only, next),
            _ => {
                let (front, back) = branches.split_at(branches.len() / 2);
                let (first, second) = (self.choice(front, next), self.choice(back, next));
                self.add(Step::Split { first, second, atomic: self.atomic })
            }
        }
    }

    fn repeat(
        &mut self,
        sub: &Expr,
        min: u32,
        max: Option<u32>,
        greedy: bool,
        exit: StepId,
    ) -> StepId {
        self.met_lazy |= !greedy;
        let atomic = self.atomic;
        let again_or_exit = |again| {
            let (first, second) = if greedy { (again, exit) } else { (exit, again) };
            Step::Split { first, second, atomic }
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
                let leave = self.add(Step::Leave { again: turn, exit });
                let next = self.fragment(sub, leave);
                self.add(Step::Enter { next })
            } else {
                self.fragment(sub, turn)
            };
            self.graph.steps[turn as usize] = again_or_exit(body);
            (start, copies_owed) = (if min == 0 { turn } else { body }, min.saturating_sub(1));
        }
        (0..copies_owed).fold(start, |next, _| self.fragment(sub, next))
    }
}
