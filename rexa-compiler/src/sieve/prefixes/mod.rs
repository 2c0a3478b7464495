//! One DFA for the beginnings of the rules that start with `^`, by a subset construction that stops early.
//!
//! A state *names* the rules that accept on the way into it. One that has a single rule left, or for which the budget
//! has no row, names those that it still has as well, and ends the walk.

mod nfa;
mod table;

use super::bit_sets;
use crate::{
    analysis::frequency,
    byte_set::ByteSet,
    intern::Numbering,
    part::Part,
    sorted::{SortedMap, SortedSet},
    syntax::Construct,
};
use nfa::{Nfa, Node};
use regex_syntax::hir::{Hir, HirKind, Look};
use rexa_contract::{
    sieve::prefixes::{FIRST_CLASS, NAMES},
    thresholds::{PREFIX_ROWS, PREFIX_ROWS_PER_RULE},
};
use std::collections::BinaryHeap;

/// How many threads may be moved for each row of the budget.
const WORK_PER_ROW: usize = 2000;
/// Where a class takes both, how likely a character beyond ASCII is beside one within.
const WIDE_SHARE: f32 = 0.001;
/// A row has fewer than 256 cells, and adds fewer states than that. So all of them can be numbered below `NAMES`.
const MOST_ROWS: usize = NAMES as usize / 256 - 1;

/// Where every match starts, the weaker first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Anchor {
    Line,
    Edge,
}

fn anchor(hir: &Hir) -> Option<Anchor> {
    match hir.kind() {
        HirKind::Look(Look::Start) => Some(Anchor::Edge),
        HirKind::Look(Look::StartLF) => Some(Anchor::Line),
        HirKind::Capture(capture) => match Construct::of(capture) {
            Some(Construct::Around { .. }) => None,
            _ => anchor(&capture.sub),
        },
        HirKind::Concat(parts) => anchor(parts.first()?),
        HirKind::Alternation(branches) => branches.iter().map(anchor).min()?,
        _ => None,
    }
}

pub(super) struct Prefixes {
    /// The runtime's `PrefixDfa`.
    pub(super) part: Part,
    /// Those that it has a say in.
    pub(super) rules: SortedSet<usize>,
}

/// `None` unless there are anchored rules to tell apart.
pub(super) fn describe(hirs: &[&Hir]) -> Option<Prefixes> {
    let (mut nfa, mut starts) = (Nfa::default(), Vec::new());
    for (rule, hir) in hirs.iter().enumerate() {
        starts
            .extend(anchor(hir).and_then(|anchor| Some((rule, anchor, nfa.add_rule(rule, hir)?))));
    }
    starts.get(1)?;
    let (classes, mut builder) = Builder::new(nfa);
    let mut start_at = |place: Anchor| {
        let nodes = Vec::from_iter(starts.iter().filter(|it| it.1 <= place).map(|it| it.2));
        (!nodes.is_empty()).then(|| builder.state(&nodes))
    };
    let (at_edge, at_line) = (start_at(Anchor::Edge)?, start_at(Anchor::Line));
    let rows = builder.explore(
        &Vec::from_iter(at_line.into_iter().chain([at_edge])),
        MOST_ROWS.min(PREFIX_ROWS + PREFIX_ROWS_PER_RULE * starts.len()),
    );

    let names = |(id, state): (u32, &State)| match rows.contains_key(&id) {
        true => state.named.clone(),
        false => [&state.named[..], &rules_of(&state.threads, &builder.rules)].concat(),
    };
    let mut sets = Numbering::default();

    let by_state =
        Vec::from_iter((0..).zip(builder.states.values()).map(|it| sets.number(names(it))));
    let rules = SortedSet::from_iter(starts.iter().map(|&(rule, ..)| rule));
    let all = sets.number(rules.iter().copied().collect());
    let table::Table { cells, targets } =
        table::lay_out(&rows, &by_state, builder.frequencies.len());
    let part = Part::new("PrefixDfa")
        .with("classes", Vec::from_iter(classes.iter().map(|class| FIRST_CLASS + class)))
        .with("cells", cells)
        .with("names", bit_sets(sets.values().iter().map(Vec::as_slice)))
        .with("all", all)
        .with("at_edge", targets[at_edge as usize])
        .with("at_line", at_line.map(|it| targets[it as usize]));
    Some(Prefixes { part, rules })
}

#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord)]
struct State {
    /// Nodes that take a byte, in order.
    threads: Vec<usize>,
    named: Vec<usize>,
}

fn rules_of(threads: &[usize], rules: &[usize]) -> Vec<usize> {
    let mut all = Vec::from_iter(threads.iter().map(|&node| rules[node]));
    all.dedup();
    all
}

struct Builder {
    nodes: Vec<Node>,
    rules: Vec<usize>,
    /// By set.
    classes: Vec<Vec<usize>>,
    /// By class: about its share of a text.
    frequencies: Vec<f32>,
    states: Numbering<State>,
    /// By node: the last closure that has been there.
    visits: Vec<usize>,
    closures: usize,
    work: usize,
}

impl Builder {
    /// Also gives each byte's class.
    fn new(Nfa { nodes, rules, sets }: Nfa) -> (Vec<u8>, Self) {
        let (sets, mut signatures) = (sets.into_values(), SortedMap::new());
        let signature = |byte| Vec::from_iter(sets.iter().map(|set| set.contains(byte)));
        let by_byte = Vec::from_iter((0..=u8::MAX).map(|byte| {
            let next = signatures.len() as u8;
            *signatures.entry(signature(byte)).or_insert(next)
        }));
        let classes_in = |set: &ByteSet| {
            let mut classes =
                Vec::from_iter(set.iter().map(|it| usize::from(by_byte[usize::from(it)])));
            classes.sort_unstable();
            classes.dedup();
            classes
        };
        let (classes, class_count) = (sets.iter().map(classes_in).collect(), signatures.len());
        let mut frequencies = vec![0.0; class_count];
        for (byte, &class) in (0..=u8::MAX).zip(&by_byte) {
            let scale = if byte.is_ascii() { 1.0 } else { WIDE_SHARE };
            frequencies[usize::from(class)] += scale * frequency(ByteSet::only(byte));
        }
        let (visits, states) = (vec![0; nodes.len()], Numbering::default());
        (by_byte, Self { nodes, rules, classes, frequencies, states, visits, closures: 0, work: 0 })
    }

    /// The state of all that `nodes` lead to with no byte.
    fn state(&mut self, nodes: &[usize]) -> u32 {
        let (mut pending, mut threads, mut named) = (nodes.to_vec(), Vec::new(), Vec::new());
        self.closures += 1;
        while let Some(node) = pending.pop() {
            self.work += 1;
            match self.nodes[node] {
                _ if std::mem::replace(&mut self.visits[node], self.closures) == self.closures => {}
                Node::Byte(..) => threads.push(node),
                Node::Split(first, second) => pending.extend([first, second]),
                Node::Accept => named.push(self.rules[node]),
            }
        }
        named.sort_unstable();
        threads.retain(|&node| named.binary_search(&self.rules[node]).is_err());
        threads.sort_unstable();
        if let [only] = rules_of(&threads, &self.rules)[..] {
            threads.clear();
            named.push(only);
        }
        self.states.number(State { threads, named })
    }

    /// The rows of the states that a text is likeliest to reach, if one of the rules was written for it. By state.
    fn explore(&mut self, starts: &[u32], most_rows: usize) -> SortedMap<u32, Vec<u32>> {
        let (mut rows, mut chances) = (SortedMap::new(), SortedMap::new());
        let (mut queue, mut reached) =
            (BinaryHeap::new(), SortedMap::from_iter(starts.iter().map(|&id| (id, 1.0))));
        loop {
            for (id, more) in reached {
                let chance: &mut f32 = chances.entry(id).or_default();
                *chance += more;
                // The bits of a positive float are in the order of its value.
                queue.extend(
                    (!self.states[id].threads.is_empty()).then_some((chance.to_bits(), id)),
                );
            }
            let next = std::iter::from_fn(|| queue.pop()).find(|(_, id)| !rows.contains_key(id));
            let has_room = rows.len() < most_rows && self.work < WORK_PER_ROW * most_rows;
            let Some((_, id)) = next.filter(|_| has_room) else { return rows };
            let threads = self.states[id].threads.clone();
            let row = self.row(&threads);
            reached = self.chances_after(id, &threads, &row);
            reached.values_mut().for_each(|chance| *chance *= chances[&id]);
            rows.insert(id, row);
        }
    }

    /// The chance of each state to be the next one after `id`, if the text suits one of `threads`.
    fn chances_after(&self, id: u32, threads: &[usize], row: &[u32]) -> SortedMap<u32, f32> {
        let (mut counts, mut chances) =
            (SortedMap::<u32, f32>::new(), SortedMap::<u32, f32>::new());
        for &node in threads {
            if let Node::Byte(set, _) = self.nodes[node] {
                *counts.entry(set).or_default() += 1.0;
            }
        }
        for (set, count) in counts {
            let classes = &self.classes[set as usize];
            let total: f32 = classes.iter().map(|&class| self.frequencies[class]).sum();
            for &class in classes.iter().filter(|&&class| row[class] != id) {
                *chances.entry(row[class]).or_default() += count * self.frequencies[class] / total;
            }
        }
        let total: f32 = chances.values().sum();
        chances.values_mut().for_each(|chance| *chance /= total);
        chances
    }

    fn row(&mut self, threads: &[usize]) -> Vec<u32> {
        let mut moved = vec![Vec::new(); self.frequencies.len()];
        for &node in threads {
            if let Node::Byte(set, next) = self.nodes[node] {
                self.classes[set as usize].iter().for_each(|&class| moved[class].push(next));
            }
        }
        // Most classes move the same threads.
        let mut known = SortedMap::new();
        moved.iter().map(|nodes| *known.entry(nodes).or_insert_with(|| self.state(nodes))).collect()
    }
}
