//! Nests a lexer's nodes as labelled blocks and loops, since Rust has no `goto`.
//!
//! This follows the dominator tree, as in Ramsey's "Beyond Relooper". A loop that can be entered at
//! two nodes has no such form, so one of them becomes an *entry*, reached through a test at the top.

use super::Node;

/// rustc recurses on nested blocks.
const DEEPEST: usize = 160;
const UNSEEN: usize = usize::MAX;

/// How the code of one node goes on to another.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Jump {
    /// Nothing else leads there, so its code stands in place.
    Inline,
    /// Out of the block that its code follows.
    Break,
    /// Back to the top of its loop.
    Continue,
    /// Through the test for entries.
    Enter,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Flow {
    /// The first is node 0.
    pub entries: Vec<usize>,
    /// By node, and last for the test for entries: the nodes whose code follows its own, in order.
    pub followers: Vec<Vec<usize>>,
    /// By node: whether some jump leads back to it.
    pub is_loop: Vec<bool>,
    /// By node: its place in reverse postorder, and how many jumps lead forward to it.
    places: Vec<usize>,
    arrivals: Vec<usize>,
}

impl Flow {
    /// `None` if the code would nest too deeply.
    pub(super) fn new(nodes: &[Node]) -> Option<Self> {
        let targets = |node: &Node| {
            let mut targets = Vec::new();
            node.arms.iter().for_each(|arm| arm.step.each_target(&mut |to| targets.push(to)));
            targets
        };
        let root = nodes.len();
        let mut edges = Vec::from_iter(nodes.iter().map(targets).chain([vec![0]]));
        let tree = loop {
            let tree = Dominators::new(&edges);
            let side_doors = tree.side_doors(&edges);
            if side_doors.is_empty() {
                break tree;
            }
            edges.iter_mut().for_each(|targets| targets.retain(|to| !side_doors.contains(to)));
            edges[root].extend(side_doors);
        };

        let (mut arrivals, mut is_loop) = (vec![0; root], vec![false; root]);
        for &from in &tree.order {
            for &to in &edges[from] {
                if tree.places[to] > tree.places[from] {
                    arrivals[to] += 1;
                } else {
                    is_loop[to] = true;
                }
            }
        }
        let mut followers = vec![Vec::new(); root + 1];
        for &node in tree.order[1..].iter().filter(|&&node| arrivals[node] > 1) {
            followers[tree.parents[node]].push(node);
        }
        let mut depths = vec![followers[root].len(); root + 1];
        for &node in &tree.order[1..] {
            depths[node] = depths[tree.parents[node]] + 1 + followers[node].len();
        }
        let flow =
            Self { entries: edges.pop()?, followers, is_loop, places: tree.places, arrivals };
        depths.iter().all(|&depth| depth <= DEEPEST).then_some(flow)
    }

    pub fn jump(&self, from: usize, to: usize) -> Jump {
        if self.entries.contains(&to) {
            Jump::Enter
        } else if self.places[to] <= self.places[from] {
            Jump::Continue
        } else if self.arrivals[to] > 1 {
            Jump::Break
        } else {
            Jump::Inline
        }
    }
}

/// The dominator tree of a graph whose root is its last node, by Cooper, Harvey and Kennedy's method.
struct Dominators {
    /// The nodes that the root leads to, in reverse postorder.
    order: Vec<usize>,
    /// By node: its place in that order, and its immediate dominator.
    places: Vec<usize>,
    parents: Vec<usize>,
}

impl Dominators {
    fn new(edges: &[Vec<usize>]) -> Self {
        let order = reverse_postorder(edges);
        let mut places = vec![UNSEEN; edges.len()];
        order.iter().enumerate().for_each(|(place, &node)| places[node] = place);
        let mut tree = Self { order, places, parents: vec![UNSEEN; edges.len()] };
        let mut changed = true;
        while changed {
            changed = false;
            for &from in &tree.order {
                for &to in &edges[from] {
                    let known = tree.parents[to];
                    tree.parents[to] = if known == UNSEEN { from } else { tree.meet(known, from) };
                    changed |= tree.parents[to] != known;
                }
            }
        }
        tree
    }

    /// The nearest node that dominates both.
    fn meet(&self, mut a: usize, mut b: usize) -> usize {
        while a != b {
            if self.places[a] > self.places[b] {
                a = self.parents[a];
            } else {
                b = self.parents[b];
            }
        }
        a
    }

    /// The nodes that an edge leads back to from a node that they do not dominate.
    fn side_doors(&self, edges: &[Vec<usize>]) -> Vec<usize> {
        let mut doors = Vec::new();
        for &from in &self.order {
            let leads_back = |&&to: &&usize| self.places[to] <= self.places[from];
            doors.extend(
                edges[from].iter().filter(leads_back).filter(|&&to| self.meet(from, to) != to),
            );
        }
        doors.sort_unstable();
        doors.dedup();
        doors
    }
}

fn reverse_postorder(edges: &[Vec<usize>]) -> Vec<usize> {
    let (mut order, mut seen) = (Vec::new(), vec![false; edges.len()]);
    let root = edges.len() - 1;
    let mut path = vec![(root, edges[root].iter())];
    while let Some((node, targets)) = path.last_mut() {
        match targets.find(|&&to| !seen[to]) {
            Some(&to) => {
                seen[to] = true;
                path.push((to, edges[to].iter()));
            }
            None => {
                order.push(*node);
                path.pop();
            }
        }
    }
    order.reverse();
    order
}
