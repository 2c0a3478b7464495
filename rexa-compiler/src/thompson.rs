//! Thompson's construction, from the last item to the first.
//!
//! Each fragment is built knowing the node that follows it, so no ε-edges are needed to join them.
//! Loops have the same shape as the regex crate's, which decides what an empty iteration prefers.

use crate::{
    Error,
    alphabet::{Alphabet, Condition},
    expr::{Expr, Look, factor, most_threads},
    look_around,
    nfa::{Direction, Nfa, Node, NodeId},
};

/// The most nodes that an NFA may have.
pub const MOST_NODES: usize = 250_000;

/// One NFA for all of `exprs`, which it prefers in that order.
pub fn build(exprs: &[&Expr], alphabet: &Alphabet, direction: Direction) -> Result<Nfa, Error> {
    if exprs.iter().any(|expr| look_around::needs_product(expr, alphabet)) {
        let nfa = look_around::build(exprs, alphabet)?;
        return Ok(if direction == Direction::Forward { nfa } else { look_around::reverse(&nfa) });
    }
    let mut builder =
        Builder { nodes: Vec::new(), alphabet, direction, conditions: Vec::new(), met_lazy: false };
    let (mut starts, mut lazy_ends, mut size) = (Vec::new(), Vec::new(), 0_usize);
    let mut threads = 0;
    for (index, expr) in exprs.iter().enumerate() {
        let expr = match direction {
            Direction::Forward => factor(expr, alphabet),
            Direction::Reverse => factor(&expr.reversed(), alphabet),
        };
        size = size_with(size, &expr)?;
        threads += most_threads(&expr, alphabet);
        let accept = builder.add(Node::Match(index as u32));
        starts.push(builder.fragment(&expr, accept));
        lazy_ends
            .push(std::mem::take(&mut builder.met_lazy).then_some(builder.nodes.len() as NodeId));
    }
    let start = builder.choice(&starts);
    Ok(Nfa {
        nodes: builder.nodes,
        start,
        lazy_ends,
        direction,
        most_threads: Some(threads),
        product: None,
    })
}

/// As [`build`], for matches that take the entire haystack. It never overruns.
pub fn whole(exprs: &[&Expr], alphabet: &Alphabet) -> Result<Nfa, Error> {
    let anchored = |&expr: &&Expr| match look_around::needs_product(expr, alphabet) {
        true => Expr::concat([Expr::Look(Look::Start), expr.clone(), Expr::Look(Look::End)]),
        false => expr.clone(),
    };
    build(
        &Vec::from_iter(&Vec::from_iter(exprs.iter().map(anchored))),
        alphabet,
        Direction::Forward,
    )
}

/// `size` and the nodes of `expr`, if that is within the limit.
pub(crate) fn size_with(size: usize, expr: &Expr) -> Result<usize, Error> {
    Some(size.saturating_add(node_count(expr))).filter(|&size| size <= MOST_NODES).ok_or_else(|| {
        Error::new(format!("the pattern is too large: its NFA would pass the limit of {MOST_NODES} states"))
            .help("a counted repetition is copied once for each count: use `+` or `*`, and check the match's length in code")
    })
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

struct Builder<'a> {
    nodes: Vec<Node>,
    alphabet: &'a Alphabet,
    direction: Direction,
    conditions: Vec<(Look, Condition)>,
    met_lazy: bool,
}

impl Builder<'_> {
    fn add(&mut self, node: Node) -> NodeId {
        self.nodes.push(node);
        self.nodes.len() as NodeId - 1
    }

    /// Adds the nodes that match `expr` and go on to `next`, and gives the first.
    fn fragment(&mut self, expr: &Expr, next: NodeId) -> NodeId {
        match *expr {
            Expr::Set(set) => self.add(Node::Consume { set, next }),
            Expr::Look(look) => {
                let condition = self.condition(look);
                self.add(Node::Look { condition, next })
            }
            Expr::Around { .. } | Expr::Atomic(_) => {
                let condition =
                    self.alphabet.as_condition(expr).expect("any other needs a product");
                self.add(Node::Look { condition: self.directed(condition), next })
            }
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
                let close = self.add(Node::Save { slot: 2 * index + 1, next });
                let next = self.fragment(sub, close);
                self.add(Node::Save { slot: 2 * index, next })
            }
        }
    }

    fn choice(&mut self, starts: &[NodeId]) -> NodeId {
        let split = |second, first| self.add(Node::Split { first, second });
        let chain = starts.iter().copied().rev().reduce(split);
        // With nothing to choose from, a node that holds nowhere.
        chain.unwrap_or_else(|| self.add(Node::Look { condition: Condition(0), next: 0 }))
    }

    fn repeat(
        &mut self,
        sub: &Expr,
        min: u32,
        max: Option<u32>,
        greedy: bool,
        exit: NodeId,
    ) -> NodeId {
        self.met_lazy |= !greedy;
        let again_or_exit = |again| match greedy {
            true => Node::Split { first: again, second: exit },
            false => Node::Split { first: exit, second: again },
        };
        let (mut start, mut copies_owed) = (exit, min);
        if let Some(max) = max {
            for _ in min..max {
                let body = self.fragment(sub, start);
                start = self.add(again_or_exit(body));
            }
        } else {
            let turn = self.add(again_or_exit(exit));
            let body = self.fragment(sub, turn);
            self.nodes[turn as usize] = again_or_exit(body);
            copies_owed = min.saturating_sub(1);
            start = match min {
                // As `(x+)?`: an empty pass through `x` must reach a `turn` not yet visited.
                0 if sub.is_nullable() => self.add(again_or_exit(body)),
                0 => turn,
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
