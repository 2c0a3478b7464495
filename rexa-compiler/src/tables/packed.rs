//! A DFA's transitions as rows of ranges that states share, for `optimize = size`.

use super::dfa::Transitions;
use crate::{
    alphabet::Alphabet,
    dfa::{DEAD, Dfa, StateId},
    expr::Units,
    sorted::{Sort, SortedMap},
};
use rexa_contract::dfa::packed::{DEFERRING, successor};

/// Each layout links its own copy of the loops that walk it, and those over rows are the largest and take three
/// times the instructions. So a DFA keeps to the likeliest layout, unless another saves more than about that much.
pub(super) const WALKER_BYTES: usize = 160;
/// How many rows a row may defer to in turn, which bounds the time of a step.
const MOST_LINKS: u8 = 2;
/// How many of a state's targets are tried as rows to defer to.
const MOST_CANDIDATES: usize = 4;
/// As a target: the state after this one.
const SUCCESSOR: StateId = StateId::MAX;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Packed {
    /// The ranges are of bytes and not of classes, so that the DFA needs no reader.
    pub raw: bool,
    /// Cells take two bytes.
    pub wide: bool,
    pub rows: Vec<u8>,
    pub edges: Vec<u8>,
}

/// Rows on bytes or on classes, whichever costs less, if that is less than the bytes of a dense table.
pub(super) fn smaller_than(dense: usize, dfa: &Dfa, alphabet: &Alphabet) -> Option<Transitions> {
    let partition = &alphabet.partition;
    let mut layouts = Vec::new();
    if alphabet.units == Units::Bytes && !alphabet.has_contexts() {
        let runs = partition.ranges().map(|(first, last, class)| (first as u8, last as u8, class));
        layouts.extend(Packer::new(dfa, runs.collect()).pack(true));
    }
    let reader_bytes = if layouts.is_empty() { 0 } else { 2 * partition.runs.len() };
    if dfa.class_count <= 256 {
        let classes = (0..dfa.class_count).map(|class| (class as u8, class as u8, class));
        layouts.extend(Packer::new(dfa, classes.collect()).pack(false));
    }
    let cost = |(rank, rows): &(usize, Transitions)| {
        rows.table_bytes() + rank * (reader_bytes + WALKER_BYTES)
    };
    let rows = layouts.into_iter().map(Transitions::Packed).enumerate().min_by_key(cost);

    rows.filter(|rows| cost(rows) + WALKER_BYTES < dense).map(|(_, rows)| rows)
}

/// `dfa` with its states in depth-first order, in which an edge most often leads to the next state.
pub(super) fn depth_first(dfa: &Dfa) -> Dfa {
    let (mut order, mut renamed) = (vec![DEAD], vec![DEAD; dfa.state_count()]);
    let mut pending = Vec::from_iter(dfa.starts.into_iter().rev());
    while let Some(state) = pending.pop() {
        if state != DEAD && renamed[state as usize] == DEAD {
            renamed[state as usize] = order.len() as StateId;
            order.push(state);
            pending.extend(dfa.row(state).iter().rev());
        }
    }
    dfa.renumbered(&order, &renamed)
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Edge {
    first: u8,
    last: u8,
    target: StateId,
}

/// What becomes of the units that a row does not list.
#[derive(Clone, Copy)]
enum Otherwise {
    GoTo(StateId),
    AsIn(StateId),
}

struct Packer<'a> {
    dfa: &'a Dfa,
    /// What the runtime's reader gives, in order: a range, and the class that it stands for.
    columns: Vec<(u8, u8, usize)>,
    edges: Vec<Edge>,
    /// Where each row so far, and each tail of one, starts in `edges`.
    known: SortedMap<Vec<Edge>, usize>,
    /// By state, once it has a row: how many links follow from it. Links lead to earlier rows only.
    links: Vec<Option<u8>>,
}

impl<'a> Packer<'a> {
    fn new(dfa: &'a Dfa, columns: Vec<(u8, u8, usize)>) -> Self {
        let links = vec![None; dfa.state_count()];
        Self { dfa, columns, edges: Vec::new(), known: SortedMap::new(), links }
    }

    /// `None` if two bytes cannot number the states or the edges.
    fn pack(mut self, raw: bool) -> Option<Packed> {
        let states = self.dfa.state_count();
        let mut firsts = vec![0; states];
        for state in self.dfa.starts.into_iter().chain(0..states as StateId) {
            if self.links[state as usize].is_none() {
                firsts[state as usize] = self.add_row(state);
            }
        }
        let highest = firsts.iter().fold(states, |highest, &first| highest.max(first));
        let width = if u16::try_from(highest).ok()? > 255 { 2 } else { 1 };
        let cell = |value: usize| (value as u16).to_le_bytes().into_iter().take(width);
        let target = |target| if target == SUCCESSOR { successor(width) } else { target as usize };
        let edge =
            |edge: &Edge| [edge.first, edge.last].into_iter().chain(cell(target(edge.target)));
        Some(Packed {
            raw,
            wide: width == 2,
            rows: firsts.into_iter().flat_map(cell).collect(),
            edges: self.edges.iter().flat_map(edge).collect(),
        })
    }

    /// Gives the index of the row's first edge.
    fn add_row(&mut self, state: StateId) -> usize {
        let targets = self.targets(state);
        let may_link = |other: &StateId| {
            *other != DEAD && self.links[*other as usize].is_some_and(|links| links < MOST_LINKS)
        };
        let mut others = Vec::from_iter(targets.iter().rev().copied().filter(may_link));
        others.truncate(MOST_CANDIDATES);
        let commonest = targets[targets.len() - 1];
        let choices = [commonest, DEAD].map(Otherwise::GoTo).into_iter();
        let (otherwise, row) = choices
            .chain(others.into_iter().map(Otherwise::AsIn))
            .map(|otherwise| (otherwise, self.row(state, &targets, otherwise)))
            .min_by_key(|(_, row)| if self.known.contains_key(row) { 0 } else { row.len() })
            .expect("there is always a choice");
        self.links[state as usize] = match otherwise {
            Otherwise::GoTo(_) => Some(0),
            Otherwise::AsIn(other) => self.links[other as usize].map(|links| links + 1),
        };
        if !self.known.contains_key(&row) {
            for tail in 0..row.len() {
                self.known.entry(row[tail..].to_vec()).or_insert(self.edges.len() + tail);
            }
            self.edges.extend_from_slice(&row);
        }
        self.known[&row]
    }

    /// A state's targets, from that of the fewest columns to that of the most.
    fn targets(&self, state: StateId) -> Vec<StateId> {
        let row = self.dfa.row(state);
        let mut all = Vec::from_iter(self.columns.iter().map(|&(.., class)| row[class]));
        all.order();
        let mut alike = Vec::from_iter(all.chunk_by(StateId::eq));
        alike.order_by_key(|alike| alike.len());
        alike.into_iter().map(|alike| alike[0]).collect()
    }

    /// The edges for what `otherwise` gets wrong. An edge may span what earlier ones have taken.
    fn row(&self, state: StateId, targets: &[StateId], otherwise: Otherwise) -> Vec<Edge> {
        let relative = |target| if target == state + 1 { SUCCESSOR } else { target };
        let (next, columns) = (self.dfa.row(state), &self.columns[..]);
        let (inherited, ending) = match otherwise {
            Otherwise::GoTo(target) => (
                vec![target; next.len()],
                Edge { first: 0, last: u8::MAX, target: relative(target) },
            ),
            Otherwise::AsIn(target) => (
                self.dfa.row(target).to_vec(),
                Edge { first: DEFERRING.0, last: DEFERRING.1, target },
            ),
        };
        let (mut row, mut taken) = (Vec::<Edge>::new(), vec![false; columns.len()]);
        let (inherited, taken) = (&inherited[..], &mut taken[..]);
        for &target in targets {
            let (mut column, mut is_open) = (0, false);
            while column < columns.len() {
                let (first, last, class) = columns[column];
                if next[class] != target {
                    is_open &= taken[column];
                } else if inherited[class] != target {
                    match row.last_mut() {
                        Some(edge) if is_open => edge.last = last,
                        _ => row.push(Edge { first, last, target: relative(target) }),
                    }
                    (taken[column], is_open) = (true, true);
                }
                column += 1;
            }
        }
        row.push(ending);
        row
    }
}
