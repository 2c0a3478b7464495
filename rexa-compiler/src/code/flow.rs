//! Nests states as labelled blocks and loops, since Rust has no `goto`.
//!
//! This follows the dominator tree, as in Ramsey's "Beyond Relooper". A loop that can be entered at
//! two states has no such form, so one of them becomes an *entry*. Every way to an entry leads through
//! the *dispatcher*, which is one more state, and tests a variable.

use super::states::State;

/// rustc recurses on nested blocks.
const DEEPEST: usize = 160;
const UNSEEN: usize = usize::MAX;

/// How the code of one state goes on to another.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Jump {
    /// Nothing else leads there, so its code stands in place.
    Inline,
    /// Out of the block that its code follows.
    Break,
    /// Back to the top of its loop.
    Continue,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Flow {
    /// The states that the dispatcher leads to. It has the number after the last state's.
    pub entries: Vec<usize>,
    /// By state: the states whose code follows its own, in order.
    pub followers: Vec<Vec<usize>>,
    /// By state: whether some jump leads back to it.
    pub is_loop: Vec<bool>,
    /// By state: its place in reverse postorder, and how many jumps lead forward to it.
    places: Vec<usize>,
    arrivals: Vec<usize>,
}

impl Flow {
    /// `None` if the code would nest too deeply.
    pub(super) fn new(states: &[State]) -> Option<Self> {
        let targets = |state: &State| {
            let mut targets = Vec::new();
            state
                .arms
                .iter()
                .for_each(|(_, action)| action.each_target(&mut |to| targets.push(to)));
            targets
        };
        let dispatcher = states.len();
        let mut edges = Vec::from_iter(states.iter().map(targets).chain([Vec::new()]));
        let tree = loop {
            let tree = Dominators::new(&edges);
            let side_doors = tree.side_doors(&edges);
            if side_doors.is_empty() {
                break tree;
            }
            let all = edges[..dispatcher].iter_mut().flatten();
            all.filter(|to| side_doors.contains(to)).for_each(|to| *to = dispatcher);
            edges[dispatcher].extend(side_doors);
        };

        let (mut arrivals, mut is_loop) = (vec![0; edges.len()], vec![false; edges.len()]);
        for &from in &tree.order {
            for &to in &edges[from] {
                if tree.places[to] > tree.places[from] {
                    arrivals[to] += 1;
                } else {
                    is_loop[to] = true;
                }
            }
        }
        let mut followers = vec![Vec::new(); edges.len()];
        for &state in tree.order[1..].iter().filter(|&&state| arrivals[state] > 1) {
            followers[tree.parents[state]].push(state);
        }
        let mut depths = vec![followers[0].len(); edges.len()];
        for &state in &tree.order[1..] {
            depths[state] = depths[tree.parents[state]] + 1 + followers[state].len();
        }
        let flow =
            Self { entries: edges.pop()?, followers, is_loop, places: tree.places, arrivals };
        depths.iter().all(|&depth| depth <= DEEPEST).then_some(flow)
    }

    pub fn most_arrivals(&self) -> usize {
        self.arrivals.iter().copied().max().unwrap_or(0)
    }

    pub fn jump(&self, from: usize, to: usize) -> Jump {
        if self.places[to] <= self.places[from] {
            Jump::Continue
        } else if self.arrivals[to] > 1 {
            Jump::Break
        } else {
            Jump::Inline
        }
    }
}

/// The dominator tree of a graph whose root is state 0, by Cooper, Harvey and Kennedy's method.
struct Dominators {
    /// The states that the root leads to, in reverse postorder.
    order: Vec<usize>,
    /// By state: its place in that order, and its immediate dominator.
    places: Vec<usize>,
    parents: Vec<usize>,
}

impl Dominators {
    fn new(edges: &[Vec<usize>]) -> Self {
        let order = reverse_postorder(edges);
        let mut places = vec![UNSEEN; edges.len()];
        order.iter().enumerate().for_each(|(place, &state)| places[state] = place);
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

    /// The nearest state that dominates both.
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

    /// The states that an edge leads back to from a state that they do not dominate. Where that is the
    /// last state, the dispatcher, it is the edge's other end that must become an entry.
    fn side_doors(&self, edges: &[Vec<usize>]) -> Vec<usize> {
        let mut doors = Vec::new();
        for &from in &self.order {
            let leads_back = |&&to: &&usize| self.places[to] <= self.places[from];
            let sideways =
                edges[from].iter().filter(leads_back).filter(|&&to| self.meet(from, to) != to);
            doors.extend(sideways.map(|&to| if to + 1 == edges.len() { from } else { to }));
        }
        doors.sort_unstable();
        doors.dedup();
        doors
    }
}

fn reverse_postorder(edges: &[Vec<usize>]) -> Vec<usize> {
    let (mut order, mut seen) = (Vec::new(), vec![false; edges.len()]);
    let mut path = vec![(0, edges[0].iter())];
    while let Some((state, targets)) = path.last_mut() {
        match targets.find(|&&to| !seen[to]) {
            Some(&to) => {
                seen[to] = true;
                path.push((to, edges[to].iter()));
            }
            None => {
                order.push(*state);
                path.pop();
            }
        }
    }
    order.reverse();
    order
}
