//! Thompson's construction as Aho, Sethi and Ullman give it, with their numbering of the states.
//!
//! Each fragment starts at a state that has no way out yet, and ends at a new one that has none.

use rexa_compiler::{
    Error,
    alphabet::Alphabet,
    construct,
    expr::{Expr, Look},
    nfa::{Direction, Nfa, Node, NodeId},
    thompson::MOST_NODES,
};
use std::collections::BTreeMap;

pub struct Thompson {
    /// It starts at its first node and accepts at its last. A `Split` with equal targets is one ε-edge.
    pub nfa: Nfa,
    /// The assertion that each `Node::Look` stands for.
    pub looks: BTreeMap<NodeId, Look>,
    /// The construction has no state for look-around, so this NFA is the compiler's, and starts anywhere.
    pub is_expanded: bool,
}

impl Thompson {
    pub fn new(expr: &Expr, alphabet: &Alphabet) -> Result<Self, Error> {
        let mut builder = Builder { alphabet, nodes: Vec::new(), looks: BTreeMap::new() };
        let start = builder.state()?;
        builder.fragment(expr, start)?;
        let nfa = Nfa {
            product: None,
            calls: None,
            most_threads: None,
            nodes: builder.nodes,
            start,
            direction: Direction::Forward,
            lazy_ends: Vec::new(),
        };
        Ok(Self { nfa, looks: builder.looks, is_expanded: false })
    }

    /// For a pattern with look-around. It also gives the alphabet that numbers its sets.
    pub fn expanded(expr: &Expr, alphabet: Alphabet) -> Result<(Self, Alphabet), Error> {
        let mut nfa = construct::whole_nfa(&[expr], &alphabet)?;
        let last = nfa.nodes.len() as NodeId;
        for node in nfa.nodes.iter_mut().filter(|node| matches!(node, Node::Match(_))) {
            *node = Node::Split { first: last, second: last };
        }
        nfa.nodes.push(Node::Match(0));
        let alphabet = nfa.product.as_ref().map_or(alphabet, |product| product.alphabet.clone());
        Ok((Self { nfa, looks: BTreeMap::new(), is_expanded: true }, alphabet))
    }

    pub fn accepting(&self) -> NodeId {
        self.nfa.nodes.len() as NodeId - 1
    }
}

struct Builder<'a> {
    alphabet: &'a Alphabet,
    nodes: Vec<Node>,
    looks: BTreeMap<NodeId, Look>,
}

impl Builder<'_> {
    /// A state accepts until it is given a way out.
    fn state(&mut self) -> Result<NodeId, Error> {
        if self.nodes.len() == MOST_NODES {
            return Err(Error::new(format!(
                "the NFA as written is too large: it passes the limit of {MOST_NODES} states"
            )));
        }
        self.nodes.push(Node::Match(0));
        Ok(self.nodes.len() as NodeId - 1)
    }

    fn epsilon(&mut self, from: NodeId, [first, second]: [NodeId; 2]) {
        self.nodes[from as usize] = Node::Split { first, second };
    }

    fn edge(&mut self, from: NodeId, to: impl FnOnce(NodeId) -> Node) -> Result<NodeId, Error> {
        let end = self.state()?;
        self.nodes[from as usize] = to(end);
        Ok(end)
    }

    fn fragment(&mut self, expr: &Expr, start: NodeId) -> Result<NodeId, Error> {
        match *expr {
            Expr::Set(set) => self.edge(start, |next| Node::Consume { set, next }),
            Expr::Look(look) => {
                let condition = self.alphabet.condition(look);
                self.looks.insert(start, look);
                self.edge(start, |next| Node::Look { condition, next })
            }
            Expr::Concat(ref items) if !items.is_empty() => {
                items.iter().try_fold(start, |at, item| self.fragment(item, at))
            }
            Expr::Concat(_) | Expr::Repeat { max: Some(0), .. } => {
                self.edge(start, |next| Node::Split { first: next, second: next })
            }
            Expr::Alt(ref branches) => self.alternation(branches, start),
            Expr::Repeat { ref sub, min, max, .. } => {
                let plain_copies = if max.is_some() { min } else { min.saturating_sub(1) };
                let at = (0..plain_copies).try_fold(start, |at, _| self.fragment(sub, at))?;
                match max {
                    Some(max) => (min..max).try_fold(at, |at, _| self.wrap(sub, at, true, false)),
                    None => self.wrap(sub, at, min == 0, true),
                }
            }
            Expr::Group { ref sub, .. } => self.fragment(sub, start),
            Expr::Around { .. } | Expr::Atomic(_) => unreachable!("an outline has neither"),
        }
    }

    /// `a|b|c` as `a|(b|c)`.
    fn alternation(&mut self, branches: &[Expr], mut fork: NodeId) -> Result<NodeId, Error> {
        let Some((last, others)) = branches.split_last() else { return self.state() };
        let mut ends = Vec::new();
        for branch in others {
            let upper = self.state()?;
            ends.push(self.fragment(branch, upper)?);
            let lower = self.state()?;
            self.epsilon(fork, [upper, lower]);
            fork = lower;
        }
        let mut end = self.fragment(last, fork)?;
        for upper_end in ends.into_iter().rev() {
            let join = self.state()?;
            self.epsilon(upper_end, [join; 2]);
            self.epsilon(end, [join; 2]);
            end = join;
        }
        Ok(end)
    }

    /// `sub?` skips, `sub+` loops, and `sub*` does both.
    fn wrap(
        &mut self,
        sub: &Expr,
        start: NodeId,
        skips: bool,
        loops: bool,
    ) -> Result<NodeId, Error> {
        let inner_start = self.state()?;
        let inner_end = self.fragment(sub, inner_start)?;
        let end = self.state()?;
        self.epsilon(start, [inner_start, if skips { end } else { inner_start }]);
        self.epsilon(inner_end, [if loops { inner_start } else { end }, end]);
        Ok(end)
    }
}
