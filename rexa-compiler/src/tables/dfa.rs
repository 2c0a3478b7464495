//! A DFA in the order and the layout that the runtime walks.

use super::{Accelerator, Packed, packed};
use crate::{
    Engine, Optimize, Options,
    alphabet::{Alphabet, Context},
    dfa::{DEAD, Dfa, StateId},
};
use std::borrow::Cow;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Layout {
    Table,
    Accelerated,
    Branches,
    /// Whichever table takes the least flash.
    Smallest,
}

impl Layout {
    /// The layout that `options` ask for, where no loops are skipped.
    pub fn plain(options: Options) -> Self {
        match (options.engine, options.optimize) {
            (Engine::Direct, _) => Self::Branches,
            (_, Optimize::Size) => Self::Smallest,
            (_, Optimize::Speed) => Self::Table,
        }
    }

    /// `dfa` with its states in the order that suits this layout.
    pub(super) fn arrange(self, dfa: &Dfa) -> Cow<'_, Dfa> {
        if self == Self::Smallest {
            Cow::Owned(packed::depth_first(dfa))
        } else {
            Cow::Borrowed(dfa)
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Transitions {
    /// A column of cells for each class, of one byte or of two.
    Dense8(Vec<u8>),
    Dense16(Vec<u8>),
    /// For each state, inclusive ranges of classes and where they lead. The rest lead to the dead state.
    Branches(Vec<Vec<(usize, usize, StateId)>>),
    Packed(Packed),
}

impl Transitions {
    /// Branches are code, and count for nothing here.
    pub fn table_bytes(&self) -> usize {
        match self {
            Self::Dense8(cells) | Self::Dense16(cells) => cells.len(),
            Self::Branches(_) => 0,
            Self::Packed(packed) => packed.rows.len() + packed.edges.len(),
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct DfaTable {
    /// With the dead state.
    pub states: usize,
    pub transitions: Transitions,
    pub starts: [u16; 8],
    pub accepts: Vec<u8>,
    pub first_conditional: usize,
    pub first_plain: usize,
    pub loops: Option<Accelerator>,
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
        let mut renamed = vec![DEAD; order.len()];
        order.iter().enumerate().for_each(|(new, &old)| renamed[old as usize] = new as StateId);
        let dfa = dfa.renumbered(&order, &renamed);

        let mut starts = [0; 8];
        starts[..Context::COUNT].copy_from_slice(&dfa.starts.map(|start| start as u16));
        Self {
            states: order.len(),
            transitions: match layout {
                Layout::Branches => branches(&dfa),
                Layout::Smallest => packed::smallest(&dfa, alphabet, dense(&dfa)),
                Layout::Table | Layout::Accelerated => dense(&dfa),
            },
            starts,
            accepts: order[..accepting_count].iter().map(|&old| accepting[old as usize]).collect(),
            first_conditional,
            first_plain,
            loops: if layout == Layout::Accelerated {
                Accelerator::new(&dfa, alphabet)
            } else {
                None
            },
        }
    }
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

fn dense(dfa: &Dfa) -> Transitions {
    match dfa.state_count() {
        ..=256 => Transitions::Dense8(columns(dfa, 1)),
        _ => Transitions::Dense16(columns(dfa, 2)),
    }
}

fn columns(dfa: &Dfa, width: usize) -> Vec<u8> {
    let (next, states) = (&dfa.next[..], dfa.state_count());
    let mut cells = vec![0; next.len() * width];
    let (bytes, mut cell) = (&mut cells[..], 0);
    while cell < next.len() {
        if next[cell] != DEAD {
            let at = (cell % dfa.class_count * states + cell / dfa.class_count) * width;
            bytes[at + width - 1] = (next[cell] >> 8) as u8;
            bytes[at] = next[cell] as u8;
        }
        cell += 1;
    }
    cells
}

fn branches(dfa: &Dfa) -> Transitions {
    let ranges = |state| {
        let (mut ranges, mut first) = (Vec::new(), 0);
        for alike in dfa.row(state).chunk_by(StateId::eq) {
            ranges.extend((alike[0] != DEAD).then_some((first, first + alike.len() - 1, alike[0])));
            first += alike.len();
        }
        ranges
    };
    Transitions::Branches((0..dfa.state_count() as StateId).map(ranges).collect())
}
