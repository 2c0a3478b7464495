//! A one-pass or tagged DFA in the order and the layout that the runtime walks.

use super::{Accelerator, dfa::ranks_by_contexts};
use crate::{
    alphabet::{Alphabet, Context},
    captures::{FIRST_SHUFFLE, TaggedDfa},
    dfa::{DEAD, Dfa, StateId, Verdict},
    intern,
};
use std::collections::BTreeMap;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TaggedTable {
    /// The runtime type's two parameters.
    pub cell_width: usize,
    pub registers: usize,
    /// With the dead state.
    pub states: usize,
    pub cells: Vec<u8>,
    pub shuffles: Vec<u8>,
    pub moves: Vec<u8>,
    pub starts: [u16; 8],
    pub accepts: Vec<u8>,
    pub first_conditional: usize,
    pub first_plain: usize,
    pub readings: Vec<u8>,
    pub shared_readings: usize,
    pub endings: Vec<u8>,
    pub ends_by_context: bool,
    pub loops: Option<Accelerator>,
}

impl TaggedTable {
    /// A walk starts by zeroing its registers. There are few sizes, so that patterns share their code.
    const REGISTERS: [usize; 3] = [16, 64, 256];

    /// `None` if its readings or moves are too many to number.
    pub fn new(dfa: &TaggedDfa, alphabet: &Alphabet, skips_loops: bool) -> Option<Self> {
        let accepting: Vec<u8> = dfa.accepts.iter().map(contexts).collect();
        let ranks = ranks_by_contexts(&accepting, alphabet.contexts_ahead());
        let (order, first_plain) = (
            Vec::from_iter(ranks.iter().flatten().map(|&state| state as usize)),
            ranks[0].len() + ranks[1].len(),
        );
        let accepting_states = &order[..first_plain + ranks[2].len()];
        let mut renamed = vec![0; order.len()];
        order.iter().enumerate().for_each(|(new, &old)| renamed[old] = new as u16);
        let mut starts = [0; 8];
        starts[..Context::COUNT].copy_from_slice(&dfa.starts.map(|start| renamed[start as usize]));

        let (mut readings, mut known) = (dfa.shared.clone(), BTreeMap::new());
        let mut range_of = |ending: usize| {
            *known.entry(&dfa.endings[ending]).or_insert_with_key(|own| {
                readings.extend_from_slice(own);
                [readings.len() - own.len(), readings.len()].map(|bound| bound as u16)
            })
        };
        let ranges: Vec<_> = accepting_states
            .iter()
            .map(|&state| dfa.accepts[state].map(|ending| ending.map(&mut range_of)))
            .collect();
        u16::try_from(readings.len()).ok()?;
        let first = |by_context: &[Option<[u16; 2]>]| by_context.iter().find_map(|range| *range);
        let ends_by_context = ranges.iter().any(|by_context| {
            by_context.iter().any(|range| range.is_some() && *range != first(by_context))
        });
        let endings: Vec<_> = match ends_by_context {
            true => ranges
                .iter()
                .flat_map(|by_context| by_context.iter().copied().chain([None]))
                .collect(),
            false => ranges.iter().map(|by_context| first(by_context)).collect(),
        };

        let registers = Self::REGISTERS.into_iter().find(|&room| room >= dfa.register_count)?;
        let (mut shuffles, mut moves) = (Vec::new(), Vec::new());
        for shuffle in &dfa.shuffles {
            let first = moves.len() / 2;
            moves.extend(shuffle.iter().flat_map(|&(to, from)| [to, from]));
            shuffles.extend((first as u16).to_le_bytes());
            shuffles.extend(u16::try_from(moves.len() / 2).ok()?.to_le_bytes());
        }
        let cell_width = if order.len().max(registers + dfa.shuffles.len()) <= 256 { 2 } else { 4 };
        Some(Self {
            cell_width,
            registers,
            states: order.len(),
            cells: columns(dfa, &renamed, cell_width, registers),
            shuffles,
            moves,
            starts,
            accepts: accepting_states.iter().map(|&state| accepting[state]).collect(),
            first_conditional: ranks[0].len(),
            first_plain,
            readings: readings
                .iter()
                .flat_map(|&(group, start, end)| [group as u8, (group >> 8) as u8, start, end])
                .collect(),
            shared_readings: dfa.shared.len(),
            endings: endings
                .iter()
                .flat_map(|range| range.unwrap_or_default())
                .flat_map(u16::to_le_bytes)
                .collect(),
            ends_by_context,
            loops: skips_loops
                .then(|| {
                    Accelerator::new(&untagged_loops(dfa, &order, &accepting, alphabet), alphabet)
                })
                .flatten(),
        })
    }

    pub fn bytes(&self) -> usize {
        self.cells.len()
            + self.shuffles.len()
            + self.moves.len()
            + self.accepts.len()
            + self.readings.len()
            + self.endings.len()
    }
}

/// A bit for each context that a state accepts before.
fn contexts(accepts: &[Option<usize>; Context::COUNT]) -> u8 {
    let (mut bits, mut context) = (0, 0);
    while context < Context::COUNT {
        bits |= (accepts[context].is_some() as u8) << context;
        context += 1;
    }
    bits
}

fn columns(dfa: &TaggedDfa, renamed: &[u16], width: usize, registers: usize) -> Vec<u8> {
    let mut cells = vec![0; dfa.edges.len() * width];
    let (bytes, edges, mut cell) = (&mut cells[..], &dfa.edges[..], 0);
    while cell < edges.len() {
        let (next, action) = edges[cell];
        if next != DEAD {
            let (state, next) = (renamed[cell / dfa.class_count] as usize, renamed[next as usize]);
            let at = (cell % dfa.class_count * renamed.len() + state) * width;
            (bytes[at], bytes[at + 1]) = (next as u8, (next >> 8) as u8);
            let action = if action < FIRST_SHUFFLE {
                action
            } else {
                action - FIRST_SHUFFLE + registers as u32
            };
            bytes[at + width - 1] = (action >> 8) as u8;
            bytes[at + width / 2] = action as u8;
        }
        cell += 1;
    }
    cells
}

/// A plain DFA of the states in `order`, with only the self-loops that set no register: those may be skipped.
fn untagged_loops(dfa: &TaggedDfa, order: &[usize], accepting: &[u8], alphabet: &Alphabet) -> Dfa {
    let class_count = dfa.class_count;
    let mut next = vec![DEAD; dfa.edges.len()];
    for (new, (row, &old)) in next.chunks_exact_mut(class_count).zip(order).enumerate() {
        let (edges, mut class) = (&dfa.edges[old * class_count..], 0);
        while class < class_count {
            if edges[class].0 as usize == old && edges[class].1 == 0 {
                row[class] = new as StateId;
            }
            class += 1;
        }
    }
    let mut distinct = vec![0];
    let verdict_of =
        order.iter().map(|&old| intern(&mut distinct, accepting[old]) as u32).collect();
    let verdict = |contexts: u8| {
        Verdict(std::array::from_fn(|context| vec![0; usize::from(contexts >> context & 1)]))
    };
    Dfa {
        class_count,
        next,
        starts: [DEAD; Context::COUNT],
        verdict_of,
        verdicts: distinct.into_iter().map(verdict).collect(),
        contexts_ahead: alphabet.contexts_ahead(),
    }
}
