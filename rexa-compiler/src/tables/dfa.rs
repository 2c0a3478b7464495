//! A DFA in the order and the layout that the runtime walks.

use super::{
    accelerator::accelerator,
    packed::{self, Packed},
    runs,
};
use crate::{
    Options,
    alphabet::{Alphabet, Context},
    dfa::{DEAD, Dfa, StateId},
    nfa::Direction,
    part::{Argument, Classifier, Part, Storage, Value},
};
use rexa_contract::{context::SLOTS, thresholds::SPARE_FLASH_FOR_STREAM};
use std::borrow::Cow;

/// About what the loop over a dense table takes on a Cortex-M.
const DENSE_WALKER_BYTES: usize = 96;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Layout {
    Table,
    /// For a DFA that walks this way.
    Accelerated(Direction),
    /// Whichever table takes the least flash.
    Smallest,
    /// The same, but a dense table may take a little more, since it runs in two thirds of the time.
    SmallOrDense,
}

impl Layout {
    /// The layout that `options` ask for, where no state is accelerated.
    pub fn plain(options: Options) -> Self {
        if options.is_for_speed() { Self::Table } else { Self::Smallest }
    }

    /// A stream has no code to turn to, and may run in an interrupt for each byte.
    pub(crate) fn for_stream(options: Options) -> Self {
        if options.is_for_speed() { Self::Table } else { Self::SmallOrDense }
    }

    fn favors_size(self) -> bool {
        matches!(self, Self::Smallest | Self::SmallOrDense)
    }

    /// `dfa` with its states numbered as in its table.
    pub(crate) fn in_order(self, dfa: &Dfa) -> Dfa {
        let dfa = self.arrange(dfa);
        in_order(&dfa, &ranks(&dfa).concat())
    }

    /// `dfa` with its states in the order that suits this layout.
    pub(super) fn arrange(self, dfa: &Dfa) -> Cow<'_, Dfa> {
        if self.favors_size() { Cow::Owned(packed::depth_first(dfa)) } else { Cow::Borrowed(dfa) }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Transitions {
    /// A column of cells for each class, of one byte or of two.
    Dense8(Vec<u8>),
    Dense16(Vec<u8>),
    Packed(Packed),
}

impl Transitions {
    pub fn table_bytes(&self) -> usize {
        match self {
            Self::Dense8(cells) | Self::Dense16(cells) => cells.len(),
            Self::Packed(packed) => packed.rows.len() + packed.edges.len(),
        }
    }

    fn describe(self, states: usize, layout: Layout) -> Part {
        let dense = |names: [&'static str; 2], cells: Vec<u8>| {
            Part::new(names[usize::from(layout.favors_size())])
                .with("states", states)
                .with("cells", cells)
        };
        match self {
            Self::Dense8(cells) => dense(["Dense8", "Small8"], cells),
            Self::Dense16(cells) => dense(["Dense16", "Small16"], cells),
            Self::Packed(Packed { wide, rows, edges, .. }) => {
                Part::new(if wide { "Packed16" } else { "Packed8" })
                    .with("rows", rows)
                    .with("edges", edges)
            }
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct DfaTable {
    /// With the dead state.
    pub states: usize,
    pub transitions: Transitions,
    layout: Layout,
    starts: Value,
    /// The runtime's `ByteWindow` and its bytes, if that takes the place of the pattern's reader.
    window: Option<(Part, usize)>,
    pub accepts: Vec<u8>,
    pub first_conditional: usize,
    pub first_plain: usize,
    accelerator: Option<Value>,
}

/// The runtime's order of states.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Rank {
    AlwaysAccepts,
    AcceptsBeforeSomeUnits,
    AcceptsAtEdge,
    NeverAccepts,
}

impl DfaTable {
    pub fn new(dfa: &Dfa, alphabet: &Alphabet, layout: Layout) -> Self {
        Self::of_arranged(&layout.arrange(dfa), alphabet, layout)
    }

    /// For a DFA that [`Layout::arrange`] gave. States keep their order within each rank.
    pub(super) fn of_arranged(dfa: &Dfa, alphabet: &Alphabet, layout: Layout) -> Self {
        let accepting = dfa.accepting_contexts();
        let ranks = ranks(dfa);
        let first_conditional = ranks[0].len();
        let first_plain = first_conditional + ranks[1].len();
        let accepting_count = first_plain + ranks[2].len();
        let order = ranks.concat();
        let dfa = in_order(dfa, &order);

        let window = layout.favors_size().then(|| runs::window(alphabet)).flatten();
        let transitions = match layout {
            Layout::Smallest | Layout::SmallOrDense => {
                let (dense, spare) = (
                    dense(&dfa),
                    if layout == Layout::Smallest { 0 } else { SPARE_FLASH_FOR_STREAM },
                );
                let cost = (dense.table_bytes() + window.as_ref().map_or(0, |it| it.1))
                    .saturating_sub(spare);
                packed::smaller_than(cost, &dfa, alphabet).unwrap_or(dense)
            }
            Layout::Table | Layout::Accelerated(_) => dense(&dfa),
        };
        Self {
            states: order.len(),
            window: window.filter(|_| !matches!(transitions, Transitions::Packed(_))),
            transitions,
            layout,
            starts: starts(dfa.starts),
            accepts: order[..accepting_count].iter().map(|&old| accepting[old as usize]).collect(),
            first_conditional,
            first_plain,
            accelerator: if let Layout::Accelerated(direction) = layout {
                accelerator(&dfa, alphabet, direction)
            } else {
                None
            },
        }
    }

    /// Whether code of so many bytes is the better choice. It runs two to four times as fast.
    pub fn yields_to_code(&self, flash: usize) -> bool {
        let walk = if matches!(self.transitions, Transitions::Packed(_)) {
            DENSE_WALKER_BYTES + packed::WALKER_BYTES
        } else {
            DENSE_WALKER_BYTES
        };
        flash
            <= self.transitions.table_bytes()
                + self.window.as_ref().map_or(0, |it| it.1)
                + self.accepts.len()
                + walk
    }

    /// The runtime's `Dfa`.
    pub fn describe(self, classifier: &Classifier) -> Part {
        let reader = match self.transitions {
            Transitions::Packed(Packed { raw: true, .. }) => Part::new("RawBytes"),
            _ => self.window.map_or_else(|| classifier.reader.clone(), |(window, _)| window),
        };
        let transitions = self.transitions.describe(self.states, self.layout);
        Part::new("Dfa")
            .of([Argument::Type(reader.name), Argument::Type(transitions.name)])
            .with("reader", reader)
            .with("contexts", &classifier.contexts)
            .with("transitions", transitions)
            .with("starts", self.starts)
            .with("accepts", self.accepts)
            .with("first_conditional", self.first_conditional)
            .with("first_plain", self.first_plain)
            .with("accelerator", self.accelerator)
            .stored(Storage::Static)
    }
}

fn in_order(dfa: &Dfa, order: &[StateId]) -> Dfa {
    let mut renamed = vec![DEAD; order.len()];
    order.iter().enumerate().for_each(|(new, &old)| renamed[old as usize] = new as StateId);
    dfa.renumbered(order, &renamed)
}

/// The runtime's table of start states, by the context behind.
pub(super) fn starts(by_context: [StateId; Context::COUNT]) -> Value {
    Value::array(by_context.into_iter().chain([DEAD; SLOTS - Context::COUNT]))
}

/// The states of each [`Rank`], after the dead state.
pub(super) fn ranks(dfa: &Dfa) -> [Vec<StateId>; 4] {
    ranks_by_contexts(&dfa.accepting_contexts(), dfa.contexts_ahead)
}

/// As [`ranks`], from the contexts that each state accepts before.
pub(super) fn ranks_by_contexts(accepting: &[u8], contexts_ahead: u8) -> [Vec<StateId>; 4] {
    let mut ranks = [vec![DEAD], Vec::new(), Vec::new(), Vec::new()];
    for (state, &contexts) in accepting.iter().enumerate().skip(1) {
        let rank = match contexts {
            0 => Rank::NeverAccepts,
            _ if contexts == 1 << Context::Edge as u8 => Rank::AcceptsAtEdge,
            _ if contexts == contexts_ahead => Rank::AlwaysAccepts,
            _ => Rank::AcceptsBeforeSomeUnits,
        };
        ranks[rank as usize].push(state as StateId);
    }
    ranks
}

fn cell_bytes(dfa: &Dfa) -> usize {
    if dfa.state_count() <= 256 { 1 } else { 2 }
}

/// The size of its table with a cell for each state and class.
pub(crate) fn dense_bytes(dfa: &Dfa) -> usize {
    dfa.next.len() * cell_bytes(dfa)
}

fn dense(dfa: &Dfa) -> Transitions {
    match cell_bytes(dfa) {
        1 => Transitions::Dense8(columns(dfa, 1)),
        width => Transitions::Dense16(columns(dfa, width)),
    }
}

fn columns(dfa: &Dfa, width: usize) -> Vec<u8> {
    let (next, states) = (&dfa.next[..], dfa.state_count());
    let mut cells = vec![0; next.len() * width];
    let (bytes, mut cell) = (&mut cells[..], 0);
    while cell < next.len() {
        if next[cell] != DEAD {
            let at =
                rexa_contract::dfa::cell(states, cell / dfa.class_count, cell % dfa.class_count)
                    * width;
            bytes[at + width - 1] = (next[cell] >> 8) as u8;
            bytes[at] = next[cell] as u8;
        }
        cell += 1;
    }
    cells
}
